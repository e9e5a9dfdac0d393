use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use crate::{Error, Format, codes, diagnostics::Finding, format::describe};

/// Replaces the file at `path` with what `write` writes, atomically.
///
/// The bytes go to a temporary file in the same folder, which is synced and then renamed. On failure
/// the old file stays whole and nothing is left beside it. The file keeps its permissions, and a
/// symbolic link is written through. A device or a pipe cannot be replaced, and is written to directly.
///
/// # Errors
/// What `write` returns, or the file system's error.
pub fn save_with(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
) -> Result<(), Error> {
    let path = path.as_ref();
    replace(path, write).map_err(|error| error.with_path(path))
}

/// Refuses to save `format` under a name that would be opened as another.
pub fn refuse_other_name(format: Format, path: &Path) -> Result<(), Error> {
    let Some(other) = Format::from_extension(path).filter(|&other| other != format) else {
        return Ok(());
    };
    let message = format!("this is the name of {}, not of {}", describe(other), describe(format));
    Err(Finding::new(message).into_error(codes::OTHER_FORMAT).with_path(path))
}

fn replace(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
) -> Result<(), Error> {
    let fill = |file: &File| write_buffered(file, |out| write(out));
    let permissions = match fs::metadata(path) {
        Ok(old) if old.is_file() => Some(old.permissions()),
        Ok(_) => return fill(&File::options().write(true).open(path)?),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error.into()),
    };

    let target = follow_links(path)?;
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    // Opened by hand so that a new file gets the usual permissions, not a temporary file's.
    let temporary = tempfile::Builder::new()
        .prefix(".mapwright-")
        .make_in(folder.unwrap_or(Path::new(".")), |name| File::create_new(name))?;
    if let Some(permissions) = permissions {
        temporary.as_file().set_permissions(permissions)?;
    }
    fill(temporary.as_file())?;
    temporary.as_file().sync_all()?;
    temporary.persist(&target).map_err(|failure| failure.error)?;
    Ok(())
}

/// Lets `write` write to `writer` through a buffer, and flushes both.
pub fn write_buffered<W: Write>(
    writer: W,
    write: impl FnOnce(&mut BufWriter<W>) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut out = BufWriter::new(writer);
    let written = write(&mut out).and_then(|()| Ok(out.flush()?));
    // Dropping the buffer would write to a writer that has already failed.
    drop(out.into_parts());
    written
}

/// Unlike `canonicalize`, this also follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..64 {
        if !path.is_symlink() {
            return Ok(path);
        }
        let target = fs::read_link(&path)?;
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}
