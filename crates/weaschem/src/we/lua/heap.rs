//! The values that a chunk of Lua builds.

use std::{borrow::Cow, rc::Rc};

use foldhash::HashMap;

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

/// The keys that an entry may have. They are the first strings of every heap.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Key {
    X,
    Y,
    Z,
    Name,
    Param1,
    Param2,
    Meta,
    Fields,
    Inventory,
}

const KEYS: [&str; 9] = ["x", "y", "z", "name", "param1", "param2", "meta", "fields", "inventory"];

impl Key {
    pub(crate) fn as_str(self) -> &'static str {
        KEYS[self as usize]
    }
}

/// Up to this many keys, a list is searched faster than a hash table is built.
const FEW: usize = 12;

#[derive(Default)]
pub(crate) struct Table {
    /// Where its `{` is.
    pub(crate) offset: usize,
    /// The values of the keys 1, 2, 3 and so on.
    pub(crate) list: Vec<Value>,
    few: Vec<(Value, Value)>,
    more: Option<Box<HashMap<Value, Value>>>,
    /// One of the known keys was in another letter case.
    pub(crate) respelt: bool,
}

impl Table {
    pub(crate) fn has_keys(&self) -> bool {
        !self.few.is_empty()
    }

    pub(crate) fn has_keys_beside(&self, known: &[Key]) -> bool {
        let is_known =
            |key: Value| known.iter().any(|&known| key == Value::String(StringId(known as usize)));
        self.more.is_some()
            || self.few.iter().any(|&(key, value)| value != Value::Nil && !is_known(key))
    }

    pub(crate) fn field(&self, key: Key) -> Value {
        self.get(Value::String(StringId(key as usize)))
    }

    pub(super) fn get(&self, key: Value) -> Value {
        let listed = list_index(key).and_then(|index| self.list.get(index));
        let keyed = || self.few.iter().find(|(known, _)| *known == key).map(|(_, value)| value);
        listed
            .or_else(keyed)
            .or_else(|| self.more.as_ref()?.get(&key))
            .copied()
            .unwrap_or(Value::Nil)
    }

    fn set(&mut self, key: Value, value: Value) {
        match list_index(key) {
            Some(index) if index < self.list.len() => self.list[index] = value,
            Some(index) if index == self.list.len() => self.list.push(value),
            _ => match self.few.iter().position(|(known, _)| *known == key) {
                Some(index) => self.few[index].1 = value,
                None if self.few.len() < FEW => self.few.push((key, value)),
                None => _ = self.more.get_or_insert_default().insert(key, value),
            },
        }
    }
}

fn list_index(key: Value) -> Option<usize> {
    usize::try_from(key.as_integer()?).ok()?.checked_sub(1)
}

pub(crate) struct Heap {
    strings: Vec<Rc<[u8]>>,
    ids: HashMap<Rc<[u8]>, StringId>,
    tables: Vec<Table>,
    pub(crate) saw_comment: bool,
}

impl Heap {
    pub(crate) fn new() -> Self {
        let mut heap = Self {
            strings: Vec::new(),
            ids: HashMap::default(),
            tables: Vec::new(),
            saw_comment: false,
        };
        KEYS.iter().for_each(|key| _ = heap.intern(key.as_bytes().into()));
        heap
    }

    pub(super) fn intern(&mut self, string: Cow<'_, [u8]>) -> Value {
        Value::String(self.ids.get(&*string).copied().unwrap_or_else(|| {
            let (id, string) = (StringId(self.strings.len()), Rc::<[u8]>::from(string));
            self.strings.push(string.clone());
            self.ids.insert(string, id);
            id
        }))
    }

    pub(crate) fn string(&self, id: StringId) -> &[u8] {
        &self.strings[id.0]
    }

    pub(crate) fn table(&self, id: TableId) -> &Table {
        &self.tables[id.0]
    }

    pub(super) fn new_table(&mut self, offset: usize) -> TableId {
        self.tables.push(Table { offset, ..Table::default() });
        TableId(self.tables.len() - 1)
    }

    pub(super) fn push(&mut self, table: TableId, value: Value) {
        self.tables[table.0].list.push(value);
    }

    pub(super) fn set(&mut self, table: TableId, key: Value, value: Value) {
        let known = match key {
            Value::String(id) if id.0 >= KEYS.len() => {
                KEYS.iter().position(|known| known.as_bytes().eq_ignore_ascii_case(self.string(id)))
            }
            _ => None,
        };
        let table = &mut self.tables[table.0];
        table.respelt |= known.is_some();
        table.set(known.map_or(key, |known| Value::String(StringId(known))), value);
    }

    /// Frees the tables that were made after `table`. Nothing may refer to them.
    pub(super) fn free_after(&mut self, table: TableId) {
        self.tables.truncate(table.0 + 1);
    }
}
