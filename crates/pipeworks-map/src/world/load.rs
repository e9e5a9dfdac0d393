//! A world from its folder.

use std::{io, path::Path};

use foldhash::HashSet;
use mapwright_core::{
    Checked, Error, Format, Limits, ReadOptions, codes as core_codes,
    internal::{Codec, Finding, Findings, Reading, Text, json, load_path},
};

use super::{
    manifest::WorldManifest,
    model::World,
    validate::{MANIFEST_NAME, apply_rules},
};
use crate::model::Zone;

impl World {
    /// Loads a `world.json`, or the folder that has one, with the zones that it lists. Warnings are
    /// dropped: [`check_path`](Self::check_path) keeps them.
    ///
    /// # Errors
    /// Unless every file can be read and the world is valid.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self::check_path(path, &ReadOptions::default()).into_result()?.0)
    }

    /// Loads a world, and reports every broken rule of its files and of [the whole](Self::validate),
    /// each at its file and line. The limit on input applies to all its files together.
    pub fn check_path(path: impl AsRef<Path>, options: &ReadOptions) -> Checked<Self> {
        let path = path.as_ref();
        let path = if path.is_dir() { &path.join(MANIFEST_NAME) } else { path };
        let mut findings = Reading::new(options, Some(path)).findings;
        findings.format = Some(Format::PipeworksWorld);
        let world = load(path, options, &mut findings);
        findings.into_checked(world)
    }
}

fn load(path: &Path, options: &ReadOptions, findings: &mut Findings) -> Option<World> {
    let mut budget = Budget { limits: options.limits, used: 0 };
    let bytes =
        budget.load(path).map_err(|error| findings.add_error(error, |finding| finding)).ok()?;
    let manifest = Reading::new(options, Some(path)).run(
        Format::PipeworksWorld,
        &bytes,
        WorldManifest::decode,
    );
    let mut world = World::from(findings.add_checked(manifest)?);

    let mut sources = vec![(path.to_owned(), bytes)];
    let (mut tried, mut unreadable) = (HashSet::default(), HashSet::default());
    for name in world.manifest.zones().to_vec() {
        if !name.is_file_stem() || !tried.insert(name.clone()) {
            continue;
        }
        let file = World::zone_path(path, &name);
        let zone = match budget.load(&file) {
            Ok(bytes) => {
                let shape = Reading::new(options, Some(&file)).run(
                    Format::PipeworksZone,
                    &bytes,
                    read_shape,
                );
                sources.push((file, bytes));
                findings.add_checked(shape)
            }
            Err(error)
                if error
                    .io_error()
                    .is_some_and(|error| error.kind() == io::ErrorKind::NotFound) =>
            {
                continue;
            }
            Err(error) => {
                let is_io = error.diagnostic().code() == core_codes::IO;
                findings.add_error(error, |finding| finding);
                is_io.then_some(None)?
            }
        };
        match zone {
            Some(zone) => world.push_zone(name, zone),
            None => _ = unreadable.insert(name),
        }
    }

    apply_rules(&world, path, &unreadable, findings);
    for (file, bytes) in sources {
        findings.enter_file(&file);
        if let Some(text) = Text::decode(&bytes, &mut Findings::new()) {
            json::locate(&text, 0..text.as_bytes().len(), findings);
        }
    }
    Some(world)
}

/// A zone's rules wait until the whole world is there.
fn read_shape(input: &[u8], reading: &mut Reading<'_>) -> Option<Zone> {
    json::read_document(input, "PipeWorks", &mut reading.findings, |_, _| {})
}

struct Budget {
    limits: Limits,
    used: u64,
}

impl Budget {
    fn load(&mut self, path: &Path) -> Result<Vec<u8>, Error> {
        let limit = self.limits.max_input_bytes;
        let bytes = load_path(path, &self.limits.with_max_input_bytes(limit - self.used)).map_err(
            |error| {
                if error.diagnostic().code() != core_codes::INPUT_TOO_LARGE {
                    return error;
                }
                Finding::new(format!(
                    "with this file, the world is longer than the limit of {limit} bytes"
                ))
                .maybe_help(error.diagnostic().help().map(str::to_owned))
                .into_error(core_codes::INPUT_TOO_LARGE)
                .with_path(path)
            },
        )?;
        self.used += bytes.len() as u64;
        Ok(bytes)
    }
}
