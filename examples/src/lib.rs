//! Where the examples find their samples and leave their output.

use std::{fs, io, path::PathBuf};

/// The path of one of the project's sample files.
pub fn sample(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "samples", name].iter().collect()
}

/// A path for an example's output, in `target/examples-output`, which is created.
pub fn output(name: &str) -> io::Result<PathBuf> {
    let folder =
        PathBuf::from(env!("CARGO_MANIFEST_DIR")).with_file_name("target").join("examples-output");
    fs::create_dir_all(&folder)?;
    Ok(folder.join(name))
}

/// The Rust of the manual, which is compiled and run as tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/editing.md")]
    struct Editing;
    #[doc = include_str!("../../docs/guides/luanti.md")]
    struct Luanti;
    #[doc = include_str!("../../docs/guides/mud.md")]
    struct Mud;
    #[doc = include_str!("../../docs/guides/fez.md")]
    struct Fez;
    #[doc = include_str!("../../docs/guides/games.md")]
    struct Games;
}
