//! From a schematic to an `.mts` of version 4.

use std::io::{self, Write};

use flate2::{Compression, write::ZlibEncoder};
use foldhash::HashMap;
use mapwright_core::{
    Coord, Error, Report,
    internal::{Finding, Findings, Quoted},
};

use super::head::{ALWAYS, MAGIC, too_long};
use crate::{codes, engine::export_names, model::Schematic};

/// An export that is known to be possible.
pub(super) struct Plan<'a> {
    schematic: &'a Schematic,
    /// In the order of first appearance, as the engine numbers them.
    names: Vec<&'a str>,
    /// For each slot in use, its place in `names` and its odds.
    entries: Vec<Option<(u16, u8)>>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(schematic: &'a Schematic) -> Result<(Self, Report), Error> {
        let mut findings = Findings::new();
        let by_slot = export_names(schematic, "an `.mts`", &mut findings);
        if let Some(finding) = too_long(schematic.size()) {
            findings.add(codes::MTS_TOO_LARGE, || finding);
        }
        for name in by_slot.iter().flatten().filter(|name| name.len() > u16::MAX.into()) {
            findings.add(codes::MTS_TOO_LARGE, || {
                Finding::new(format!("the name {} is over {} bytes", Quoted(name), u16::MAX))
            });
        }
        let offset = schematic.metadata.offset;
        if offset != Coord::ORIGIN {
            findings.add(codes::MTS_OFFSET, || {
                Finding::new(format!("an `.mts` has no place for the offset {offset}"))
                    .help("add it to the position when you place the file")
            });
        }

        // A cell that is never placed is `air` by custom, unless that is one name more than we could read back.
        let blank =
            by_slot.iter().flatten().nth(usize::from(u16::MAX) - 2).copied().unwrap_or("air");
        let (mut names, mut ids, mut entries) =
            (Vec::new(), HashMap::default(), vec![None; by_slot.len()]);
        for slot in schematic.state.slots.as_slice().iter().map(|&slot| usize::from(slot)) {
            entries[slot].get_or_insert_with(|| {
                let name = by_slot[slot].unwrap_or(blank);
                let id = *ids.entry(name).or_insert_with(|| {
                    names.push(name);
                    (names.len() - 1) as u16
                });
                (id, if by_slot[slot].is_some() { ALWAYS } else { 0 })
            });
        }
        Ok((Self { schematic, names, entries }, findings.into_result()?))
    }

    pub(super) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let [x, y, z] = self.schematic.size().to_array().map(|len| len as u16);
        out.write_all(MAGIC)?;
        out.write_all([4, x, y, z].map(u16::to_be_bytes).as_flattened())?;
        out.write_all(&vec![ALWAYS; y.into()])?;
        out.write_all(&(self.names.len() as u16).to_be_bytes())?;
        for name in &self.names {
            out.write_all(&(name.len() as u16).to_be_bytes())?;
            out.write_all(name.as_bytes())?;
        }

        let mut body = ZlibEncoder::new(out, Compression::default());
        self.plane(&mut body, |id, _, _| id.to_be_bytes())?;
        self.plane(&mut body, |_, odds, _| [odds])?;
        self.plane(&mut body, |_, odds, param2| [if odds == 0 { 0 } else { param2 }])?;
        body.finish().map(drop)
    }

    /// Writes what `bytes` makes of each cell's id, odds and `param2`.
    fn plane<const N: usize>(
        &self,
        out: &mut impl Write,
        bytes: impl Fn(u16, u8, u8) -> [u8; N],
    ) -> io::Result<()> {
        const PIECE: usize = 16 * 1024;
        let state = &self.schematic.state;
        let mut buffer = Vec::new();
        for (slots, param2) in
            state.slots.as_slice().chunks(PIECE).zip(state.param2.as_slice().chunks(PIECE))
        {
            buffer.clear();
            buffer.extend(slots.iter().zip(param2).map(|(&slot, &param2)| {
                let (id, odds) = self.entries[usize::from(slot)].unwrap_or_default();
                bytes(id, odds, param2)
            }));
            out.write_all(buffer.as_flattened())?;
        }
        Ok(())
    }
}
