//! From a Lua table to a schematic, as the engine reads it.

use foldhash::HashMap;
use mapwright_core::{
    Code, Limits, Size, codes as core_codes,
    internal::{Finding, Findings, Plural, Quoted, Reading, Text, closest},
};

use super::find::pick;
use crate::{
    codes,
    engine_formats::lua_data::{Heap, Table, Value, parse_script},
    engine_formats::names_and_losses::{LONGEST_AXIS, check_engine_name, report_our_air},
    model::{BLANK, Extras, Kind, Metadata, Node, Odds, Palette, Schematic, Slot, State, our_name},
};

const CELL_KEYS: [&str; 5] = ["name", "prob", "param1", "param2", "force_place"];

pub(super) fn read(input: &[u8], reading: &mut Reading<'_>) -> Option<Schematic> {
    let (options, findings, mut heap) = (reading.options, &mut reading.findings, Heap::default());
    let text = Text::decode(input, findings)?;
    text.warn_of_mark("Lua 5.1", findings);
    let schematic = parse_script(text.as_bytes(), &mut heap, findings).and_then(|named| {
        let table = pick(&heap, named, options.table.as_deref(), findings)?;
        let (palette, slots) = (Palette::new(Kind::Full), HashMap::default());
        Reader { heap: &heap, findings, palette, slots }.schematic(table, &options.limits)
    });
    text.locate(findings);
    schematic
}

struct Reader<'a> {
    heap: &'a Heap,
    findings: &'a mut Findings,
    palette: Palette,
    /// By the name's value, so that a long name is looked at once.
    slots: HashMap<Value, Option<Slot>>,
}

/// A slot, `param2`, and the byte of odds.
type Cell = (Slot, u8, u8);

impl Reader<'_> {
    fn schematic(mut self, table: &Table, limits: &Limits) -> Option<Schematic> {
        let size = self.size(table)?;
        let data =
            self.heap.as_table(self.heap.field(table, "data")).filter(|data| !data.has_keys());
        let data = data.or_else(|| {
            self.refuse(table, "`data` must be a list of cells, without keys or gaps".into())
        })?;
        let place = |finding: Finding| finding.span(table.offset..table.offset + 1);
        limits.check_cells(size).map_err(|error| self.findings.add_error(error, place)).ok()?;
        if data.list.len() != size.volume() {
            let cells = Plural(data.list.len(), "cell");
            return self.refuse(
                data,
                format!("`data` has {cells}, but the size {size} needs {}", size.volume()),
            );
        }
        let mut state =
            State::new(size).map_err(|error| self.findings.add_error(error, place)).ok()?;
        // A shorthand is looked at, and reported, once.
        let (mut shared, mut furthest, mut outcome) = (HashMap::default(), data.offset, Ok(()));
        for (index, &value) in data.list.iter().enumerate() {
            let Some(cell) = self.heap.as_table(value) else {
                self.refuse::<()>(data, format!("cell {} of `data` is not a table", index + 1));
                continue;
            };
            let read = shared.get(&value).copied().unwrap_or_else(|| self.cell(cell));
            if cell.offset <= furthest {
                shared.insert(value, read);
            }
            furthest = furthest.max(cell.offset);
            if let Some((slot @ 1.., param2, odds)) = read {
                state.put(index, (slot, param2));
                outcome = outcome.and_then(|()| state.extras.put_odds_byte(index, odds));
            }
        }
        outcome = outcome.and_then(|()| self.layers(table, &mut state));
        outcome.map_err(|error| self.findings.add_error(error, place)).ok()?;

        let mut metadata = Metadata::new(String::new());
        (metadata.source.format, metadata.source.unkept) = (Some(super::FORMAT), self.unkept());
        Some(Schematic::from_parts(metadata, self.palette, state))
    }

    fn size(&mut self, table: &Table) -> Option<Size> {
        let own = self.heap.as_table(self.heap.field(table, "size"));
        let [x, y, z] = ["x", "y", "z"].map(|axis| {
            let len = self.heap.field(own?, axis).as_integer()?;
            i32::try_from(len).ok().filter(|len| (1..=LONGEST_AXIS).contains(len))
        });
        let size = x.zip(y).zip(z).and_then(|((x, y), z)| Size::new(x, y, z).ok());
        size.or_else(|| {
            self.refuse(own.unwrap_or(table), format!("`size` must have `x`, `y` and `z`, each a whole number from 1 to {LONGEST_AXIS}"))
        })
    }

    fn cell(&mut self, cell: &Table) -> Option<Cell> {
        let mut keys = cell.keyed().filter_map(|(key, _)| self.heap.string(key));
        if let Some(key) =
            keys.find(|key| !CELL_KEYS.iter().any(|known| known.as_bytes() == &key[..]))
        {
            self.findings.add(codes::LUA_UNKNOWN_KEY, || {
                let key = String::from_utf8_lossy(key);
                let meant = closest(&key, CELL_KEYS).map(mapwright_core::internal::suggestion);
                Finding::new(format!("the engine ignores the key {}", Quoted(&key)))
                    .maybe_help(meant)
                    .span(cell.offset..cell.offset + 1)
            });
        }
        let odds = Odds::masked(
            self.byte(cell, "param1").or_else(|| self.byte(cell, "prob")).unwrap_or(255) / 2,
        );
        let force_place = match self.heap.field(cell, "force_place") {
            Value::Nil => false,
            Value::True => true,
            Value::False => false,
            _ => return self.refuse(cell, "`force_place` must be true or false".into()),
        };
        let (param2, name) =
            (self.byte(cell, "param2").unwrap_or(0), self.heap.field(cell, "name"));
        let slot = match self.heap.string(name) {
            None => return self.refuse(cell, "a cell must have a `name` that is a string".into()),
            Some(_) if odds == Odds::NEVER => BLANK,
            Some(text) => self.slots.get(&name).copied().unwrap_or_else(|| {
                let slot = self.slot(text, cell);
                self.slots.insert(name, slot);
                slot
            })?,
        };
        Some((slot, param2, Extras { odds, force_place, ..Extras::default() }.odds_byte()))
    }

    fn slot(&mut self, name: &[u8], cell: &Table) -> Option<Slot> {
        let place = |finding: Finding| finding.span(cell.offset..cell.offset + 1);
        let Ok(name) = str::from_utf8(name) else {
            return self.report(
                core_codes::BAD_ENCODING,
                cell,
                "a node's name is not UTF-8".into(),
            );
        };
        if name == "ignore" {
            return Some(BLANK);
        }
        check_engine_name(our_name(name), place, self.findings);
        self.palette
            .intern(our_name(name))
            .map_err(|error| self.findings.add_error(error, place))
            .ok()
    }

    /// The number under `key` as the engine takes it: cut to a whole one, modulo 256.
    fn byte(&mut self, table: &Table, key: &str) -> Option<u8> {
        let value = self.heap.field(table, key);
        if let Some(byte) = value.as_integer().and_then(|number| u8::try_from(number).ok()) {
            return Some(byte);
        }
        let number = match value {
            Value::Nil => return None,
            Value::Number(bits) => Some(f64::from_bits(bits)),
            _ => self
                .heap
                .string(value)
                .filter(|text| text.len() < 64)
                .and_then(|text| str::from_utf8(text).ok()?.trim().parse().ok()),
        };
        let Some(byte) = number.map(|number| number as i32 as u8) else {
            return self.refuse(table, format!("`{key}` must be a number"));
        };
        self.odd(
            table,
            format!("`{key}` is not a whole number from 0 to 255, and counts as {byte}"),
        );
        Some(byte)
    }

    fn layers(&mut self, table: &Table, state: &mut State) -> Result<(), mapwright_core::Error> {
        let value = self.heap.field(table, "yslice_prob");
        let Some(list) = self.heap.as_table(value) else {
            if value != Value::Nil {
                self.odd(table, "`yslice_prob` is not a list, and is ignored".into());
            }
            return Ok(());
        };
        for value in list.list.iter().copied().chain(list.keyed().map(|(_, value)| value)) {
            let entry = self.heap.as_table(value);
            let y = entry.and_then(|entry| self.heap.field(entry, "ypos").as_integer());
            let y = y.filter(|y| (0..state.size().y().into()).contains(y));
            match y.zip(entry.and_then(|entry| self.byte(entry, "prob"))) {
                Some((y, prob)) => state.extras.put_layer(y as usize, Odds::masked(prob / 2))?,
                None => _ = self.odd(entry.unwrap_or(list), "an entry of `yslice_prob` without `prob`, or without a `ypos` of a layer, is skipped".into()),
            }
        }
        Ok(())
    }

    fn unkept(&self) -> mapwright_core::Report {
        let mut unkept = Findings::new();
        for (is_there, what) in [
            (self.heap.saw_comment, "the text of comments is"),
            (self.findings.contains(codes::LUA_UNKNOWN_KEY), "keys that the engine ignores are"),
        ] {
            if is_there {
                unkept.add(codes::DROPPED, || Finding::new(format!("{what} not kept")));
            }
        }
        if self.slots.keys().any(|&name| {
            self.heap.string(name).is_some_and(|name| **name == *Node::AIR.name.as_bytes())
        }) {
            report_our_air(&mut unkept);
        }
        unkept.into_report()
    }

    fn odd(&mut self, table: &Table, message: String) -> Option<()> {
        self.report(codes::LUA_ODD_VALUE, table, message)
    }

    fn refuse<T>(&mut self, table: &Table, message: String) -> Option<T> {
        self.report(codes::LUA_BAD_TABLE, table, message)
    }

    fn report<T>(&mut self, code: Code, table: &Table, message: String) -> Option<T> {
        self.findings.add(code, || Finding::new(message).span(table.offset..table.offset + 1));
        None
    }
}
