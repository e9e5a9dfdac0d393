//! The file that is written first, and then takes another's place.

use std::{fs::File, io, path::Path};

use tempfile::{Builder, NamedTempFile};

const PREFIX: &str = ".mapwright-";

pub(super) enum Draft {
    /// It has no name yet, so nothing is left of it if the process is stopped.
    #[cfg(target_os = "linux")]
    Nameless(File),
    /// It is removed when it is dropped.
    Named(NamedTempFile),
}

impl Draft {
    /// A new file in `folder`, with the usual permissions rather than a temporary file's.
    pub(super) fn new(folder: &Path) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if let Some(file) = nameless::create(folder) {
            return Ok(Self::Nameless(file));
        }
        Builder::new()
            .prefix(PREFIX)
            .make_in(folder, |name| File::create_new(name))
            .map(Self::Named)
    }

    pub(super) fn file(&self) -> &File {
        match self {
            #[cfg(target_os = "linux")]
            Self::Nameless(file) => file,
            Self::Named(named) => named.as_file(),
        }
    }

    /// `target` is in the `folder` that it was made in.
    #[cfg_attr(not(target_os = "linux"), expect(unused_variables))]
    pub(super) fn replace(self, folder: &Path, target: &Path) -> io::Result<()> {
        let path = match self {
            // A link cannot replace a file, so it gets a name for the moment before the renaming.
            #[cfg(target_os = "linux")]
            Self::Nameless(file) => Builder::new()
                .prefix(PREFIX)
                .make_in(folder, |name| nameless::link(&file, name))?
                .into_temp_path(),
            Self::Named(named) => named.into_temp_path(),
        };
        path.persist(target).map_err(|failure| failure.error)
    }
}

#[cfg(target_os = "linux")]
mod nameless {
    use std::{
        fs::File,
        io,
        os::fd::AsRawFd,
        path::{Path, PathBuf},
    };

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    /// `None` where the file system has no such files, or they could not be given a name.
    pub(super) fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(open(folder, flags, Mode::from_raw_mode(0o666)).ok()?);
        in_proc(&file).exists().then_some(file)
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(linkat(CWD, in_proc(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn in_proc(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}
