//! Schematics of different sizes, and deltas that are trimmed.

use mapwright_testkit::{Unstructured, arbitrary, assert_round_trip, for_all};
use weaschem::{
    Compare, CompareOptions, Coord, Delta, Document, Limits, Node, Odds, OnConflict::*,
    ReadOptions, Schematic, Size, codes, core_codes,
};

use crate::support::{file, whole};

/// Any schematics without further tables, in one form of the first line.
fn stages<const N: usize>(u: &mut Unstructured<'_>) -> arbitrary::Result<[Schematic; N]> {
    let mut stages: [Schematic; N] = u.arbitrary()?;
    for stage in &mut stages {
        *stage = stage.crop(Coord::ORIGIN, stage.size().last()).unwrap();
        if u.arbitrary()? {
            *stage.metadata_mut() = Schematic::new("", stage.size()).unwrap().metadata().clone();
        }
        stage.metadata_mut().version = Default::default();
    }
    Ok(stages)
}

/// At the best shift or at any, and trimmed or not.
fn delta(
    u: &mut Unstructured<'_>,
    before: &Schematic,
    after: &Schematic,
) -> arbitrary::Result<Delta> {
    let shift =
        u.arbitrary::<Option<[i8; 3]>>()?.map(|axes| axes.map(|axis| i32::from(axis % 10)).into());
    let delta =
        Delta::between_with(before, after, &CompareOptions::default().with_shift(shift)).unwrap();
    Ok(if u.arbitrary()? { delta.trimmed().unwrap() } else { delta })
}

fn changed_cells(before: &Schematic, after: &Schematic, shift: Option<Coord>) -> usize {
    let comparison =
        before.compare_with(after, &CompareOptions::default().with_shift(shift)).unwrap();
    comparison.differences.iter().map(|one| one.path().cell_count()).sum()
}

#[test]
fn a_delta_between_any_two_gives_each_exactly() {
    for_all(|u| {
        let [a, b] = stages(u)?;
        let mut delta = delta(u, &a, &b)?;
        assert_round_trip(&delta);
        let mut work = a.clone();
        work.apply(&delta, Refuse).unwrap();
        assert_eq!(work, b);
        work.undo(&delta, Refuse).unwrap();
        assert_eq!(work, a);
        delta.invert();
        work.undo(&delta, Refuse).unwrap();
        assert_eq!(work, b);
        Ok(())
    });
}

#[test]
fn deltas_of_any_boxes_join() {
    for_all(|u| {
        let [a, b, c] = stages(u)?;
        let joined = delta(u, &a, &b)?.join(&delta(u, &b, &c)?).unwrap();
        assert_round_trip(&joined);
        let mut work = a.clone();
        work.apply(&joined, Refuse).unwrap();
        assert_eq!(work, c);
        work.undo(&joined, Refuse).unwrap();
        assert_eq!(work, a);
        Ok(())
    });
}

#[test]
fn trimming_changes_nothing_in_a_world_or_in_a_comparison() {
    for_all(|u| {
        let delta: Delta = u.arbitrary()?;
        let trimmed = delta.trimmed().unwrap();
        let placed = |delta: &'_ Delta| {
            let views = [delta.undo_view(), delta.redo_view()];
            views.map(|view| format!("{:?}", Vec::from_iter(view.place(Coord::ORIGIN).unwrap())))
        };
        assert_eq!(placed(&trimmed), placed(&delta));
        let differences = delta.compare(&trimmed).unwrap().differences;
        assert!(
            differences.iter().all(|one| one.path().keys().eq(["further tables"])),
            "{differences:?}"
        );
        assert_eq!(trimmed.trimmed().unwrap(), trimmed);
        Ok(())
    });
}

#[test]
fn the_shift_of_small_schematics_is_the_best_of_all() {
    for_all(|u| {
        let [a, b] = stages(u)?.map(|own| {
            own.crop(Coord::ORIGIN, own.size().last().min_each([4, 3, 2].into())).unwrap()
        });
        let changes_at = |shift: Coord| {
            let in_a = a
                .size()
                .coords()
                .filter(|&at| whole(&a, at) != whole(&b, at.checked_add(shift).unwrap()));
            let beyond =
                b.nodes().filter(|(at, _)| !a.size().contains(at.checked_sub(shift).unwrap()));
            in_a.count() + beyond.count()
        };
        let all = Size::new(11, 9, 7)
            .unwrap()
            .coords()
            .map(|at| at.checked_sub([5, 4, 3].into()).unwrap());
        let fewest = if a.size() == b.size() {
            changes_at(Coord::ORIGIN)
                .min(changes_at(a.metadata().offset.checked_sub(b.metadata().offset).unwrap()))
        } else {
            all.map(changes_at).min().unwrap()
        };
        assert_eq!(changed_cells(&a, &b, None), fewest);
        assert_eq!(changed_cells(&a, &b, Some([1, 0, -1].into())), changes_at([1, 0, -1].into()));
        Ok(())
    });
}

#[test]
fn a_part_of_rolling_ground_is_found_in_the_whole() {
    let mut land = Schematic::new("", Size::new(110, 40, 100).unwrap()).unwrap();
    for Coord { x, z, .. } in Size::new(110, 1, 100).unwrap().coords() {
        let height = 20.0
            + 6.0 * (f64::from(x * x) / 900.0).sin()
            + 5.0 * (f64::from(z * (x + 40)) / 1100.0).cos();
        for (top, name) in
            [(39, "a:air"), (height as i32, "a:grass"), (height as i32 - 1, "a:stone")]
        {
            land.fill([x, 0, z].into(), [x, top, z].into(), Some(Node::new(name))).unwrap();
        }
    }
    let low = Coord::new(23, 5, 11);
    let mut part = land.crop(low, [92, 36, 80].into()).unwrap();
    part.metadata_mut().offset = Coord::ORIGIN;
    part.fill([9, 10, 9].into(), [20, 25, 20].into(), Some(Node::new("a:brick"))).unwrap();
    assert_eq!(part.compare(&land).unwrap().shift, Some(low));
    assert_eq!(land.compare(&part).unwrap().shift, Coord::ORIGIN.checked_sub(low));
}

#[test]
fn a_trimmed_delta_is_checked_at_its_place() {
    let bare = Schematic::new("", Size::new(9, 9, 9).unwrap()).unwrap();
    let (mut built, at) = (bare.clone(), Coord::new(4, 5, 6));
    built.set(at, Node::AIR).and(built.set_layer_odds(3, Odds::NEVER)).unwrap();
    let step = Delta::between(&bare, &built).unwrap().trimmed().unwrap();
    assert_eq!(
        (step.size().to_array(), step.boxes()[0].corner),
        ([1, 3, 1], Coord::new(-4, -3, -6))
    );

    let twice = built.clone().apply(&step, Refuse).unwrap_err();
    assert_eq!(twice.report().len(), 2);
    assert!(twice.report().iter().any(|conflict| conflict.place().cell() == Some(at)));
    let mut smaller = bare.crop(Coord::ORIGIN, at).unwrap();
    assert_eq!(
        smaller.apply(&step, Overwrite).unwrap_err().diagnostic().code(),
        codes::SIZE_MISMATCH
    );
}

#[test]
fn a_smaller_box_cuts_off_nothing_unknown_unless_forced() {
    let tall = Schematic::new("", Size::new(1, 3, 1).unwrap()).unwrap();
    let short = tall.crop(Coord::ORIGIN, Coord::ORIGIN).unwrap();
    let shrink = Delta::between_with(&tall, &short, &CompareOptions::default()).unwrap();
    let mut other = tall.clone();
    other.set([0, 2, 0].into(), Node::AIR).and(other.set_layer_odds(1, Odds::NEVER)).unwrap();
    let before = other.clone();
    assert_eq!(other.apply(&shrink, Refuse).unwrap_err().report().len(), 2);
    assert_eq!(other, before);
    other.apply(&shrink, Overwrite).unwrap();
    assert_eq!(other, short);
}

#[test]
fn boxes_that_a_file_makes_up_are_refused() {
    let with = |corner: &str, size: &str| {
        let own = format!(r#"{{"corner":[{corner}],"size":[{size}],"offset":[0,0,0]}}"#);
        let first = r#"{"corner":[0,0,0],"size":[1,1,1],"offset":[0,0,0]}"#;
        let key = format!(
            r#""g","mapwright":{{"version":1,"tables":[],"before":{first},"after":{own}}}"#
        );
        file("delta", [1, 1, 1], "-1\n0\n7\n0\n").replace("\"g\"", &key)
    };
    let options = ReadOptions::default().with_limits(Limits::default().with_max_cells(1000));
    let report = |text: String| Delta::check(text.as_bytes(), &options).report().clone();
    assert!(report(with("0,0,0", "1,2.0,1")).is_empty());
    assert!(report(with("0,0,0", "99,99,99")).contains(core_codes::TOO_MANY_CELLS));
    for (corner, size) in
        [("0,0", "1,1,1"), ("0,0,0", "1,0,1"), ("2147483647,0,0", "2,1,1"), ("0.5,0,0", "1,1,1")]
    {
        assert!(report(with(corner, size)).contains(codes::UNKNOWN_EXTRAS), "{corner} {size}");
    }
    let astray: Delta = with("5,0,0", "1,1,1").parse().unwrap();
    let mut one = Schematic::new("", Size::new(1, 1, 1).unwrap()).unwrap();
    assert_eq!(
        one.apply(&astray, Overwrite).unwrap_err().diagnostic().code(),
        core_codes::OUT_OF_BOUNDS
    );
}
