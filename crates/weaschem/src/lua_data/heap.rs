//! The values that a chunk of Lua builds.

use std::{borrow::Cow, sync::Arc};

use foldhash::HashMap;

use super::table::Table;

/// Strings are interned and tables held by number, so that a reference costs the same whatever it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Nil,
    Bool(bool),
    /// The bits of an `f64`.
    Number(u64),
    String(StringId),
    Table(TableId),
}

impl Value {
    pub(crate) fn number(number: f64) -> Self {
        // Adding zero makes -0 the same key as 0.
        Self::Number((number + 0.0).to_bits())
    }

    /// The number, if it is a whole one.
    pub(crate) fn as_integer(self) -> Option<i64> {
        let Self::Number(bits) = self else { return None };
        Some(f64::from_bits(bits))
            .filter(|number| number.fract() == 0.0)
            .map(|number| number as i64)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StringId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TableId(usize);

#[derive(Default)]
pub(crate) struct Heap {
    strings: Vec<Arc<[u8]>>,
    ids: HashMap<Arc<[u8]>, StringId>,
    tables: Vec<Table>,
    pub(crate) saw_comment: bool,
    /// How many elements of lists were replaced by later ones of the same index.
    pub(crate) replaced: usize,
    /// The text must be parsed again, without a taker.
    pub(crate) needs_whole_list: bool,
}

impl Heap {
    pub(super) fn intern(&mut self, string: Cow<'_, [u8]>) -> Value {
        Value::String(self.ids.get(&*string).copied().unwrap_or_else(|| {
            let (id, string) = (StringId(self.strings.len()), Arc::<[u8]>::from(string));
            self.strings.push(string.clone());
            self.ids.insert(string, id);
            id
        }))
    }

    /// The member `key` of `table`.
    pub(crate) fn field(&self, table: &Table, key: &str) -> Value {
        self.ids.get(key.as_bytes()).map_or(Value::Nil, |&id| table.get(Value::String(id)))
    }

    /// The table, if `value` is one.
    pub(crate) fn as_table(&self, value: Value) -> Option<&Table> {
        if let Value::Table(id) = value { Some(self.table(id)) } else { None }
    }

    /// The bytes of `value`, if it is a string.
    pub(crate) fn string(&self, value: Value) -> Option<&Arc<[u8]>> {
        if let Value::String(id) = value { Some(&self.strings[id.0]) } else { None }
    }

    pub(crate) fn table(&self, id: TableId) -> &Table {
        &self.tables[id.0]
    }

    pub(super) fn new_table(&mut self, offset: usize) -> TableId {
        self.tables.push(Table::new(offset));
        TableId(self.tables.len() - 1)
    }

    /// Gives the value that `key` had.
    pub(super) fn set(&mut self, table: TableId, key: Value, value: Value) -> Value {
        self.tables[table.0].set(key, value)
    }

    /// Frees the tables that were made after `table`. Nothing may refer to them.
    pub(super) fn free_after(&mut self, table: TableId) {
        self.tables.truncate(table.0 + 1);
    }
}
