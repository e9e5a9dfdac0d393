//! From an `.mts` to a schematic.

use mapwright_core::{
    Error, Limits, codes as core_codes,
    internal::{Finding, Findings, Plural, Reading},
};

use super::{
    body::Body,
    head::{self, ALWAYS, Head, fault},
};
use crate::{
    codes,
    engine::{import_name, report_dropped},
    model::{EMPTY, Metadata, Node, Palette, Schematic, Slot, State},
    validate::check_name,
};

/// How many cells are inflated at a time.
const PIECE: usize = 16 * 1024;
const FORCE: u8 = 0x80;

pub(super) fn read(input: &[u8], reading: &mut Reading<'_>) -> Option<Schematic> {
    let findings = &mut reading.findings;
    import(input, &reading.options.limits, findings)
        .map_err(|error| findings.add_error(error, |finding| finding))
        .ok()
}

fn import(input: &[u8], limits: &Limits, findings: &mut Findings) -> Result<Schematic, Error> {
    let head = head::parse(input, limits)?;
    let mut palette = Palette::new();
    let slots = intern_names(&head, &mut palette)?;
    let mut body = Body::new(input, head.body_start, head.size)?;
    let mut state = State::empty(head.size)?;

    read_ids(&mut body, &head, &slots, &mut state, findings)?;
    read_odds(&mut body, &head, &mut state, findings)?;
    read_param2(&mut body, &mut state)?;
    body.finish()?;
    if body.offset() < input.len() {
        let trailing = body.offset()..input.len();
        let message = format!(
            "{} after the compressed body, which the engine ignores",
            Plural(trailing.len(), "stray byte")
        );
        findings.add(codes::MTS_TRAILING_BYTES, || Finding::new(message).bytes(trailing));
    }

    let used = state.used(&palette);
    for (&slot, (_, bytes)) in
        slots.iter().zip(&head.names).filter(|&(&slot, _)| used[usize::from(slot)])
    {
        palette
            .name(slot)
            .into_iter()
            .for_each(|name| check_name(name, |finding| finding.bytes(bytes.clone()), findings));
    }
    let mut schematic = Schematic::from_parts(Metadata::new(String::new()), palette, state);
    if used[2..].contains(&false) {
        schematic.compact_ids();
    }
    Ok(schematic)
}

/// The slot for each of the file's ids.
fn intern_names(head: &Head<'_>, palette: &mut Palette) -> Result<Vec<Slot>, Error> {
    let intern = |(name, bytes): &(&[u8], std::ops::Range<usize>)| match str::from_utf8(name) {
        Ok("ignore") if head.version == 1 => Ok(EMPTY),
        Ok("ignore") => palette.intern(Node::AIR.name),
        Ok(name) => palette.intern(import_name(name)),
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
    let mut buffer = vec![0; 2 * PIECE.min(head.size.volume())];
    for (piece, cells) in state.slots.as_mut_slice().chunks_mut(PIECE).enumerate() {
        let bytes = &mut buffer[..2 * cells.len()];
        body.read(bytes)?;
        for (index, (cell, &id)) in cells.iter_mut().zip(bytes.as_chunks().0).enumerate() {
            let id = u16::from_be_bytes(id);
            match slots.get(usize::from(id)) {
                Some(&slot) => *cell = slot,
                None => findings.add(codes::MTS_UNKNOWN_ID, || {
                    let at = head.size.coord_at(piece * PIECE + index).unwrap_or_default();
                    Finding::new(format!(
                        "the cell {at} has the id {id}, but the list has {}",
                        Plural(slots.len(), "name")
                    ))
                    .cell(at)
                    .bytes(head.body_start..head.body_start)
                }),
            }
        }
    }
    Ok(())
}

/// Empties the cells that are never placed, and reports the odds and force bits of the others.
fn read_odds(
    body: &mut Body<'_>,
    head: &Head<'_>,
    state: &mut State,
    findings: &mut Findings,
) -> Result<(), Error> {
    let as_version_4: [u8; 256] = std::array::from_fn(|byte| match head.version {
        1 if byte == 0 => ALWAYS,
        ..4 => byte as u8 / 2,
        _ => byte as u8,
    });
    let (mut by_chance, mut forced) = (0, 0);
    let mut buffer = vec![0; PIECE.min(head.size.volume())];
    for cells in state.slots.as_mut_slice().chunks_mut(PIECE) {
        let bytes = &mut buffer[..cells.len()];
        body.read(bytes)?;
        for (cell, byte) in
            cells.iter_mut().zip(bytes.iter().map(|&byte| as_version_4[usize::from(byte)]))
        {
            if byte & ALWAYS == 0 {
                *cell = EMPTY;
            } else if *cell != EMPTY {
                by_chance += usize::from(byte & ALWAYS != ALWAYS);
                forced += usize::from(byte & FORCE != 0);
            }
        }
    }

    let slices =
        head.slices.iter().filter(|&&byte| as_version_4[usize::from(byte)] < ALWAYS).count();
    let slice_cells = slices * (head.size.volume() / head.size.y() as usize);
    report_dropped(codes::MTS_NODE_ODDS, "the odds of being placed are", by_chance, findings);
    report_dropped(
        codes::MTS_SLICE_ODDS,
        &format!("the odds of {} are", Plural(slices, "layer")),
        slice_cells,
        findings,
    );
    report_dropped(codes::MTS_FORCE_BITS, "the force bit is", forced, findings);
    Ok(())
}

fn read_param2(body: &mut Body<'_>, state: &mut State) -> Result<(), Error> {
    body.read(state.param2.as_mut_slice())?;
    for (param2, &slot) in state.param2.as_mut_slice().iter_mut().zip(state.slots.as_slice()) {
        *param2 = if slot == EMPTY { 0 } else { *param2 };
    }
    Ok(())
}
