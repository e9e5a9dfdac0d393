//! Buildings, tested by walking through them.

use std::collections::{BTreeSet, HashMap, HashSet};

use mapwright::{
    Coord, Direction, Graph, Size,
    convert::{self, ConvertOptions},
    graph,
    maze_format::Maze,
    pipeworks_map::{MapFile, Room, Target},
    weaschem::{AXES, Schematic},
};
use mapwright_testkit::for_all;

const LADDER: &str = "default:ladder_wood";

fn name(building: &Schematic, at: Coord) -> &str {
    building.get(at).map_or("outside", |node| node.name)
}

fn is_open(building: &Schematic, at: Coord) -> bool {
    matches!(name(building, at), "default:air" | LADDER)
}

fn step(at: Coord, direction: Direction) -> Coord {
    at.checked_add(AXES.step(direction)).unwrap()
}

/// Numbers the regions of `cells`, between two of which one can move if `can_move` says so.
fn regions(
    cells: &HashSet<Coord>,
    can_move: impl Fn(Coord, Direction) -> bool,
) -> HashMap<Coord, usize> {
    let mut regions = HashMap::new();
    for (number, &first) in cells.iter().enumerate() {
        let mut pending = vec![first];
        while let Some(at) = pending.pop() {
            if cells.contains(&at) && !regions.contains_key(&at) {
                regions.insert(at, number);
                pending.extend(
                    Direction::ALL
                        .into_iter()
                        .filter(|&way| can_move(at, way))
                        .map(|way| step(at, way)),
                );
            }
        }
    }
    regions
}

/// Where a player's feet can be, by region: with headroom, on a floor or a ladder, and never jumping.
/// Also checks that the building is sealed, that ladders hang on walls, and that air leaks no further.
fn walk(building: &Schematic) -> HashMap<Coord, usize> {
    let open: HashSet<_> =
        building.nodes().map(|(at, _)| at).filter(|&at| is_open(building, at)).collect();
    for &at in &open {
        assert!(
            Direction::ALL.iter().all(|&way| name(building, step(at, way)) != "outside"),
            "a hole at {at}"
        );
        let node = building.get(at).unwrap();
        assert!(
            node.name != LADDER
                || node.param2 == 3 && !is_open(building, step(at, Direction::West))
        );
    }
    let is_ladder = |at| name(building, at) == LADDER;
    let can_stand = |&at: &Coord| {
        is_open(building, step(at, Direction::Up))
            && (is_ladder(at) || !is_open(building, step(at, Direction::Down)))
    };
    let walked = regions(&open.iter().copied().filter(can_stand).collect(), |at, way| {
        !way.is_vertical() || is_ladder(at) && is_ladder(step(at, way))
    });
    let count = |regions: &HashMap<Coord, usize>| regions.values().collect::<HashSet<_>>().len();
    assert_eq!(count(&regions(&open, |_, _| true)), count(&walked));
    walked
}

/// The middle of the chamber whose floor is of `node`.
fn marked(building: &Schematic, node: &str) -> Coord {
    let at = building.nodes().find(|(_, found)| found.name == node).unwrap().0;
    Coord::new(at.x / 4 * 4 + 2, at.y + 1, at.z / 4 * 4 + 2)
}

fn chamber(cell: Coord) -> Coord {
    Coord::new(4 * cell.x + 2, 4 * cell.z + 1, 4 * cell.y + 2)
}

/// Where the wall round the chamber with this `middle` is open, if it has a door that `way`.
fn doorway(middle: Coord, way: Direction) -> Coord {
    let ladder = Coord::new(middle.x - 1, middle.y + 1, middle.z - 1);
    step(step(if way.is_vertical() { ladder } else { middle }, way), way)
}

/// A room has a door just where an exit leaves or arrives, and with the rooms shut, one can go from a
/// door to another just if exits join them.
fn assert_corridors_are_exits(map: &MapFile, building: &Schematic, middles: &HashMap<&str, Coord>) {
    let mut joined = Vec::<BTreeSet<Coord>>::new();
    for (id, room) in map.rooms() {
        for exit in room.exits() {
            let Target::Local(to) = &exit.target else { continue };
            if to != id {
                let mut doors = BTreeSet::from([
                    doorway(middles[id.as_str()], exit.direction),
                    doorway(middles[to.as_str()], exit.direction.opposite()),
                ]);
                let met = Vec::from_iter(joined.extract_if(.., |other| !other.is_disjoint(&doors)));
                doors.extend(met.into_iter().flatten());
                joined.push(doors);
            }
        }
    }

    let is_in_a_room = |at: Coord| {
        middles.values().any(|middle| {
            (at.x - middle.x).abs() < 2
                && (at.z - middle.z).abs() < 2
                && (0..3).contains(&(at.y - middle.y))
        })
    };
    let open = building.nodes().map(|(at, _)| at).filter(|&at| is_open(building, at));
    let corridors = regions(&open.filter(|&at| !is_in_a_room(at)).collect(), |_, _| true);
    let mut found = HashMap::<usize, BTreeSet<Coord>>::new();
    for door in middles.values().flat_map(|&middle| Direction::ALL.map(|way| doorway(middle, way)))
    {
        if let Some(&corridor) = corridors.get(&door) {
            found.entry(corridor).or_default().insert(door);
        }
    }
    assert_eq!(BTreeSet::from_iter(found.into_values()), BTreeSet::from_iter(joined));
}

#[test]
fn a_maze_connects_exactly_where_its_passages_do_and_north_stays_north() {
    for_all(|u| {
        let maze: Maze = u.arbitrary()?;
        let building = convert::maze_to_schematic(&maze, &ConvertOptions::default()).unwrap().value;
        let walked = walk(&building);
        for (at, passages) in maze.open_cells() {
            let through = |way: Direction| is_open(&building, doorway(chamber(at), way));
            assert_eq!(passages, Direction::ALL.into_iter().filter(|&way| through(way)).collect());
        }
        let groups = graph::components(&maze)
            .filter(|cells| cells.len() > 1 || [maze.start(), maze.end()].contains(&cells[0]));
        let regions = Vec::from_iter(
            groups.map(|cells| BTreeSet::from_iter(cells.iter().map(|&at| walked[&chamber(at)]))),
        );
        assert!(regions.iter().all(|regions| regions.len() == 1));
        assert_eq!(regions.iter().flatten().collect::<HashSet<_>>().len(), regions.len());
        assert_eq!(walked.values().collect::<HashSet<_>>().len(), regions.len());
        assert_eq!(
            [marked(&building, "default:mese"), marked(&building, "default:diamondblock")],
            [maze.start(), maze.end()].map(chamber)
        );
        Ok(())
    });
}

/// Walks the building of `map` with each room in turn as the spawn, whose mark tells where the room is.
/// `false` if no building could be made.
pub(crate) fn assert_walkable_map(map: &MapFile) -> bool {
    let mut map = map.clone();
    map.lay_out();
    let options = ConvertOptions::default();
    let Ok(building) = convert::map_to_schematic(&map, &options).map(|converted| converted.value)
    else {
        return false;
    };
    let walked = walk(&building);
    let groups = Vec::from_iter(
        graph::components(&map).map(|rooms| Vec::from_iter(rooms.into_iter().cloned())),
    );
    assert_eq!(walked.values().collect::<HashSet<_>>().len(), groups.len());
    assert_eq!(
        walked[&marked(&building, "default:mese")],
        walked[&marked(&building, "default:diamondblock")]
    );

    let places: HashSet<_> = map.rooms().map(|(_, room)| room.coords()).collect();
    if places.len() == map.node_count() {
        let (mut seen, mut middles) = (Vec::<(Coord, Coord, usize)>::new(), HashMap::new());
        for (group, id) in groups
            .iter()
            .enumerate()
            .flat_map(|(group, rooms)| rooms.iter().take(5).map(move |id| (group, id)))
        {
            map.set_spawn_room(id);
            let (at, here) = (
                map.room(id).unwrap().coords().unwrap(),
                marked(&convert::map_to_schematic(&map, &options).unwrap().value, "default:mese"),
            );
            for &(other_at, there, other_group) in &seen {
                assert_eq!(walked[&here] == walked[&there], group == other_group);
                assert_eq!(
                    [at.x.cmp(&other_at.x), at.y.cmp(&other_at.y), at.z.cmp(&other_at.z)],
                    [here.x.cmp(&there.x), here.z.cmp(&there.z), here.y.cmp(&there.y)]
                );
            }
            seen.push((at, here, group));
            middles.insert(id.as_str(), here);
        }
        if middles.len() == map.node_count() {
            assert_corridors_are_exits(&map, &building, &middles);
        }
    }
    true
}

#[test]
fn a_map_connects_exactly_where_its_exits_do() {
    let (built, tried) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    for_all(|u| {
        let map: MapFile = u.arbitrary()?;
        if map.node_count() <= 5 {
            built.set(built.get() + usize::from(assert_walkable_map(&map)));
            tried.set(tried.get() + 1);
        }
        Ok(())
    });
    assert!(tried.get() > 50);
    assert_eq!(built, tried);
}

#[test]
fn exits_that_cross_do_not_meet() {
    let mut map = MapFile::new("cross", "Crossing");
    for (id, at) in [("w", [-9, 0, 0]), ("e", [5, 0, 0]), ("s", [0, -1, 0]), ("n", [0, 70, 0])] {
        map.add_room(id, Room::new("Room", "").with_coords(at)).unwrap();
    }
    map.connect("w", Direction::East, "e").unwrap();
    map.connect("s", Direction::North, "n").unwrap();
    assert!(assert_walkable_map(&map));
}

#[test]
fn many_chutes_may_end_at_one_door() {
    let mut map = MapFile::new("pit", "Pit");
    map.add_room("pit", Room::new("Pit", "").with_coords([0, 0, -1])).unwrap();
    for n in 0..20 {
        map.add_room(format!("trap_{n}"), Room::new("Trap", "").with_coords([n % 5, n / 5, 0]))
            .unwrap()
            .set_exit(Direction::Down, "pit");
    }
    assert!(assert_walkable_map(&map));
}

#[test]
fn exits_from_afar_join_a_corridor_that_passes_by() {
    let mut map = MapFile::new("row", "Row");
    for n in 0..80 {
        let room =
            map.add_room(format!("r{n}"), Room::new("Room", "").with_coords([n, 0, 0])).unwrap();
        room.set_exit(Direction::North, "r0");
        room.set_exit(Direction::Up, "r79");
    }
    let building = convert::map_to_schematic(&map, &ConvertOptions::default()).unwrap().value;
    assert_eq!(walk(&building).values().collect::<HashSet<_>>().len(), 1);
}

#[test]
fn the_materials_are_options() {
    let mut options = ConvertOptions::default();
    options.materials.wall = "default:ice".into();
    options.materials.roof = "air".into();
    let building =
        convert::maze_to_schematic(&Maze::new(Size::new(2, 1, 1).unwrap()).unwrap(), &options)
            .unwrap()
            .value;
    assert_eq!(name(&building, Coord::ORIGIN), "default:ice");
    assert_eq!(name(&building, Coord::new(2, 4, 2)), "default:air");
}
