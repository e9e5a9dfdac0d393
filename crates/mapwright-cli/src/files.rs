//! Inputs and outputs, as files or as `-`.

use std::{
    fs,
    io::{self, IsTerminal, Write},
    path::{Path, PathBuf, absolute},
};

use mapwright::{AnyMap, Checked, Error, Format, Input, ReadOptions, Report, save_with};
use mapwright_core::internal::open_descriptor;

use crate::{args::Reading, failure::Failure, progress, terminal::escaped};

pub(crate) fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

pub(crate) fn is_standard_output(path: &Path) -> bool {
    is_standard(path) || open_descriptor(path) == Some(1)
}

pub(crate) fn check(path: &Path, format: Option<Format>, options: &ReadOptions) -> Checked<AnyMap> {
    let input = if is_standard(path) {
        Input::reader(io::stdin()).with_name(path)
    } else {
        Input::path(path)
    };
    let input = format.into_iter().fold(input, Input::with_format);
    // A spinner would be in the way of someone who is typing the input.
    if is_standard(path) && io::stdin().is_terminal() {
        input.check(options)
    } else {
        progress::showing("reading", path, || input.check(options))
    }
}

/// A valid document, with its warnings.
pub(crate) fn read(path: &Path, reading: &Reading) -> Result<(AnyMap, Report), Failure> {
    Ok(check(path, reading.format, &reading.options()).into_result()?)
}

/// As [`read`], for a command with two inputs.
pub(crate) fn read_pair(
    paths: [&Path; 2],
    reading: &Reading,
) -> Result<[(AnyMap, Report); 2], Failure> {
    if paths.iter().all(|path| is_standard(path)) {
        return Err(Failure::Usage("only one input can be standard input".into()));
    }
    let read = |path: &Path, other: &Path| {
        check(path, reading.format.filter(|_| !is_standard(other)), &reading.options())
            .into_result()
    };
    Ok([read(paths[0], paths[1])?, read(paths[1], paths[0])?])
}

/// The files that `document` was read from: one, or all of a world.
pub(crate) fn sources(input: &Path, document: &AnyMap) -> Vec<PathBuf> {
    let own = if input.is_dir() { input.join("world.json") } else { input.to_owned() };
    [own].into_iter().chain(document.zone_paths(input)).collect()
}

/// Refuses an output that is a link to an input: that input was not named as the output.
pub(crate) fn protect(inputs: &[impl AsRef<Path>], output: &Path) -> Result<(), Failure> {
    let Some(target) = fs::canonicalize(output).ok().filter(|_| output.is_symlink()) else {
        return Ok(());
    };
    let is_behind_it = |input: &&Path| {
        fs::canonicalize(input).is_ok_and(|real| real == target)
            && absolute(input).ok() != absolute(output).ok()
    };
    match inputs.iter().map(AsRef::as_ref).find(is_behind_it) {
        Some(input) => Err(Failure::Usage(format!(
            "`{}` is a link to the input `{}`; name that to overwrite it",
            output.display(),
            input.display()
        ))),
        None => Ok(()),
    }
}

/// Whether writing `output` replaces what was read from `input`.
pub(crate) fn is_same_file(input: &Path, output: &Path) -> bool {
    let input = if is_standard(input) { Path::new("/dev/stdin") } else { input };
    let real = |path| fs::canonicalize(path).ok().filter(|real| real.is_file());
    !is_standard_output(output) && real(output).is_some_and(|output| real(input) == Some(output))
}

pub(crate) fn write(
    output: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
) -> Result<(), Failure> {
    let written = if !is_standard_output(output) {
        progress::showing("writing", output, || save_with(output, fill))
    } else if io::stdout().is_terminal() {
        let mut bytes = Vec::new();
        fill(&mut bytes)?;
        let text = String::from_utf8(bytes).map_err(|_| {
            Failure::Usage("the output is binary; send it to a file or a pipe".into())
        })?;
        writeln!(io::stdout(), "{}", escaped(text.trim_end())).map_err(Error::from)
    } else {
        let mut out = io::stdout().lock();
        fill(&mut out).and_then(|()| Ok(out.flush()?))
    };
    match written {
        Err(error)
            if error.io_error().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) =>
        {
            Ok(())
        }
        written => Ok(written?),
    }
}
