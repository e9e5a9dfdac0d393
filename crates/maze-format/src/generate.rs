//! Valid mazes for fuzzing.

use arbitrary::{Arbitrary, Error, Result, Unstructured};
use mapwright_core::{Coord, Direction, Size};

use crate::model::Maze;

/// A valid maze of up to 12 x 12 x 3 cells, which may have loops and need not have a solution.
impl<'a> Arbitrary<'a> for Maze {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let size =
            Size::new(u.int_in_range(1..=12)?, u.int_in_range(1..=12)?, u.int_in_range(1..=3)?);
        let mut maze = size.and_then(Self::new).map_err(|_| Error::IncorrectFormat)?;
        let size = maze.size();
        let mut any_cell =
            || Ok(size.coord_at(u.choose_index(size.volume())?).unwrap_or(Coord::ORIGIN));
        (maze.start, maze.end) = (any_cell()?, any_cell()?);
        for at in size.coords() {
            let choice: u8 = u.arbitrary()?;
            for (bits, direction) in
                [(1, Direction::East), (2, Direction::North), (12, Direction::Up)]
            {
                if choice & bits == bits && maze.neighbour(at, direction).is_some() {
                    maze.open(at, direction).map_err(|_| Error::IncorrectFormat)?;
                }
            }
        }
        Ok(maze)
    }
}
