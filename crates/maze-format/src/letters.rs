//! The format's words for directions: letters and bit masks.

use mapwright_core::{Direction, DirectionSet};

use crate::read::grammar::whole_number;

/// In the order in which they are written, which is also that of the bits of a mask.
const LETTERS: [(u8, Direction); 6] = [
    (b'L', Direction::West),
    (b'R', Direction::East),
    (b'D', Direction::Down),
    (b'U', Direction::Up),
    (b'B', Direction::South),
    (b'F', Direction::North),
];

pub(crate) fn letter(direction: Direction) -> char {
    LETTERS.iter().find(|&&(_, known)| known == direction).map_or('N', |&(letter, _)| letter.into())
}

/// In [`BY_LETTER`], a byte that is none of the letters.
pub(crate) const NO_LETTER: u8 = u8::MAX;

/// The bits of the direction that each byte stands for, in either case.
pub(crate) static BY_LETTER: [u8; 256] = {
    let (mut table, mut next) = ([NO_LETTER; 256], 0);
    (table[b'N' as usize], table[b'n' as usize]) = (0, 0);
    while next < LETTERS.len() {
        let (letter, bits) = (LETTERS[next].0, DirectionSet::EMPTY.with(LETTERS[next].1).to_bits());
        (table[letter as usize], table[letter.to_ascii_lowercase() as usize]) = (bits, bits);
        next += 1;
    }
    table
};

/// The bits of the directions that each mask stands for.
pub(crate) static BY_MASK: [u8; 64] = {
    let (mut table, mut mask) = ([0; 64], 1_usize);
    while mask < table.len() {
        let lowest = LETTERS[mask.trailing_zeros() as usize].0;
        table[mask] = table[mask & (mask - 1)] | BY_LETTER[lowest as usize];
        mask += 1;
    }
    table
};

/// The union of the letters, in any case and order.
pub(crate) fn from_letters(word: &[u8]) -> Option<DirectionSet> {
    let bits = word.iter().fold(0, |bits, &byte| bits | BY_LETTER[usize::from(byte)]);
    (bits != NO_LETTER).then(|| DirectionSet::from_bits(bits))
}

pub(crate) fn from_mask(mask: i64) -> Option<DirectionSet> {
    BY_MASK.get(usize::try_from(mask).ok()?).copied().map(DirectionSet::from_bits)
}

/// `word`, which spells a cell's directions, with some `removed` and some `added`: as a mask if it is one,
/// and else in its own letter case and order.
pub(crate) fn respell(word: &[u8], removed: DirectionSet, added: DirectionSet) -> Vec<u8> {
    if let Some(set) = whole_number(word).and_then(from_mask) {
        let has = |way| set.contains(way) && !removed.contains(way) || added.contains(way);
        let bits = LETTERS.iter().enumerate().map(|(bit, &(_, way))| u8::from(has(way)) << bit);
        return bits.sum::<u8>().to_string().into_bytes();
    }
    let rank =
        |byte: u8| LETTERS.iter().position(|&(letter, _)| letter == byte.to_ascii_uppercase());
    let cased = |letter: u8| {
        if word.iter().any(u8::is_ascii_lowercase) { letter.to_ascii_lowercase() } else { letter }
    };
    let mut letters = word.to_vec();
    letters.retain(|&byte| {
        !byte.eq_ignore_ascii_case(&b'N')
            && rank(byte).is_none_or(|rank| !removed.contains(LETTERS[rank].1))
    });
    for (own, &(letter, _)) in
        LETTERS.iter().enumerate().filter(|(_, (_, way))| added.contains(*way))
    {
        if !letters.iter().any(|&byte| rank(byte) == Some(own)) {
            let place = letters.iter().position(|&byte| rank(byte) > Some(own));
            letters.insert(place.unwrap_or(letters.len()), cased(letter));
        }
    }
    if letters.is_empty() { vec![cased(b'N')] } else { letters }
}

/// For the bits of each set, its letters as they are written and an LF; and the length of that.
pub(crate) static ENDINGS: [([u8; 8], usize); 64] = {
    let (mut endings, mut bits) = ([(*b"N\n      ", 2); 64], 1);
    while bits < endings.len() {
        let (mut text, mut len, mut next) = ([b'\n'; 8], 0, 0);
        while next < LETTERS.len() {
            if DirectionSet::from_bits(bits as u8).contains(LETTERS[next].1) {
                (text[len], len) = (LETTERS[next].0, len + 1);
            }
            next += 1;
        }
        (endings[bits], bits) = ((text, len + 1), bits + 1);
    }
    endings
};
