//! What one would write in an afternoon: idiomatic, and without validation.

use std::{fmt::Write, io::Read};

use flate2::read::MultiGzDecoder;

const LETTERS: [char; 6] = ['L', 'R', 'D', 'U', 'B', 'F'];

/// A maze's size, start and end, and a mask for each cell.
#[derive(Debug, Default)]
pub struct PlainMaze {
    header: [[usize; 3]; 3],
    cells: Vec<u8>,
}

/// `lines`, `split_whitespace` and `parse` into a `Vec<u8>`.
pub fn read_maze(bytes: &[u8]) -> PlainMaze {
    let mut maze = PlainMaze::default();
    let mut lines = str::from_utf8(bytes).unwrap().lines();
    for (triple, line) in maze.header.iter_mut().zip(&mut lines) {
        let mut words = line.split_whitespace().skip(1);
        *triple = [(); 3].map(|()| words.next().unwrap().parse().unwrap());
    }
    let [sx, sy, sz] = maze.header[0];
    maze.cells = vec![0; sx * sy * sz];
    for line in lines.skip(1) {
        let mut words = line.split_whitespace();
        let [x, y, z]: [usize; 3] = [(); 3].map(|()| words.next().unwrap().parse().unwrap());
        maze.cells[x + sx * (y + sy * z)] =
            words.next().unwrap().bytes().fold(0, |mask, letter| {
                mask | match letter {
                    b'L' => 1,
                    b'R' => 2,
                    b'D' => 4,
                    b'U' => 8,
                    b'B' => 16,
                    b'F' => 32,
                    _ => 0,
                }
            });
    }
    maze
}

/// `write!` for each line, into a `String`.
pub fn write_maze(maze: &PlainMaze) -> String {
    let mut text = String::new();
    for (keyword, [x, y, z]) in ["SIZE", "START", "END"].into_iter().zip(maze.header) {
        writeln!(text, "{keyword} {x} {y} {z}").unwrap();
    }
    text.push_str("CELLS\n");
    let ([sx, sy, sz], mut cells) = (maze.header[0], maze.cells.iter());
    for z in 0..sz {
        for y in 0..sy {
            for (x, &mask) in cells.by_ref().take(sx).enumerate().filter(|&(_, &mask)| mask != 0) {
                write!(text, "{x} {y} {z} ").unwrap();
                text.extend((0..6).filter(|bit| mask >> bit & 1 == 1).map(|bit| LETTERS[bit]));
                text.push('\n');
            }
        }
    }
    text
}

/// `split(',')` and `parse` of each table into a `Vec<i32>`, which is sized beforehand.
pub fn read_tables(bytes: &[u8], cells: usize) -> Vec<Vec<i32>> {
    let read = |line: &str| {
        let mut table = Vec::with_capacity(cells);
        for run in line.split(',') {
            match run.split_once('x') {
                Some((count, value)) => table.extend(std::iter::repeat_n(
                    value.parse::<i32>().unwrap(),
                    count.parse().unwrap(),
                )),
                None => table.push(run.parse().unwrap()),
            }
        }
        table
    };
    str::from_utf8(bytes).unwrap().lines().skip(3).map(read).collect()
}

/// Finds the runs, and uses `write!` for each.
pub fn write_tables(tables: &[Vec<i32>]) -> String {
    let mut text = String::new();
    for table in tables {
        for run in table.chunk_by(|a, b| a == b) {
            match run.len() {
                1 => write!(text, "{},", run[0]).unwrap(),
                count => write!(text, "{count}x{},", run[0]).unwrap(),
            }
        }
        text.pop();
        text.push('\n');
    }
    text
}

/// Inflates into a `Vec` that is sized beforehand.
pub fn inflate(bytes: &[u8], len: usize) -> Vec<u8> {
    let mut inflated = Vec::with_capacity(len);
    MultiGzDecoder::new(bytes).read_to_end(&mut inflated).unwrap();
    inflated
}

#[cfg(test)]
mod tests {
    use mapwright::Document;

    use super::*;
    use crate::inputs;

    #[test]
    fn the_baselines_do_the_same_work_as_we_do() {
        let maze = inputs::maze([12, 11, 3]).to_vec().unwrap();
        assert_eq!(write_maze(&read_maze(&maze)).as_bytes(), maze);
        let schematic =
            String::from_utf8(inputs::schematic([9, 8, 7], 1).to_vec().unwrap()).unwrap();
        assert_eq!(
            write_tables(&read_tables(schematic.as_bytes(), 504)),
            schematic.splitn(4, '\n').last().unwrap()
        );
    }
}
