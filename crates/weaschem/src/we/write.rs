//! From a schematic to a `.we` of version 5.

use std::io::{self, Write};

use mapwright_core::{
    Coord, Error, Report,
    internal::{Finding, Findings},
};

use crate::{codes, engine::export_names, model::Schematic, place::Placement};

/// An export that is known to be possible.
pub(super) struct Plan<'a> {
    schematic: &'a Schematic,
    /// For each slot that places a node, its name as a Lua string.
    names: Vec<Option<Vec<u8>>>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(schematic: &'a Schematic) -> Result<(Self, Report), Error> {
        let size = schematic.size();
        Placement::at(Coord::ORIGIN).corners(&schematic.metadata, size)?;
        let mut findings = Findings::new();
        let names: Vec<_> = export_names(schematic, "a `.we`", &mut findings)
            .into_iter()
            .map(|name| name.map(quote))
            .collect();

        let placed =
            schematic.state.slots.iter().filter(|&(_, &slot)| names[usize::from(slot)].is_some());
        let extent = placed
            .map(|(at, _)| (at, at))
            .reduce(|(low, high), (at, _)| (low.min_each(at), high.max_each(at)));
        if extent != Some((Coord::ORIGIN, size.last())) {
            findings.add(codes::WE_MARGIN, || {
                let nodes = extent.map_or("it has no node".to_owned(), |(low, high)| {
                    format!("its nodes lie from {low} to {high}")
                });
                Finding::new(format!(
                    "a `.we` does not keep the empty margin of a schematic of {size}; {nodes}"
                ))
            });
        }
        Ok((Self { schematic, names }, findings.into_result()?))
    }

    /// The spelling is the old engine's, as WorldEdit cuts a long file into pieces at its `}, {`.
    pub(super) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (state, offset) = (&self.schematic.state, self.schematic.metadata.offset);
        let [sx, sy, sz] = state.size().to_array();
        let mut separator = "";
        out.write_all(b"5:return {")?;
        // X outermost, as WorldEdit has it.
        for at in (0..sx)
            .flat_map(|x| (0..sy).flat_map(move |y| (0..sz).map(move |z| Coord::new(x, y, z))))
        {
            let Some(name) =
                state.slots.get(at).and_then(|&slot| self.names[usize::from(slot)].as_ref())
            else {
                continue;
            };
            let (x, y, z) = (at.x + offset.x, at.y + offset.y, at.z + offset.z);
            write!(out, r#"{separator}{{["x"] = {x}, ["y"] = {y}, ["z"] = {z}, ["name"] = "#)?;
            out.write_all(name)?;
            if let Some(param2 @ 1..) = state.param2.get(at) {
                write!(out, r#", ["param2"] = {param2}"#)?;
            }
            out.write_all(b"}")?;
            separator = ", ";
        }
        out.write_all(b"}")
    }
}

/// Braces are escaped too, so that no name can pass for the end of an entry.
fn quote(name: &str) -> Vec<u8> {
    let mut quoted = vec![b'"'];
    for byte in name.bytes() {
        match byte {
            b'"' | b'\\' | b'{' | b'}' | ..0x20 | 0x7F => {
                quoted.extend(format!("\\{byte:03}").bytes())
            }
            _ => quoted.push(byte),
        }
    }
    quoted.push(b'"');
    quoted
}
