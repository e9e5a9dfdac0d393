//! Checking all that a folder holds.

use std::{
    collections::HashSet,
    fs, io,
    path::{Path, PathBuf},
};

use mapwright_core::{
    Checked, Error, Format, ReadOptions,
    internal::{load_path, name_ends_with, sniff_surely},
};

use crate::{any::AnyMap, codes, detect::is_world_name, input::check_path};

/// Checks every map in `folder` and beneath it, one at a time, each with its path.
///
/// Files come before folders, and each sorted by name. A world is one item, at its `world.json`, and
/// stands for the zones that it lists. Passed over are files with other extensions, `.json` files of
/// other kinds, names that start with a dot, and symbolic links to folders.
pub fn check_folder(
    folder: impl AsRef<Path>,
    options: &ReadOptions,
) -> impl Iterator<Item = (PathBuf, Checked<AnyMap>)> {
    check_folder_where(folder, options, |_| true)
}

/// As [`check_folder`], but no file is read and no folder entered whose path is not `wanted`. A world that
/// is wanted still brings all its zones.
pub fn check_folder_where(
    folder: impl AsRef<Path>,
    options: &ReadOptions,
    mut wanted: impl FnMut(&Path) -> bool,
) -> impl Iterator<Item = (PathBuf, Checked<AnyMap>)> {
    let start = folder.as_ref().to_owned();
    let mut pending = vec![if start.is_file() { Entry::File(start) } else { Entry::Folder(start) }];
    let mut in_a_world = HashSet::new();
    std::iter::from_fn(move || {
        loop {
            match pending.pop()? {
                Entry::File(path) | Entry::Folder(path) if !wanted(&path) => {}
                Entry::Folder(path) => match list(&path) {
                    Ok(entries) => pending.extend(entries.into_iter().rev()),
                    Err(error) => {
                        return Some((path.clone(), Error::from(error).with_path(path).into()));
                    }
                },
                Entry::File(path) if in_a_world.contains(&path) => {}
                Entry::File(path) => {
                    let checked = check_path(&path, options);
                    if !checked.is_valid() && is_unrelated(&path, options) {
                        continue;
                    }
                    in_a_world.extend(
                        checked.document().into_iter().flat_map(|any| any.zone_paths(&path)),
                    );
                    in_a_world.extend(
                        checked
                            .report()
                            .iter()
                            .filter_map(|finding| finding.place().path().map(Path::to_owned)),
                    );
                    if !checked.report().contains(codes::UNKNOWN_FORMAT) {
                        return Some((path, checked));
                    }
                }
            }
        }
    })
}

/// Whether the file is JSON of some other kind, broken or not. In a folder `zones`, only JSON of no known
/// format is, as a zone may be broken before its first telling key.
fn is_unrelated(path: &Path, options: &ReadOptions) -> bool {
    let is_told = Format::from_extension(path).is_some()
        || is_world_name(path)
        || path.parent().is_some_and(|folder| folder.ends_with("zones"));
    !is_told && load_path(path, &options.limits).is_ok_and(|bytes| sniff_surely(&bytes).is_none())
}

impl AnyMap {
    /// For a world that was opened at `path`, the files of its zones; else none.
    pub fn zone_paths(&self, path: &Path) -> Vec<PathBuf> {
        match self {
            #[cfg(feature = "pipeworks-map")]
            Self::World(world) => {
                let manifest =
                    if path.is_dir() { &path.join(crate::detect::WORLD_NAME) } else { path };
                let mut seen = HashSet::new();
                let zones = world.manifest().zones().iter().chain(world.zones().map(|(id, _)| id));
                let zones = zones.filter(|id| seen.insert(*id));
                zones
                    .map(|id| pipeworks_map::World::zone_path(manifest, id))
                    .filter(|path| path.exists())
                    .collect()
            }
            _ => Vec::new(),
        }
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Entry {
    File(PathBuf),
    Folder(PathBuf),
}

fn list(folder: &Path) -> io::Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        let may_be_a_map =
            Format::from_extension(&path).is_some() || name_ends_with(&path, ".json");
        if entry.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        } else if entry.file_type()?.is_dir() {
            entries.push(Entry::Folder(path));
        // A broken link is worth an error; a pipe would never end.
        } else if may_be_a_map && (path.is_file() || !path.exists()) {
            entries.push(Entry::File(path));
        }
    }
    entries.sort();
    Ok(entries)
}
