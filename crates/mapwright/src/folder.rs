//! Checking all that a folder holds.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

use mapwright_core::{
    Checked, Error, Format, ReadOptions,
    internal::{load_path, name_ends_with, sniff_surely},
};

use walkdir::WalkDir;

use crate::{any::AnyMap, codes, detect::is_world_name, input::check_path};

/// Checks every map in `folder` and beneath it, one at a time, each with its path.
///
/// Files come before folders, and each sorted by name. A world is one item, at its `world.json`, and
/// stands for the zones that it lists. Passed over are files with other extensions, `.lua`, `.json` files of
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
    wanted: impl FnMut(&Path) -> bool,
) -> impl Iterator<Item = (PathBuf, Checked<AnyMap>)> {
    let mut in_a_world = HashSet::new();
    find_files(folder, wanted).filter_map(move |found| {
        let path = match found {
            Ok(path) if in_a_world.contains(&path) => return None,
            Ok(path) => path,
            Err(error) => {
                return Some((error.diagnostic().place().path()?.to_owned(), error.into()));
            }
        };
        let checked = check_path(&path, options);
        if !checked.is_valid() && is_unrelated(&path, options) {
            return None;
        }
        in_a_world.extend(checked.document().into_iter().flat_map(|any| any.zone_paths(&path)));
        in_a_world.extend(
            checked
                .report()
                .iter()
                .filter_map(|finding| finding.place().path().map(Path::to_owned)),
        );
        (!checked.report().contains(codes::UNKNOWN_FORMAT)).then_some((path, checked))
    })
}

/// The files in `folder` and beneath it that may be maps by their names, in the order of [`check_folder`]: those
/// with a known extension or `.json`, but not `.lua`, which is mostly code. None is read, and no folder is entered
/// whose path is not `wanted`. A folder that cannot be listed gives an error.
pub fn find_files(
    folder: impl AsRef<Path>,
    mut wanted: impl FnMut(&Path) -> bool,
) -> impl Iterator<Item = Result<PathBuf, Error>> {
    let start = folder.as_ref().to_owned();
    let may_be_a_map = |path: &Path| {
        let is_named_so = Format::from_extension(path)
            .map_or(name_ends_with(path, ".json"), |format| format != Format::Lua);
        // A broken link is worth an error; a pipe would never end.
        is_named_so && (path.is_file() || !path.exists())
    };
    let walk = WalkDir::new(&start)
        .sort_by_key(|entry| (entry.file_type().is_dir(), entry.file_name().to_owned()));
    let entries = walk.into_iter().filter_entry(move |entry| {
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        (entry.depth() == 0
            || !is_hidden && (entry.file_type().is_dir() || may_be_a_map(entry.path())))
            && wanted(entry.path())
    });
    entries.filter_map(move |entry| match entry {
        Ok(entry) => (!entry.path().is_dir()).then(|| Ok(entry.into_path())),
        Err(error) => {
            let path = error.path().unwrap_or(&start).to_owned();
            Some(Err(Error::from(error.into_io_error()?).with_path(path)))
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
