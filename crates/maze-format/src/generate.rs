//! Valid mazes for fuzzing.

use arbitrary::{Arbitrary, Error, Result, Unstructured};
use mapwright_core::{Coord, Direction, Size};

use crate::model::Maze;

/// A valid maze of up to 12 x 12 x 3 cells, or a long thin one. It may be dense or sparse, have loops,
/// closed rows and levels, and no solution.
impl<'a> Arbitrary<'a> for Maze {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let most =
            *u.choose(&[[12, 12, 3], [12, 12, 3], [4, 4, 4], [110, 1, 1], [1, 30, 2], [2, 1, 30]])?;
        let size = Size::new(
            u.int_in_range(1..=most[0])?,
            u.int_in_range(1..=most[1])?,
            u.int_in_range(1..=most[2])?,
        );
        let mut maze = size.and_then(Self::new).map_err(|_| Error::IncorrectFormat)?;
        let size = maze.size();
        let mut any_cell =
            || Ok(size.coord_at(u.choose_index(size.volume())?).unwrap_or(Coord::ORIGIN));
        (maze.start, maze.end) = (any_cell()?, any_cell()?);
        // On each axis, a bit for each of eight planes that has no passage.
        let closed: [u8; 3] = if u.arbitrary()? { u.arbitrary()? } else { [0; 3] };
        let is_free = |at: Coord| {
            at.to_array().iter().zip(closed).all(|(at, bits)| bits >> (at % 8) & 1 == 0)
        };
        let rarity = *u.choose(&[0, 0, 0x30, 0xF0])?;
        for at in size.coords().filter(|&at| is_free(at)) {
            let choice: u8 = u.arbitrary()?;
            for (bits, direction) in
                [(1, Direction::East), (2, Direction::North), (12, Direction::Up)]
            {
                if choice & (bits | rarity) == bits
                    && maze.neighbour(at, direction).is_some_and(is_free)
                {
                    maze.open(at, direction).map_err(|_| Error::IncorrectFormat)?;
                }
            }
        }
        Ok(maze)
    }
}
