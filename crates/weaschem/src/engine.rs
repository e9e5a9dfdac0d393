//! What `.mts`, `.we` and Lua tables share: the engine's names, and what none has a place for.

use mapwright_core::internal::{Finding, Findings, Plural, Quoted};

use crate::{
    codes,
    model::{Node, Schematic, engine_name},
    validate::has_mod,
};

/// Checks a name that an `.mts` or a `.we` has in use.
pub(crate) fn check_engine_name(
    name: &str,
    place: impl FnOnce(Finding) -> Finding,
    findings: &mut Findings,
) {
    if name.is_empty() {
        findings.add(codes::BAD_NAME, || place(Finding::new("a node's name is empty")));
    } else if !has_mod(name) {
        findings.add(codes::ALIAS, || {
            let message = format!(
                "the node name {} has no mod, so it is an alias or is replaced when placed",
                Quoted(name)
            );
            place(Finding::new(message))
        });
    }
}

/// The loss for a file that has our name for air, which is no node to the engine.
pub(crate) fn report_our_air(unkept: &mut Findings) {
    unkept.add(codes::DROPPED, || {
        Finding::new(format!("`{}` is taken for the engine's `air`", Node::AIR.name))
    });
}

/// For each slot, the engine's name for it; `None` if it is not in use or places nothing.
///
/// Reports the names that are not valid, and what an export to `format` loses beside the offset.
pub(crate) fn export_names<'a>(
    schematic: &'a Schematic,
    format: &str,
    findings: &mut Findings,
) -> Vec<Option<&'a str>> {
    let (metadata, palette) = (&schematic.metadata, &schematic.palette);
    findings.add_report(metadata.unkept().clone(), |finding| finding);
    let unknown_keys = metadata.unknown_keys.len()
        + metadata.vector_keys.iter().map(|keys| keys.len()).sum::<usize>();
    let lost = [
        (!metadata.name.is_empty()).then(|| "the name".to_owned()),
        metadata.description.as_ref().map(|_| "the description".to_owned()),
        (!metadata.generator.starts_with("mapwright ")).then(|| "the generator".to_owned()),
        (unknown_keys > 0).then(|| Plural(unknown_keys, "unknown key").to_string()),
        (schematic.further_tables.len() > 0)
            .then(|| Plural(schematic.further_tables.len(), "further table").to_string()),
    ];
    let lost: Vec<_> = lost.into_iter().flatten().collect();
    if !lost.is_empty() {
        findings.add(codes::DROPPED, || {
            Finding::new(format!("{format} has no place for {}", lost.join(", ")))
        });
    }

    let slots = palette.slots().zip(schematic.state.counts(palette));
    Vec::from_iter(slots.map(|(slot, cells)| match palette.name(slot).filter(|_| cells > 0)? {
        "ignore" => {
            findings.add(codes::DROPPED, || {
                Finding::new(format!("`ignore` becomes empty, on {}", Plural(cells, "cell")))
            });
            None
        }
        name if engine_name(name) == "air" => Some("air"),
        name => {
            check_engine_name(name, |finding| finding, findings);
            Some(name)
        }
    }))
}

/// The engine holds sizes as signed 16-bit numbers.
#[cfg(any(feature = "lua", feature = "mts"))]
pub(crate) const LONGEST_AXIS: i32 = i16::MAX as i32;

#[cfg(any(feature = "lua", feature = "mts"))]
pub(crate) fn too_long(size: mapwright_core::Size) -> Option<Finding> {
    let is_too_long = size.to_array().iter().any(|&len| len > LONGEST_AXIS);
    is_too_long.then(|| {
        Finding::new(format!(
            "the size {size} is over the engine's {LONGEST_AXIS} cells on an axis"
        ))
    })
}

/// Reports what the engine's own schematics have no place for, as a `format`; and a size beyond theirs, as `too_large`.
#[cfg(any(feature = "lua", feature = "mts"))]
pub(crate) fn report_what_tables_lack(
    schematic: &Schematic,
    format: &str,
    too_large: mapwright_core::Code,
    findings: &mut Findings,
) {
    crate::losses::report_light_and_metadata(
        std::slice::from_ref(&schematic.state),
        format,
        findings,
    );
    too_long(schematic.size()).into_iter().for_each(|finding| findings.add(too_large, || finding));
    let offset = schematic.metadata.offset;
    if offset != mapwright_core::Coord::ORIGIN {
        findings.add(codes::MTS_OFFSET, || {
            Finding::new(format!("{format} has no place for the offset {offset}"))
                .help("add it to the position when you place the file")
        });
    }
}

/// Declares the doors of an import and export module, given its `read` and `write`.
macro_rules! doors {
    ($format:expr, $name:literal, $saving:literal) => {
        use std::{
            io::{Read, Write},
            path::Path,
        };

        use mapwright_core::{
            Checked, Converted, Error, ReadOptions, Report,
            internal::{Reading, load_path, load_reader},
        };

        use $crate::model::Schematic;

        #[doc = concat!("Reads the bytes of ", $name, " file, and reports every fault.")]
        pub fn check(bytes: &[u8], options: &ReadOptions) -> Checked<Schematic> {
            Reading::new(options, None).run($format, bytes, read::read)
        }

        /// As [`check`], to the end of `reader`. Its failure is a finding too.
        pub fn check_reader(reader: impl Read, options: &ReadOptions) -> Checked<Schematic> {
            Reading::new(options, None).run_loaded(
                $format,
                load_reader(reader, &options.limits),
                read::read,
            )
        }

        /// As [`check`], for the file at `path`. Failing to read it is a finding too.
        pub fn check_path(path: impl AsRef<Path>, options: &ReadOptions) -> Checked<Schematic> {
            let path = path.as_ref();
            Reading::new(options, Some(path)).run_loaded(
                $format,
                load_path(path, &options.limits),
                read::read,
            )
        }

        #[doc(hidden)]
        pub const FORMAT: mapwright_core::Format = $format;

        #[doc(hidden)]
        pub fn decode(input: &[u8], reading: &mut Reading<'_>) -> Option<Schematic> {
            read::read(input, reading)
        }

        /// Imports `bytes` under the default limits, with the warnings and what a schematic
        /// [cannot hold](crate::Metadata::unkept).
        ///
        /// # Errors
        /// Unless the input is valid.
        pub fn from_slice(bytes: &[u8]) -> Result<Converted<Schematic>, Error> {
            converted(check(bytes, &ReadOptions::default()))
        }

        /// As [`from_slice`], to the end of `reader`.
        ///
        /// # Errors
        /// If the reader fails, or the input is not valid.
        pub fn from_reader(reader: impl Read) -> Result<Converted<Schematic>, Error> {
            converted(check_reader(reader, &ReadOptions::default()))
        }

        /// As [`from_slice`], for the file at `path`.
        ///
        /// # Errors
        /// If the file cannot be read, or is not valid.
        pub fn from_path(path: impl AsRef<Path>) -> Result<Converted<Schematic>, Error> {
            converted(check_path(path, &ReadOptions::default()))
        }

        #[doc = concat!("What an export to ", $name, " file would lose. Nothing is written.")]
        ///
        /// # Errors
        /// If a name in use is not valid, or the format cannot hold the schematic.
        pub fn dry_run(schematic: &Schematic) -> Result<Report, Error> {
            write::Plan::new(schematic).map(|(_, report)| report)
        }

        #[doc = concat!("Exports to the bytes of ", $name, " file, with what was lost.")]
        ///
        /// # Errors
        /// As [`dry_run`].
        pub fn to_vec(schematic: &Schematic) -> Result<Converted<Vec<u8>>, Error> {
            let mut bytes = Vec::new();
            to_writer(schematic, &mut bytes).map(|report| Converted::new(bytes, report))
        }

        /// As [`to_vec`], into `writer`, which needs no buffering and is flushed.
        ///
        /// # Errors
        /// If the writer fails; or, before anything is written, as [`dry_run`].
        pub fn to_writer(schematic: &Schematic, writer: impl Write) -> Result<Report, Error> {
            let (plan, report) = write::Plan::new(schematic)?;
            mapwright_core::internal::write_buffered(writer, |out| Ok(plan.write(out)?))
                .map(|()| report)
        }

        /// As [`to_vec`], replacing the file at `path` atomically.
        #[doc = $saving]
        ///
        /// # Errors
        /// If the file cannot be written, or as [`dry_run`]. The old file is then untouched.
        pub fn save(schematic: &Schematic, path: impl AsRef<Path>) -> Result<Report, Error> {
            let (plan, report) = write::Plan::new(schematic)?;
            mapwright_core::internal::refuse_other_name($format, path.as_ref())?;
            mapwright_core::save_with(&path, |out| plan.write_file(out, path.as_ref()))
                .map(|()| report)
        }

        fn converted(checked: Checked<Schematic>) -> Result<Converted<Schematic>, Error> {
            let (schematic, report) = checked.into_result()?;
            let mut findings = mapwright_core::internal::Findings::new();
            for report in [report, schematic.metadata.unkept().clone()] {
                findings.add_report(report, |finding| finding);
            }
            Ok(Converted::new(schematic, findings.into_report()))
        }
    };
}

pub(crate) use doors;
