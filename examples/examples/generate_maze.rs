//! Generates a perfect 3D maze from a seed:
//! `cargo run -p mapwright-examples --example generate_maze [SEED]`.

use mapwright::maze_format::{Direction, Document, Maze, Size};
use mapwright_examples::output;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let seed = std::env::args().nth(1).map_or(Ok(1), |seed| seed.parse())?;
    let mut random = fastrand::Rng::with_seed(seed);
    let mut maze = Maze::new(Size::new(12, 9, 3)?)?;

    // A random walk that backs up when it is stuck. A cell without passages has not been visited.
    let mut trail = vec![maze.start()];
    while let Some(&at) = trail.last() {
        let is_new = |&way: &Direction| {
            maze.neighbour(at, way).is_some_and(|next| maze.passages(next).is_empty())
        };
        // Stairs are rarer than corridors.
        let weight =
            |way: Direction| std::iter::repeat_n(way, if way.is_vertical() { 1 } else { 20 });
        let choices = Vec::from_iter(Direction::ALL.into_iter().filter(is_new).flat_map(weight));
        match random.choice(choices) {
            Some(way) => trail.push(maze.open(at, way)?),
            None => _ = trail.pop(),
        }
    }

    let path = output("generated.maze")?;
    maze.save(&path)?;
    println!("{}: solved in {} steps", path.display(), maze.solve().ok_or("no solution")?.steps());
    Ok(())
}
