//! `mapwright fix`, `fmt` and `rename`.

use std::{
    collections::{BTreeMap, HashSet},
    io,
    path::Path,
};

use mapwright::{
    Certainty, Changes, Diagnostic, Error, Input, Limits, ReadOptions, Rewritten, Severity,
};
use mapwright_core::internal::{Findings, Plural, Printable, load_reader};

use crate::{
    args::{Fix, Fmt, Reading, Rename},
    check::Tally,
    failure::{Failure, Status},
    files, progress,
    terminal::Terminal,
    unified,
};

pub(crate) fn fix(
    Fix { guess, diff, check }: &Fix,
    reading: &Reading,
    terminal: &mut Terminal,
) -> Result<Status, Failure> {
    let (options, mut tally) = (check.options(reading), Tally::new(check, reading, terminal)?);
    let least = if *guess { Certainty::Guess } else { Certainty::Sure };
    let is_wanted = |finding: &Diagnostic| finding.has_fix(least) && check.heeds(finding);
    let (mode, mut status) = (if *diff { Mode::Diff } else { Mode::Write }, Status::Fine);
    terminal.is_out_taken = *diff || check.selection.has_standard_input();
    // The zones of a world whose `world.json` was broken are known only once that is fixed.
    let mut in_a_world = HashSet::new();
    check.selection.for_each(reading, &options, |path, checked| {
        if in_a_world.contains(path) {
            return;
        }
        if let Some(checked) = checked.filter(|checked| !checked.report().iter().any(is_wanted)) {
            return tally.show(path, checked, terminal);
        }
        let outcome =
            Job::run("fixing", path, reading, |input| input.fix_where(&options, is_wanted));
        match outcome.and_then(|(job, result)| {
            job.deliver(&result.bytes, &result.changes, mode).map(|()| result)
        }) {
            Ok(Rewritten { fixed, checked, .. }) => {
                let mut counts = BTreeMap::<&Path, usize>::new();
                fixed.iter().for_each(|it| {
                    *counts.entry(it.place().path().unwrap_or(path)).or_default() += 1
                });
                for (file, count) in counts.into_iter().filter(|_| tally.is_chatty()) {
                    let (verb, file) =
                        (if *diff { "would fix" } else { "fixed" }, file.to_string_lossy());
                    terminal.line(format_args!(
                        "{verb} {} in {}",
                        Plural(count, "finding"),
                        Printable(&file)
                    ));
                }
                in_a_world
                    .extend(checked.document().into_iter().flat_map(|any| any.zone_paths(path)));
                tally.show(path, checked, terminal);
            }
            Err(failure) => status = status.max(failure.show(terminal)),
        }
    });
    if !guess {
        tally.advise(terminal);
    }
    Ok(status.max(tally.finish(terminal)))
}

pub(crate) fn fmt(arguments: &Fmt, reading: &Reading, terminal: &mut Terminal) -> Status {
    let (Fmt { check, diff, selection }, options) = (arguments, reading.options());
    let mode = if *diff {
        Mode::Diff
    } else if *check {
        Mode::Keep
    } else {
        Mode::Write
    };
    terminal.is_out_taken = *diff || !check && selection.has_standard_input();
    let mut status = Status::Fine;
    selection.for_each(reading, &options, |path, _| {
        let outcome = format_one(path, arguments, mode, reading, &options, terminal);
        status = status.max(outcome.unwrap_or_else(|failure| failure.show(terminal)));
    });
    status
}

fn format_one(
    path: &Path,
    arguments: &Fmt,
    mode: Mode,
    reading: &Reading,
    options: &ReadOptions,
    terminal: &mut Terminal,
) -> Result<Status, Failure> {
    let (job, Rewritten { bytes, mut changes, checked, .. }) =
        Job::run("formatting", path, reading, |input| input.reformat(options))?;
    checked.into_result().map_err(only_errors)?;
    changes.retain(|change| !arguments.selection.excludes(change.path()));
    job.deliver(&bytes, &changes, mode)?;
    let piped = job.piped.filter(|old| *old != bytes && mode != Mode::Write).map(|_| path);
    let changed = Vec::from_iter(changes.iter().map(|change| change.path()).chain(piped));
    for path in changed.iter().filter(|_| mode != Mode::Diff) {
        let verb = if mode == Mode::Write { "formatted " } else { "" };
        terminal.line(format_args!("{verb}{}", Printable(&path.to_string_lossy())));
    }
    Ok(if mode == Mode::Write || changed.is_empty() { Status::Fine } else { Status::FaultyInput })
}

pub(crate) fn rename(
    Rename { diff, path, old, new }: &Rename,
    reading: &Reading,
    terminal: &mut Terminal,
) -> Result<(), Failure> {
    let options = reading.options();
    let (job, editor) =
        Job::run("renaming", path, reading, |input| input.rename(old, new, &options))?;
    let mut editor = editor.map_err(only_errors)?;
    if *diff || job.piped.is_some() {
        return job.deliver(
            &editor.to_vec()?,
            &editor.changes()?,
            if *diff { Mode::Diff } else { Mode::Write },
        );
    }
    for change in &editor.save()? {
        let verb = match (change.before(), change.after()) {
            (None, _) => "created",
            (_, None) => "removed",
            _ => "changed",
        };
        terminal.line(format_args!("{verb} {}", Printable(&change.path().to_string_lossy())));
    }
    let (mut about_it, name) =
        (editor.report().clone(), format!("`{}`", new.rsplit(':').next().unwrap_or(new)));
    about_it.retain(|finding| {
        finding.severity() == Severity::Warning && finding.message().contains(&name)
    });
    terminal.tell_report(&about_it);
    Ok(())
}

/// The warnings beside an error are not why nothing was done.
fn only_errors(error: Error) -> Error {
    let mut errors = error.report().clone();
    errors.retain(|finding| finding.severity() == Severity::Error);
    Findings::refuse(errors).err().unwrap_or(error)
}

/// What becomes of a result.
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Write,
    Diff,
    Keep,
}

/// One input that is rewritten.
struct Job<'a> {
    path: &'a Path,
    /// What standard input gave, if that is the input. The result then goes to standard output.
    piped: Option<Vec<u8>>,
    limits: Limits,
}

impl<'a> Job<'a> {
    fn run<T>(
        doing: &str,
        path: &'a Path,
        reading: &Reading,
        work: impl FnOnce(Input<'_>) -> T,
    ) -> Result<(Self, T), Failure> {
        let limits = reading.options().limits;
        let piped =
            files::is_standard(path).then(|| load_reader(io::stdin(), &limits)).transpose()?;
        let input =
            piped.as_ref().map_or(Input::path(path), |bytes| Input::bytes(bytes).with_name(path));
        let input = reading.format.into_iter().fold(input, Input::with_format);
        let result = progress::showing(doing, path, || work(input));
        Ok((Self { path, piped, limits }, result))
    }

    fn deliver(&self, bytes: &[u8], changes: &Changes, mode: Mode) -> Result<(), Failure> {
        match (mode, &self.piped) {
            (Mode::Write, None) => Ok(changes.write()?),
            (Mode::Write, Some(_)) => files::write(self.path, |out| Ok(out.write_all(bytes)?)),
            (Mode::Diff, Some(old)) if old != bytes => {
                unified::print(self.path, [Some(old), Some(bytes)], self.limits)
            }
            (Mode::Diff, _) => changes.iter().try_for_each(|change| {
                unified::print(change.path(), [change.before(), change.after()], self.limits)
            }),
            (Mode::Keep, _) => Ok(()),
        }
    }
}
