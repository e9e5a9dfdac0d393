//! Cells and passages as something to walk through.
//!
//! Each cell is a chamber of 3 x 3 x 3 nodes of air inside walls one node thick, which neighbours share.
//! A level passage is a doorway in the middle of a wall. A vertical one is a ladder in the south-west
//! corner, where there is always wall behind it.

use mapwright_core::{Axes, Coord, Direction, DirectionSet, Error, Size};
use weaschem::{AXES, Node, Schematic};

use super::options::ConvertOptions;

/// A chamber and one wall, on every axis.
const PITCH: i32 = 4;
/// The `param2` of a wall-mounted node whose wall is towards -X.
const ON_WEST_WALL: u8 = 3;

/// What to build, on a maze's axes.
pub(super) struct Blueprint {
    pub(super) size: Size,
    pub(super) cells: Vec<(Coord, DirectionSet)>,
    pub(super) start: Coord,
    pub(super) end: Coord,
    /// Whether the cells that are not listed are wall, rather than empty.
    pub(super) solid: bool,
}

/// The size in nodes for `cells`, if it is within the limits.
pub(super) fn size_in_nodes(cells: Size, options: &ConvertOptions) -> Result<Size, Error> {
    let size = Size::spanning(Coord::ORIGIN, corner(cells.to_array().into()))?;
    options.limits.check_cells(size).map(|()| size)
}

pub(super) fn build(
    blueprint: &Blueprint,
    name: &str,
    options: &ConvertOptions,
) -> Result<Schematic, Error> {
    let size = size_in_nodes(blueprint.size, options)?;
    let mut site = Site(Schematic::new(name, size)?);
    let materials = &options.materials;
    let [wall, floor, roof, ladder, start, end] = [
        &materials.wall,
        &materials.floor,
        &materials.roof,
        &materials.ladder,
        &materials.start,
        &materials.end,
    ]
    .map(|name| material(name));

    if blueprint.solid {
        site.0.fill(Coord::ORIGIN, size.last(), wall)?;
    }
    // In rounds, as a cell's roof is the floor of the one above.
    for &(cell, _) in &blueprint.cells {
        site.fill(cell, [0, 0, 0], [4, 4, 4], wall)?;
        site.fill(cell, [1, 1, 1], [3, 3, 3], Some(Node::AIR))?;
    }
    for (level, node) in [(4, roof), (0, floor)] {
        blueprint
            .cells
            .iter()
            .try_for_each(|&(cell, _)| site.fill(cell, [1, level, 1], [3, level, 3], node))?;
    }
    site.fill(blueprint.start, [1, 0, 1], [3, 0, 3], start)?;
    let end_from = if blueprint.end == blueprint.start { 3 } else { 1 };
    site.fill(blueprint.end, [end_from, 0, 1], [3, 0, 3], end)?;
    for &(cell, passages) in &blueprint.cells {
        for direction in passages.iter() {
            match direction {
                Direction::East => site.doorway(cell, [4, 2], roof)?,
                Direction::North => site.doorway(cell, [2, 4], roof)?,
                // One node above the upper floor, to step off by.
                Direction::Up => site.fill(
                    cell,
                    [1, 1, 1],
                    [1, 5, 1],
                    ladder.map(|ladder| ladder.with_param2(ON_WEST_WALL)),
                )?,
                // The cell on the other side makes these.
                Direction::West | Direction::South | Direction::Down => {}
            }
        }
    }

    let mut schematic = site.0;
    schematic.compact_ids();
    Ok(schematic)
}

/// The engine's own names mean what they do in its formats.
fn material(name: &str) -> Option<Node<'_>> {
    match name {
        "air" => Some(Node::AIR),
        "ignore" => None,
        _ => Some(Node::new(name)),
    }
}

/// The lowest node of a cell's walls, on Luanti's axes.
fn corner(cell: Coord) -> Coord {
    let scaled = cell.to_array().map(|axis| axis.saturating_mul(PITCH));
    Axes::ZUp.convert(scaled.into(), AXES).unwrap_or_default()
}

struct Site(Schematic);

impl Site {
    /// Opens the wall of `cell` at one X and Z. Under a clear roof, that shows from above.
    fn doorway(
        &mut self,
        cell: Coord,
        [x, z]: [i32; 2],
        roof: Option<Node<'_>>,
    ) -> Result<(), Error> {
        self.fill(cell, [x, 1, z], [x, 3, z], Some(Node::AIR))?;
        let is_top = corner(cell).y + PITCH == self.0.size().last().y;
        if is_top { self.fill(cell, [x, 4, z], [x, 4, z], roof) } else { Ok(()) }
    }

    /// Fills a box of `cell`, counted from its [`corner`].
    fn fill(
        &mut self,
        cell: Coord,
        low: [i32; 3],
        high: [i32; 3],
        node: Option<Node<'_>>,
    ) -> Result<(), Error> {
        let base = corner(cell).to_array();
        let [low, high] = [low, high]
            .map(|offset| Coord::from(std::array::from_fn(|axis| base[axis] + offset[axis])));
        self.0.fill(low, high, node)
    }
}
