//! `mapwright check`.

use std::path::Path;

use mapwright::{AnyMap, Checked, Diagnostic, Format, Json, JsonObject, Severity};
use mapwright_core::internal::Plural;

use crate::{
    args::{Check, Reading},
    failure::Status,
    files, findings, progress,
    terminal::Terminal,
};

pub(crate) fn check(arguments: &Check, reading: &Reading, terminal: &mut Terminal) -> Status {
    let options = reading.options().with_strict(arguments.strict).with_thorough(true);
    let (mut status, mut file_count, mut counts) = (Status::Fine, 0, [0; 3]);
    let mut show = |path: &Path, checked: Checked<AnyMap>| {
        let zones =
            checked.document().map(|document| document.zone_paths(path)).unwrap_or_default();
        status = status.max(checked.error().map_or(Status::Fine, Status::from));
        file_count += 1 + zones.len();
        for severity in [Severity::Note, Severity::Warning, Severity::Error] {
            counts[severity as usize] += checked.report().count(severity);
        }
        if !arguments.json {
            return terminal.report(checked.report());
        }
        // A world is valid only as a whole; each of its zones has a verdict of its own too.
        let is_in = |finding: &Diagnostic, file: &Path| finding.place().path() == Some(file);
        let own = checked
            .report()
            .iter()
            .filter(|finding| !zones.iter().any(|zone| is_in(finding, zone)));
        let mut object = file_json(path, checked.format(), checked.is_valid(), own);
        object.insert(
            "omitted",
            checked
                .report()
                .omitted()
                .map(|(code, count)| (code.as_str(), count as u64))
                .collect::<JsonObject>(),
        );
        terminal.json(object);
        let errors_omitted = checked.report().count(Severity::Error)
            > checked
                .report()
                .iter()
                .filter(|finding| finding.severity() == Severity::Error)
                .count();
        for zone in &zones {
            let own = checked.report().iter().filter(|finding| is_in(finding, zone));
            // An error that was only counted may be any zone's.
            let is_valid =
                !errors_omitted && own.clone().all(|finding| finding.severity() != Severity::Error);
            terminal.json(file_json(zone, Some(Format::PipeworksZone), is_valid, own));
        }
    };

    for path in &arguments.paths {
        if path.is_dir() && reading.format.is_none() && !files::is_standard(path) {
            let mut found = mapwright::check_folder(path, &options);
            while let Some((path, checked)) = progress::showing("checking", path, || found.next()) {
                show(&path, checked);
            }
        } else {
            show(path, files::check(path, reading.format, &options));
        }
    }
    if !arguments.json {
        let [notes, warnings, errors] = [(0, "note"), (1, "warning"), (2, "error")]
            .map(|(index, noun)| Plural(counts[index], noun));
        terminal.line(format_args!(
            "checked {}: {errors}, {warnings}, {notes}",
            Plural(file_count, "file")
        ));
    }
    status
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
