//! Merging three inputs into files that have our format, compression and layout.

use std::{
    collections::HashSet,
    fmt,
    path::{Path, PathBuf},
};

use mapwright_core::{
    Compare, Error, MergeOptions, Merged, ReadOptions, Report, Severity,
    internal::{Files, Stored, WORLD_FILE, name_ends_with},
    save_with,
};

use crate::{any::AnyMap, read::input::Input};

/// Reads three inputs and [merges](Compare::merge) them. The result is our file with their changes in it: it has
/// our format and compression, and a map, a world, a FEZ tree or a maze keeps every byte that does not change.
///
/// The report has what writing it loses, and the warnings that neither side had.
///
/// ```
/// use mapwright::{Input, MergeOptions, ReadOptions};
///
/// let maze = |start, end| format!("# Ours\nsize 3 1 1\nstart {start} 0 0\nend {end} 0 0\ncells\n");
/// let [base, ours, theirs] = [maze(0, 2), maze(1, 2), maze(0, 0).to_uppercase().replace("OURS", "Ours")];
/// let [base, ours, theirs] = [&base, &ours, &theirs].map(|text| Input::bytes(text.as_bytes()));
///
/// let merged = mapwright::merge(base, ours, theirs, &ReadOptions::default(), &MergeOptions::default())?;
/// assert!(merged.is_clean());
/// assert_eq!(merged.value.bytes(), maze(1, 0).as_bytes());
/// # Ok::<(), mapwright::Error>(())
/// ```
///
/// # Errors
/// If one cannot be read, is invalid or of another kind; or our format cannot hold the result.
pub fn merge(
    base: Input<'_>,
    ours: Input<'_>,
    theirs: Input<'_>,
    reading: &ReadOptions,
    options: &MergeOptions,
) -> Result<Merged<MergedFiles>, Error> {
    let (base, _) = base.check(reading).into_result()?;
    let (opening, mut files) = ours.open(reading)?;
    let (ours, our_report) = opening.check(reading, &mut files).into_result()?;
    let (theirs, their_report) = theirs.check(reading).into_result()?;

    let mut losses = Ok(Report::default());
    let mut merged = AnyMap::merge_with(&base, &ours, &theirs, options)?.map(|merged| {
        if merged.is_editable() {
            losses = merged.put(&ours, &opening.main, &mut files).map(|()| Report::default());
        } else if merged != ours {
            losses = merged.put_whole(&opening.main, reading, &mut files);
        }
    });
    merged.report.append(losses.map_err(|error| opening.named(error))?);
    merged.report.append(theirs.unkept());

    let (document, mut news) = opening.check(reading, &mut files).into_result()?;
    let known =
        HashSet::<_>::from_iter(our_report.iter().chain(&their_report).map(|old| old.message()));
    let is_flood =
        |code| our_report.omitted().chain(their_report.omitted()).any(|(old, _)| old == code);
    news.retain(|new| {
        new.severity() == Severity::Warning
            && !known.contains(new.message())
            && !is_flood(new.code())
    });
    merged.report.append(news);
    Ok(merged.map(|()| MergedFiles {
        document,
        files,
        is_file: opening.is_file,
        main: opening.main,
    }))
}

/// The result of [`merge`]: a file, or the files of a world. Nothing has been written yet.
pub struct MergedFiles {
    document: AnyMap,
    files: Files,
    /// Our file, if `is_file`.
    main: PathBuf,
    is_file: bool,
}

impl MergedFiles {
    /// What they read as.
    pub fn document(&self) -> &AnyMap {
        &self.document
    }

    /// The bytes of the file; of a world, those of its `world.json`.
    pub fn bytes(&self) -> &[u8] {
        self.files.get(&self.main).unwrap_or_default()
    }

    /// Writes the result to `path`, all or nothing: a file, or a world's folder or `.json` file. Over our own
    /// files, it writes only those that change. No file is deleted.
    ///
    /// # Errors
    /// If a file cannot be written or is hand-written Lua, or one of ours has changed since it was read.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, zones) = (path.as_ref(), self.zone_files(&self.main));
        let is_folder = path.is_dir() || !name_ends_with(path, ".json") && !path.is_file();
        let main = if !zones.is_empty() && is_folder { &path.join(WORLD_FILE) } else { path };
        #[cfg(feature = "weaschem")]
        weaschem::lua::protect(main)?;
        let real = |path: &Path| path.canonicalize().ok().filter(|real| real.is_file());
        if self.is_file && real(main).is_some() && real(main) == real(&self.main) {
            return self.files.changes().write();
        } else if zones.is_empty() {
            return save_with(main, |out| Ok(out.write_all(self.bytes())?));
        }
        let mut copies = Files::default();
        let pairs = zones.into_iter().zip(self.zone_files(main));
        for (from, to) in pairs.chain([(self.main.clone(), main.to_owned())]) {
            if to.exists() {
                copies.load(&to, &Default::default())?;
            }
            copies.put(&to, self.files.get(&from).map(<[u8]>::to_vec));
        }
        copies.changes().write()
    }

    /// Where the zones of a world go, beside `main`.
    #[cfg_attr(not(feature = "pipeworks-map"), allow(unused_variables))]
    fn zone_files(&self, main: &Path) -> Vec<PathBuf> {
        match &self.document {
            #[cfg(feature = "pipeworks-map")]
            AnyMap::World(world) => {
                world.zones().map(|(id, _)| pipeworks_map::World::zone_path(main, id)).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl fmt::Debug for MergedFiles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MergedFiles")
            .field("format", &self.document.format())
            .finish_non_exhaustive()
    }
}
