//! Prints how much longer ten times the input takes, for each operation.

use mapwright::{
    AnyMap, Certainty, Coord, Direction, Document, Editable, Editor, Error, Format, Input, codes,
    fezmap::{Face, LevelId, MapTree},
    pipeworks_map::{MapFile, RoomRef, World, Zone},
    render::Picture,
    weaschem::{Delta, OnConflict, Schematic, mts, we},
};
use mapwright_benches::{
    inputs,
    shapes::{self, Shape},
    timing::{Work, is_wanted, medians, show},
};

const BOUND: f64 = 13.0;

fn judged(growth: f64) -> String {
    format!("{growth:.1}{}", if growth > BOUND { " (missed)" } else { "" })
}

/// Times the work that `build` makes at the scales 1 and 10.
fn row(name: &str, build: impl Fn(i32) -> Work) {
    if is_wanted(name) {
        let times = medians(&[&build(1), &build(10)]);
        let growth = judged(times[1] / times[0]);
        println!("| {name} | {} | {} | {growth} |", show(times[0]), show(times[1]));
    }
}

fn read_and_write<T: Document + 'static>(name: &str, document: impl Fn(i32) -> T) {
    row(&format!("Read {name}"), |scale| {
        Work::new(document(scale).to_vec().unwrap(), |bytes| T::from_slice(bytes).unwrap())
    });
    row(&format!("Write {name}"), |scale| {
        Work::new(document(scale), |document| document.to_writer(std::io::sink()).unwrap())
    });
}

fn read_write_and_validate<T: Document + 'static>(name: &str, document: impl Fn(i32) -> T) {
    read_and_write(name, &document);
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
    map(scale).to_zone(inputs::TIME).value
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

fn edit_row<T: Document + Editable + 'static>(
    name: &str,
    document: impl Fn(i32) -> T,
    edit: fn(&mut T),
) {
    row(name, |scale| {
        let mut editor = Editor::<T>::from_slice(&document(scale).to_vec().unwrap()).unwrap();
        edit(editor.document_mut());
        Work::new(editor, |editor| editor.to_vec().unwrap())
    });
}

fn fix_row(name: &str, text: impl Fn(i32) -> Vec<u8>, [from, to]: [&str; 2]) {
    row(name, |scale| {
        let faulty = String::from_utf8(text(scale)).unwrap().replace(from, to);
        Work::new(faulty, |text| {
            Input::bytes(text.as_bytes()).fix(&Default::default(), Certainty::Sure)
        })
    });
}

fn in_place() {
    let small_map = |scale| inputs::map(2000 * scale as usize);
    let small_maze = |scale| inputs::maze([50, 40, scale]);
    edit_row("In place, rename a room", small_map, |map| {
        map.rename_room("room_7", "lane").unwrap()
    });
    edit_row("In place, replace every room", small_map, |map| {
        let rooms = Vec::from_iter(map.rooms().map(|(_, room)| room.clone()));
        *map = MapFile::new("other", "Other");
        for (n, room) in rooms.into_iter().enumerate().rev() {
            map.add_room(format!("lane_{n}"), room).unwrap();
        }
    });
    edit_row(
        "In place, renumber a FEZ tree",
        |scale| inputs::tree(2000 * scale),
        |tree| {
            tree.take_level(LevelId(20)).unwrap();
            tree.renumber();
        },
    );
    edit_row("In place, fill a maze's dead ends", small_maze, |maze| _ = maze.fill_dead_ends());
    fix_row(
        "Fix a key of every room",
        |scale| small_map(scale).to_vec().unwrap(),
        ["\"exits", "\"Exits"],
    );
    fix_row(
        "Fix a comma in every room",
        |scale| small_map(scale).to_vec().unwrap(),
        ["\n    }", ",\n    }"],
    );
    fix_row(
        "Fix a comment on every line of a maze",
        |scale| small_maze(scale).to_vec().unwrap(),
        ["\n", " # here\n"],
    );
    fix_row(
        "Fix a space after every run",
        |scale| inputs::schematic([64, 64, 32 * scale], 1).to_vec().unwrap(),
        [",", ", "],
    );
    row("Rename in a world", |scale| {
        Work::prepared(inputs::world(100 * scale, 500), World::clone, |_, world| {
            world
                .rename_room(RoomRef::new("zone_1", "room_0"), "gate")
                .and(world.rename_zone("zone_1", "town"))
                .unwrap()
        })
    });
    row("Graft a FEZ tree", |scale| {
        Work::prepared(inputs::tree(10_000 * scale), MapTree::clone, |source, tree| {
            tree.graft(LevelId::ROOT, Face::Top, source, LevelId::ROOT).unwrap()
        })
    });
}

/// The growth of what `work` makes of a shape; nothing where the format has no such result.
fn cell(shape: Shape, work: impl Fn(AnyMap) -> Result<(), Error> + Copy + 'static) -> String {
    let refusal = work(shape(10)).err();
    if refusal.as_ref().is_some_and(|error| error.diagnostic().code() == codes::UNSUPPORTED) {
        return String::new();
    }
    let [small, large] = [1, 10].map(|scale| {
        Work::prepared(shape(scale), |any| Some(any.clone()), move |_, any| any.take().map(work))
    });
    let times = medians(&[&small, &large]);
    format!("{}{}", judged(times[1] / times[0]), if refusal.is_some() { " (refused)" } else { "" })
}

/// Every conversion and picture of every shape.
fn conversions_and_pictures() {
    let pictures = [Picture::Svg, Picture::Png, Picture::Dot];
    let heads = Format::ALL.iter().map(Format::to_string).chain(pictures.map(|it| it.to_string()));
    let heads = Vec::from_iter(heads);
    println!("\n| From | {} |\n|---|{}", heads.join(" | "), "--:|".repeat(heads.len()));
    for (name, shape) in
        shapes::ALL.into_iter().filter(|(name, _)| is_wanted(&format!("From {name}")))
    {
        let converted = Format::ALL
            .iter()
            .map(|&to| cell(shape, move |any| any.convert(to, &Default::default()).map(drop)));
        let drawn = pictures.into_iter().map(|picture| {
            cell(shape, move |any| any.render(picture, &Default::default()).map(drop))
        });
        println!("| {name} | {} |", Vec::from_iter(converted.chain(drawn)).join(" | "));
    }
}

fn main() {
    println!("| Work | Small | Ten times that | Times as long |\n|---|--:|--:|--:|");
    read_write_and_validate("a maze", |scale| inputs::maze([200, 200, 25 * scale]));
    read_and_write("a schematic", |scale| schematic(scale, 1));
    read_and_write("a schematic with extras", |scale| with_extras(scale, 1));
    read_write_and_validate("a map", map);
    read_write_and_validate("a zone", zone);
    read_write_and_validate("a FEZ tree", |scale| inputs::tree(100_000 * scale));
    row("Validate a world", |scale| Work::new(inputs::world(100 * scale, 500), World::validate));
    row("Add zones to a world", |scale| {
        Work::new(10_000 * scale, |&zones| inputs::world(zones, 1))
    });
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
    in_place();
    conversions_and_pictures();
}
