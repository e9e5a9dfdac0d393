use std::{fs, path::Path};

use mapwright_testkit::Gallery;
use pipeworks_map::{
    Direction, Document, ErrorKind, Item, Limits, ReadOptions, Room, RoomRef, World, WorldManifest,
    Zone, codes, graph,
};

use crate::support::{area, shown};

fn write_world(folder: &Path, manifest: &str, zones: &[(&str, Zone)]) {
    fs::create_dir_all(folder.join("zones")).unwrap();
    fs::write(folder.join("world.json"), manifest).unwrap();
    for (name, zone) in zones {
        zone.save(folder.join(format!("zones/{name}.json"))).unwrap();
    }
}

fn harbour() -> [(&'static str, Zone); 2] {
    [
        ("quay", area("quay", &["steps north gate", "steps east ship:deck!", "store south gate!"])),
        (
            "ship",
            area("ship", &["deck down hold", "deck west quay:steps!", "hold north quay:store!"]),
        ),
    ]
}

const HARBOUR: &str =
    r#"{"default_spawn": {"zone": "quay", "room": "steps"}, "zones": ["quay", "ship"]}"#;

#[test]
fn routes_cross_zones() {
    let folder = tempfile::tempdir().unwrap();
    write_world(folder.path(), HARBOUR, &harbour());
    let (mut world, report) =
        World::check_path(folder.path(), &ReadOptions::default()).into_result().unwrap();
    assert!(
        !report.contains(codes::UNREACHABLE_ROOM),
        "the store is reached through the ship: {report}"
    );
    assert_eq!(World::from_path(folder.path().join("world.json")).unwrap(), world);

    let route = world.route(RoomRef::new("quay", "gate"), RoomRef::new("quay", "store")).unwrap();
    assert_eq!(
        route.edges(),
        [Direction::South, Direction::East, Direction::Down, Direction::North]
    );
    assert_eq!(route.nodes()[3].to_string(), "ship:hold");

    world.remove_zone("quay").unwrap();
    assert_eq!(
        graph::components(&world).collect::<Vec<_>>(),
        [[RoomRef::new("ship", "deck"), RoomRef::new("ship", "hold")]]
    );
}

#[test]
fn an_edited_world_is_saved_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let mut world = World::new("Harbour");
    harbour().into_iter().for_each(|(_, zone)| world.add_zone(zone).unwrap());
    let add_crane = |quay: &mut Zone| {
        quay.add_room("crane", Room::new("Crane", ""))
            .unwrap()
            .set_exit(Direction::Down, RoomRef::new("ship", "hold"))
    };
    world.edit_zone("quay", add_crane).unwrap();
    assert_eq!(
        world.route(RoomRef::new("quay", "crane"), RoomRef::new("ship", "deck")).unwrap().steps(),
        2
    );
    world.save(folder.path().join("new")).unwrap();
    assert_eq!(World::from_path(folder.path().join("new")).unwrap(), world);

    world.remove_zone("ship").unwrap();
    assert!(
        world.save(folder.path().join("other")).is_err() && !folder.path().join("other").exists()
    );
}

#[test]
fn a_global_item_counts_as_defined() {
    let mut zone: Zone = area("inn", &["a east b"]);
    zone.insert_item("mug", Item::new("Mug", ""));
    zone.room_mut("a").unwrap().items_mut().push("coin".into());
    assert!(zone.validate().contains(codes::UNDEFINED_ITEM));
    let mut manifest = WorldManifest::default();
    manifest.insert_global_item("coin", Item::new("Coin", ""));
    let mut world = World::from(manifest);
    world.add_zone(zone).unwrap();
    assert!(world.validate().is_empty());
    mapwright_testkit::assert_round_trip(world.manifest());
}

#[test]
fn the_input_limit_is_for_all_files_together() {
    let folder = tempfile::tempdir().unwrap();
    write_world(folder.path(), HARBOUR, &harbour());
    let total = HARBOUR.len()
        + harbour().iter().map(|(_, zone)| zone.to_vec().unwrap().len()).sum::<usize>();
    let check = |limit: usize| {
        let options = ReadOptions::default()
            .with_limits(Limits::default().with_max_input_bytes(limit as u64));
        World::check_path(folder.path(), &options).into_result()
    };
    assert!(check(total).is_ok());
    assert_eq!(check(total - 1).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn messages() {
    let folder = tempfile::tempdir().unwrap();
    let mut gallery = Gallery::default();
    let mut check = |title: &str, manifest: &str| {
        fs::write(folder.path().join("world.json"), manifest).unwrap();
        gallery.add(title, World::check_path(folder.path(), &ReadOptions::default()).report());
    };
    write_world(
        folder.path(),
        "",
        &[
            (
                "quay",
                area(
                    "quay",
                    &[
                        "spawn east ship:dekc!",
                        "spawn west shp:deck!",
                        "spawn up ship:deck!",
                        "shed up moon:base!",
                    ],
                ),
            ),
            ("ship", area("boat", &["deck down spawn"])),
            ("isle", area("isle", &["spawn north palm"])),
        ],
    );
    area::<pipeworks_map::Plain>("secret", &["a up b"])
        .save(folder.path().join("secret.json"))
        .unwrap();
    fs::write(folder.path().join("zones/moon.json"), "{\n\"id\": \"moon\",\n}").unwrap();

    check(
        "the whole",
        "{\"default_spawn\": {\"zone\": \"quay\"}, \"zones\": [\n\"quay\",\n\"ship\",\n\"isle\",\n\"reef\",\n\"ship\",\n\"../secret\"]}",
    );
    check(
        "a broken zone, and no such room",
        r#"{"default_spawn": {"zone": "isle", "room": "plam"}, "zones": ["isle", "moon"]}"#,
    );
    check(
        "no such zone",
        r#"{"default_spawn": {"zone": "isel"}, "zones": ["isle"], "global_items": []}"#,
    );
    check("no spawn", r#"{"zones": []}"#);

    let mut world = World::new("Lonely");
    world.add_zone(area("isle", &["beach east sea:wave!"])).unwrap();
    gallery.add("in memory", &world.validate());
    gallery.refused("adding twice", world.add_zone(area("isle", &["a up b"])));
    insta::assert_snapshot!(shown(&gallery, "world::", folder.path()));
}
