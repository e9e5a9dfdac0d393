//! Loading from the mapper's database. The input is the text columns of a saved map, with form feeds between.
#![no_main]

use mapwright::pipeworks_map::{MapFile, Room, Store};
use rusqlite::Connection;

const COLUMNS: [(&str, &str); 7] = [
    ("rooms", "exits_json"),
    ("rooms", "items_json"),
    ("rooms", "llm_generation_json"),
    ("rooms", "description_validation_json"),
    ("maps", "items_json"),
    ("maps", "spawn_room"),
    ("rooms", "x"),
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mapper.db");
    let mut store = Store::open_writable(&path).unwrap().with_options(mapwright_fuzz::options());
    let mut map = MapFile::new("m", "M");
    map.add_room("a", Room::new("A", "").with_coords([0, 0, 0])).unwrap();
    store.save(&map).unwrap();

    let connection = Connection::open(&path).unwrap();
    for ((table, column), text) in COLUMNS.into_iter().zip(input.split(|&byte| byte == b'\x0C')) {
        connection
            .execute(&format!("UPDATE {table} SET {column} = CAST(?1 AS TEXT)"), [text])
            .unwrap();
    }
    if let Ok(loaded) = store.load("m") {
        mapwright_testkit::assert_round_trip(&loaded);
        store.save(&loaded).unwrap();
        let again = store.load("m").unwrap();
        assert!(again.rooms().eq(loaded.rooms()) && again.items().eq(loaded.items()));
    }
});
