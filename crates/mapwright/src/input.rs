//! Reading without knowing the format beforehand.

use std::{borrow::Cow, io::Read, path::Path};

use mapwright_core::{
    Checked, Error, Format, ReadOptions,
    internal::{Codec, Finding, Reading, describe, load_path, load_reader},
};

use crate::{
    any::AnyMap,
    codes,
    detect::{WORLD_NAME, detect, explain_unknown, refuse_foreign},
};

/// Reads the file, or the folder of a world, at `path`, in whatever [format it is](detect).
///
/// Warnings are dropped: [`check_path`] keeps them.
///
/// # Errors
/// Unless it can be read, is of a known format, and is valid.
pub fn open(path: impl AsRef<Path>) -> Result<AnyMap, Error> {
    Ok(check_path(path, &ReadOptions::default()).into_result()?.0)
}

/// Reads `bytes` in whatever [format they are](detect), and reports every broken rule.
///
/// `path` is only a name, for detection and for the findings: no file is touched.
pub fn check(bytes: &[u8], path: Option<&Path>, options: &ReadOptions) -> Checked<AnyMap> {
    Input { source: Source::Bytes(bytes), name: path, format: None }.check(options)
}

/// As [`check`], for the file, or the folder of a world, at `path`. A `world.json` brings its zones.
pub fn check_path(path: impl AsRef<Path>, options: &ReadOptions) -> Checked<AnyMap> {
    Input::path(path.as_ref()).check(options)
}

/// Something to read, for when [`check`] and [`check_path`] are not enough: a stream, or a format that
/// is not to be detected.
///
/// ```
/// use mapwright::{Format, Input, ReadOptions};
///
/// let stream = &br#"{"id": "inn"}"#[..];
/// let checked = Input::reader(stream).with_format(Format::PipeworksZone).check(&ReadOptions::default());
/// assert_eq!(checked.error().unwrap().diagnostic().code(), "json::missing-key");
/// ```
#[must_use]
pub struct Input<'a> {
    source: Source<'a>,
    name: Option<&'a Path>,
    format: Option<Format>,
}

enum Source<'a> {
    Bytes(&'a [u8]),
    Reader(Box<dyn Read + 'a>),
    Path(&'a Path),
}

impl<'a> Input<'a> {
    /// These bytes.
    pub fn bytes(bytes: &'a [u8]) -> Self {
        Self { source: Source::Bytes(bytes), name: None, format: None }
    }

    /// All that `reader` gives.
    pub fn reader(reader: impl Read + 'a) -> Self {
        Self { source: Source::Reader(Box::new(reader)), name: None, format: None }
    }

    /// The file, or the folder of a world, at `path`.
    ///
    /// A `.weaschem` under another extension is refused, unless the format is given or the options
    /// allow any extension.
    pub fn path(path: &'a Path) -> Self {
        Self { source: Source::Path(path), name: Some(path), format: None }
    }

    /// Gives it a name, for detection and for the findings.
    pub fn with_name(self, name: &'a Path) -> Self {
        Self { name: Some(name), ..self }
    }

    /// Reads it as `format`, whatever it looks like.
    pub fn with_format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Reads it, and reports every broken rule. Failing to read it is a finding too.
    pub fn check(self, options: &ReadOptions) -> Checked<AnyMap> {
        let name = self.name;
        self.try_check(options)
            .unwrap_or_else(|error| name.iter().fold(error, Error::with_path).into())
    }

    fn try_check(self, options: &ReadOptions) -> Result<Checked<AnyMap>, Error> {
        let (bytes, file): (Cow<'_, [u8]>, _) = match self.source {
            Source::Path(folder)
                if self.format.is_none_or(|format| format == Format::PipeworksWorld)
                    && folder.join(WORLD_NAME).is_file() =>
            {
                return check_world(folder, options);
            }
            Source::Path(path) => (load_path(path, &options.limits)?.into(), Some(path)),
            Source::Reader(reader) => (load_reader(reader, &options.limits)?.into(), None),
            Source::Bytes(bytes) => (bytes.into(), None),
        };
        options.limits.check_input_bytes(bytes.len() as u64)?;
        refuse_foreign(&bytes)?;
        let format = self
            .format
            .or_else(|| detect(&bytes, self.name))
            .ok_or_else(|| explain_unknown(&bytes, self.name))?;
        match (format, file) {
            // A pipe cannot be read a second time, and has no zones beside it.
            (Format::PipeworksWorld, Some(path)) if path.is_file() => {
                return check_world(path, options);
            }
            #[cfg(feature = "weaschem")]
            (Format::Weaschem, Some(path))
                if path.extension().is_some()
                    && self.format.is_none()
                    && !options.any_extension =>
            {
                weaschem::Weaschem::accept_name(path)?;
            }
            _ => {}
        }
        decode(format, &bytes, Reading::new(options, self.name))
    }
}

impl std::fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Input")
            .field("name", &self.name)
            .field("format", &self.format)
            .finish_non_exhaustive()
    }
}

fn check_world(path: &Path, options: &ReadOptions) -> Result<Checked<AnyMap>, Error> {
    #[cfg(feature = "pipeworks-map")]
    return Ok(pipeworks_map::World::check_path(path, options).map(AnyMap::World));
    #[cfg(not(feature = "pipeworks-map"))]
    Err(switched_off(Format::PipeworksWorld))
}

fn decode(format: Format, bytes: &[u8], reading: Reading<'_>) -> Result<Checked<AnyMap>, Error> {
    fn document<T: Codec + Into<AnyMap>>(bytes: &[u8], reading: Reading<'_>) -> Checked<AnyMap> {
        reading.run(T::FORMAT, bytes, T::decode).map(T::into)
    }
    Ok(match format {
        #[cfg(feature = "pipeworks-map")]
        Format::PipeworksMap => document::<pipeworks_map::MapFile>(bytes, reading),
        #[cfg(feature = "pipeworks-map")]
        Format::PipeworksZone => document::<pipeworks_map::Zone>(bytes, reading),
        #[cfg(feature = "pipeworks-map")]
        Format::PipeworksWorld => reading.run(format, bytes, |bytes, reading| {
            let manifest = pipeworks_map::WorldManifest::decode(bytes, reading)?;
            reading.findings.add(codes::ZONES_NOT_READ, || {
                Finding::new("only `world.json` is checked, not its zones")
                    .help("give the world's path")
            });
            Some(manifest.into())
        }),
        #[cfg(feature = "weaschem")]
        Format::Weaschem => document::<weaschem::Weaschem>(bytes, reading),
        #[cfg(feature = "weaschem")]
        Format::Mts => reading.run(format, bytes, weaschem::mts::decode).map(AnyMap::Mts),
        #[cfg(feature = "weaschem")]
        Format::We => reading.run(format, bytes, weaschem::we::decode).map(AnyMap::We),
        #[cfg(feature = "maze-format")]
        Format::Maze => document::<maze_format::Maze>(bytes, reading),
        #[cfg(feature = "fezmap")]
        Format::Fezmap => document::<fezmap::MapTree>(bytes, reading),
        _ => return Err(switched_off(format)),
    })
}

fn switched_off(format: Format) -> Error {
    Finding::new(format!("this is {}, but that format's feature is off", describe(format)))
        .into_error(codes::UNKNOWN_FORMAT)
}
