//! Replacing nodes, and counting them.

use mapwright_testkit::for_all;
use weaschem::{Catalog, Census, Coord, Node, Odds, Schematic, Substitution};

use crate::support::{cells, file, whole};

#[test]
fn a_substitution_changes_the_matching_cells_and_no_other() {
    for_all(|u| {
        let (param2, odds, force_place): (Option<u8>, Option<Odds>, Option<bool>) =
            u.arbitrary()?;
        let names = ["default:stone", "default:glass", "air", "new:node"];
        let pairs = [("default:stone", *u.choose(&names)?), ("default:glass", *u.choose(&names)?)];
        let substitution =
            pairs.iter().fold(Substitution::new(), |all, (old, new)| all.with_pair(old, new));
        let before: Schematic = u.arbitrary()?;
        let mut after = before.clone();
        let told = after
            .substitute(
                &substitution.with_param2(param2).with_odds(odds).with_force_place(force_place),
            )
            .unwrap();

        for at in before.size().coords() {
            let wanted = whole(&before, at).and_then(|(node, mut extras)| {
                let Some(&(_, new)) = pairs.iter().find(|(old, _)| *old == node.name) else {
                    return Some((node, extras));
                };
                (extras.odds, extras.force_place) =
                    (odds.unwrap_or(extras.odds), force_place.unwrap_or(extras.force_place));
                let node = if new == "air" { Node::AIR } else { Node::new(new) }
                    .with_param2(param2.unwrap_or(node.param2));
                (extras.odds != Odds::NEVER).then_some((node, extras))
            });
            assert_eq!(whole(&after, at), wanted);
        }
        let changed = before.size().coords().filter(|&at| whole(&before, at) != whole(&after, at));
        assert_eq!(told.iter().map(|pair| pair.cells).sum::<usize>(), changed.count());
        Ok(())
    });
}

#[test]
fn air_means_air_in_every_edit() {
    let text = file("full", [3, 1, 1], "0,7,300\n3x0").replace("stairs:stair", "air");
    let mut row: Schematic = text.parse().unwrap();
    assert_eq!(row.replace("air", "a:mist"), 2);
    assert_eq!(row.replace("default:stone", "air"), 1);
    row.set(Coord::ORIGIN, Node::new("air")).unwrap();
    assert_eq!(cells(&row), "air/0 air/0 mist/0");
}

#[test]
fn pairs_are_read_from_lines() {
    let pairs = Substitution::from_slice(
        b"# old, new\r\na:b  a:c\n\na:c=a:b # back\nair -> a:mist\na:b, a:c",
    )
    .unwrap();
    assert_eq!(
        pairs,
        Substitution::new()
            .with_pair("a:b", "a:c")
            .with_pair("a:c", "a:b")
            .with_pair("default:air", "a:mist")
    );
}

#[test]
fn a_census_counts_what_the_cells_have() {
    for_all(|u| {
        let all: [Schematic; 2] = u.arbitrary()?;
        let census = Census::from_iter(&all);
        for (name, used) in census.nodes() {
            let own = |own: &'_ Schematic| {
                Vec::from_iter(
                    own.nodes()
                        .filter(|(_, node)| node.name.replace("default:air", "air") == name)
                        .map(|(_, node)| node.param2),
                )
            };
            let values = all.each_ref().map(own);
            assert_eq!(used.schematics, values.iter().filter(|own| !own.is_empty()).count() as u64);
            assert_eq!(
                (used.count, &used.param2),
                (values.concat().len() as u64, &values.concat().into_iter().collect())
            );
        }
        assert_eq!(
            census.nodes().map(|(_, used)| used.count as usize).sum::<usize>(),
            all.iter().map(|own| own.nodes().count()).sum::<usize>()
        );
        Ok(())
    });
    let (row, mut game): (Schematic, _) =
        (file("full", [2, 1, 1], "0,300\n2x0").parse().unwrap(), Catalog::new());
    assert_eq!(Vec::from_iter(Census::from_iter([&row]).mods(&game)), ["stairs"]);
    game.insert("steps:stair", Default::default());
    game.insert_alias("stairs:stair", "steps:stair");
    assert_eq!(Vec::from_iter(Census::from_iter([&row]).mods(&game)), ["steps"]);
}
