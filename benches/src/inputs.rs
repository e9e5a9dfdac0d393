//! Seeded inputs: the same bytes on every run.

use std::io::Write;

use fastrand::Rng;
use flate2::{Compression, write::GzEncoder};
use mapwright::{
    Coord, Direction, Json, JsonObject, Size,
    fezmap::{Face, Level, LevelId, MapTree, NodeType},
    maze_format::Maze,
    pipeworks_map::{MapFile, Room, World},
    weaschem::{Node, NodeMetadata, Odds, Schematic},
};

/// When every zone was exported.
pub const TIME: &str = "2026-01-02T03:04:05Z";

/// A perfect maze, carved by a random walk that backs up when it is stuck.
pub fn maze(size: [i32; 3]) -> Maze {
    maze_where(size, |_| true)
}

/// A [`maze`] through the cells whose indexes are `open`.
pub fn maze_where([x, y, z]: [i32; 3], open: impl Fn(usize) -> bool) -> Maze {
    let (mut random, mut maze) =
        (Rng::with_seed(1), Maze::new(Size::new(x, y, z).unwrap()).unwrap());
    let mut trail = vec![maze.start()];
    while let Some(&at) = trail.last() {
        let is_new = |&way: &Direction| {
            maze.neighbour(at, way).is_some_and(|next| {
                maze.passages(next).is_empty() && maze.size().index_of(next).is_some_and(&open)
            })
        };
        match random.choice(Vec::from_iter(Direction::ALL.into_iter().filter(is_new))) {
            Some(way) => trail.push(maze.open(at, way).unwrap()),
            None => _ = trail.pop(),
        }
    }
    maze
}

/// A schematic of 40 names. Half of its runs are single, and the rest 2 to 13 long; `param2` is 0.
pub fn schematic([x, y, z]: [i32; 3], seed: u64) -> Schematic {
    let (mut random, mut schematic) =
        (Rng::with_seed(seed), Schematic::new("Noise", Size::new(x, y, z).unwrap()).unwrap());
    let names = Vec::from_iter((0..40).map(|n| format!("default:node_{n}")));
    let (mut name, mut left) = (0, 0);
    for at in schematic.size().coords() {
        if left == 0 {
            (name, left) = (
                (name + random.usize(1..40)) % 40,
                if random.bool() { 1 } else { random.u8(2..=13) },
            );
        }
        schematic.set(at, Node::new(&names[name])).unwrap();
        left -= 1;
    }
    schematic
}

/// A [`schematic`] with every extra: odds on a tenth of its nodes, light on a third, and a chest's
/// metadata, one of 50, on a thousandth.
pub fn schematic_with_extras(size: [i32; 3], seed: u64) -> Schematic {
    let (mut random, mut schematic) = (Rng::with_seed(seed), schematic(size, seed));
    let chests = Vec::from_iter((0..50).map(|count| {
        let items = (0..32)
            .map(|slot| if slot < 3 { format!("default:apple {count}") } else { String::new() });
        NodeMetadata::new().with_field("infotext", "Chest").with_inventory("main", items)
    }));
    for at in schematic.size().coords() {
        match random.u16(..1000) {
            0 => schematic.set_node_metadata(at, random.choice(&chests).cloned()),
            1..100 => schematic.set_odds(at, Odds::new(random.u8(1..127)).unwrap()),
            100..433 => schematic.set_light(at, random.u8(1..16)),
            _ => Ok(()),
        }
        .unwrap();
    }
    schematic
}

/// Rooms with descriptions of 240 characters, in rows of 250 that are joined along and, here and there, across.
pub fn map(rooms: usize) -> MapFile {
    const ROW: usize = 250;
    const WORDS: [&str; 8] =
        ["damp ", "stone ", "lantern ", "the ", "narrow ", "of ", "rust, ", "quiet. "];
    let (mut random, mut map) = (Rng::with_seed(2), MapFile::new("town", "Town"));
    let id = |n: usize| format!("room_{n}");
    for n in 0..rooms {
        let description: String = std::iter::repeat_with(|| WORDS[random.usize(..8)])
            .flat_map(str::chars)
            .take(240)
            .collect();
        let at = Coord::new((n % ROW) as i32, (n / ROW) as i32, 0);
        map.add_room(id(n), Room::new(format!("Narrow Lane {n}"), description).with_coords(at))
            .unwrap();
        if at.x > 0 {
            map.connect(&id(n), Direction::West, &id(n - 1)).unwrap();
        }
        if at.y > 0 && (at.x == 0 || random.u8(..4) == 0) {
            map.connect(&id(n), Direction::South, &id(n - ROW)).unwrap();
        }
    }
    map
}

/// A ring of zones, each a [`map`] of so many `rooms`.
pub fn world(zones: i32, rooms: usize) -> World {
    let (mut world, mut zone) = (World::new("World"), map(rooms).to_zone(TIME).value);
    for n in 0..zones {
        zone.set_id(format!("zone_{n}"));
        let next = format!("zone_{}:room_0", (n + 1) % zones);
        zone.room_mut("room_0").unwrap().set_exit(Direction::Up, &*next);
        world.add_zone(zone.clone()).unwrap();
    }
    world
}

/// A tree in which each level hangs from a random earlier one, numbered as FEZRepacker does.
pub fn tree(levels: i32) -> MapTree {
    let (mut random, mut tree) =
        (Rng::with_seed(3), MapTree::new(Level::new("ROOT", NodeType::Hub)));
    for n in 1..levels {
        let mut level = Level::new(format!("LEVEL_{n}"), NodeType::ALL[random.usize(..3)]);
        (level.conditions.bits, level.conditions.unlocked_doors) =
            (random.i32(0..4), random.i32(0..4));
        level.conditions.script_ids.extend((random.u8(..12) == 0).then(|| random.i32(0..40)));
        tree.add_level(LevelId(random.i32(0..n)), Face::ALL[random.usize(..6)], level).unwrap();
    }
    tree.renumber();
    tree
}

/// The same JSON, minified, with the keys of every object in a random order.
pub fn shuffled(json: &[u8]) -> Vec<u8> {
    fn shuffle(json: &Json, random: &mut Rng) -> Json {
        if let Some(elements) = json.as_array() {
            return Vec::from_iter(elements.iter().map(|element| shuffle(element, random))).into();
        }
        let Some(object) = json.as_object() else { return json.clone() };
        let mut members =
            Vec::from_iter(object.iter().map(|(key, value)| (key, shuffle(value, random))));
        random.shuffle(&mut members);
        JsonObject::from_iter(members).into()
    }
    shuffle(&serde_json::from_slice(json).unwrap(), &mut Rng::with_seed(4)).to_string().into_bytes()
}

/// The same JSON, minified, with its keys in alphabetical order.
pub fn sorted(json: &[u8]) -> Vec<u8> {
    serde_json::from_slice::<serde_json::Value>(json).unwrap().to_string().into_bytes()
}

/// `bytes` in gzip, at the default level.
pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}
