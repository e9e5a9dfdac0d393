//! The inputs that paths and `--exclude` choose.

use std::{
    collections::HashSet,
    env,
    path::{Component, Path, PathBuf},
};

use glob::MatchOptions;
use mapwright::{AnyMap, Checked, Error, Format, ReadOptions};

use crate::{
    args::{Reading, Selection},
    files, progress,
};

impl Selection {
    /// Calls `take` for each input. One that was found in a folder has been checked already.
    pub(crate) fn for_each(
        &self,
        reading: &Reading,
        options: &ReadOptions,
        mut take: impl FnMut(&Path, Option<Checked<AnyMap>>),
    ) {
        for path in self.paths.iter().filter(|path| !self.excludes(path)) {
            if path.is_dir() && reading.format.is_none() && !files::is_standard(path) {
                let mut found =
                    mapwright::check_folder_where(path, options, |path| !self.excludes(path));
                while let Some((path, checked)) =
                    progress::showing("checking", path, || found.next())
                {
                    take(&path, Some(checked));
                }
            } else {
                take(path, None);
            }
        }
    }

    /// The files that are named, and those in the folders that are schematics by their names; each once, and with
    /// whether it was named.
    pub(crate) fn schematics(&self) -> Result<Vec<(PathBuf, bool)>, Error> {
        let is_schematic = |path: &Path| {
            matches!(
                Format::from_extension(path),
                Some(Format::Weaschem | Format::Mts | Format::We)
            )
        };
        let (mut all, mut seen) = (Vec::new(), HashSet::new());
        for path in self.paths.iter().filter(|path| !self.excludes(path)) {
            if !path.is_dir() || files::is_standard(path) {
                all.push((path.clone(), true));
                continue;
            }
            for found in mapwright::find_files(path, |path| !self.excludes(path)) {
                all.extend(Some((found?, false)).filter(|(path, _)| is_schematic(path)));
            }
        }
        all.retain(|(path, _)| seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())));
        Ok(all)
    }

    pub(crate) fn has_standard_input(&self) -> bool {
        self.paths.iter().any(|path| files::is_standard(path))
    }

    /// Whether a pattern matches the end of `path`, or that of a folder that it lies in.
    pub(crate) fn excludes(&self, path: &Path) -> bool {
        if self.exclude.is_empty() {
            return false;
        }
        // The folders above the working one, and above any other that was named, are not the project's.
        let here = env::current_dir().unwrap_or_default();
        let is_ours = |folder: &&Path| {
            *folder == path
                || folder.is_relative()
                || folder.starts_with(&here) && *folder != here
                || self.paths.iter().any(|named| folder.starts_with(named))
        };
        let options = MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
        path.ancestors().take_while(is_ours).any(|path| {
            let parts = Vec::from_iter(path.components().filter(|part| *part != Component::CurDir));
            let mut ends = (0..parts.len()).map(|start| PathBuf::from_iter(&parts[start..]));
            ends.any(|end| {
                self.exclude.iter().any(|pattern| pattern.matches_path_with(&end, options))
            })
        })
    }
}
