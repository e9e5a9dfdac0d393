//! A tuned path in front of the grammar, for lines exactly as the writer would give them next.

use mapwright_core::Grid;

use crate::{label::Label, letters::from_spelling};

/// While reading: the cell has had its line.
pub(super) const LISTED: u8 = 0x40;

/// Reads the lines at `offset` that are those of the cells from `index` on, none listed before.
/// Returns the offset of the first line that is anything else.
pub(super) fn read_lines(
    text: &[u8],
    mut offset: usize,
    grid: &mut Grid<u8>,
    index: usize,
) -> usize {
    let size = grid.size();
    let Some(first) = size.coord_at(index).filter(|_| Label::fits(size)) else { return offset };
    let mut label = Label::new(first);
    let mut cells = &mut grid.as_mut_slice()[index..];
    while let Some((run, rest)) = cells.split_at_mut_checked(label.run(size)) {
        let len = label.len.clamp(1, 16);
        let mask = u128::MAX >> (128 - 8 * len);
        for (cell, expected) in run.iter_mut().zip(label.words()) {
            let Some(line) = text.get(offset..).and_then(<[u8]>::first_chunk::<24>) else {
                return offset;
            };
            let (Some(&head), Some(&tail)) = (line.first_chunk(), line[len..].first_chunk()) else {
                return offset;
            };
            let tail = u64::from_le_bytes(tail);
            // Every letter has bit 6 set, and neither line ending does.
            let letter_bits = (!tail & 0x4040_4040_4040_4040).trailing_zeros() & 0x38;
            let ending = match (tail >> letter_bits).to_le_bytes() {
                [b'\n', ..] => 1,
                [b'\r', b'\n', ..] => 2,
                _ => return offset,
            };
            match from_spelling(tail & ((1 << letter_bits) - 1)) {
                Some(bits) if *cell == 0 && u128::from_le_bytes(head) & mask == expected => {
                    *cell = bits | LISTED
                }
                _ => return offset,
            }
            offset += len + letter_bits as usize / 8 + ending;
        }
        (cells, label) = (rest, label.next_run(size));
    }
    offset
}
