//! The `X Y Z ` that starts a cell's line, kept in one word and counted up in place.
//!
//! The writer stores it, and the reader compares with it, without converting any number.

use mapwright_core::{Coord, Size};

/// The label of one cell after another, in index order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Label {
    /// The text, little-endian, padded with zeros.
    pub(crate) word: u128,
    pub(crate) len: usize,
    /// What adds one to the last digit of X.
    unit: u128,
    /// ` Y Z ` and its length.
    row: (u128, usize),
    at: Coord,
}

impl Label {
    /// Whether every label of a maze of `size` fits the word. Only mazes of 10^11 cells have longer ones.
    pub(crate) fn fits(size: Size) -> bool {
        size.to_array().iter().map(|len| len.ilog10() + 2).sum::<u32>() <= 16
    }

    pub(crate) fn new(at: Coord) -> Self {
        let row = prepend(at.y, prepend(at.z, (b' '.into(), 1), true), true);
        Self::in_row(at, row)
    }

    /// How many cells from this one on differ only in the last digit of X.
    #[inline]
    pub(crate) fn run(&self, size: Size) -> usize {
        (10 - self.at.x % 10).min(size.x() - self.at.x) as usize
    }

    /// The words of the cells of this [`run`](Self::run), and on beyond it.
    #[inline]
    pub(crate) fn words(&self) -> impl Iterator<Item = u128> + use<> {
        let (mut word, unit) = (self.word.wrapping_sub(self.unit), self.unit);
        std::iter::repeat_with(move || {
            word = word.wrapping_add(unit);
            word
        })
    }

    /// The label of the first cell after this [`run`](Self::run).
    #[inline]
    pub(crate) fn next_run(&self, size: Size) -> Self {
        let Coord { x, y, z } = self.at;
        let x = x + self.run(size) as i32;
        if x < size.x() {
            Self::in_row(Coord::new(x, y, z), self.row)
        } else if y + 1 < size.y() {
            Self::new(Coord::new(0, y + 1, z))
        } else {
            Self::new(Coord::new(0, 0, z + 1))
        }
    }

    #[inline]
    fn in_row(at: Coord, row: (u128, usize)) -> Self {
        let (word, len) = prepend(at.x, row, false);
        Self { word, len, unit: 1 << (8 * (len - row.1 - 1)), row, at }
    }
}

/// Puts the digits of `number` before the text, and a space before them if `spaced`.
#[inline]
fn prepend(number: i32, (mut word, mut len): (u128, usize), spaced: bool) -> (u128, usize) {
    let mut rest = number.unsigned_abs();
    loop {
        (word, len) = (word << 8 | u128::from(b'0' + (rest % 10) as u8), len + 1);
        rest /= 10;
        if rest == 0 {
            return if spaced { (word << 8 | u128::from(b' '), len + 1) } else { (word, len) };
        }
    }
}
