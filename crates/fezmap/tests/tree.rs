//! The tree view, and edits.

use fezmap::{Direction, Document, Face, Level, LevelId, MapTree, NodeType, graph};
use mapwright_testkit::for_all;

/// Each level's name with its parent's, breadth-first.
fn family(map: &MapTree) -> Vec<(String, Option<String>)> {
    let view = map.view();
    view.nodes()
        .map(|node| {
            (node.level().name.clone(), node.parent().map(|parent| parent.level().name.clone()))
        })
        .collect()
}

#[test]
fn faces_lie_along_the_games_axes() {
    let steps = Face::ALL.map(|face| fezmap::AXES.step(face.into()).to_array());
    assert_eq!(steps, [[-1, 0, 0], [0, -1, 0], [0, 0, -1], [1, 0, 0], [0, 1, 0], [0, 0, 1]]);
    assert_eq!(
        Face::ALL.map(|face| Face::from(Direction::from(face).opposite())),
        Face::ALL.map(Face::opposite)
    );
}

#[test]
fn the_first_connection_met_breadth_first_wins() {
    let map: MapTree = r#"{"0": {"Connections": [{"Node": 1}, {"Node": 2}]}, "1": {"Connections": [{"Node": 2}]}, "2": {}}"#.parse().unwrap();
    let view = map.view();
    assert_eq!(view.node(LevelId(2)).unwrap().parent().unwrap().id(), LevelId::ROOT);
    assert_eq!(Vec::from_iter(view.ignored().map(|(from, _)| from)), [LevelId(1)]);
    assert_eq!(map.route(LevelId(1), LevelId(2)).unwrap().nodes(), [1, 0, 2].map(LevelId));
}

#[test]
fn a_branch_that_points_back_is_flipped_and_siblings_fan_out() {
    let mut map = MapTree::new(Level::default());
    let mut add =
        |parent, face, node_type| map.add_level(parent, face, Level::new("", node_type)).unwrap();
    let first = add(LevelId::ROOT, Face::Right, NodeType::Node);
    let flipped = add(first, Face::Left, NodeType::Lesser);
    add(first, Face::Top, NodeType::Node);
    add(first, Face::Top, NodeType::Node);
    add(flipped, Face::Left, NodeType::Lesser);
    let positions = Vec::from_iter(map.view().positions().map(|(_, at)| [at.x, at.y, at.z]));
    let fan = 5.0 * 0.375 * 1.5 / 2.0;
    let expected = [
        [0.0; 3],
        [5.0, 0.0, 0.0],
        [8.4375, 0.0, 0.0],
        [5.0 - fan, 5.0 + fan, -fan],
        [5.0 + fan, 5.0 - fan, fan],
        [11.5625, 0.0, 0.0],
    ];
    assert_eq!(positions, expected);
}

#[test]
fn renumbering_keeps_the_tree() {
    for_all(|u| {
        let map: MapTree = u.arbitrary()?;
        let mut renumbered = map.clone();
        renumbered.renumber();
        assert_eq!(family(&renumbered), family(&map));
        assert!(renumbered.levels().map(|(id, _)| id.0).eq(0..map.levels().len() as i32));
        assert!(renumbered.view().nodes().map(|node| node.id().0).is_sorted());
        assert!(map.view().nodes().map(|node| node.id()).eq(graph::reachable(&map, LevelId::ROOT)));
        Ok(())
    });
}

#[test]
fn edits_keep_a_tree_valid() {
    for_all(|u| {
        let picks: [usize; 3] = u.arbitrary()?;
        let mut map: MapTree = u.arbitrary()?;
        let ids = Vec::from_iter(map.view().nodes().map(|node| node.id()));
        let [moved, parent, removed] = picks.map(|pick| ids[pick % ids.len()]);
        let totals = map.view().totals();
        if map.move_level(moved, parent, Face::Back).is_ok() {
            assert_eq!(map.route(parent, moved).unwrap().edges(), [Face::Back]);
        }
        assert_eq!(map.view().totals(), totals);
        let lost = map.view().node(removed).unwrap().totals();
        if map.remove_level(removed).is_ok() {
            assert_eq!(map.view().totals().bits, totals.bits - lost.bits);
        }
        assert!(!map.validate().has_errors());
        Ok(())
    });
}

#[test]
fn a_branch_goes_back_as_it_was_and_a_graft_is_its_copy() {
    for_all(|u| {
        let pick: usize = u.arbitrary()?;
        let whole: MapTree = u.arbitrary()?;
        let (id, _) = whole.levels().nth(pick % whole.levels().len()).unwrap();
        let mut map = whole.clone();
        if let Ok(branch) = map.take_level(id) {
            assert_eq!(map.levels().len() + branch.levels().len(), whole.levels().len());
            map.put_back(&branch).unwrap();
            assert!(map.put_back(&branch).is_err());
        }
        assert_eq!(map, whole);

        let mut other = MapTree::new(Level::default());
        let copy = other.graft(LevelId::ROOT, Face::Top, &whole, id).unwrap();
        let names = |map: &MapTree, id| {
            Some(Vec::from_iter(
                map.view().node(id)?.subtree().map(|node| node.level().name.clone()),
            ))
        };
        assert!(names(&whole, id).is_none_or(|theirs| Some(theirs) == names(&other, copy)));
        assert!(other.levels().map(|(id, _)| id.0).eq(0..other.view().nodes().count() as i32));
        assert!(!other.validate().has_errors());
        Ok(())
    });
}

#[test]
fn a_level_that_is_not_reached_cannot_hang_beneath_itself() {
    let json = r#"{"0": {}, "1": {"Connections": [{"Node": 2}]}, "2": {"Connections": [{"Node": 3}]}, "3": {}}"#;
    let mut map: MapTree = json.parse().unwrap();
    let before = map.clone();
    for parent in [1, 2, 3] {
        assert!(map.move_level(LevelId(1), LevelId(parent), Face::Top).is_err(), "{parent}");
    }
    assert_eq!(map, before);
    map.move_level(LevelId(3), LevelId(1), Face::Top).unwrap();
    map.move_level(LevelId(1), LevelId::ROOT, Face::Top).unwrap();
    assert_eq!(map.view().nodes().count(), 4);
}

#[test]
fn a_chain_of_a_million_levels_needs_no_stack() {
    let mut map = MapTree::new(Level::default());
    let last = (1..1_000_000).fold(LevelId::ROOT, |parent, n| {
        map.add_level(parent, Face::Right, Level::new(n.to_string(), NodeType::Node)).unwrap()
    });
    assert!(map.validate().is_empty());
    assert_eq!(map.route(last, LevelId::ROOT).unwrap().steps(), 999_999);
    assert_eq!(map.view().positions().last().unwrap().1.x, 5.0 * 999_999.0);
    map.to_writer(std::io::sink()).unwrap();
    assert_eq!(map.clone().remove_level(LevelId(1)).unwrap().len(), 999_999);
}
