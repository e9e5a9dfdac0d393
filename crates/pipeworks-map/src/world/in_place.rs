//! Changing a world's files where they stand.

use std::path::{Path, PathBuf};

use foldhash::HashSet;
use mapwright_core::{
    Certainty, Checked, Document, Editable, Error, Format, ReadOptions, Rewritten,
    internal::{Files, Fixer, Stored, check_destinations, json, put_text, refuse_other_name},
};

use super::{load::Gaps, model::World};

impl World {
    /// As [`Document::fix`], for a `world.json` or its folder, with its zones.
    pub fn fix_path(
        path: impl AsRef<Path>,
        options: &ReadOptions,
        least: Certainty,
    ) -> Rewritten<Self> {
        let main = &Self::main_file(path.as_ref());
        let fixer = Fixer {
            main,
            options,
            wanted: &|finding| finding.has_fix(least),
            check: &|options, files| Self::check_files(main, options, files),
            packing: None,
        };
        fixer.run(Files::default())
    }
}

/// Saving writes the files that changed. The file of a zone that was renamed is renamed too, and the
/// file of one that was removed stays.
impl Editable for World {}

#[doc(hidden)]
impl Stored for World {
    fn main_file(path: &Path) -> PathBuf {
        Self::manifest_path(path)
    }

    fn open(path: &Path, options: &ReadOptions, files: &mut Files) -> Checked<Self> {
        // The exits of a zone that cannot be read could not be kept in step.
        Self::load(path, options, files, Gaps::Refused)
    }

    fn put(&self, before: &Self, path: &Path, files: &mut Files) -> Result<(), Error> {
        let (mut written, mut left) = (Vec::new(), Vec::new());
        let given_up = HashSet::from_iter(
            self.former_names.iter().filter(|(now, was)| now != was).map(|(_, was)| was),
        );
        for (name, zone) in self.zones() {
            let former = self.former_names.get(name).unwrap_or(name);
            let (from, to) = (Self::zone_path(path, former), Self::zone_path(path, name));
            // A zone may be new under a name that another has given up.
            let is_own = former != name || !given_up.contains(name);
            let bytes = match before.zone(former).filter(|_| is_own) {
                Some(old) if old == zone && former == name => continue,
                Some(old) => put_text(files.get(&from), |text| json::patch(text, old, zone)),
                None => zone.to_vec(),
            };
            refuse_other_name(Format::PipeworksZone, &to)?;
            left.extend(
                before
                    .zone(former)
                    .filter(|_| self.zone(former).is_none())
                    .map(|_| (from, to.clone())),
            );
            written.push((bytes.map_err(|error| error.with_path(&to))?, to));
        }
        if self.zones.keys().any(|name| before.zone(name).is_none()) {
            check_destinations(self.zones.keys().map(|name| Self::zone_path(path, name)))?;
        }
        left.iter().for_each(|(from, to)| files.move_file(from, to));
        written.into_iter().for_each(|(bytes, file)| files.put(&file, Some(bytes)));
        self.manifest.put(&before.manifest, path, files)
    }
}
