use std::collections::HashSet;

use mapwright_testkit::for_all;
use pipeworks_map::{AXES, Coord, Direction, MapFile, Report, Room, Zone, codes};

use crate::support::area;

fn laid_out(exits: &[&str]) -> (Vec<[i32; 3]>, Report) {
    let mut map: MapFile = area("test", exits);
    let report = map.lay_out();
    (map.rooms().map(|(_, room)| room.coords().unwrap().to_array()).collect(), report)
}

fn crooked_exits(map: &MapFile) -> usize {
    let exits = map.rooms().flat_map(|(_, room)| room.exits().map(move |exit| (room, exit)));
    let local = exits.filter_map(|(from, exit)| {
        Some((from, exit.direction, map.room(exit.target.as_local()?)?))
    });
    local
        .filter(|&(from, way, to)| {
            AXES.direction_between(from.coords().unwrap(), to.coords().unwrap()) != Some(way)
        })
        .count()
}

#[test]
fn a_grid_is_laid_out_one_step_apart() {
    let (coords, report) = laid_out(&["a north b", "b west c", "c south d", "d east a", "e up a!"]);
    assert_eq!(coords, [[0, 0, 0], [0, 1, 0], [-1, 1, 0], [-1, 0, 0], [0, 0, -1]]);
    assert!(report.is_empty());
}

#[test]
fn a_loop_with_a_short_side_stretches_it() {
    let (coords, report) =
        laid_out(&["a north b", "b east c", "c east d", "d south e", "e west a"]);
    assert_eq!(coords, [[0, 0, 0], [0, 1, 0], [1, 1, 0], [2, 1, 0], [2, 0, 0]]);
    assert_eq!(Vec::from_iter(report.iter().map(|note| note.code())), [codes::STRETCHED_EXIT]);
}

#[test]
fn a_path_that_curls_into_itself_is_pulled_apart() {
    let (coords, report) = laid_out(&["a north b", "b east c", "c south d", "d west e"]);
    assert_eq!(coords.iter().collect::<HashSet<_>>().len(), 5);
    assert!(
        report.contains(codes::STRETCHED_EXIT) && !report.contains(codes::BENT_EXIT),
        "{report}"
    );
}

#[test]
fn a_portal_bends_alone() {
    let (coords, report) = laid_out(&["a east b", "b east c", "a north c!"]);
    assert_eq!(coords, [[0, 0, 0], [1, 0, 0], [2, 0, 0]]);
    assert_eq!(Vec::from_iter(report.iter().map(|note| note.code())), [codes::BENT_EXIT]);
}

#[test]
fn an_island_goes_to_the_east() {
    let (coords, _) = laid_out(&["a east b", "c west d"]);
    assert_eq!(coords, [[0, 0, 0], [1, 0, 0], [4, 0, 0], [3, 0, 0]]);
}

#[test]
fn a_missing_corner_lines_up_with_both_neighbours() {
    let mut map: MapFile = area("test", &["a north b", "b east c", "c south d", "d west a"]);
    for (id, at) in [("a", [0, 0, 0]), ("b", [0, 5, 0]), ("d", [30, 0, 0])] {
        map.room_mut(id).unwrap().set_coords(Some(at.into()));
    }
    map.lay_out();
    assert_eq!(map.room("c").unwrap().coords(), Some(Coord::new(30, 5, 0)));
}

#[test]
fn placing_moves_no_room_shares_no_place_and_reports_each_bend() {
    for_all(|u| {
        let mut map: MapFile = u.arbitrary()?;
        for (_, room) in map.rooms_mut() {
            if u.arbitrary()? {
                room.set_coords(None);
            }
        }
        let before = Vec::from_iter(map.rooms().map(|(_, room)| room.coords()));
        map.lay_out();
        let mut taken: HashSet<Coord> = before.iter().flatten().copied().collect();
        for ((_, room), before) in map.rooms().zip(before) {
            match before {
                Some(_) => assert_eq!(room.coords(), before),
                None => assert!(taken.insert(room.coords().unwrap())),
            }
        }

        let converted = u.arbitrary::<Zone>()?.to_map();
        let map = &converted.value;
        assert_eq!(map.room(map.spawn_room()).unwrap().coords(), Some(Coord::ORIGIN));
        assert_eq!(crooked_exits(map) > 0, converted.report.contains(codes::BENT_EXIT));
        Ok(())
    });
}

/// Streets of uneven length that a real town could have: some straight layout exists.
#[test]
fn a_town_with_uneven_blocks_needs_no_bend() {
    for_all(|u| {
        let mut map = MapFile::new("town", "Town");
        let mut rooms = vec![[0, 0]];
        for at in (1..36).map(|n| [n % 6, n / 6]) {
            if u.arbitrary()? {
                rooms.push(at);
            }
        }
        let id = |[x, y]: [i32; 2]| format!("r{x}_{y}");
        for &at in &rooms {
            map.add_room(id(at), Room::new("Street", "")).unwrap();
        }
        for &[x, y] in &rooms {
            let east =
                rooms.iter().find(|to| to[1] == y && to[0] > x).map(|to| (Direction::East, to));
            let north =
                rooms.iter().find(|to| to[0] == x && to[1] > y).map(|to| (Direction::North, to));
            for (direction, &to) in east.into_iter().chain(north) {
                if u.choose_index(4)? < 3 {
                    map.connect(&id([x, y]), direction, &id(to)).unwrap();
                }
            }
        }
        let report = map.lay_out();
        assert_eq!(crooked_exits(&map), 0, "{report}");
        Ok(())
    });
}
