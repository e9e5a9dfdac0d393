//! Builds a small maze passage by passage, saves it, and reads it back.

use mapwright::maze_format::{Direction::*, Document, Error, Maze, Size};
use mapwright_examples::output;

fn main() -> Result<(), Error> {
    let mut maze = Maze::new(Size::new(3, 2, 2)?)?;
    let mut at = maze.start();
    for direction in [North, East, South, Up, East, North] {
        at = maze.open(at, direction)?;
    }

    let path = output("hook.maze")?;
    maze.save(&path)?;
    assert_eq!(Maze::from_path(&path)?, maze);
    print!("{}:\n{}", path.display(), std::fs::read_to_string(&path)?);
    Ok(())
}
