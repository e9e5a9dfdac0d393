//! Our own further tables.

use std::io::{self, Write};

use super::table::{self, Words};
use crate::model::{ExtraTable, MetadataList, PlaneKind, State, flip_odds};

pub(super) fn write(
    tables: &[ExtraTable],
    states: &[State],
    out: &mut dyn Write,
) -> io::Result<()> {
    let list = MetadataList::new(states);
    for &table in tables {
        let ExtraTable::Plane(plane, state) = table else {
            list.write(out)?;
            continue;
        };
        let meaning = |byte| if plane == PlaneKind::Light { byte } else { flip_odds(byte) };
        match states[state].extras.plane(plane) {
            Some(bytes) => table::write(
                bytes.as_slice(),
                &Words::new((0..=255).map(|byte| meaning(byte).into())),
                out,
            )?,
            None => list.write_numbers(&states[state], out)?,
        }
    }
    Ok(())
}

impl MetadataList<'_> {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut line = Line::new(out);
        for value in &self.values {
            line.run(1, value.fields().len())?;
            value
                .fields()
                .try_for_each(|(name, text)| line.string(name).and_then(|()| line.string(text)))?;
            line.run(1, value.inventories().len())?;
            for (name, mut items) in value.inventories() {
                line.string(name)?;
                line.run(1, items.len())?;
                items.try_for_each(|item| line.string(item))?;
            }
        }
        line.end()
    }

    fn write_numbers(&self, state: &State, out: &mut dyn Write) -> io::Result<()> {
        let (mut line, mut end) = (Line::new(out), 0);
        for (cells, value) in state.extras.node_metadata.iter() {
            line.run(cells.start - end, 0)?;
            line.run(cells.len(), self.number(value))?;
            end = cells.end;
        }
        line.run(state.size().volume() - end, 0)?;
        line.end()
    }
}

/// A table that is written run by run.
struct Line<'a> {
    out: &'a mut dyn Write,
    separator: &'static [u8],
}

impl<'a> Line<'a> {
    fn new(out: &'a mut dyn Write) -> Self {
        Self { out, separator: b"" }
    }

    fn run(&mut self, count: usize, value: usize) -> io::Result<()> {
        if count == 0 {
            return Ok(());
        }
        self.out.write_all(std::mem::replace(&mut self.separator, b","))?;
        if count > 1 {
            write!(self.out, "{count}x")?;
        }
        self.out.write_all(itoa::Buffer::new().format(value).as_bytes())
    }

    fn string(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.run(1, bytes.len())?;
        bytes.iter().try_for_each(|&byte| self.run(1, byte.into()))
    }

    fn end(self) -> io::Result<()> {
        self.out.write_all(b"\n")
    }
}
