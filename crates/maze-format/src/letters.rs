//! The format's words for directions: letters and bit masks.

use mapwright_core::{Direction, DirectionSet};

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
