//! Cell lines about which there is nothing to say, which are nearly all lines. The grammar takes the others.

use mapwright_core::Grid;

use crate::letters::{BY_LETTER, BY_MASK, NO_LETTER};

/// While reading: the cell has had its line.
pub(super) const LISTED: u8 = 0x40;

/// Stores the cells of the lines at `offset`, in any order. Returns the offset of the first line that is anything
/// else, or whose cell is outside the grid or was listed before.
pub(super) fn read_lines(text: &[u8], offset: usize, grid: &mut Grid<u8>) -> usize {
    let [width, depth, height] = grid.size().to_array().map(|len| len as usize);
    let (cells, mut rest) = (grid.as_mut_slice(), &text[offset..]);
    while let Some(([x, y, z], bits, after)) = cell_line(rest)
        && x < width
        && y < depth
        && z < height
        && let cell @ 0 = &mut cells[x + width * (y + depth * z)]
    {
        (*cell, rest) = (bits | LISTED, after);
    }
    text.len() - rest.len()
}

/// `X Y Z DIRECTIONS` and the line's end: the position, the bits of the directions, and what follows.
#[inline]
fn cell_line(text: &[u8]) -> Option<([usize; 3], u8, &[u8])> {
    let (x, rest) = coordinate(text)?;
    let (y, rest) = coordinate(rest)?;
    let (z, rest) = coordinate(rest)?;
    let (bits, rest) = directions(rest)?;
    match rest {
        [b'\n', after @ ..] | [b'\r', b'\n', after @ ..] | [b'\r', after @ ..] => {
            Some(([x, y, z], bits, after))
        }
        _ => None,
    }
}

#[inline]
fn coordinate(text: &[u8]) -> Option<(usize, &[u8])> {
    match number(text)? {
        (number, [b' ' | b'\t', rest @ ..]) => Some((number, rest)),
        _ => None,
    }
}

/// Up to nine digits, which cannot overflow.
#[inline]
fn number(text: &[u8]) -> Option<(usize, &[u8])> {
    let (mut number, mut len) = (0, 0);
    while len < 9
        && let Some(digit @ b'0'..=b'9') = text.get(len)
    {
        (number, len) = (10 * number + usize::from(digit - b'0'), len + 1);
    }
    (len > 0).then(|| (number, &text[len..]))
}

#[inline]
fn directions(text: &[u8]) -> Option<(u8, &[u8])> {
    if let Some((mask, rest)) = number(text) {
        return Some((*BY_MASK.get(mask)?, rest));
    }
    // Without a branch on their number, which nothing predicts. Every letter has bit 6 set, and no line ending.
    let word = text.first_chunk::<8>()?;
    let len = (!u64::from_le_bytes(*word) & 0x4040_4040_4040_4040).trailing_zeros() as usize / 8;
    let bits =
        (0..6).fold(0, |bits, at| bits | (BY_LETTER[usize::from(word[at])] * u8::from(at < len)));
    (bits != NO_LETTER && (1..=6).contains(&len)).then(|| (bits, &text[len..]))
}
