use std::{fs, path::PathBuf};

use mapwright_testkit::MessageSamples;
use pipeworks_map::{
    Coord, Document, ErrorKind, Limits, LlmGeneration, MapFile, ReadOptions, Store, Zone, codes,
};
use rusqlite::Connection;
use tempfile::TempDir;

use crate::support::{area, shown};

fn database(more_sql: &str) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mapper.db");
    Connection::open(&path)
        .unwrap()
        .execute_batch(&format!("{}{more_sql}", include_str!("mapper.sql")))
        .unwrap();
    (folder, path)
}

fn query(path: &PathBuf, sql: &str) -> String {
    Connection::open(path).unwrap().query_row(sql, [], |row| row.get(0)).unwrap()
}

#[test]
fn loading_changes_and_creates_nothing() {
    let (folder, path) = database("");
    let before = fs::read(&path).unwrap();
    let store = Store::open(&path).unwrap();
    assert_eq!(store.list().unwrap(), ["barn", "mill"]);
    let mill = store.load("mill").unwrap();
    assert_eq!(Vec::from_iter(mill.rooms().map(|(id, _)| id.as_str())), ["loft", "yard"]);
    assert_eq!(mill.item("sack").unwrap().description(), Some("Café flour 🌾"));
    assert_eq!(mill.metadata().unwrap().map_revision, Some(9));
    assert!(!mill.room("yard").unwrap().description_validation().unwrap().valid);
    assert_eq!(
        store.load("barn").unwrap().room("door").unwrap().coords(),
        Some(Coord::new(-5, 0, 0))
    );
    assert!(Store::open(&path).unwrap().save(&mill).is_err());
    drop(store);

    assert_eq!(Store::open(folder.path().join("other.db")).unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(fs::read(&path).unwrap(), before);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn saving_writes_the_columns_as_the_mapper_does() {
    const COLUMNS: &str = "SELECT maps.items_json || created_at || map_revision || exits_json || rooms.items_json
        || description_validation_json || (llm_generation_json IS NULL) FROM maps JOIN rooms ON maps.id = map_id WHERE rooms.id = 'yard'";
    let (_folder, path) = database("");
    let before = query(&path, COLUMNS);
    let mut store = Store::open_writable(&path).unwrap();
    let mut mill = store.load("mill").unwrap();
    mill.rename_room("loft", "attic").unwrap();
    assert!(store.save(&mill).unwrap().is_empty());
    assert_eq!(store.load("mill").unwrap(), mill);
    assert_eq!(query(&path, COLUMNS), before.replace("loft", "attic"));
    assert!(
        query(
            &path,
            "SELECT updated_at FROM maps WHERE id = 'mill' AND updated_at NOT LIKE '2026-01-02T%'"
        )
        .ends_with("+00:00")
    );
}

#[test]
fn a_save_that_fails_half_way_changes_nothing() {
    let (_folder, path) = database(
        "CREATE TRIGGER no BEFORE INSERT ON rooms WHEN new.id = 'yard' BEGIN SELECT raise(ABORT, 'no'); END;",
    );
    let mut store = Store::open_writable(&path).unwrap();
    let before = store.load("mill").unwrap();
    let mut changed = before.clone();
    changed.set_name("Ruin");
    assert!(store.save(&changed).is_err());
    assert_eq!(store.load("mill").unwrap(), before);
}

#[test]
fn exporting_writes_a_map_and_a_zone_for_each() {
    let (folder, path) = database("");
    let store = Store::open(&path).unwrap();
    assert_eq!(store.export_all(folder.path(), "then").unwrap().len(), 4);
    let mill = store.load("mill").unwrap();
    assert_eq!(MapFile::from_path(folder.path().join("exports/maps/mill.map.json")).unwrap(), mill);
    assert_eq!(
        Zone::from_path(folder.path().join("zones/mill.json")).unwrap(),
        mill.to_zone("then").value
    );
}

#[test]
fn a_save_gives_the_warnings_that_a_load_will() {
    let (_folder, path) = database("");
    let mut store = Store::open_writable(&path).unwrap();
    let mut mill = store.load("mill").unwrap();
    let mut generation = LlmGeneration::default();
    (generation.model, generation.generated_at) = ("m".into(), Some("yesterday".into()));
    mill.room_mut("yard").unwrap().set_llm_generation(Some(generation));
    assert!(store.save(&mill).unwrap().contains(codes::BAD_TIME));
    assert!(store.check("mill").report().contains(codes::BAD_TIME));
}

#[test]
fn an_export_with_one_bad_name_writes_nothing() {
    for id in ["MILL", "zoo.map", "zoo/pen", &"z".repeat(250)] {
        let (folder, path) = database("");
        let mut store = Store::open_writable(&path).unwrap();
        let mut map = store.load("mill").unwrap();
        map.set_id(id);
        store.save(&map).unwrap();
        assert!(store.export_all(folder.path(), "now").is_err(), "{id}");
        assert!(!folder.path().join("zones").exists() && !folder.path().join("exports").exists());
    }
}

#[test]
fn the_input_limit_holds() {
    let (_folder, path) = database("UPDATE rooms SET description = hex(zeroblob(500));");
    for limit in [900, 1500] {
        let options =
            ReadOptions::default().with_limits(Limits::default().with_max_input_bytes(limit));
        assert_eq!(
            Store::open(&path).unwrap().with_options(options).load("mill").unwrap_err().kind(),
            ErrorKind::Limit
        );
    }
}

#[test]
fn a_cut_off_database_is_an_error() {
    let (_folder, path) = database("");
    let whole = fs::read(&path).unwrap();
    for len in (0..whole.len() - 4096).step_by(509) {
        fs::write(&path, &whole[..len]).unwrap();
        assert!(Store::open(&path).and_then(|store| store.load("mill")).is_err(), "{len} bytes");
    }
}

#[test]
fn messages() {
    let (folder, path) = database(
        "UPDATE rooms SET exits_json = '{\"down\": \"yard\",}' WHERE id = 'loft';
         UPDATE rooms SET x = 1.5 WHERE id = 'door';
         INSERT INTO maps SELECT '../out', name, description, spawn_room, '', '', 0, '', '', '' FROM maps LIMIT 1;",
    );
    let mut samples = MessageSamples::default();
    let mut store = Store::open_writable(&path).unwrap();
    samples.refused("a broken column", store.load("mill"));
    samples.refused("a fraction", store.load("barn"));
    samples.refused("no such map", store.load("mil"));
    samples.refused("an id that is a path", store.export_all(folder.path(), "now"));
    assert!(!folder.path().join("zones").exists());

    let mut map: MapFile = area("inn", &["b up a"]);
    samples.refused("no coordinates", store.save(&map));
    map.lay_out();
    map.unknown_keys_mut().insert("author", "nobody");
    samples.add("losses", &store.save(&map).unwrap());

    let other = folder.path().join("other.db");
    Connection::open(&other)
        .unwrap()
        .execute_batch("CREATE TABLE maps (id); CREATE VIEW rooms AS SELECT 1")
        .unwrap();
    samples.refused("other tables", Store::open(&other));
    for (title, content) in
        [("text", "not a database"), ("a pointer", "version https://git-lfs.github.com/spec/v1\n")]
    {
        fs::write(&other, content).unwrap();
        samples.refused(title, Store::open(&other));
    }
    insta::assert_snapshot!(shown(&samples, "store::", folder.path()));
}
