//! `mapwright diff`, `merge` and `dump`.

use std::{
    io::{self, IsTerminal},
    path::Path,
};

use mapwright::{
    AnyMap, Compare, CompareOptions, Comparison, Conflict, Coord, Difference, ErrorKind, Format,
    Input, Json, JsonObject, MergeOptions, PartPath, PartValue, Side, pipeworks_map::World,
};

use crate::{
    args::{Diff, Dump, Merge, Reading, Target},
    failure::{Failure, Status},
    files,
    files::destination::{Output, guard_inputs},
    files::names::{Content, check_name},
    terminal::Plural,
    terminal::Terminal,
    terminal::progress,
};

/// Without `--all`, how many differences are printed, and how many cells of each in JSON.
const MOST_LINES: usize = 40;
const MOST_CELLS: usize = 100;

pub(crate) fn diff(
    arguments: &Diff,
    reading: &Reading,
    terminal: &mut Terminal,
) -> Result<Status, Failure> {
    let Diff { a, b, json, all, exit_code, shift, output, trim, writing } = arguments;
    let target = output
        .as_ref()
        .map(|path| Output::new(path, writing, None, &[a, b], Some(Format::Weaschem)));
    let target = target.transpose()?;
    let [(before, first), (after, second)] = files::read_pair([a, b], reading)?;
    let options =
        CompareOptions::default().with_shift(*shift).with_limits(reading.options().limits);
    let comparison = progress::showing("comparing", b, || before.compare_with(&after, &options))?;

    if let Some(target) = target {
        let options = options.with_shift(comparison.shift.unwrap_or_default());
        let delta = progress::showing("comparing", b, || before.diff_with(&after, &options))?;
        let delta = if *trim { delta.trimmed()? } else { delta };
        [&first, &second].into_iter().for_each(|report| terminal.tell_report(report));
        target.write((delta.into(), b), &target.options(reading), false, terminal)?;
    } else if let AnyMap::WorldManifest(_) = before {
        terminal.remark("note: only `world.json` is compared, not its zones");
    }
    terminal.is_out_taken =
        output.as_deref().is_some_and(|path| !json || files::is_standard_output(path));
    if *json {
        terminal.json(comparison_json([a, b], &comparison, *all));
    } else {
        print(&comparison, if output.is_some() && !all { 0 } else { MOST_LINES }, *all, terminal);
    }
    Ok(if *exit_code && !comparison.is_empty() { Status::FaultyInput } else { Status::Fine })
}

fn print(comparison: &Comparison, most: usize, all: bool, terminal: &mut Terminal) {
    if let Some(shift @ Coord { x, y, z }) = comparison.shift {
        terminal.line(format_args!(
            "aligned with --shift {x},{y},{z}: the first's low corner is the second's cell {shift}"
        ));
    }
    for difference in comparison.differences.iter().take(if all { usize::MAX } else { most }) {
        terminal.line(if all { format!("{difference:#}") } else { difference.to_string() });
    }
    if let more @ 1.. = comparison.differences.len().saturating_sub(most)
        && !all
        && most > 0
    {
        terminal.line(format_args!("… and {more} more, which --all shows"));
    }
    match comparison.is_empty() {
        true => terminal.remark("no change"),
        false => terminal.line(format_args!("changed: {}", comparison.summary())),
    }
}

fn coord_json(at: Coord) -> Json {
    at.to_array().map(Json::from).to_vec().into()
}

/// A part with its `values`, of which those that are absent are left out.
fn part_json(
    path: &PartPath,
    text: String,
    values: &[(&str, Option<&PartValue>)],
    all: bool,
) -> JsonObject {
    let mut object = JsonObject::from_iter([("path", Vec::from_iter(path.keys().map(Json::from)))]);
    if let count @ 1.. = path.cell_count() {
        object.insert("count", count as u64);
        let cells = path.cells().take(if all { usize::MAX } else { MOST_CELLS });
        object.insert("cells", Vec::from_iter(cells.map(coord_json)));
    }
    for &(key, value) in values {
        value.into_iter().for_each(|value| _ = object.insert(key, value.to_json()));
    }
    object.insert("text", text);
    object
}

fn comparison_json([a, b]: [&Path; 2], comparison: &Comparison, all: bool) -> JsonObject {
    let difference = |one: &Difference| {
        let values = [("before", one.before()), ("after", one.after())];
        Json::from(part_json(one.path(), one.to_string(), &values, all))
    };
    JsonObject::from_iter([
        ("a", Json::from(&*a.to_string_lossy())),
        ("b", (*b.to_string_lossy()).into()),
        ("same", comparison.is_empty().into()),
        ("shift", comparison.shift.map(coord_json).unwrap_or_default()),
        ("differences", Vec::from_iter(comparison.differences.iter().map(difference)).into()),
    ])
}

pub(crate) fn merge(
    arguments: &Merge,
    reading: &Reading,
    terminal: &mut Terminal,
) -> Result<Status, Failure> {
    let Merge { base, ours, theirs, output, take_ours, take_theirs, json, all, losses } = arguments;
    let [first, second, third] = files::inputs([base, ours, theirs].map(|path| &**path), reading)?;
    let (winner, read) = (if *take_theirs { Side::Theirs } else { Side::Ours }, reading.options());
    let options = MergeOptions::default().with_winner(winner).with_limits(read.limits);
    let merged = progress::showing("merging", ours, || {
        mapwright::merge(first, second, third, &read, &options)
    })?;
    let (document, bytes) = (merged.value.document(), merged.value.bytes());

    let [base, theirs, main] = [base, theirs, output].map(|path| World::manifest_path(path));
    let is_in_place =
        guard_inputs(&main, &files::sources(ours, document), &[&base, &theirs], losses.lossy)?;
    terminal.tell_report(&merged.report);
    if merged.report.losses().next().is_some() {
        losses.allow(is_in_place)?;
    }
    terminal.is_out_taken = files::is_standard_output(output);
    match document {
        AnyMap::World(_) if terminal.is_out_taken => {
            return Err(Failure::Usage("a world is several files, so OUT must be a folder".into()));
        }
        _ if terminal.is_out_taken => files::write(output, |out| Ok(out.write_all(bytes)?))?,
        _ => merged.value.save(output)?,
    }
    if !is_in_place {
        let target =
            Target { format: document.format(), gzip: bytes.starts_with(files::GZIP_MAGIC) };
        terminal.tell_report(&check_name(&World::manifest_path(output), Content::Document(target)));
    }

    let is_settled = *take_ours || *take_theirs;
    if *json {
        terminal.json(conflicts_json(&merged.conflicts, *all));
    } else if !merged.is_clean() {
        let word = if is_settled { "settled" } else { "conflict" };
        for conflict in &merged.conflicts {
            terminal.line(if *all {
                format!("{word}: {conflict:#}")
            } else {
                format!("{word}: {conflict}")
            });
        }
        let count =
            merged.conflicts.iter().map(|conflict| conflict.path().cell_count().max(1)).sum();
        terminal.line(format_args!(
            "the result has {winner} at {}",
            Plural(count, if is_settled { "place" } else { "conflict" })
        ));
    }
    Ok(if merged.is_clean() || is_settled { Status::Fine } else { Status::FaultyInput })
}

fn conflicts_json(conflicts: &[Conflict], all: bool) -> JsonObject {
    let conflict = |one: &Conflict| {
        let values = [("base", one.base()), ("ours", one.ours()), ("theirs", one.theirs())];
        Json::from(part_json(one.path(), format!("{}: {}", one.path(), one.reason()), &values, all))
    };
    JsonObject::from_iter([
        ("clean", Json::from(conflicts.is_empty())),
        ("conflicts", Vec::from_iter(conflicts.iter().map(conflict)).into()),
    ])
}

pub(crate) fn dump(
    Dump { or_raw, path }: &Dump,
    reading: &Reading,
    terminal: &mut Terminal,
) -> Result<(), Failure> {
    let (options, out) = (reading.options(), Path::new("-"));
    let piped = files::is_standard(path)
        .then(|| Input::reader(io::stdin()).into_bytes(&options.limits))
        .transpose()?;
    let input =
        piped.as_ref().map_or(Input::path(path), |bytes| Input::bytes(bytes).with_name(path));
    let input = reading.format.into_iter().fold(input, Input::with_format);
    // Git shows each file of a world by itself.
    let input = if path.is_dir() { input } else { input.without_zones() };
    match files::check_input(input, path, &options).into_result() {
        // Its text is printable as it is, and may be too long to hold.
        Ok((document, _)) if io::stdout().is_terminal() => Ok(document.dump(io::stdout().lock())?),
        Ok((document, _)) => files::write(out, |out| document.dump(out)),
        Err(error) if *or_raw && error.kind() != ErrorKind::Io && !path.is_dir() => {
            terminal.remark(format_args!("note: shown as it stands: {error}"));
            let bytes = piped.map_or_else(|| Input::path(path).into_bytes(&options.limits), Ok)?;
            files::write(out, |out| Ok(out.write_all(&bytes)?))
        }
        Err(error) => Err(error.into()),
    }
}
