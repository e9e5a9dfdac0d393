//! A world to its folder.

use std::{fs, path::Path};

use mapwright_core::{
    Document, Error,
    internal::{Findings, name_ends_with},
};

use super::{model::World, validate::MANIFEST_NAME};

impl World {
    /// Validates the whole, then writes each zone and last `world.json`. `path` is the world's folder,
    /// which is created, or a `.json` file in it.
    ///
    /// Each file is replaced atomically, but not all together. No file is deleted.
    ///
    /// # Errors
    /// If the world is invalid, before anything is written; or if a file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        Findings::refuse(self.validate())?;
        let path = path.as_ref();
        let manifest = if name_ends_with(path, ".json") { path } else { &path.join(MANIFEST_NAME) };
        let zones = manifest.with_file_name("zones");
        fs::create_dir_all(&zones).map_err(|error| Error::from(error).with_path(zones))?;
        for (id, zone) in self.zones() {
            mapwright_core::save_with(Self::zone_path(manifest, id), |out| zone.to_writer(out))?;
        }
        self.manifest.save(manifest)
    }
}
