use mapwright_testkit::{Unstructured, arbitrary, assert_round_trip, for_all};
use weaschem::{
    Cell, Change, Coord, Delta, Node, OnConflict::*, Placement, Schematic, Size, codes,
};

use crate::support::{cells, file, whole};

/// Schematics of one size, each with ids of its own. Some are the one before, less its extras, with a part redone.
fn stages<const N: usize>(u: &mut Unstructured<'_>) -> arbitrary::Result<[Schematic; N]> {
    let mut stages = [(); N].map(|()| Schematic::new("Plot", Size::new(8, 8, 8).unwrap()).unwrap());
    for number in 0..N {
        if number > 0 && u.arbitrary()? {
            stages[number] = stages[number - 1].clone();
            if u.arbitrary()? {
                stages[number].make_plain();
            }
        }
        stages[number]
            .paste(&u.arbitrary()?, Placement::at(Coord::ORIGIN).without_offset())
            .unwrap();
    }
    Ok(stages)
}

#[test]
fn a_delta_applies_undoes_and_inverts() {
    for_all(|u| {
        let [a, b] = stages(u)?;
        let mut delta = Delta::between(&a, &b).unwrap();
        assert_round_trip(&delta);
        assert_eq!(
            delta.changes().count(),
            a.size().coords().filter(|&at| whole(&a, at) != whole(&b, at)).count()
        );
        assert!(
            delta
                .changes()
                .all(|(_, change)| change.before != Cell::Unchanged
                    && change.after != Cell::Unchanged)
        );

        let mut work = a.clone();
        work.apply(&delta, Refuse).unwrap();
        assert_eq!(work, b);
        work.undo(&delta, Refuse).unwrap();
        assert_eq!(work, a);
        delta.invert();
        assert_eq!(delta, Delta::between(&b, &a).unwrap());
        Ok(())
    });
}

#[test]
fn joining_equals_applying_both() {
    for_all(|u| {
        let [mut a, b, c] = stages(u)?;
        let joined =
            Delta::between(&a, &b).unwrap().join(&Delta::between(&b, &c).unwrap()).unwrap();
        assert_eq!(joined, Delta::between(&a, &c).unwrap());
        a.apply(&joined, Refuse).unwrap();
        assert_eq!(a, c);
        Ok(())
    });
}

#[test]
fn joining_equals_applying_both_for_every_one_sided_cell() {
    let size = Size::new(1, 1, 1).unwrap();
    let states =
        [Cell::Unchanged, Cell::Empty, Cell::Node(Node::AIR), Cell::Node(Node::AIR.with_param2(1))];
    let deltas = Vec::from_iter(states.iter().flat_map(|&before| {
        states.map(|after| {
            let mut delta = Delta::new("", size).unwrap();
            delta.set(Coord::ORIGIN, Change { before, after }).unwrap();
            delta
        })
    }));
    for (first, second) in
        deltas.iter().flat_map(|first| deltas.iter().map(move |second| (first, second)))
    {
        for start in &states[1..] {
            let mut stepwise = Schematic::new("", size).unwrap();
            stepwise.fill(Coord::ORIGIN, Coord::ORIGIN, start.node()).unwrap();
            let mut at_once = stepwise.clone();
            if stepwise.apply(first, Refuse).and_then(|()| stepwise.apply(second, Refuse)).is_ok() {
                at_once.apply(&first.join(second).unwrap(), Refuse).unwrap();
                assert_eq!(at_once, stepwise);
            }
        }
    }
    assert!(deltas[6].join(&deltas[6]).unwrap_err().report().contains(codes::CONFLICT));
}

#[test]
fn ids_and_the_param2_of_empty_cells_make_no_difference() {
    let a: Schematic = file("full", [3, 1, 1], "7,300,-1\n0,0,5")
        .replace("stairs:stair", "default:stone")
        .parse()
        .unwrap();
    let b: Schematic = file("full", [3, 1, 1], "2x0,-1\n3x0")
        .replace("default:air", "default:stone")
        .parse()
        .unwrap();
    assert_eq!(Delta::between(&a, &b).unwrap().changes().count(), 0);
    assert_eq!(a, b);
}

#[test]
fn a_conflict_changes_nothing_unless_forced() {
    let delta: Delta = file("delta", [4, 1, 1], "3x7,-2\n4x0\n0,-1,300,-2\n4x0").parse().unwrap();
    let mut base: Schematic = file("full", [4, 1, 1], "2x7,0,300\n0,1,2x0").parse().unwrap();
    let before = base.clone();
    let error = base.apply(&delta, Refuse).unwrap_err();
    assert_eq!(
        Vec::from_iter(error.report().iter().map(|conflict| conflict.place().cell().unwrap().x)),
        [1, 2]
    );
    assert_eq!(base, before);
    base.apply(&delta, Overwrite).unwrap();
    assert_eq!(cells(&base), "air/0 - stair/0 stair/0");
}
