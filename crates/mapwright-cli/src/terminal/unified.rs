//! A change as `patch` and `git apply` take it.

use std::{
    env,
    io::{self, IsTerminal, Write},
    path::Path,
    time::Duration,
};

use flate2::bufread::MultiGzDecoder;
use mapwright::{Input, Limits, Printable};
use similar::TextDiff;

use crate::{failure::Failure, files};

/// After this, a diff is right but may not be the shortest.
const PATIENCE: Duration = Duration::from_secs(2);

/// Prints the change of the file at `path`; `None` is no file. Of gzip, the text within is compared.
pub(crate) fn print(path: &Path, sides: [Option<&[u8]>; 2], limits: Limits) -> Result<(), Failure> {
    // Those programs take no `./` and no absolute path, and end a name at a space unless a tab follows.
    let here = env::current_dir().unwrap_or_default();
    let path = path.strip_prefix(here).or(path.strip_prefix(".")).unwrap_or(path).to_string_lossy();
    let shown = format!("{}{}", Printable(&path), if path.contains(' ') { "\t" } else { "" });
    let [old_name, new_name] = sides.map(|side| if side.is_some() { &shown } else { "/dev/null" });
    let sides = sides.map(Option::unwrap_or_default);
    let inflated =
        sides.map(|side| Input::reader(MultiGzDecoder::new(side)).into_bytes(&limits).ok());
    let [old, new] = [0, 1].map(|side| inflated[side].as_deref().unwrap_or(sides[side]));

    let mut text = format!("--- {old_name}\n+++ {new_name}\n").into_bytes();
    if old.contains(&0) || new.contains(&0) {
        text = format!("Binary files {old_name} and {new_name} differ\n").into_bytes();
    } else {
        // Only LF ends a line for those programs.
        let [old, new] =
            [old, new].map(|text| Vec::from_iter(text.split_inclusive(|&byte| byte == b'\n')));
        let diff = TextDiff::configure().timeout(PATIENCE).diff_slices(&old, &new);
        for hunk in diff.unified_diff().iter_hunks() {
            _ = writeln!(text, "{}", hunk.header());
            for change in hunk.iter_changes() {
                _ = write!(text, "{}", change.tag());
                text.extend_from_slice(change.value());
                if !change.value().ends_with(b"\n") {
                    text.extend_from_slice(b"\n\\ No newline at end of file\n");
                }
            }
        }
    }
    if io::stdout().is_terminal() {
        text = String::from_utf8_lossy(&text).into_owned().into_bytes();
    }
    files::write(Path::new("-"), |out| Ok(out.write_all(&text)?))
}
