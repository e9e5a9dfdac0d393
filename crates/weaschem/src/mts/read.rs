//! From an `.mts` to a schematic.

use mapwright_core::{
    Error, Limits, codes as core_codes,
    internal::{Finding, Findings, Plural, Reading, foreign_format, is_zero},
};

use super::{
    body::Body,
    head::{self, Head, fault},
};
use crate::{
    codes,
    engine::{check_engine_name, report_our_air},
    model::{BLANK, Kind, Metadata, Node, Odds, Palette, Schematic, Slot, State, our_name},
    read::inflate_start,
};

/// How many cells are inflated at a time.
const PIECE: usize = 16 * 1024;
/// While reading, a cell that is empty whatever its odds. No schematic has this slot.
const NEVER: Slot = 1;

pub(super) fn read(input: &[u8], reading: &mut Reading<'_>) -> Option<Schematic> {
    let findings = &mut reading.findings;
    import(input, &reading.options.limits, findings)
        .map_err(|error| findings.add_error(error, |finding| finding))
        .ok()
}

fn import(input: &[u8], limits: &Limits, findings: &mut Findings) -> Result<Schematic, Error> {
    if let Some(error) = inflate_start(input).and_then(|start| foreign_format(&start)) {
        return Err(error);
    }
    let head = head::parse(input, limits)?;
    let mut palette = Palette::new(Kind::Full);
    let slots = intern_names(&head, &mut palette)?;
    let mut body = Body::new(input, head.body_start, head.size)?;
    let mut state = State::new(head.size)?;

    // Empty cells are named `air` by custom. Until their odds tell them from air, both are blank, so
    // that they take no memory from the system.
    let air = palette.find(Node::AIR.name).unwrap_or(NEVER);
    let for_now = |&slot: &Slot| match slot {
        BLANK => NEVER,
        _ if slot == air => BLANK,
        _ => slot,
    };
    read_ids(&mut body, &head, &Vec::from_iter(slots.iter().map(for_now)), &mut state, findings)?;
    read_odds(&mut body, &head, air, &mut state)?;
    read_param2(&mut body, &mut state)?;
    body.finish()?;
    let mut unkept = Findings::new();
    if body.offset() < input.len() {
        let trailing = body.offset()..input.len();
        let message = format!(
            "{} after the compressed body, which the engine ignores",
            Plural(trailing.len(), "stray byte")
        );
        findings.add(codes::MTS_TRAILING_BYTES, || Finding::new(message).bytes(trailing));
        unkept.add(codes::DROPPED, || {
            Finding::new("the bytes after the compressed body are not kept")
        });
    }

    let used = state.used(&palette);
    let in_use = || slots.iter().zip(&head.names).filter(|&(&slot, _)| used[usize::from(slot)]);
    for (&slot, (_, bytes)) in in_use() {
        if let Some(name) = palette.name(slot) {
            check_engine_name(name, |finding| finding.bytes(bytes.clone()), findings);
        }
    }
    if in_use().any(|(_, (name, _))| *name == Node::AIR.name.as_bytes()) {
        report_our_air(&mut unkept);
    }
    let mut schematic = Schematic::from_parts(Metadata::new(String::new()), palette, state);
    schematic.metadata.source.format = Some(super::FORMAT);
    schematic.metadata.source.unkept = unkept.into_report();
    if used[2..].contains(&false) {
        schematic.compact_ids();
    }
    Ok(schematic)
}

/// The slot for each of the file's ids.
fn intern_names(head: &Head<'_>, palette: &mut Palette) -> Result<Vec<Slot>, Error> {
    let intern = |(name, bytes): &(&[u8], std::ops::Range<usize>)| match str::from_utf8(name) {
        Ok("ignore") if head.version == 1 => Ok(BLANK),
        Ok("ignore") => palette.intern(Node::AIR.name),
        Ok(name) => palette.intern(our_name(name)),
        Err(_) => Err(fault(core_codes::BAD_ENCODING, "a node's name is not UTF-8", bytes.clone())),
    };
    head.names.iter().map(intern).collect()
}

fn read_ids(
    body: &mut Body<'_>,
    head: &Head<'_>,
    slots: &[Slot],
    state: &mut State,
    findings: &mut Findings,
) -> Result<(), Error> {
    let (mut buffer, mut read) = (vec![0; 2 * PIECE.min(head.size.volume())], Vec::new());
    for (piece, cells) in state.slots.as_mut_slice().chunks_mut(PIECE).enumerate() {
        let bytes = &mut buffer[..2 * cells.len()];
        body.read(bytes)?;
        read.clear();
        read.extend(bytes.as_chunks().0.iter().enumerate().map(|(index, &id)| {
            let id = u16::from_be_bytes(id);
            slots.get(usize::from(id)).copied().unwrap_or_else(|| {
                findings.add(codes::MTS_UNKNOWN_ID, || {
                    let at = head.size.coord_at(piece * PIECE + index).unwrap_or_default();
                    let names = Plural(slots.len(), "name");
                    Finding::new(format!("the cell {at} has the id {id}, but the list has {names}"))
                        .cell(at)
                        .bytes(head.body_start..head.body_start)
                });
                NEVER
            })
        }));
        if !is_zero(&read) {
            cells.copy_from_slice(&read);
        }
    }
    Ok(())
}

/// Empties the cells that are never placed, and keeps the odds of the others and of the layers.
fn read_odds(
    body: &mut Body<'_>,
    head: &Head<'_>,
    air: Slot,
    state: &mut State,
) -> Result<(), Error> {
    const ALWAYS: u8 = Odds::ALWAYS.get();
    let as_version_4: [u8; 256] = std::array::from_fn(|byte| match head.version {
        1 if byte == 0 => ALWAYS,
        ..4 => byte as u8 / 2,
        _ => byte as u8,
    });
    let mut buffer = vec![0; PIECE.min(head.size.volume())];
    for (piece, cells) in state.slots.as_mut_slice().chunks_mut(PIECE).enumerate() {
        let bytes = &mut buffer[..cells.len()];
        body.read(bytes)?;
        if head.version > 1 && is_zero(bytes) && is_zero(cells) {
            continue;
        }
        for (index, (cell, &byte)) in cells.iter_mut().zip(&*bytes).enumerate() {
            let byte = as_version_4[usize::from(byte)];
            let slot = if *cell == BLANK { air } else { *cell };
            let is_placed = slot != NEVER && Odds::masked(byte) != Odds::NEVER;
            *cell = if is_placed { slot } else { BLANK };
            if is_placed && byte != ALWAYS {
                state.extras.put_odds_byte(piece * PIECE + index, byte)?;
            }
        }
    }
    // A layer's byte above 127 always succeeds.
    head.slices.iter().enumerate().try_for_each(|(y, &byte)| {
        state.extras.put_layer(y, Odds::new(as_version_4[usize::from(byte)]).unwrap_or_default())
    })
}

fn read_param2(body: &mut Body<'_>, state: &mut State) -> Result<(), Error> {
    let mut buffer = vec![0; PIECE.min(state.size().volume())];
    for (cells, slots) in
        state.param2.as_mut_slice().chunks_mut(PIECE).zip(state.slots.as_slice().chunks(PIECE))
    {
        let bytes = &mut buffer[..cells.len()];
        body.read(bytes)?;
        if !is_zero(bytes) {
            for ((cell, &slot), &byte) in cells.iter_mut().zip(slots).zip(&*bytes) {
                *cell = if slot == BLANK { 0 } else { byte };
            }
        }
    }
    Ok(())
}
