use pipeworks_map::{Direction, Document, Item, MapFile, Room, Zone, graph};

use crate::support::area;

#[test]
fn renaming_keeps_the_order_and_follows_every_exit() {
    let mut zone: Zone = area("inn", &["a east b", "b east c", "c up inn:b!", "c down other:b!"]);
    zone.rename_room("b", "hall").unwrap();
    assert_eq!(
        zone,
        area("inn", &["a east hall", "hall east c", "c up inn:hall!", "c down other:b!"])
    );
}

#[test]
fn removing_takes_every_exit_to_the_room() {
    let mut zone: Zone = area("inn", &["a east c", "a up b", "c up inn:b!", "c down other:b!"]);
    zone.remove_room("b").unwrap();
    assert_eq!(zone, area("inn", &["a east c", "c down other:b!"]));
    zone.remove_room("a").unwrap();
    assert!(zone.validate().has_errors());
}

#[test]
fn a_refused_connection_changes_nothing() {
    let mut zone: Zone = area("inn", &["a east b", "b east c"]);
    let before = zone.clone();
    assert!(zone.connect("c", Direction::East, "b").is_err());
    assert_eq!(zone, before);
}

#[test]
fn disconnecting_spares_an_exit_back_that_leads_elsewhere() {
    let mut zone: Zone = area("inn", &["a east b", "c east b!"]);
    zone.disconnect("c", Direction::East);
    assert_eq!(zone.room("b").unwrap().exits().len(), 1);
    zone.disconnect("a", Direction::East);
    assert_eq!(graph::components(&zone).count(), 3);
}

#[test]
fn a_removed_item_leaves_the_rooms() {
    let mut zone: Zone = area("inn", &["a east b"]);
    zone.insert_item("mug", Item::new("Mug", ""));
    zone.room_mut("a").unwrap().items_mut().extend(["mug".into(), "key".into(), "mug".into()]);
    assert_eq!(zone.remove_item("mug").unwrap().name(), Some("Mug"));
    assert_eq!(zone.room("a").unwrap().items(), ["key"]);
}

#[test]
fn a_chain_of_a_million_rooms_needs_no_stack() {
    const ROOMS: usize = 1_000_000;
    let mut map = MapFile::new("road", "Road");
    let mut last = None::<String>;
    for id in (0..ROOMS).map(|n| format!("r{n}")) {
        map.add_room(id.as_str(), Room::new("Road", "")).unwrap();
        if let Some(last) = last.replace(id.clone()) {
            map.connect(&last, Direction::East, &id).unwrap();
        }
    }
    assert!(map.lay_out().is_empty());
    assert!(map.validate().is_empty());
    assert_eq!(map.route(&last.unwrap(), "r0").unwrap().steps(), ROOMS - 1);
    map.to_writer(std::io::sink()).unwrap();
}
