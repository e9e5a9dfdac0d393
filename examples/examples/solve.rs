//! Solves a maze, and fills in its dead ends.

use mapwright::maze_format::{Document, Error, Maze};
use mapwright_examples::sample;

fn main() -> Result<(), Error> {
    let mut maze = Maze::from_path(sample("cellars.maze"))?;
    let route = maze.solve().expect("the sample has a solution");
    let ways = Vec::from_iter(route.edges().iter().map(|direction| direction.as_str()));
    println!("{} steps from {} to {}: {}", route.steps(), maze.start(), maze.end(), ways.join(" "));

    let counts = maze.statistics();
    println!(
        "{} passages, {} dead ends, {} junctions, {} loops",
        counts.passages, counts.dead_ends, counts.junctions, counts.loops
    );
    println!("filling in the dead ends closes {} passages", maze.fill_dead_ends());
    Ok(())
}
