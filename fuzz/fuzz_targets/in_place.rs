//! Editing in place: generated documents in generated layouts, and any text that gives a document.
#![no_main]

use mapwright::{
    Direction, Document, Editable,
    fezmap::{Face, Level, LevelId, MapTree},
    maze_format::{Anchor, Maze},
    pipeworks_map::{MapFile, Room, Zone},
};
use mapwright_testkit::{Unstructured, assert_edit_laws, assert_json_edit_laws};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[kind, a, b, c], rest)) = input.split_first_chunk() else { return };
    let (u, way) = (&mut Unstructured::new(rest), Direction::ALL[usize::from(c % 6)]);
    match kind % 6 {
        0 => _ = assert_json_edit_laws::<MapFile>(u, |u| u.arbitrary()),
        1 => _ = assert_json_edit_laws::<Zone>(u, |u| u.arbitrary()),
        2 => _ = assert_json_edit_laws::<MapTree>(u, |u| u.arbitrary()),
        3 => edit(rest, |map: &mut MapFile| {
            let id = |n: u8| {
                map.rooms().nth(usize::from(n % 4)).map_or("new".into(), |(id, _)| id.to_string())
            };
            let (from, to) = (id(a), id(b));
            _ = match a / 4 % 4 {
                0 => map.rename_room(&from, "renamed").is_ok(),
                1 => map.remove_room(&from).is_ok(),
                2 => map.add_room("new", Room::new("Né", "")).is_ok(),
                _ => map.lay_out().is_empty(),
            };
            _ = map.connect(&from, way, &to);
        }),
        4 => edit(rest, |tree: &mut MapTree| {
            let [from, to] = [a, b].map(|id| LevelId(i32::from(id % 4)));
            _ = tree.move_level(from, to, Face::from(way));
            _ = tree.add_level(to, Face::Top, Level::default());
            if c > 127 {
                tree.renumber();
            }
        }),
        _ => edit(rest, |maze: &mut Maze| {
            let [first, second] = [a, b]
                .map(|n| maze.size().coord_at(usize::from(n) % maze.size().volume()).unwrap());
            _ = (maze.open(first, way), maze.close(second, way));
            match c / 64 {
                0 => maze.set_comment(Anchor::Cell(second), "a\nb").unwrap(),
                1 => _ = maze.remove_comment(Anchor::Cell(first)),
                2 => maze.set_start(first),
                _ => _ = maze.fill_dead_ends(),
            }
        }),
    }
});

/// Only within the fuzzer's limits, which an editor of bytes does not have.
fn edit<T: Document + Editable>(input: &[u8], edit: impl FnOnce(&mut T)) {
    if T::check(input, &mapwright_fuzz::options()).document().is_some() {
        assert_edit_laws(input, edit);
    }
}
