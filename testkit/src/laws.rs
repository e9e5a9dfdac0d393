//! Properties that hold for every format.

use std::fmt::Debug;

use mapwright_core::{Document, ReadOptions, Report};

use crate::streams::Trickle;

/// A valid document is written, reads back equal, and is written the same again.
#[track_caller]
pub fn assert_round_trip<T: Document + PartialEq + Debug>(document: &T) {
    let report = document.validate();
    assert!(!report.has_errors(), "{report}");
    let bytes = document.to_vec().unwrap();
    let again = T::from_slice(&bytes).unwrap();
    assert_eq!(&again, document);
    let mut streamed = Vec::new();
    again.to_writer(&mut streamed).unwrap();
    assert!(streamed == bytes, "the second write differs");
}

/// What holds for any `input`: every door agrees at any read size, places lie within the input's
/// excerpts, a best effort can be validated, and a valid document round-trips. Returns the best effort.
#[track_caller]
pub fn assert_reader_laws<T: Document + PartialEq + Debug>(
    input: &[u8],
    options: &ReadOptions,
) -> Option<T> {
    let checked = T::check(input, options);
    let trickled = T::check_reader(Trickle::new(input, input.len() % 7 + 1), options);
    assert_eq!((checked.document(), checked.report()), (trickled.document(), trickled.report()));

    for finding in checked.report() {
        assert!(!finding.to_string().contains(char::is_control), "{finding:?}");
        let place = finding.place();
        assert!(
            place.bytes().is_some()
                || finding.code().as_str().starts_with("limit::")
                || finding.code().is_loss(),
            "no place: {finding}"
        );
        if let Some(excerpt) = place.excerpt() {
            assert!(excerpt.as_str().get(excerpt.highlight()).is_some(), "{finding:?}");
        }
    }
    match checked.document() {
        Some(document) if checked.is_valid() => {
            assert_eq!(&T::from_slice(input).unwrap(), document);
            assert_round_trip(document);
        }
        Some(document) => drop((document.validate(), document.to_vec())),
        None => assert!(checked.report().has_errors()),
    }
    checked.into_parts().0
}

/// Each finding as `line code: message`: what stays the same when only spacing or encoding differs.
pub fn outline(report: &Report) -> Vec<String> {
    let line = |finding: &mapwright_core::Diagnostic| {
        format!("{} {}: {}", finding.place().line().unwrap_or(0), finding.code(), finding.message())
    };
    report.iter().map(line).collect()
}
