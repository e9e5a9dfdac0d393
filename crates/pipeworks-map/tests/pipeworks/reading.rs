use mapwright_testkit::{assert_round_trip, for_all};
use pipeworks_map::{Coord, Document, Item, MapFile, RoomId, Zone};
use serde_json::{Value, json};

fn rewritten<T: Document>(json: &str) -> String {
    String::from_utf8(T::from_slice(json.as_bytes()).unwrap().to_vec().unwrap()).unwrap()
}

#[test]
fn written_documents_read_back() {
    for_all(|u| u.arbitrary::<MapFile>().map(|map| assert_round_trip(&map)));
    for_all(|u| u.arbitrary::<Zone>().map(|zone| assert_round_trip(&zone)));
}

#[test]
fn exports_and_layouts_are_valid_and_keep_the_rooms() {
    for_all(|u| {
        let zone = u.arbitrary::<MapFile>()?.to_zone("now").value;
        assert_round_trip(&zone);
        let map = zone.to_map().value;
        assert_round_trip(&map);
        assert!(map.to_zone("now").value.rooms().eq(zone.rooms()));
        Ok(())
    });
}

#[test]
fn serde_gives_the_same_document() {
    for_all(|u| {
        let map: MapFile = u.arbitrary()?;
        assert_eq!(
            serde_json::from_str::<MapFile>(&serde_json::to_string(&map).unwrap()).unwrap(),
            map
        );
        Ok(())
    });
    let shape = json!({"id": "a", "name": "A", "spawn_room": "nowhere", "rooms": {}});
    assert!(serde_json::from_value::<Zone>(shape).unwrap().validate().has_errors());
    assert!(serde_json::from_value::<Zone>(json!({"id": "a"})).is_err());
}

#[test]
fn output_is_in_the_mappers_order_and_spelling() {
    let json = r#"{"zeta": [1e-5, 1e16, 0.0001, 2.0, 1e15, "é/\u007f\u001b"], "alpha": {"b": null, "a": {}},
        "rooms": {"a": {"description_validation": null, "coords": {"z": 2}, "mood": 1, "name": "A", "id": "a"}},
        "spawn_room": "a", "name": "N", "id": "n", "$schema": "s"}"#;
    let expected = r#"{
  "$schema": "s",
  "id": "n",
  "name": "N",
  "spawn_room": "a",
  "rooms": {
    "a": {
      "id": "a",
      "name": "A",
      "coords": [
        0,
        0,
        2
      ],
      "description_validation": null,
      "mood": 1
    }
  },
  "zeta": [
    1e-05,
    1e+16,
    0.0001,
    2.0,
    1000000000000000.0,
    "é/DEL\u001b"
  ],
  "alpha": {
    "b": null,
    "a": {}
  }
}
"#;
    assert_eq!(rewritten::<MapFile>(json), expected.replace("DEL", "\x7f"));
    assert_eq!(
        json.parse::<MapFile>().unwrap().room("a").unwrap().coords(),
        Some(Coord::new(0, 0, 2))
    );
}

#[test]
fn a_map_read_as_a_zone_loses_nothing() {
    let map = json!({"id": "n", "name": "N", "spawn_room": "a", "metadata": {"map_version": "3"},
        "rooms": [{"id": "a", "name": "A", "coords": [1, 2, 3]}], "items": []});
    assert_eq!(serde_json::from_str::<Value>(&rewritten::<Zone>(&map.to_string())).unwrap(), map);
}

#[test]
fn an_export_says_where_it_came_from() {
    let json = json!({"$schema": "s", "id": "n", "name": "N", "spawn_room": "a",
        "metadata": {"schema_version": "0.2.0", "map_version": "3", "map_revision": 7},
        "rooms": {"a": {"id": "a", "name": "A", "coords": [1, 2, 3], "llm_generation": null}}});
    let zone = json.to_string().parse::<MapFile>().unwrap().to_zone("2026-01-02T03:04:05Z").value;
    let origin = json!({"map_id": "n", "map_version": "3", "map_revision": 7, "exported_at": "2026-01-02T03:04:05Z",
        "exporter": concat!("pipeworks-map ", env!("CARGO_PKG_VERSION"))});
    assert_eq!(
        serde_json::to_value(&zone).unwrap(),
        json!({"id": "n", "name": "N", "spawn_room": "a", "rooms": {"a": {"id": "a", "name": "A", "description": ""}},
            "metadata": {"schema_version": "0.2.0", "exported_from": origin}})
    );
    assert_eq!(zone.to_map().value.metadata().unwrap().map_revision, Some(7));
}

#[test]
fn a_conversion_writes_objects_where_its_source_has_arrays() {
    let zone = json!({"id": "n", "name": "N", "spawn_room": "a",
        "rooms": [{"id": "a", "name": "A", "description": ""}], "items": [{"id": "mug", "name": "Mug"}]});
    let map =
        serde_json::to_value(zone.to_string().parse::<Zone>().unwrap().to_map().value).unwrap();
    assert_eq!([&map["rooms"]["a"]["name"], &map["items"]["mug"]["name"]], ["A", "Mug"]);
}

/// With serde_json's `arbitrary_precision`, which `.ci/run` turns on, numbers come as maps.
#[test]
fn numbers_are_numbers_by_every_door() {
    let text = r#"{"id":"n","name":"N","spawn_room":"a","rooms":{"a":{"id":"a","name":"A","coords":[-1,2.0,3]}},
        "items":{"mug":{"sizes":[-7,18446744073709551615,-25e-2],"weight":0.5}}}"#;
    let value: Value = serde_json::from_str(text).unwrap();
    for map in [
        text.parse::<MapFile>().unwrap(),
        serde_json::from_str(text).unwrap(),
        serde_json::from_value(value).unwrap(),
    ] {
        let mug = map.item("mug").unwrap().as_object();
        assert_eq!(mug.get("weight").unwrap().as_f64(), Some(0.5));
        assert_eq!(map.room("a").unwrap().coords(), Some(Coord::new(-1, 2, 3)));
        for written in [map.to_vec().unwrap(), serde_json::to_vec(&map).unwrap()] {
            let written = String::from_utf8(written).unwrap().replace(char::is_whitespace, "");
            assert!(
                written.contains(r#"{"sizes":[-7,18446744073709551615,-0.25],"weight":0.5}"#),
                "{written}"
            );
        }
    }
}

#[test]
fn items_keep_their_keys_in_order() {
    let mut zone: Zone = crate::support::area("n", &["a up b"]);
    zone.insert_item("mug", Item::new("Mug", "Chipped."));
    let keys = zone.item("mug").unwrap().as_object().iter().map(|(key, _)| key);
    assert_eq!(Vec::from_iter(keys), ["id", "name", "description"]);
}

#[test]
fn ids_may_be_of_any_script() {
    assert!(
        ["café", "部屋", "a²", "a_", "Spawn"].map(RoomId::from).iter().all(RoomId::is_well_formed)
    );
    assert!(!["", "_a", "a-b", "1a", "a b"].map(RoomId::from).iter().any(RoomId::is_well_formed));
}
