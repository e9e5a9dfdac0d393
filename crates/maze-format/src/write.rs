//! The canonical output.

use std::io::{self, Write};

use crate::{comments::Anchor, letters::ENDINGS, model::Maze};

/// Lines are gathered until there are so many bytes, and handed on together.
const CHUNK: usize = 8192;
/// The numbers of so many columns are formatted once, for all rows.
const COLUMNS: usize = 1024;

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
    write_cells(maze, &mut out)?;
    out.write_all(comment(Anchor::EndOfFile))
}

/// Text in an array of a fixed width, which is quicker to copy whole than a slice is; and its length.
type Padded<const N: usize> = ([u8; N], usize);

/// Each number, and a space after it.
fn padded<const N: usize>(numbers: &[i32]) -> Padded<N> {
    let (mut text, mut len) = ([b' '; N], 0);
    for &number in numbers {
        let digits = number.checked_ilog10().unwrap_or(0) as usize + 1;
        text[len..len + digits].iter_mut().rfold(number, |rest, digit| {
            *digit = b'0' + (rest % 10) as u8;
            rest / 10
        });
        len += digits + 1;
    }
    (text, len)
}

#[inline]
fn push<const N: usize>(lines: &mut Vec<u8>, (text, len): &Padded<N>) {
    let end = lines.len() + len;
    lines.extend_from_slice(text);
    lines.truncate(end);
}

/// A closed cell gets a line only to carry its comment.
fn write_cells(maze: &Maze, mut out: impl Write) -> io::Result<()> {
    let size = maze.size();
    let comments = maze.comments.iter().filter_map(|(anchor, comment)| match *anchor {
        Anchor::Cell(at) => Some((size.index_of(at)?, comment)),
        _ => None,
    });
    let (mut comments, mut lines) = (comments.peekable(), Vec::with_capacity(CHUNK + 64));
    let mut commented = comments.peek().map(|&(index, _)| index);
    let columns = Vec::from_iter((0..size.x()).take(COLUMNS).map(|x| padded::<16>(&[x])));
    for (number, cells) in maze.cells.as_slice().chunks(size.x() as usize).enumerate() {
        let (start, depth) = (number * cells.len(), size.y() as usize);
        let row = padded::<24>(&[(number % depth) as i32, (number / depth) as i32]);
        for (x, &bits) in cells.iter().enumerate() {
            if commented == Some(start + x) {
                lines.extend(comments.next().into_iter().flat_map(|(_, comment)| comment));
                commented = comments.peek().map(|&(index, _)| index);
            } else if bits == 0 {
                continue;
            }
            push(&mut lines, &columns.get(x).copied().unwrap_or_else(|| padded(&[x as i32])));
            push(&mut lines, &row);
            push(&mut lines, &ENDINGS[usize::from(bits & 63)]);
            if lines.len() >= CHUNK {
                out.write_all(&lines)?;
                lines.clear();
            }
        }
    }
    out.write_all(&lines)
}
