use std::{
    collections::HashSet,
    fmt, fs, io,
    path::{Path, PathBuf},
    sync::Arc,
};

use crate::{
    Error, Limits, codes,
    diagnostics::Finding,
    document::{Replacing, check_destinations, load_path},
};

/// The files that an edit or a fix changes, by path. Nothing is written until [`write`](Self::write).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Changes(pub(super) Vec<FileChange>);

/// What one file held, and what it is to hold.
#[derive(Clone, PartialEq, Eq)]
pub struct FileChange {
    pub(super) path: PathBuf,
    pub(super) before: Option<Arc<Vec<u8>>>,
    pub(super) after: Option<Arc<Vec<u8>>>,
    pub(super) moved_from: Option<PathBuf>,
}

impl Changes {
    /// Each file that changes.
    pub fn iter(&self) -> std::slice::Iter<'_, FileChange> {
        self.0.iter()
    }

    /// Whether no file changes.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds the changes of `other`, to be written all or nothing with these. No file may be in both.
    pub fn append(&mut self, mut other: Self) {
        self.0.append(&mut other.0);
    }

    /// Keeps the changes that are `wanted`.
    pub fn retain(&mut self, wanted: impl FnMut(&FileChange) -> bool) {
        self.0.retain(wanted);
    }

    /// Writes every file beside its place, and only then moves each there, as [`save_with`](crate::save_with)
    /// does.
    ///
    /// # Errors
    /// With no file changed: if one no longer holds what was read, a new one's name is taken, or one
    /// cannot be written.
    pub fn write(&self) -> Result<(), Error> {
        let written = || self.iter().filter_map(|change| Some((change, change.after()?)));
        check_destinations(written().map(|(change, _)| change.path.clone()))?;
        self.iter().try_for_each(FileChange::check_unchanged)?;
        let mut removed = HashSet::<&Path>::from_iter(
            self.iter().filter(|it| it.after.is_none()).map(FileChange::path),
        );
        let (mut ready, mut targets) = (Vec::new(), HashSet::new());
        for (change, bytes) in written() {
            let home = change
                .moved_from
                .as_deref()
                .filter(|from| removed.remove(from))
                .unwrap_or(&change.path);
            if home.canonicalize().is_ok_and(|target| !targets.insert(target)) {
                return Err(change.refuse("this is a link to another file that changes"));
            }
            ready.push((
                change,
                home,
                prepare(home, bytes, ready.len()).map_err(|error| error.with_path(home))?,
            ));
        }
        // Writing took a while, in which an editor may have saved.
        self.iter().try_for_each(FileChange::check_unchanged)?;

        // A new file is in its place before any other names it.
        ready.sort_by_key(|(change, ..)| change.before.is_some());
        for (FileChange { path, .. }, home, replacing) in ready {
            let moved = replacing
                .finish()
                .and_then(|()| if home == path { Ok(()) } else { fs::rename(home, path) });
            moved.map_err(|error| Error::from(error).with_path(path))?;
        }
        for path in removed {
            fs::remove_file(path).map_err(|error| Error::from(error).with_path(path))?;
        }
        Ok(())
    }
}

impl<'a> IntoIterator for &'a Changes {
    type Item = &'a FileChange;
    type IntoIter = std::slice::Iter<'a, FileChange>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl FileChange {
    /// The file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What it held when it was read; `None` if it is new.
    pub fn before(&self) -> Option<&[u8]> {
        Some(self.before.as_deref()?)
    }

    /// What it is to hold; `None` if it is removed.
    pub fn after(&self) -> Option<&[u8]> {
        Some(self.after.as_deref()?)
    }

    fn check_unchanged(&self) -> Result<(), Error> {
        let Some(before) = self.before() else {
            return match self.path.symlink_metadata() {
                Ok(_) => Err(self.refuse("there is a file of this name already")),
                Err(_) => Ok(()),
            };
        };
        if self.path.exists() && !self.path.is_file() {
            return Err(self.refuse("this is no regular file, so it cannot be changed in place"));
        }
        match load_path(&self.path, &Limits::default().with_max_input_bytes(before.len() as u64)) {
            Ok(now) if now == before => Ok(()),
            Err(error)
                if error
                    .io_error()
                    .is_some_and(|error| error.kind() != io::ErrorKind::NotFound) =>
            {
                Err(error)
            }
            _ => Err(self.refuse("the file has changed since it was read")),
        }
    }

    fn refuse(&self, why: &str) -> Error {
        Finding::new(format!("{why}; nothing is written"))
            .into_error(codes::CHANGED_ON_DISK)
            .with_path(&self.path)
    }
}

impl fmt::Debug for FileChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [before, after] = [self.before(), self.after()].map(|bytes| bytes.map(<[u8]>::len));
        write!(f, "{:?}: {before:?} to {after:?} bytes", self.path)
    }
}

/// `earlier` files are waiting already.
fn prepare(path: &Path, bytes: &[u8], earlier: usize) -> Result<Replacing, Error> {
    /// Well within what a process may have open.
    const MOST_OPEN: usize = 128;
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let replacing = Replacing::prepare(path, |out| Ok(out.write_all(bytes)?))?;
    Ok(if earlier < MOST_OPEN { replacing } else { replacing.closed()? })
}
