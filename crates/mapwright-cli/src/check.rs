//! `mapwright check`, and the report that `fix` ends with.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

use mapwright::{
    AnyMap, Certainty, Checked, Diagnostic, Format, Json, JsonObject, ReadOptions, Report,
    Severity, pipeworks_map::World, weaschem::Catalog,
};
use mapwright_core::internal::{Findings, Plural, Stored};

use crate::{
    args::{Check, Reading},
    failure::{Failure, Status},
    files, findings,
    terminal::Terminal,
};

pub(crate) fn check(
    arguments: &Check,
    reading: &Reading,
    terminal: &mut Terminal,
) -> Result<Status, Failure> {
    let (options, mut tally) =
        (arguments.options(reading), Tally::new(arguments, reading, terminal)?);
    arguments.selection.for_each(reading, &options, |path, checked| {
        let checked = checked.unwrap_or_else(|| files::check(path, reading.format, &options));
        tally.show(path, checked, terminal);
    });
    tally.advise(terminal);
    Ok(tally.finish(terminal))
}

impl Check {
    pub(crate) fn options(&self, reading: &Reading) -> ReadOptions {
        reading.options().with_strict(self.strict).with_thorough(true)
    }

    /// Whether the finding is neither allowed nor in a file that is excluded.
    pub(crate) fn heeds(&self, finding: &Diagnostic) -> bool {
        !self.allow.contains(&finding.code())
            && !finding.place().path().is_some_and(|path| self.selection.excludes(path))
    }
}

/// What has been shown so far.
pub(crate) struct Tally<'a> {
    arguments: &'a Check,
    catalog: Option<Catalog>,
    status: Status,
    files: usize,
    /// By severity.
    counts: [usize; 3],
    /// The findings with a sure fix, and those with a guess.
    fixable: [usize; 2],
}

impl<'a> Tally<'a> {
    pub(crate) fn new(
        arguments: &'a Check,
        reading: &Reading,
        terminal: &mut Terminal,
    ) -> Result<Self, Failure> {
        let catalog = files::catalog(arguments.catalog.as_deref(), reading, terminal)?;
        Ok(Self {
            arguments,
            catalog,
            status: Status::Fine,
            files: 0,
            counts: [0; 3],
            fixable: [0; 2],
        })
    }

    pub(crate) fn show(&mut self, path: &Path, checked: Checked<AnyMap>, terminal: &mut Terminal) {
        let Check { json, quiet, selection, .. } = self.arguments;
        let mut zones =
            checked.document().map(|document| document.zone_paths(path)).unwrap_or_default();
        zones.retain(|zone| !selection.excludes(zone));
        let format = checked.format();
        let (document, mut report) = checked.into_parts();
        if let Some((catalog, schematic)) =
            self.catalog.as_ref().zip(document.as_ref().and_then(AnyMap::as_schematic))
        {
            report.append(
                catalog.check_names(schematic).with_path(path).with_strict(self.arguments.strict),
            );
        }
        // What ended the reading cannot be allowed: the rest of the file was not looked at.
        let is_error = |finding: &Diagnostic| finding.severity() == Severity::Error;
        let read = match &document {
            Some(AnyMap::World(world)) => {
                let manifest = World::main_file(path);
                let zones = world.zones().map(|(name, _)| World::zone_path(&manifest, name));
                Some(HashSet::<PathBuf>::from_iter(zones.chain([manifest.clone()])))
            }
            _ => None,
        };
        let is_unread = |file: &Path| {
            read.as_ref().is_some_and(|read| !read.contains(file)) && !selection.excludes(file)
        };
        // An error that was only counted may be in any zone, not just one that is excluded.
        let counted = Vec::from_iter(
            report
                .omitted()
                .map(|(code, _)| code)
                .filter(|code| !self.arguments.allow.contains(code)),
        );
        report.retain(|finding| {
            let ended_reading = document.is_none() || finding.place().path().is_some_and(is_unread);
            self.arguments.heeds(finding)
                || is_error(finding) && (ended_reading || counted.contains(&finding.code()))
        });

        self.status = self.status.max(
            Findings::refuse(report.clone()).err().as_ref().map_or(Status::Fine, Status::from),
        );
        self.files += 1 + zones.len();
        for severity in [Severity::Note, Severity::Warning, Severity::Error] {
            self.counts[severity as usize] += report.count(severity);
        }
        for fix in report.iter().filter_map(Diagnostic::fix) {
            self.fixable[usize::from(fix.certainty() != Certainty::Sure)] += 1;
        }
        if *quiet {
            report.retain(is_error);
        }
        if *json {
            show_json(path, format, &zones, &report, terminal)
        } else {
            terminal.report(&report)
        }
    }

    /// Says which command would fix some of the findings.
    pub(crate) fn advise(&self, terminal: &mut Terminal) {
        let [sure, guesses] = self.fixable;
        let advice =
            [(sure, "`mapwright fix` has a fix"), (guesses, "`mapwright fix --guess` has a guess")];
        for (count, what) in advice.into_iter().filter(|&(count, _)| count > 0 && self.is_chatty())
        {
            terminal.remark(format_args!("{what} for {} shown", Plural(count, "finding")));
        }
    }

    pub(crate) fn is_chatty(&self) -> bool {
        !self.arguments.json && !self.arguments.quiet
    }

    pub(crate) fn finish(&self, terminal: &mut Terminal) -> Status {
        if self.is_chatty() {
            let [notes, warnings, errors] = [(0, "note"), (1, "warning"), (2, "error")]
                .map(|(index, noun)| Plural(self.counts[index], noun));
            terminal.line(format_args!(
                "checked {}: {errors}, {warnings}, {notes}",
                Plural(self.files, "file")
            ));
        }
        self.status
    }
}

/// A world is valid only as a whole; each of its zones has a verdict of its own too.
fn show_json(
    path: &Path,
    format: Option<Format>,
    zones: &[PathBuf],
    report: &Report,
    terminal: &mut Terminal,
) {
    let is_in = |finding: &Diagnostic, file: &Path| finding.place().path() == Some(file);
    let own = report.iter().filter(|finding| !zones.iter().any(|zone| is_in(finding, zone)));
    let mut object = file_json(path, format, !report.has_errors(), own);
    object.insert(
        "omitted",
        JsonObject::from_iter(report.omitted().map(|(code, count)| (code.as_str(), count as u64))),
    );
    terminal.json(object);
    let errors_omitted = report.count(Severity::Error)
        > report.iter().filter(|finding| finding.severity() == Severity::Error).count();
    for zone in zones {
        let own = report.iter().filter(|finding| is_in(finding, zone));
        // An error that was only counted may be any zone's.
        let is_valid =
            !errors_omitted && own.clone().all(|finding| finding.severity() != Severity::Error);
        terminal.json(file_json(zone, Some(Format::PipeworksZone), is_valid, own));
    }
}

fn file_json<'a>(
    path: &Path,
    format: Option<Format>,
    is_valid: bool,
    findings: impl Iterator<Item = &'a Diagnostic>,
) -> JsonObject {
    JsonObject::from_iter([
        ("path", Json::from(&*path.to_string_lossy())),
        ("format", format.map_or(Json::NULL, |format| format.as_str().into())),
        ("valid", is_valid.into()),
        ("diagnostics", Vec::from_iter(findings.map(findings::to_json)).into()),
    ])
}
