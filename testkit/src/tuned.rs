//! The tuned paths against the grammars that they stand in front of.
//!
//! Each is kept from running by a space that the grammar allows, so no hidden switch is needed.

use std::fmt::Debug;

use mapwright_core::{Checked, Document, ReadOptions};

use crate::laws::outline;

/// For a maze: the tuned path takes no line that ends in a space.
#[track_caller]
pub fn assert_tuned_line_path_agrees<T: Document + PartialEq + Debug>(
    text: &[u8],
    options: &ReadOptions,
) {
    let mut spaced = Vec::new();
    for (at, &byte) in text.iter().enumerate() {
        if byte == b'\r' || byte == b'\n' && !text[..at].ends_with(b"\r") {
            spaced.push(b' ');
        }
        spaced.push(byte);
    }
    assert_agree(&T::check(text, options), &T::check(&spaced, options));
}

/// For a schematic: the tuned path takes no run that starts with a space. The tables must start on the fourth line.
#[track_caller]
pub fn assert_tuned_table_path_agrees<T: Document + PartialEq + Debug>(
    text: &[u8],
    options: &ReadOptions,
) {
    let tuned = T::check(text, options);
    let mut lines: Vec<Vec<u8>> = text.split(|&byte| byte == b'\n').map(<[u8]>::to_vec).collect();
    let tables =
        if lines.get(1).is_some_and(|header| header.windows(7).any(|word| word == b"\"delta\"")) {
            4
        } else {
            2
        };
    for line in lines.iter_mut().skip(3).take(tables) {
        *line = line.split(|&byte| byte == b',').collect::<Vec<_>>().join(&b", "[..]);
    }
    assert_agree(&tuned, &T::check(&lines.join(&b'\n'), options));
}

#[track_caller]
fn assert_agree<T: PartialEq + Debug>(tuned: &Checked<T>, by_grammar: &Checked<T>) {
    let findings = |checked: &Checked<T>| {
        let mut findings = outline(checked.report());
        findings.retain(|finding| !finding.ends_with("may refuse spaces here"));
        findings
    };
    assert_eq!(findings(tuned), findings(by_grammar));
    assert_eq!(tuned.document(), by_grammar.document());
}
