//! The entries of the Lua versions: a list of tables (4 and 5), or a pool of linked ones (1 and 2).

use foldhash::HashMap;
use mapwright_core::{
    Coord,
    internal::{Finding, Findings},
};

use super::{
    lua::{self, Heap, Key, TableId, Value},
    nodes::{Entry, Nodes},
};
use crate::{codes, model::Slot};

/// `None` comes with an error.
pub(super) fn read(
    text: &[u8],
    start: usize,
    pooled: bool,
    nodes: &mut Nodes,
    findings: &mut Findings,
) -> Option<()> {
    let mut heap = Heap::new();
    let mut reader = Reader { nodes, slots: HashMap::default(), pool: None };
    let mut take = |heap: &Heap, value, offset, findings: &mut Findings| {
        _ = reader.entry(heap, value, offset, findings)
    };
    let returned =
        lua::parse(text, start, &mut heap, if pooled { None } else { Some(&mut take) }, findings)?;

    reader.nodes.has_comments = heap.saw_comment;
    let mut list = as_list(&heap, returned, start, findings)?;
    if pooled {
        reader.pool = Some(list);
        let first = heap.table(list).list.first().copied().unwrap_or(Value::Nil);
        list = as_list(&heap, first, heap.table(list).offset, findings)?;
    }
    // Whatever was not taken as it was parsed.
    for &value in &heap.table(list).list {
        reader.entry(&heap, value, heap.table(list).offset, findings);
    }
    Some(())
}

fn as_list(heap: &Heap, value: Value, offset: usize, findings: &mut Findings) -> Option<TableId> {
    match value {
        Value::Table(table) if !heap.table(table).has_keys() => Some(table),
        Value::Table(table) => refuse(
            "this table must be a list of entries, but has keys",
            heap.table(table).offset,
            findings,
        ),
        _ => refuse("the file must return a list of entries", offset, findings),
    }
}

fn refuse<T>(message: impl Into<String>, offset: usize, findings: &mut Findings) -> Option<T> {
    findings.add(codes::WE_BAD_ENTRY, || Finding::new(message).span(offset..offset + 1));
    None
}

struct Reader<'a> {
    nodes: &'a mut Nodes,
    /// By the name's value, so that a long name is looked at once however often it is referred to.
    slots: HashMap<Value, Option<Slot>>,
    /// In versions 1 and 2, the table that links count in.
    pool: Option<TableId>,
}

impl Reader<'_> {
    fn entry(
        &mut self,
        heap: &Heap,
        value: Value,
        offset: usize,
        findings: &mut Findings,
    ) -> Option<()> {
        let entry = self
            .table(heap, value)
            .or_else(|| refuse("an entry is not a table, or links to none", offset, findings))?;
        let offset = heap.table(entry).offset;
        // Version 1 keeps the position and the node in two tables.
        let [position, node] = match heap.table(entry).list[..] {
            [position, node] if self.pool.is_some() => {
                [position, node].map(|link| self.table(heap, link))
            }
            _ => [Some(entry); 2],
        };
        let (position, node) = position
            .zip(node)
            .or_else(|| refuse("an entry links to no table", offset, findings))?;
        let (position, node) = (heap.table(position), heap.table(node));
        if position.respelt || node.respelt {
            findings.add(codes::WE_KEY_SPELLING, || {
                Finding::new(
                    "a key of this entry is not in lower case, so WorldEdit does not know it",
                )
                .span(offset..offset + 1)
            });
        }

        let required =
            [(node, Key::Name), (position, Key::X), (position, Key::Y), (position, Key::Z)];
        if let Some((_, key)) =
            required.into_iter().find(|(table, key)| table.field(*key) == Value::Nil)
        {
            self.nodes.skipped += 1;
            let message = || format!("the entry has no `{}`, and is skipped", key.as_str());
            findings.add(codes::WE_SKIPPED, || Finding::new(message()).span(offset..offset + 1));
            return None;
        }
        let [x, y, z] = [Key::X, Key::Y, Key::Z].map(|key| {
            number(position.field(key), key, "a 32-bit integer", position.offset, findings)
        });
        let [param1, param2] = [Key::Param1, Key::Param2]
            .map(|key| number(node.field(key), key, "from 0 to 255", node.offset, findings));
        let name @ Value::String(id) = node.field(Key::Name) else {
            return refuse("`name` must be a string", node.offset, findings);
        };
        let slot = *self.slots.entry(name).or_insert_with(|| {
            self.nodes.slot(heap.string(id), node.offset..node.offset + 1, findings)
        });

        let has_metadata = self.table(heap, node.field(Key::Meta)).is_some_and(|meta| {
            let parts = [Key::Fields, Key::Inventory]
                .map(|key| self.table(heap, heap.table(meta).field(key)));
            heap.table(meta).has_keys_beside(&[Key::Fields, Key::Inventory])
                || parts
                    .into_iter()
                    .flatten()
                    .any(|part| heap.table(part).has_keys() || !heap.table(part).list.is_empty())
        });
        let known = [Key::X, Key::Y, Key::Z, Key::Name, Key::Param1, Key::Param2, Key::Meta];
        self.nodes.with_unknown_keys +=
            usize::from(position.has_keys_beside(&known) || node.has_keys_beside(&known));
        let entry = Entry {
            at: Coord::new(x?, y?, z?),
            slot: slot?,
            param1: param1?,
            param2: param2?,
            has_metadata,
        };
        self.nodes.add(entry, offset..offset + 1);
        Some(())
    }

    /// The table that `value` is, or that it links to as `{n}`.
    fn table(&self, heap: &Heap, value: Value) -> Option<TableId> {
        let Value::Table(table) = value else { return None };
        let (Some(pool), &[link @ Value::Number(_)]) = (self.pool, &heap.table(table).list[..])
        else {
            return Some(table);
        };
        let index = usize::try_from(link.as_integer()?).ok()?.checked_sub(1)?;
        if let Value::Table(linked) = *heap.table(pool).list.get(index)? {
            Some(linked)
        } else {
            None
        }
    }
}

/// The integer `value`; 0 if it is absent.
fn number<T: TryFrom<i64> + Default>(
    value: Value,
    key: Key,
    range: &str,
    offset: usize,
    findings: &mut Findings,
) -> Option<T> {
    match value {
        Value::Nil => Some(T::default()),
        Value::String(_) => refuse(
            format!("`{}` must be a number, but is in quotes", key.as_str()),
            offset,
            findings,
        ),
        _ => value
            .as_integer()
            .and_then(|number| number.try_into().ok())
            .or_else(|| refuse(format!("`{}` must be {range}", key.as_str()), offset, findings)),
    }
}
