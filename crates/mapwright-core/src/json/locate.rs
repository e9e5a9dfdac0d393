//! From JSON pointers to spans of the text.

use std::{collections::HashMap, ops::Range};

use crate::{
    diagnostics::{Findings, Locus, Pointer, Step},
    text::{
        Text,
        tokens::{Child, children, token},
    },
};

struct Target<'a> {
    pointer: Pointer,
    locus: &'a mut Locus,
}

/// Locates the findings whose pointers lead into the JSON at `span` of `text`, and those with spans.
///
/// Skims the text once for each level of the deepest pointer, however many findings there are.
pub fn locate(text: &Text<'_>, span: Range<usize>, findings: &mut Findings) {
    let json = &text.as_bytes()[..span.end];
    let targets: Vec<_> = (findings.in_file())
        .flat_map(|finding| [&mut finding.at, &mut finding.first])
        .filter_map(|locus| match locus {
            Locus::Json(pointer) => Some(Target { pointer: std::mem::take(pointer), locus }),
            _ => None,
        })
        .collect();
    let root = Child { key: None, value: token(json, span.start).unwrap_or(span.end..span.end) };

    let mut pending = vec![(root, 0, targets)];
    while let Some((value, depth, targets)) = pending.pop() {
        let mut wanted = HashMap::<Step, Vec<Target<'_>>>::new();
        for target in targets {
            // Whatever is not found further down stays here, at its nearest ancestor.
            let is_scalar = !matches!(json.get(value.value.start), Some(b'{' | b'['));
            let key = value.key.clone().filter(|_| target.pointer.on_key || !is_scalar);
            *target.locus = Locus::Span(key.unwrap_or(value.value.clone()));
            let step = match target.pointer.steps.get(depth) {
                Some(Step::Member(index, _)) => Step::Index(*index),
                Some(step) => step.clone(),
                None => continue,
            };
            wanted.entry(step).or_default().push(target);
        }
        descend(json, &value, wanted, |child, targets| pending.push((child, depth + 1, targets)));
    }
    text.locate(findings);
}

/// Hands each child of `parent` that a step leads to over to `found`, with what wanted it.
fn descend<T>(
    json: &[u8],
    parent: &Child,
    mut wanted: HashMap<Step, T>,
    mut found: impl FnMut(Child, T),
) {
    let mut near: HashMap<String, Option<Child>> = (wanted.keys())
        .filter_map(|step| {
            if let Step::Key(key) | Step::Like(key) = step { Some((fold(key), None)) } else { None }
        })
        .collect();
    for (index, child) in children(json, parent.value.start).enumerate() {
        if wanted.is_empty() {
            return;
        }
        let key = child.key.clone().filter(|_| !near.is_empty());
        let key = key.and_then(|key| serde_json::from_slice::<String>(&json[key]).ok());
        if let Some(slot) = key.as_deref().and_then(|key| near.get_mut(&fold(key))) {
            slot.get_or_insert_with(|| child.clone());
        }
        for step in [Some(Step::Index(index)), key.map(Step::Key)].iter().flatten() {
            if let Some(targets) = wanted.remove(step) {
                found(child.clone(), targets);
            }
        }
    }
    for (step, targets) in wanted {
        if let Step::Key(key) | Step::Like(key) = step
            && let Some(Some(child)) = near.get(&fold(&key))
        {
            found(child.clone(), targets);
        }
    }
}

/// The readers take a key in any case, padded, and an id such as `07` for `7`.
fn fold(key: &str) -> String {
    let key = key.trim();
    key.parse::<i64>().map_or_else(|_| key.to_lowercase(), |id| id.to_string())
}
