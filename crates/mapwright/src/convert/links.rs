//! A map's rooms by their numbers, and the exits between them.

use mapwright_core::{Direction, Graph};
use pipeworks_map::MapFile;

/// An exit from one room to another of the same map.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) from: usize,
    pub(super) direction: Direction,
    pub(super) to: usize,
}

/// Every exit that stays in the map, in the order of the rooms.
pub(super) fn links(map: &MapFile) -> impl Iterator<Item = Link> {
    (0..map.node_count())
        .flat_map(|from| map.edges(from).map(move |(direction, to)| Link { from, direction, to }))
}

/// The number of the spawn room, which a valid map has.
pub(super) fn spawn(map: &MapFile) -> usize {
    map.index_of(map.spawn_room()).unwrap_or(0)
}
