//! Finding the schematics among all that a file builds.

use foldhash::HashMap;
use mapwright_core::internal::{Finding, Findings, Plural, Quoted, did_you_mean};

use crate::{
    codes,
    engine_formats::lua_data::{Heap, Table, Value},
};

/// A table with `size` and `data`, and each name that leads to it.
struct Found<'h> {
    table: &'h Table,
    names: Vec<String>,
}

/// The one schematic among the `named` values and the tables in them, or the one called `wanted`.
pub(super) fn pick<'h>(
    heap: &'h Heap,
    named: Vec<(String, Value)>,
    wanted: Option<&str>,
    findings: &mut Findings,
) -> Option<&'h Table> {
    let (all, half) = search(heap, named);
    let called = |is_it: fn(&str, &str) -> bool| {
        let has_it = |found: &&Found<'_>| {
            wanted.is_none_or(|wanted| found.names.iter().any(|name| is_it(name, wanted)))
        };
        Some(Vec::from_iter(all.iter().filter(has_it))).filter(|matching| !matching.is_empty())
    };
    let matching = called(|name, wanted| name == wanted)
        .or_else(|| called(|name, wanted| name.rsplit('.').next() == Some(wanted)));
    let at = |table: &Table| table.offset..table.offset + 1;
    let (code, finding) = match (matching.as_deref(), wanted.filter(|_| !all.is_empty())) {
        (Some([only]), _) => return Some(only.table),
        (Some(several), _) => {
            let message = format!(
                "the file has {}: {}",
                Plural(several.len(), "schematic"),
                list(several.iter().copied())
            );
            let finding = Finding::new(message)
                .help("pick one by its name; the command's option is `--table`");
            (codes::LUA_SEVERAL_TABLES, finding.span(at(several[0].table)))
        }
        (None, Some(wanted)) => {
            let finding = Finding::new(format!(
                "no schematic is called {}; the file has {}",
                Quoted(wanted),
                list(all.iter())
            ));
            let names = all.iter().flat_map(|found| &found.names).map(String::as_str);
            (
                codes::LUA_NO_TABLE,
                finding.maybe_help(did_you_mean(wanted, names)).span(at(all[0].table)),
            )
        }
        (None, None) => match half {
            Some((table, key)) => (
                codes::LUA_NO_TABLE,
                Finding::new(format!("this table is no schematic, as it has no `{key}`"))
                    .span(at(table)),
            ),
            None => (
                codes::LUA_NO_TABLE,
                Finding::new("the file has no table with `size` and `data`").span(0..0),
            ),
        },
    };
    findings.add(code, || finding);
    None
}

fn list<'f, 'h: 'f>(all: impl ExactSizeIterator<Item = &'f Found<'h>>) -> String {
    const MOST: usize = 100;
    let more = if all.len() > MOST { ", …" } else { "" };
    Vec::from_iter(all.take(MOST).map(|found| Quoted(&found.names[0]).to_string())).join(", ")
        + more
}

/// The schematics in the order of the text; and the first table that has only one of the two keys, with the other.
fn search(
    heap: &Heap,
    named: Vec<(String, Value)>,
) -> (Vec<Found<'_>>, Option<(&Table, &'static str)>) {
    let (mut all, mut half) = (Vec::<Found<'_>>::new(), None);
    // For each table that has been met, its place in `all` if it is a schematic.
    let (mut seen, mut pending) = (HashMap::default(), std::collections::VecDeque::from(named));
    while let Some((name, value)) = pending.pop_front() {
        let Some(table) = heap.as_table(value) else { continue };
        let place = *seen.entry(value).or_insert_with(|| {
            match ["size", "data"].map(|key| heap.field(table, key) != Value::Nil) {
                [true, true] => {
                    all.push(Found { table, names: Vec::new() });
                    return Some(all.len() - 1);
                }
                [false, false] => {}
                [has_size, _] => {
                    half = half.or(Some((table, if has_size { "data" } else { "size" })))
                }
            }
            let listed =
                (1..).zip(&table.list).map(|(index, &value)| (Value::number(index.into()), value));
            let inner =
                listed.chain(table.keyed()).filter(|&(_, value)| heap.as_table(value).is_some());
            pending.extend(inner.map(|(key, value)| (member_name(heap, &name, key), value)));
            None
        });
        place.into_iter().for_each(|place| all[place].names.push(name.clone()));
    }
    all.sort_by_key(|found| found.table.offset);
    // A variable may be used for one after another.
    let mut counts = HashMap::<String, usize>::default();
    all.iter().for_each(|found| *counts.entry(found.names[0].clone()).or_default() += 1);
    for found in all.iter_mut().rev() {
        if let Some(count @ 2..) = counts.get_mut(&found.names[0]) {
            found.names = vec![format!("{}#{count}", found.names[0])];
            *count -= 1;
        }
    }
    (all, half)
}

/// Such as `mymod.bush`. Only its end is kept, as a chain of tables may be of any length.
fn member_name(heap: &Heap, holder: &str, key: Value) -> String {
    const LONGEST: usize = 80;
    let holder =
        holder.char_indices().nth_back(LONGEST).map_or(holder, |(start, _)| &holder[start..]);
    match heap.string(key) {
        Some(key) => {
            format!("{holder}.{}", String::from_utf8_lossy(&key[..key.len().min(LONGEST)]))
        }
        None => format!("{holder}[{}]", key.as_integer().unwrap_or_default()),
    }
}
