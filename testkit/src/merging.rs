//! What holds for comparing and merging any documents.

use std::fmt::Debug;

use mapwright_core::{Compare, MergeOptions, Merged, Report, Side};

/// The document as [`Compare::dump`] writes it.
pub fn dump(document: &impl Compare) -> String {
    let mut text = Vec::new();
    document.dump(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}

/// The two have no difference, and the same dump.
#[track_caller]
pub fn assert_same_content<T: Compare>(a: &T, b: &T) {
    let comparison = a.compare(b).unwrap();
    assert!(comparison.is_empty(), "{comparison:#}");
    assert_eq!(dump(a), dump(b));
}

/// For valid documents: two differ just when their dumps do, a side that did not change gives the other, and a
/// merge is valid and has conflicts whoever wins. Returns the merge.
#[track_caller]
pub fn assert_merge_laws<T: Compare + Debug>(
    [base, ours, theirs]: [&T; 3],
    validate: impl Fn(&T) -> Report,
) -> Merged<T> {
    for side in [ours, theirs] {
        let comparison = base.compare(side).unwrap();
        assert_eq!(comparison.is_empty(), dump(base) == dump(side), "{comparison:#}");
        assert_eq!(comparison.to_string().lines().count(), comparison.differences.len());
        for [ours, theirs] in [[base, side], [side, base], [side, side]] {
            let merged = T::merge(base, ours, theirs).unwrap();
            assert!(merged.is_clean(), "{:?}", merged.conflicts);
            assert_same_content(&merged.value, side);
        }
    }
    let with_theirs = MergeOptions::default().with_winner(Side::Theirs);
    let all = [
        T::merge(base, ours, theirs),
        T::merge_with(base, ours, theirs, &with_theirs),
        T::merge(base, theirs, ours),
    ];
    let [merged, settled, swapped] = all.map(Result::unwrap);
    for result in [&merged, &settled, &swapped] {
        let report = validate(&result.value);
        assert!(!report.has_errors(), "{report}");
        assert_eq!(
            result.is_clean(),
            merged.is_clean(),
            "{:?}, but {:?}",
            result.conflicts,
            merged.conflicts
        );
    }
    merged
}
