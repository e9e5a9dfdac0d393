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

/// The union of the letters, in any case and order.
pub(crate) fn from_letters(word: &[u8]) -> Option<DirectionSet> {
    word.iter().try_fold(DirectionSet::EMPTY, |set, byte| match byte.to_ascii_uppercase() {
        b'N' => Some(set),
        byte => LETTERS
            .iter()
            .find(|&&(letter, _)| letter == byte)
            .map(|&(_, direction)| set.with(direction)),
    })
}

pub(crate) fn from_mask(mask: i64) -> Option<DirectionSet> {
    let set_bits = LETTERS.iter().enumerate().filter(|&(bit, _)| mask >> bit & 1 == 1);
    (0..64).contains(&mask).then(|| set_bits.map(|(_, &(_, direction))| direction).collect())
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

/// For the bits of each set, its letters as they are written, in a little-endian word.
pub(crate) const SPELLINGS: [u64; 64] = {
    let mut words = [0; 64];
    let mut bits = 0;
    while bits < words.len() {
        let mut next = LETTERS.len();
        while next > 0 {
            next -= 1;
            if DirectionSet::from_bits(bits as u8).contains(LETTERS[next].1) {
                words[bits] = words[bits] << 8 | LETTERS[next].0 as u64;
            }
        }
        bits += 1;
    }
    words
};

/// The inverse of [`SPELLINGS`], for sets that are not empty.
#[inline]
pub(crate) fn from_spelling(word: u64) -> Option<u8> {
    static BY_HASH: [u8; 512] = {
        let mut table = [0; 512];
        let mut bits = 0;
        while bits < SPELLINGS.len() {
            assert!(table[hash(SPELLINGS[bits])] == 0, "two spellings have one hash");
            table[hash(SPELLINGS[bits])] = bits as u8;
            bits += 1;
        }
        table
    };
    let bits = BY_HASH[hash(word)];
    (bits != 0 && SPELLINGS[usize::from(bits & 63)] == word).then_some(bits)
}

/// The factor is any for which no two spellings collide.
const fn hash(word: u64) -> usize {
    (word.wrapping_mul(0x7825_5D68_0792_3987) >> 55) as usize
}
