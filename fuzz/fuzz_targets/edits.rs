//! Sequences of edits and deltas on valid documents, which must stay valid.
#![no_main]

use mapwright::{
    AnyMap, Coord, Direction, Size,
    fezmap::{Face, Level, LevelId, MapTree},
    maze_format::Maze,
    pipeworks_map::{Item, MapFile, Room},
    weaschem::{Delta, Node, NodeMetadata, Odds, OnConflict, Schematic},
};
use mapwright_testkit::{Unstructured, arbitrary::Result, assert_round_trip};

type Steps = Vec<[u8; 4]>;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let _ran_out = run(&mut Unstructured::new(input));
});

fn run(u: &mut Unstructured<'_>) -> Result<()> {
    let (kind, choice) = (u.choose_index(4)?, u.choose_index(24)?);
    let steps: Steps = (0..u.choose_index(24)?).map(|_| u.arbitrary()).collect::<Result<_>>()?;
    let edited: AnyMap = match kind {
        0 => edit_maze(u.arbitrary()?, &steps).into(),
        1 => edit_map(u.arbitrary()?, &steps).into(),
        2 => edit_tree(u.arbitrary()?, &steps).into(),
        _ => edit_schematic(u.arbitrary()?, &u.arbitrary()?, &steps).into(),
    };
    mapwright_fuzz::exercise(&edited, choice);
    Ok(())
}

/// Mostly a cell of `size`, and sometimes one just outside.
fn cell(size: Size, choice: u8) -> Coord {
    size.coord_at(usize::from(choice) * 7 % (size.volume() + 1)).unwrap_or(Coord::new(-1, 0, 0))
}

/// Runs an edit, which must change nothing if it fails.
fn attempt<T: Clone + PartialEq + std::fmt::Debug>(
    document: &mut T,
    edit: impl FnOnce(&mut T) -> bool,
) {
    let before = document.clone();
    if !edit(document) {
        assert_eq!(document, &before);
    }
}

fn edit_maze(mut maze: Maze, steps: &Steps) -> Maze {
    for &[step, a, b, _] in steps {
        let (at, way) = (cell(maze.size(), a), Direction::ALL[usize::from(b % 6)]);
        attempt(&mut maze, |maze| match step % 8 {
            0 => maze.fill_dead_ends() > 0,
            1..4 => maze.close(at, way).is_ok(),
            _ => maze.open(at, way).is_ok(),
        });
    }
    assert_round_trip(&maze);
    maze
}

fn edit_map(mut map: MapFile, steps: &Steps) -> MapFile {
    for &[step, a, b, c] in steps {
        let id = |choice: u8| {
            map.rooms()
                .nth(usize::from(choice % 16))
                .map_or(format!("new{}", choice / 16), |(id, _)| id.to_string())
        };
        let (a, b, way) = (id(a), id(b), Direction::ALL[usize::from(c % 6)]);
        attempt(&mut map, |map| match step % 9 {
            0 => map.add_room(a, Room::new("New", "")).is_ok(),
            1 => map.rename_room(&a, b).is_ok(),
            2 => *map.spawn_room() != *a && map.remove_room(&a).is_ok(),
            3 => map.disconnect(&a, way).is_some(),
            4 => map.room_mut(&a).map(|room| room.set_coords(None)).is_some(),
            5 => Some(map.lay_out()).is_some(),
            6 => Some(map.insert_item(a, Item::new(b, ""))).is_some(),
            _ => map.connect(&a, way, &b).is_ok(),
        });
    }
    assert_round_trip(&map);
    map
}

fn edit_tree(mut tree: MapTree, steps: &Steps) -> MapTree {
    for &[step, a, b, c] in steps {
        let ([a, b], face) =
            ([a, b].map(|id| LevelId(i32::from(id % 32))), Face::ALL[usize::from(c % 6)]);
        attempt(&mut tree, |tree| match step % 6 {
            0 => tree.remove_level(a).is_ok(),
            1 | 2 => tree.move_level(a, b, face).is_ok(),
            3 => {
                tree.renumber();
                true
            }
            _ => tree.add_level(a, face, Level::default()).is_ok(),
        });
    }
    assert_round_trip(&tree);
    tree
}

/// Also records each edit as a delta: joined they redo it all, and undone in turn they give the start.
fn edit_schematic(start: Schematic, stamp: &Schematic, steps: &Steps) -> Schematic {
    const NAMES: [&str; 4] = ["default:stone", "default:glass", "default:air", "new:node"];
    let (mut schematic, mut history) = (start.clone(), Vec::new());
    for &[step, a, b, c] in steps {
        let (before, [a, b]) = (schematic.clone(), [a, b].map(|choice| cell(start.size(), choice)));
        let node = Node::new(NAMES[usize::from(c % 4)]).with_param2(c / 64);
        let odds = Odds::new(c / 2).unwrap();
        attempt(&mut schematic, |schematic| match step % 12 {
            0 => schematic.set(a, node).is_ok(),
            1 => schematic.clear(a).is_ok(),
            2 => schematic.fill(a, b, Some(node)).is_ok(),
            3 => schematic.replace(node.name, NAMES[usize::from(c / 4 % 4)]) > 0,
            4 => schematic
                .paste(stamp, mapwright::weaschem::Placement::at(a).without_offset())
                .is_ok(),
            5 => before.crop(a, b).and_then(|part| schematic.paste(&part, Coord::ORIGIN)).is_ok(),
            6 => schematic.set_odds(a, odds).is_ok(),
            7 => schematic.set_force_place(a, c % 2 == 0).is_ok(),
            8 => schematic.set_light(a, c).is_ok(),
            9 => schematic
                .set_node_metadata(a, (c % 4 > 0).then(|| NodeMetadata::new().with_field("a", [c])))
                .is_ok(),
            10 => schematic.set_layer_odds(a.y, odds).is_ok(),
            _ => {
                schematic.compact_ids();
                false
            }
        });
        history.push(Delta::between(&before, &schematic).unwrap());
    }
    let whole = history
        .iter()
        .try_fold(Delta::between(&start, &start).unwrap(), |whole, next| whole.join(next))
        .unwrap();
    assert_eq!(whole, Delta::between(&start, &schematic).unwrap());
    assert_round_trip(&whole);
    let mut undone = schematic.clone();
    history.iter().rev().for_each(|delta| undone.undo(delta, OnConflict::Refuse).unwrap());
    assert_eq!(undone, start);
    assert_round_trip(&schematic);
    schematic
}
