use mapwright_testkit::MessageSamples;
use pipeworks_map::{
    Direction, Document, LlmGeneration, MapFile, ReadOptions, Severity, Zone, codes,
};

use crate::support::{area, shown};

const FOUR_FAULTS: &str = r#"{
  "id": "inn", "name": "Inn",
  "spawn_room": "lobby",
  "rooms": {
    "bar": {"id": "bar", "name": "Bar", "description": "",
      "exits": {"north": "halway"}},
    "hallway": {"id": "hallway", "name": "Hallway", "description": "", "exits": {"south": "bar"}},
    "bar": {"id": "bar", "name": "Second Bar", "description": ""},
    "2nd floor": {"id": "2nd floor", "name": "Landing", "description": "", "exits": {"down": "bar"}}
  }
}"#;

#[test]
fn one_run_gives_all_four_faults_at_their_lines() {
    let checked = Zone::check(FOUR_FAULTS.as_bytes(), &ReadOptions::default());
    let errors = checked.report().iter().filter(|finding| finding.severity() == Severity::Error);
    assert_eq!(
        Vec::from_iter(errors.map(|error| (
            error.code(),
            error.place().line().unwrap(),
            error.place().pointer().unwrap()
        ))),
        [
            (codes::UNKNOWN_SPAWN, 3, "/spawn_room"),
            (codes::UNKNOWN_ROOM, 6, "/rooms/bar/exits/north"),
            (codes::REPEATED_ROOM, 8, "/rooms/bar"),
            (codes::BAD_ROOM_ID, 9, "/rooms/2nd floor"),
        ]
    );
    assert_eq!(checked.document().unwrap().room("bar").unwrap().name(), "Bar");
}

#[test]
fn one_fault_is_one_finding() {
    const GOOD: &str = r#"{"id": "inn", "name": "Inn", "spawn_room": "bar", "rooms": {
"bar": {"id": "bar", "name": "Bar", "description": "", "coords": [0, 0, 0], "exits": {"up": "landing"}},
"landing": {"id": "landing", "name": "Upper Hall", "description": "", "coords": [0, 0, 1], "exits": {"down": "bar", "east": "bed"}},
"bed": {"id": "bed", "name": "Bed", "description": "", "coords": [1, 0, 1], "exits": {"west": "landing"}}}}"#;
    let found = |text: &str| {
        let checked = MapFile::check(text.as_bytes(), &ReadOptions::default());
        Vec::from_iter(checked.report().iter().map(|finding| finding.code().as_str()))
    };
    assert_eq!(found(GOOD), [""; 0]);
    for (from, to, code) in [
        (r#""up""#, r#""upstairs""#, "pipeworks::unknown-direction"),
        (r#""west""#, r#""northwest""#, "pipeworks::unknown-direction"),
        (r#""up": "landing""#, r#""up": "landnig""#, "pipeworks::unknown-room"),
        (r#""up": "landing""#, r#""up": 7"#, "json::wrong-type"),
        (r#""exits": {"up""#, r#""exist": {"up""#, "json::misspelt-key"),
        (r#""spawn_room": "bar""#, r#""spawn_room": "baar""#, "pipeworks::unknown-spawn"),
        ("[0, 0, 1]", "[0, 1]", "pipeworks::bad-coords"),
        (r#""coords": [1"#, r#""cords": [1"#, "json::misspelt-key"),
        (r#""name": "Bed""#, r#""nmae": "Bed""#, "json::missing-key"),
    ] {
        assert_eq!(found(&GOOD.replace(from, to)), [code], "{to}");
    }
}

#[test]
fn a_best_effort_is_not_valid_for_lacking_its_fault() {
    let checked = Zone::check(br#"{"id": "a", "name": "A"}"#, &ReadOptions::default());
    assert!(checked.document().unwrap().validate().contains(codes::UNKNOWN_SPAWN));
}

#[test]
fn ids_and_times_that_the_mapper_refuses_are_warned_of() {
    for (id, suits) in
        [("café", true), ("部屋", true), ("हिंदी", false), ("aⓐ", false), ("aB", false)]
    {
        let zone: Zone = area("inn", &[&format!("a up {id}")]);
        assert_eq!(zone.validate().contains(codes::ID_STYLE), !suits, "{id}");
    }
    let map: MapFile = area("inn", &["a up b"]);
    for (time, suits) in [
        ("2026-02-05T15:41:50Z", true),
        ("2026-02-05 15:41:50.123456+01:00", true),
        ("2024-02-29T15:41", true),
        ("2026-02-05", true),
        ("2026-02-29T15:41:50Z", false),
        ("2026-02-05T24:00:00Z", false),
        ("5 February 2026", false),
        ("", false),
    ] {
        assert_eq!(map.to_zone(time).report.contains(codes::BAD_TIME), !suits, "{time}");
    }
}

#[test]
fn messages() {
    let mut samples = MessageSamples::default();
    samples.check::<Zone>("four faults", FOUR_FAULTS);
    samples.check::<Zone>("nothing", "{}");
    samples.check::<Zone>(
        "exits",
        r#"{"id": "inn", "name": "Inn", "spawn_room": "a", "rooms": {
"a": {"id": "a", "name": "A", "description": "", "exits": {
  "nroth": "b", "East": "b",
  "east": "b", "up": ":x", "down": "z:y:x", "west": "z:y"}},
"b": {"id": "b", "name": "The Upper Room", "description": "", "exits": {"west": "b"}},
"c": {"id": "c", "name": "C"}}}"#,
    );
    samples.check::<Zone>(
        "what the mapper refuses",
        r#"{"id": "The Inn", "name": "", "spawn_room": "Bar", "decription": "", "rooms": {
"Bar": {"id": "pub", "name": "Bar", "description": "", "exit": {}, "coords": [0, 0, 0], "items": ["mugg"]}},
"items": [{"id": "mug", "name": "Mug"}]}"#,
    );
    samples.check::<Zone>(
        "an array of rooms",
        r#"{"id": "inn", "name": "Inn", "spawn_room": "a", "rooms": [
{"id": "a", "name": "A", "description": "", "exits": {"up": "b"}},
{"id": "a", "name": "A"},
{"name": "Nameless"},
{"id": "b", "description": "", "exits": {"down": "a", "up": "sky"}}]}"#,
    );
    samples.check::<MapFile>(
        "coordinates",
        r#"{"id": "inn", "name": "Inn", "spawn_room": "a", "rooms": {
"a": {"id": "a", "name": "A", "description": "", "coords": [0, 1.0, 0], "exits": {"east": "b", "up": "d"}},
"b": {"id": "b", "name": "B", "description": "", "coords": {"y": 5, "w": 1}, "exits": {"west": "a", "up": "c"}},
"c": {"id": "c", "name": "C", "description": "", "coords": [0, 1.5], "exits": {"down": "b"}},
"d": {"id": "d", "name": "D", "description": "", "exits": {"down": "a"}}}}"#,
    );
    samples.check::<MapFile>(
        "places",
        r#"{"id": "inn", "name": "Inn", "spawn_room": "a", "rooms": {
"a": {"id": "a", "name": "A", "description": "", "coords": [0, 0, 0], "exits": {"east": "b", "west": "c"}},
"b": {"id": "b", "name": "The Upper Room", "description": "", "coords": [0, 5, 0], "exits": {"west": "a"}},
"c": {"id": "c", "name": "C", "description": "", "coords": [0, 5, 0], "exits": {"east": "a"}}}}"#,
    );

    let mut map: MapFile =
        area("inn", &["a north b", "b east c", "c east d", "d south e", "e west a", "a up a!"]);
    samples.add("laying out", &map.lay_out());
    samples.add("exporting", &map.to_zone("today").report);
    samples.refused("connecting over an exit", map.connect("a", Direction::North, "c"));
    samples.refused("renaming to a taken id", map.rename_room("a", "b"));
    samples.refused("renaming to a bad id", map.rename_room("a", "a:b"));
    samples.refused("removing no room", map.remove_room("f"));

    let mut generation = LlmGeneration::default();
    generation.top_p = f64::NAN;
    let room = map.room_mut("b").unwrap();
    room.set_llm_generation(Some(generation));
    room.unknown_keys_mut().insert("Name", 1);
    samples.add("in memory", &map.validate());
    samples.refused("writing what JSON cannot hold", map.to_vec());
    insta::assert_snapshot!(shown(&samples, "pipeworks::", "TMP".as_ref()));
}
