//! Run-length tables.

use std::io::{self, Write};

/// Runs are gathered in a buffer of this size, and handed on together.
const CHUNK: usize = 16 * 1024;
/// How many cells are searched for the ends of runs at once.
const BLOCK: usize = 64;
/// The most that a run stores: a count and an id of 20 characters each, rounded up.
const LONGEST_RUN: usize = 48;

/// Some text, padded so that it is copied at a fixed width.
#[derive(Clone, Copy)]
struct Word<const WIDTH: usize> {
    text: [u8; WIDTH],
    len: u8,
}

impl<const WIDTH: usize> Word<WIDTH> {
    fn new(number: impl itoa::Integer, ending: u8) -> Self {
        let (mut text, mut buffer) = ([ending; WIDTH], itoa::Buffer::new());
        let digits = buffer.format(number).as_bytes();
        text[..digits.len()].copy_from_slice(digits);
        Self { text, len: digits.len() as u8 + 1 }
    }

    #[inline]
    fn put(&self, buffer: &mut [u8], at: usize) -> usize {
        buffer[at..at + WIDTH].copy_from_slice(&self.text);
        at + usize::from(self.len)
    }
}

/// The text of each value that a table can hold, and of the short counts.
pub(super) struct Words {
    values: Vec<Word<24>>,
    counts: [Word<4>; 100],
}

impl Words {
    pub(super) fn new(values: impl Iterator<Item = i64>) -> Self {
        let mut counts = std::array::from_fn(|count| Word::new(count, b'x'));
        counts[1].len = 0;
        Self { values: values.map(|value| Word::new(value, b',')).collect(), counts }
    }

    #[inline]
    fn put_run(&self, count: usize, value: usize, buffer: &mut [u8], at: usize) -> usize {
        let at = match self.counts.get(count) {
            Some(word) => word.put(buffer, at),
            None => Word::<24>::new(count, b'x').put(buffer, at),
        };
        self.values[value].put(buffer, at)
    }
}

/// Writes `cells`, of which there is at least one, as one line of longest runs.
pub(super) fn write<T: Copy + Eq + Into<usize>>(
    cells: &[T],
    words: &Words,
    out: &mut dyn Write,
) -> io::Result<()> {
    let buffer = &mut [0; CHUNK + (BLOCK + 1) * LONGEST_RUN];
    let (mut end, mut run_start) = (0, 0);
    let last = cells.len() - 1;
    for (block, (these, next)) in
        cells[..last].chunks(BLOCK).zip(cells[1..].chunks(BLOCK)).enumerate()
    {
        let mut ends = differences(these, next);
        while ends != 0 {
            let offset = ends.trailing_zeros() as usize;
            let run_end = block * BLOCK + offset + 1;
            end = words.put_run(run_end - run_start, these[offset].into(), buffer, end);
            (run_start, ends) = (run_end, ends & (ends - 1));
        }
        if end >= CHUNK {
            out.write_all(&buffer[..end])?;
            end = 0;
        }
    }
    end = words.put_run(cells.len() - run_start, cells[last].into(), buffer, end);
    buffer[end - 1] = b'\n';
    out.write_all(&buffer[..end])
}

/// A bit for each of up to 64 places at which the two differ, found without a branch.
#[inline]
fn differences<T: Eq>(these: &[T], next: &[T]) -> u64 {
    let mut flags = [0; BLOCK];
    flags
        .iter_mut()
        .zip(these.iter().zip(next))
        .for_each(|(flag, (a, b))| *flag = u8::from(a != b));
    // The product gathers the low bits of eight bytes in its top byte.
    let gather =
        |bytes: &[u8; 8]| u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |bits, bytes| bits << 8 | gather(bytes))
}
