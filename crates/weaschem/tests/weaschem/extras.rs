//! Odds, force bits, light and node metadata, through edits and deltas.

use std::cell::Cell as Counter;

use mapwright_testkit::{assert_round_trip, for_all};
use weaschem::{
    Coord, Delta, Node, NodeMetadata, Odds, OnConflict::*, Placement, Schematic, Size, codes,
};

use crate::support::{layer_odds, tree_house, whole};

const CHEST: Coord = Coord::new(0, 1, 0);

#[test]
fn the_generator_reaches_each_extra_and_none() {
    let seen = Counter::new([0; 7]);
    for_all(|u| {
        let schematic: Schematic = u.arbitrary()?;
        let any = |has: fn(weaschem::Extras<'_>) -> bool| {
            schematic.size().coords().filter_map(|at| schematic.extras(at)).any(has)
        };
        let now = [
            schematic.is_plain(),
            any(|extras| extras.odds != Odds::ALWAYS),
            any(|extras| extras.force_place),
            any(|extras| extras.light > 0),
            any(|extras| extras.node_metadata.is_some_and(NodeMetadata::is_empty)),
            any(|extras| extras.node_metadata.is_some_and(|value| value.inventories().len() > 0)),
            layer_odds(&schematic).iter().any(|&odds| odds < 127),
        ];
        seen.set(std::array::from_fn(|kind| seen.get()[kind] + usize::from(now[kind])));
        Ok(())
    });
    assert!(seen.get().iter().all(|&count| count >= 10), "{seen:?}");
}

#[test]
fn each_extra_counts_in_equality_and_not_once_it_is_taken_back() {
    type Edit = fn(&mut Schematic, bool) -> Result<(), weaschem::Error>;
    fn odds(on: bool) -> Odds {
        Odds::new(if on { 5 } else { 127 }).unwrap()
    }
    let mut plain = tree_house();
    plain.make_plain();
    let edits: [Edit; 5] = [
        |tree, on| tree.set_odds(CHEST, odds(on)),
        |tree, on| tree.set_force_place(CHEST, on),
        |tree, on| tree.set_light(CHEST, on.into()),
        |tree, on| tree.set_node_metadata(CHEST, on.then(NodeMetadata::new)),
        |tree, on| tree.set_layer_odds(2, odds(on)),
    ];
    for edit in edits {
        let mut edited = plain.clone();
        edit(&mut edited, true).unwrap();
        assert!(edited != plain && edited.same_cells(&plain) && !edited.is_plain());
        edit(&mut edited, false).unwrap();
        assert!(edited == plain && edited.is_plain());
    }
}

#[test]
fn set_and_fill_put_a_plain_node_and_replace_keeps_the_extras() {
    let tree = tree_house();
    let mut edited = tree.clone();
    edited.replace("a:chest", "a:barrel");
    assert_eq!(edited.extras(CHEST), tree.extras(CHEST));
    edited.set(CHEST, Node::new("a:barrel")).unwrap();
    assert!(edited.extras(CHEST).unwrap().is_plain());
    assert_eq!(edited.extras(Coord::ORIGIN), tree.extras(Coord::ORIGIN));
    edited.fill(Coord::ORIGIN, tree.size().last(), Some(Node::AIR)).unwrap();
    assert!(tree.size().coords().all(|at| edited.extras(at).unwrap().is_plain()));
    assert_eq!(layer_odds(&edited), [127, 63, 127, 127]);
}

#[test]
fn odds_of_never_empty_the_cell_and_an_empty_cell_takes_no_extra() {
    let mut tree = tree_house();
    tree.set_odds(CHEST, Odds::NEVER).unwrap();
    assert_eq!((whole(&tree, CHEST), tree.node_metadata().count()), (None, 1));
    assert_eq!(tree.set_light(CHEST, 1).unwrap_err().diagnostic().code(), codes::NO_NODE);
    assert!(tree.set_layer_odds(4, Odds::NEVER).is_err() && tree.layer_odds(-1).is_none());
}

#[test]
fn a_crop_has_all_of_its_part_and_a_paste_puts_all_of_it() {
    for_all(|u| {
        let picks: [usize; 3] = u.arbitrary()?;
        let (source, mut target): (Schematic, Schematic) = (u.arbitrary()?, u.arbitrary()?);
        let [a, b] =
            [0, 1].map(|n| source.size().coord_at(picks[n] % source.size().volume()).unwrap());
        let (part, low) = (source.crop(a, b).unwrap(), a.min_each(b));
        for at in part.size().coords() {
            assert_eq!(whole(&part, at), whole(&source, at.checked_add(low).unwrap()));
            assert_eq!(part.layer_odds(at.y), source.layer_odds(at.y + low.y));
        }

        let (before, to) =
            (target.clone(), target.size().coord_at(picks[2] % 3).unwrap_or_default());
        if target.paste(&part, Placement::at(to).without_offset()).is_err() {
            assert_eq!(target, before);
            return Ok(());
        }
        for at in target.size().coords() {
            let within = at.checked_sub(to).unwrap();
            assert_eq!(whole(&target, at), whole(&part, within).or(whole(&before, at)));
            let pasted = part.layer_odds(within.y).filter(|&odds| odds != Odds::ALWAYS);
            assert_eq!(target.layer_odds(at.y), pasted.or(before.layer_odds(at.y)));
        }
        assert_round_trip(&target);
        Ok(())
    });
}

#[test]
fn a_change_of_contents_or_odds_alone_is_a_change_and_can_conflict() {
    let (before, mut after) = (tree_house(), tree_house());
    after.set_node_metadata(CHEST, NodeMetadata::new().with_inventory("m", ["a:b 9", ""])).unwrap();
    after.set_layer_odds(1, Odds::ALWAYS).unwrap();
    let delta = Delta::between(&before, &after).unwrap();
    assert_eq!(Vec::from_iter(delta.changes().map(|(at, _)| at)), [CHEST]);
    assert_eq!(delta.redo_view().extras(CHEST), after.extras(CHEST));
    let layers =
        delta.layer_changes().map(|layer| (layer.y, layer.before.get(), layer.after.get()));
    assert_eq!(Vec::from_iter(layers), [(1, 63, 127)]);

    let mut twice = after.clone();
    assert_eq!(twice.apply(&delta, Refuse).unwrap_err().report().len(), 2);
    assert_eq!(delta.join(&delta).unwrap_err().report().len(), 2);
    assert_eq!(twice, after);
}

#[test]
fn a_plain_delta_leaves_a_node_its_extras_until_it_is_replaced() {
    let mut plain = tree_house();
    plain.make_plain();
    let mut changed = plain.clone();
    changed.set(CHEST, Node::new("a:chest").with_param2(2)).unwrap();
    changed.set(Coord::ORIGIN, Node::new("a:pillar")).unwrap();

    let (mut tree, original) = (tree_house(), tree_house());
    tree.apply(&Delta::between(&plain, &changed).unwrap(), Refuse).unwrap();
    assert!(tree.same_cells(&changed));
    assert_eq!(tree.extras(CHEST), original.extras(CHEST));
    assert!(tree.extras(Coord::ORIGIN).unwrap().is_plain());
    assert_eq!(layer_odds(&tree), layer_odds(&original));
}

#[test]
fn a_delta_made_plain_is_that_between_the_plain_schematics() {
    for_all(|u| {
        let [mut a, mut b] =
            [(); 2].map(|()| Schematic::new("", Size::new(8, 8, 8).unwrap()).unwrap());
        let at = Placement::at(Coord::ORIGIN).without_offset();
        a.paste(&u.arbitrary()?, at).unwrap();
        b.paste(&a, at).unwrap();
        b.make_plain();
        b.paste(&u.arbitrary()?, at).unwrap();

        let mut delta = Delta::between(&a, &b).unwrap();
        assert_eq!(delta.is_plain(), delta.make_plain().is_empty());
        for schematic in [&mut a, &mut b] {
            assert_eq!(schematic.is_plain(), schematic.make_plain().is_empty());
        }
        assert_eq!(delta, Delta::between(&a, &b).unwrap());
        Ok(())
    });
}
