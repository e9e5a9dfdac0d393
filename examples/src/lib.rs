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

/// The README's snippets, which are compiled and run as tests.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;

/// The snippet of the page on editing.
#[cfg(doctest)]
#[doc = include_str!("../../docs/editing.md")]
struct Editing;
