//! Lua tables as a `.we` uses them: linked through a pool, and with keys that WorldEdit knows.

use crate::engine_formats::lua_data::{Heap, Table, Value};

#[derive(Clone, Copy)]
pub(super) struct Tables<'a> {
    pub(super) heap: &'a Heap,
    /// In versions 1 and 2, the table that links count in.
    pub(super) pool: Option<&'a Table>,
}

/// The values of a table's known keys.
#[derive(Clone, Copy)]
pub(super) struct Record<const N: usize> {
    pub(super) values: [Value; N],
    /// One of the known keys is in another letter case.
    pub(super) is_respelt: bool,
    /// It has other keys, or values without a key.
    pub(super) has_more: bool,
}

impl<'a> Tables<'a> {
    /// The table that `value` is, or that it links to as `{n}`.
    pub(super) fn get(self, value: Value) -> Option<&'a Table> {
        let table = self.heap.as_table(value)?;
        let (Some(pool), &[link @ Value::Number(_)]) = (self.pool, &table.list[..]) else {
            return Some(table);
        };
        self.heap
            .as_table(*pool.list.get(usize::try_from(link.as_integer()?).ok()?.checked_sub(1)?)?)
    }

    /// Looks up `keys` in `table`. One in another letter case counts only where the right one is absent.
    #[inline]
    pub(super) fn record<const N: usize>(self, table: &Table, keys: [&str; N]) -> Record<N> {
        let mut record =
            Record { values: [Value::Nil; N], is_respelt: false, has_more: table.has_list() };
        let mut respelt = [Value::Nil; N];
        for (key, value) in table.keyed() {
            let key = self.heap.string(key).map_or(&[][..], |key| key);
            let is_same = |known: &&str| {
                known.len() == key.len() && known.bytes().zip(key).all(|(a, &b)| a == b)
            };
            if let Some(place) = keys.iter().position(is_same) {
                record.values[place] = value;
                continue;
            }
            match keys.iter().position(|known| known.as_bytes().eq_ignore_ascii_case(key)) {
                Some(place) if respelt[place] == Value::Nil => respelt[place] = value,
                _ => record.has_more = true,
            }
        }
        for (value, respelt) in
            record.values.iter_mut().zip(respelt).filter(|(_, respelt)| *respelt != Value::Nil)
        {
            match value {
                Value::Nil => (*value, record.is_respelt) = (respelt, true),
                _ => record.has_more = true,
            }
        }
        record
    }
}

/// What was made of the tables that several entries may share, so that each is looked at once.
pub(super) struct Made<T>(foldhash::HashMap<usize, T>);

impl<T> Default for Made<T> {
    fn default() -> Self {
        Self(Default::default())
    }
}

impl<T: Clone> Made<T> {
    /// A table that stands within the entry at `entry` is that entry's own, and is not remembered.
    pub(super) fn of(
        &mut self,
        table: &Table,
        entry: Option<usize>,
        make: impl FnOnce() -> T,
    ) -> T {
        match entry.is_some_and(|entry| table.offset >= entry) {
            true => make(),
            false => self.0.entry(table.offset).or_insert_with(make).clone(),
        }
    }
}
