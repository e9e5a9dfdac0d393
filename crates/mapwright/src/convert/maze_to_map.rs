use mapwright_core::{Converted, Coord, DirectionSet, Error, JsonObject};
use maze_format::Maze;
use pipeworks_map::{MapFile, Room, RoomId, id_from_name};

use super::{
    losses::{Losses, MAZE_KEY, valid},
    options::ConvertOptions,
};
use crate::inspect::facts::triple;

/// No room is written in fewer bytes, even in a zone.
const ROOM_BYTES: usize = 150;

/// A map with a room for each cell that has a passage, and for the start and the end.
///
/// The rooms have their cells' coordinates, and ids such as `cell_3_0_1`. The start is the spawn. The
/// maze's size, start and end are kept under the key `maze`, so that [`map_to_maze`](super::map_to_maze)
/// gives the same maze back.
///
/// # Errors
/// If the maze is invalid, or the map would be longer than the limit on input.
pub fn maze_to_map(maze: &Maze, options: &ConvertOptions) -> Result<Converted<MapFile>, Error> {
    to_map(valid(maze)?, options)
}

pub(super) fn to_map(maze: &Maze, options: &ConvertOptions) -> Result<Converted<MapFile>, Error> {
    let mut losses = Losses::new("a map");
    losses.dropped("", maze.comments().len(), "comment");
    options.check_result(maze.open_cells().count().saturating_mul(ROOM_BYTES))?;
    let id = |at: Coord| RoomId::from(format!("cell_{}_{}_{}", at.x, at.y, at.z));
    let name = options.name_or("Maze");
    let mut map = MapFile::new(id_from_name(name, "maze"), name);

    let closed_ends =
        [maze.start(), maze.end()].into_iter().filter(|&at| maze.passages(at).is_empty());
    for (at, passages) in maze.open_cells().chain(closed_ends.map(|at| (at, DirectionSet::EMPTY))) {
        if map.room(&id(at)).is_some() {
            continue;
        }
        let role = [(maze.start(), "Start"), (maze.end(), "End")]
            .into_iter()
            .find(|&(cell, _)| cell == at);
        let room = map.add_room(
            id(at),
            Room::new(format!("{} {at}", role.map_or("Cell", |(_, role)| role)), "")
                .with_coords(at),
        )?;
        for (direction, next) in passages
            .iter()
            .filter_map(|direction| Some((direction, maze.neighbour(at, direction)?)))
        {
            room.set_exit(direction, id(next));
        }
    }
    map.set_spawn_room(id(maze.start()));
    let shape = [
        ("size", triple(maze.size().to_array())),
        ("start", triple(maze.start().to_array())),
        ("end", id(maze.end()).as_str().into()),
    ];
    map.unknown_keys_mut().insert(MAZE_KEY, JsonObject::from_iter(shape));
    losses.finish(map)
}
