//! Prints how much longer ten times the input takes, for each operation.

use mapwright::{
    Coord, Direction, Document,
    pipeworks_map::{MapFile, World, Zone},
    weaschem::{Delta, OnConflict, Schematic, mts, we},
};
use mapwright_benches::{
    inputs,
    timing::{Work, is_wanted, medians, show},
};

const BOUND: f64 = 13.0;

/// Times the work that `build` makes at the scales 1 and 10.
fn row(name: &str, build: impl Fn(i32) -> Work) {
    if is_wanted(name) {
        let times = medians(&[&build(1), &build(10)]);
        let growth = times[1] / times[0];
        println!(
            "| {name} | {} | {} | {growth:.1}{} |",
            show(times[0]),
            show(times[1]),
            if growth > BOUND { " (missed)" } else { "" }
        );
    }
}

fn read_and_write<T: Document + 'static>(name: &str, document: impl Fn(i32) -> T) {
    row(&format!("Read {name}"), |scale| {
        Work::new(document(scale).to_vec().unwrap(), |bytes| T::from_slice(bytes).unwrap())
    });
    row(&format!("Write {name}"), |scale| {
        Work::new(document(scale), |document| document.to_writer(std::io::sink()).unwrap())
    });
    row(&format!("Validate {name}"), |scale| Work::new(document(scale), T::validate));
}

fn schematic(scale: i32, seed: u64) -> Schematic {
    inputs::schematic([256, 256, 32 * scale], seed)
}

fn with_extras(scale: i32, seed: u64) -> Schematic {
    inputs::schematic_with_extras([64, 64, 32 * scale], seed)
}

fn delta(scale: i32, seed: u64) -> Delta {
    Delta::between(&schematic(scale, seed), &schematic(scale, seed + 1)).unwrap()
}

fn map(scale: i32) -> MapFile {
    inputs::map(50_000 * scale as usize)
}

fn zone(scale: i32) -> Zone {
    map(scale).to_zone("now").value
}

/// Every tenth room has a one-way exit that contradicts the others, and no room has coordinates.
fn tangled(scale: i32) -> MapFile {
    let mut map = map(scale);
    for (n, (_, room)) in map.rooms_mut().enumerate() {
        room.set_coords(None);
        if n % 10 == 9 {
            room.set_exit(Direction::Up, &*format!("room_{}", n - 7));
        }
    }
    map
}

fn world(scale: i32) -> World {
    let (mut world, mut zone) = (World::new("World"), inputs::map(500).to_zone("now").value);
    for n in 0..100 * scale {
        zone.set_id(format!("zone_{n}"));
        zone.room_mut("room_0")
            .unwrap()
            .set_exit(Direction::Up, &*format!("zone_{}:room_0", (n + 1) % (100 * scale)));
        world.add_zone(zone.clone()).unwrap();
    }
    world
}

fn main() {
    println!("| Work | Small | Ten times that | Times as long |\n|---|--:|--:|--:|");
    read_and_write("a maze", |scale| inputs::maze([200, 200, 25 * scale]));
    read_and_write("a schematic", |scale| schematic(scale, 1));
    read_and_write("a schematic with extras", |scale| with_extras(scale, 1));
    read_and_write("a map", map);
    read_and_write("a zone", zone);
    read_and_write("a FEZ tree", |scale| inputs::tree(100_000 * scale));
    row("Validate a world", |scale| Work::new(world(scale), World::validate));
    row("Lay out a zone", |scale| Work::new(zone(scale), Zone::to_map));
    row("Lay out a tangled map", |scale| {
        Work::prepared(tangled(scale), MapFile::clone, |_, map| map.lay_out())
    });

    let slab = |scale| with_extras(scale, 1);
    row("Import an `.mts`", |scale| {
        Work::new(mts::to_vec(&slab(scale)).unwrap().value, |bytes| mts::from_slice(bytes).unwrap())
    });
    row("Export an `.mts`", |scale| {
        Work::new(slab(scale), |schematic| mts::to_writer(schematic, std::io::sink()).unwrap())
    });
    row("Import a `.we`", |scale| {
        Work::new(we::to_vec(&slab(scale)).unwrap().value, |bytes| we::from_slice(bytes).unwrap())
    });
    row("Export a `.we`", |scale| {
        Work::new(slab(scale), |schematic| we::to_writer(schematic, std::io::sink()).unwrap())
    });

    row("Make a delta", |scale| {
        Work::new([1, 2].map(|seed| schematic(scale, seed)), |[a, b]| Delta::between(a, b).unwrap())
    });
    row("Make a delta with extras", |scale| {
        Work::new([1, 2].map(|seed| with_extras(scale, seed)), |[a, b]| {
            Delta::between(a, b).unwrap()
        })
    });
    row("Crop and paste with extras", |scale| {
        Work::prepared(with_extras(scale, 1), Schematic::clone, |whole, copy| {
            copy.paste(
                &whole.crop(Coord::new(1, 1, 1), whole.size().last()).unwrap(),
                Coord::ORIGIN,
            )
            .unwrap()
        })
    });
    row("Make a schematic plain", |scale| {
        Work::prepared(with_extras(scale, 1), Schematic::clone, |_, copy| copy.make_plain())
    });
    row("Join two deltas", |scale| {
        Work::new([1, 2].map(|seed| delta(scale, seed)), |[a, b]| a.join(b).unwrap())
    });
    for (name, seed, step) in [
        ("Apply a delta", 1, Schematic::apply as fn(&mut _, &_, _) -> _),
        ("Undo a delta", 2, Schematic::undo),
    ] {
        row(name, |scale| {
            Work::prepared(
                (schematic(scale, seed), delta(scale, 1)),
                |(base, _)| base.clone(),
                move |(_, delta), base| step(base, delta, OnConflict::Refuse).unwrap(),
            )
        });
    }
}
