//! The canonical output.

use std::io::{self, Write};

use mapwright_core::Coord;

use crate::{comments::Anchor, label::Label, letters::SPELLINGS, model::Maze};

/// Lines are gathered in a buffer of this size, and handed on together.
const CHUNK: usize = 8192;
/// Room for a run of ten lines, each stored as two words of fixed width.
const SLACK: usize = 10 * 24 + 16;

/// The letters of each set with their LF, and the length of that.
const ENDINGS: [(u64, usize); 64] = {
    let mut endings = [(0, 0); 64];
    let mut bits = 0;
    while bits < endings.len() {
        let letters = bits.count_ones() as usize;
        endings[bits] = (SPELLINGS[bits] | (b'\n' as u64) << (8 * letters), letters + 1);
        bits += 1;
    }
    endings
};

/// A comment stands above its line, as the format's own reader refuses one beside a cell.
pub(crate) fn write(maze: &Maze, mut out: impl Write) -> io::Result<()> {
    let size = maze.size();
    let comment = |anchor| maze.comments.get(&anchor).map_or(&[][..], Vec::as_slice);
    for (anchor, keyword, [x, y, z]) in [
        (Anchor::Size, "SIZE", size.to_array()),
        (Anchor::Start, "START", maze.start.to_array()),
        (Anchor::End, "END", maze.end.to_array()),
    ] {
        out.write_all(comment(anchor))?;
        writeln!(out, "{keyword} {x} {y} {z}")?;
    }
    out.write_all(comment(Anchor::Cells))?;
    out.write_all(b"CELLS\n")?;
    let has_cell_comments = maze.comments.keys().any(|anchor| matches!(anchor, Anchor::Cell(_)));
    match Label::fits(size) && !has_cell_comments {
        true => write_cells(maze, &mut out)?,
        false => write_formatted_cells(maze, &mut out)?,
    }
    out.write_all(comment(Anchor::EndOfFile))
}

fn write_cells(maze: &Maze, mut out: impl Write) -> io::Result<()> {
    let size = maze.size();
    let mut buffer = [0; CHUNK + SLACK];
    let mut end = 0;
    let mut label = Label::new(Coord::ORIGIN);
    let mut cells = maze.cells.as_slice();
    while let Some((run, rest)) = cells.split_at_checked(label.run(size)) {
        for (&bits, word) in run.iter().zip(label.words()).filter(|&(&bits, _)| bits != 0) {
            let (ending, len) = ENDINGS[usize::from(bits & 63)];
            let line = &mut buffer[end..end + 40];
            line[..16].copy_from_slice(&word.to_le_bytes());
            line[label.len & 31..][..8].copy_from_slice(&ending.to_le_bytes());
            end += label.len + len;
        }
        if end >= CHUNK {
            out.write_all(&buffer[..end])?;
            end = 0;
        }
        (cells, label) = (rest, label.next_run(size));
    }
    out.write_all(&buffer[..end])
}

/// A closed cell gets a line only to carry its comment.
fn write_formatted_cells(maze: &Maze, mut out: impl Write) -> io::Result<()> {
    let mut comments = maze.comments.range(Anchor::Cell(Coord::ORIGIN)..).peekable();
    for (at @ Coord { x, y, z }, &bits) in maze.cells.iter() {
        match comments.next_if(|(anchor, _)| **anchor == Anchor::Cell(at)) {
            Some((_, comment)) => out.write_all(comment)?,
            None if bits == 0 => continue,
            None => {}
        }
        let (ending, len) = ENDINGS[usize::from(bits & 63)];
        write!(out, "{x} {y} {z} {}", if bits == 0 { "N" } else { "" })?;
        out.write_all(&ending.to_le_bytes()[..len])?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use mapwright_core::Size;

    use super::*;

    #[test]
    fn counted_labels_are_the_formatted_ones() {
        for [x, y, z] in [[1, 1, 1], [1003, 2, 2], [10, 101, 11], [21, 1, 102]] {
            let mut maze = Maze::new(Size::new(x, y, z).unwrap()).unwrap();
            maze.cells
                .as_mut_slice()
                .iter_mut()
                .zip((0..64).rev().cycle())
                .for_each(|(cell, bits)| *cell = bits);
            let (mut counted, mut formatted) = (Vec::new(), Vec::new());
            write_cells(&maze, &mut counted).unwrap();
            write_formatted_cells(&maze, &mut formatted).unwrap();
            assert_eq!(String::from_utf8(counted), String::from_utf8(formatted));
        }
    }
}
