//! An entry's `meta`.

use std::{collections::BTreeMap, sync::Arc};

use super::tables::{Made, Record, Tables};
use crate::engine_formats::lua_data::{Table, Value};
use crate::model::{ByteString, Fields, Inventories, Items, NodeMetadata};

pub(super) const META_KEYS: [&str; 2] = ["fields", "inventory"];

/// A part of the metadata, and whether it is all that the file has there.
type Read<T> = (T, bool);

#[derive(Default)]
pub(super) struct MetaReader {
    /// Shared by all that are empty, as old files have one on every node.
    empty: NodeMetadata,
    records: Made<Record<2>>,
    fields: Made<Read<Fields>>,
    inventories: Made<Read<Inventories>>,
    items: Made<Read<Items>>,
}

/// What a `meta` gave.
pub(super) struct Meta {
    pub(super) value: Option<NodeMetadata>,
    /// What is wrong with the part that was left out.
    pub(super) fault: Option<&'static str>,
    pub(super) is_respelt: bool,
}

impl MetaReader {
    /// `entry` is as for [`Made::of`].
    pub(super) fn read(&mut self, tables: Tables<'_>, meta: Value, entry: Option<usize>) -> Meta {
        let Some(table) = tables.get(meta) else {
            let fault = (meta != Value::Nil).then_some("`meta` is not a table");
            return Meta { value: None, fault, is_respelt: false };
        };
        let record = self.records.of(table, entry, || tables.record(table, META_KEYS));
        let [fields, inventories] = record.values;

        let (fields, has_fields) = part(tables, fields, &self.empty.fields, |table| {
            self.fields.of(table, entry, || {
                named(tables, table, |value| Some((text(tables, value)?, true)))
            })
        });
        let (inventories, has_inventories) =
            part(tables, inventories, &self.empty.inventories, |table| {
                self.inventories.of(table, entry, || {
                    named(tables, table, |list| {
                        let list = tables.get(list)?;
                        Some(self.items.of(list, entry, || items(tables, list)))
                    })
                })
            });
        let fault = [
            (record.has_more, "`meta` has more than `fields` and `inventory`"),
            (!has_fields, "`fields` is not a table of strings by name"),
            (!has_inventories, "`inventory` is not a table of lists of strings by name"),
        ];
        Meta {
            value: Some(NodeMetadata { fields, inventories }),
            fault: fault.into_iter().find(|&(happened, _)| happened).map(|(_, fault)| fault),
            is_respelt: record.is_respelt,
        }
    }
}

/// What `read` makes of the table `value`; `empty` where there is nothing to read.
fn part<T: Clone>(
    tables: Tables<'_>,
    value: Value,
    empty: &T,
    read: impl FnOnce(&Table) -> Read<T>,
) -> Read<T> {
    match tables.get(value) {
        Some(table) if table.is_unused() => (empty.clone(), true),
        Some(table) => read(table),
        None => (empty.clone(), value == Value::Nil),
    }
}

fn named<T>(
    tables: Tables<'_>,
    table: &Table,
    mut read: impl FnMut(Value) -> Option<Read<T>>,
) -> Read<Arc<BTreeMap<ByteString, T>>> {
    let (mut all, mut is_whole) = (BTreeMap::new(), !table.has_list());
    for (name, value) in table.keyed() {
        match tables.heap.string(name).and_then(|name| Some((name, read(value)?))) {
            Some((name, (value, is_value_whole))) => {
                all.insert(name.clone(), value);
                is_whole &= is_value_whole;
            }
            None => is_whole = false,
        }
    }
    (Arc::new(all), is_whole)
}

/// A slot without a string is empty, so that the others keep their places.
fn items(tables: Tables<'_>, list: &Table) -> Read<Items> {
    let len = list.list.iter().rposition(|&item| item != Value::Nil).map_or(0, |last| last + 1);
    let item = |item| tables.heap.string(item).cloned();
    let is_whole = list.list.iter().all(|&value| value == Value::Nil || item(value).is_some());
    let items = list.list[..len].iter().map(|&value| item(value).unwrap_or_default());
    (items.collect(), is_whole && !list.has_keys())
}

/// The engine takes a number for its text, which is beyond doubt for a short whole one.
fn text(tables: Tables<'_>, value: Value) -> Option<ByteString> {
    let digits = || value.as_integer().filter(|number| number.unsigned_abs() < 10_u64.pow(14));
    tables.heap.string(value).cloned().or_else(|| Some(digits()?.to_string().into_bytes().into()))
}
