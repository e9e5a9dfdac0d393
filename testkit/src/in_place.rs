//! Properties of editing and fixing in place.

use std::fmt::Debug;

use arbitrary::{Result, Unstructured};
use mapwright_core::{
    Certainty, Document, Editable, Editor, Json, JsonObject, ReadOptions, Severity,
};

use crate::layouts::{Laid, stored};

/// No edit gives the same bytes. After `edit`, there is still a document; and if it was valid before and
/// after, the result reads as the edited one. Returns the result, unless `input` has no document.
#[track_caller]
pub fn assert_edit_laws<T: Document + Editable>(
    input: &[u8],
    edit: impl FnOnce(&mut T),
) -> Option<Vec<u8>> {
    let mut editor = Editor::<T>::from_slice(input).ok()?;
    assert!(editor.to_vec().ok()? == input, "no edit changed {}", show(input));
    edit(editor.document_mut());
    let (wanted, output) = (editor.document().to_vec().ok()?, editor.to_vec().unwrap());
    if !editor.report().has_errors() && !editor.document().validate().has_errors() {
        let read = T::from_slice(&output)
            .unwrap_or_else(|error| panic!("{error}: {} became {}", show(input), show(&output)));
        assert!(
            read.to_vec().unwrap() == wanted,
            "{} became {}, not {}",
            show(input),
            show(&output),
            show(&wanted)
        );
    }
    Some(output)
}

/// [`assert_edit_laws`] for `document` in some layout, with edits of every shape; and changing one value
/// changes only its span. Returns how many of the two edits gave a valid document.
#[track_caller]
pub fn assert_json_edit_laws<T: Document + Editable>(
    u: &mut Unstructured<'_>,
    document: impl FnOnce(&mut Unstructured<'_>) -> Result<T>,
) -> Result<usize> {
    // The choices come first, as a document takes all the bytes that it can get.
    let (choices, encoding, picks): ([u8; 40], u8, [[u8; 3]; 4]) = u.arbitrary()?;
    let parse = |document: &T| serde_json::from_slice::<Json>(&document.to_vec().unwrap()).unwrap();
    let read = |text: &str| T::check(text.as_bytes(), &ReadOptions::default()).into_parts().0;
    let Laid { text, scalars, .. } =
        Laid::new(&parse(&document(u)?), &mut Unstructured::new(&choices))?;
    let (Some(base), mut valid) = (read(&text), 0) else { return Ok(0) };

    let mut json = parse(&base);
    for pick in picks {
        let before = json.clone();
        mutate(&mut json, pick);
        if read(&json.to_string()).is_none_or(|edited| edited.validate().has_errors()) {
            json = before;
        }
    }
    if let Some(edited) = read(&json.to_string()) {
        valid += usize::from(json != parse(&base));
        assert_edit_laws(&stored(&text, encoding), |document| *document = edited);
    }

    let span = scalars[usize::from(u16::from_le_bytes([picks[0][0], picks[1][0]])) % scalars.len()]
        .clone();
    let (head, tail) = (&text[..span.start], &text[span.end..]);
    let other = other_scalar(&serde_json::from_str(&text[span.clone()]).unwrap());
    if let (Ok(edited), true) = (
        T::from_slice(format!("{head}{other}{tail}").as_bytes()),
        T::from_slice(text.as_bytes()).is_ok(),
    ) {
        let output = assert_edit_laws(text.as_bytes(), |document| *document = edited).unwrap();
        let middle = output
            .strip_prefix(head.as_bytes())
            .and_then(|rest| rest.strip_suffix(tail.as_bytes()));
        assert!(
            middle.is_some_and(|middle| serde_json::from_slice::<Json>(middle).is_ok()),
            "{text} became {}",
            show(&output)
        );
        valid += 1;
    }
    Ok(valid)
}

/// Each fix applies to `input`. Fixing adds no error where there was a document, and a second run changes
/// nothing. Returns the result of all fixes.
#[track_caller]
pub fn assert_fix_laws<T: Document + Debug>(input: &[u8], options: &ReadOptions) -> Vec<u8> {
    let checked = T::check(input, options);
    for finding in checked.report().iter().filter(|_| !input.starts_with(b"\x1F\x8B")) {
        let fixed =
            finding.fix().map(|fix| fix.apply(input).unwrap_or_else(|| panic!("{finding:?}")));
        assert!(fixed.as_deref() != Some(input), "{finding:?} changes nothing");
        if let Some(fixed) =
            fixed.filter(|_| checked.is_valid() && finding.has_fix(Certainty::Sure))
        {
            assert!(T::check(&fixed, options).is_valid(), "{finding} made {}", show(&fixed));
        }
    }
    let [_, all] = [Certainty::Sure, Certainty::Guess].map(|least| {
        let once = T::fix(input, options, least);
        assert_eq!(once.fixed.is_empty(), once.bytes == input, "{}", show(input));
        assert!(
            once.checked.is_valid() || !checked.is_valid(),
            "{} became {}",
            show(input),
            show(&once.bytes)
        );
        assert!(once.checked.document().is_some() || checked.document().is_none());
        let twice = T::fix(&once.bytes, options, least);
        assert!(twice.bytes == once.bytes, "{} became {}", show(&once.bytes), show(&twice.bytes));
        assert_eq!(
            twice.checked.report().count(Severity::Error),
            once.checked.report().count(Severity::Error)
        );
        once.bytes
    });
    all
}

fn show(bytes: &[u8]) -> String {
    format!("<<{}>>", String::from_utf8_lossy(bytes).replace('\r', "\\r").replace('\0', ""))
}

fn other_scalar(json: &Json) -> Json {
    match (json.as_str(), json.as_i64(), json.as_bool()) {
        (Some("Top"), ..) => "Back".into(),
        (Some(text), ..) => format!("{text}é").into(),
        (_, Some(number), _) => (number / 2 + 3).into(),
        (.., Some(flag)) => (!flag).into(),
        _ => serde_json::from_str("0.25").unwrap(),
    }
}

/// Removes, copies, moves, renames or changes some member, at some depth.
fn mutate(json: &mut Json, [way, which, what]: [u8; 3]) {
    let mut members: Vec<(String, Json)> = match (json.as_object(), json.as_array()) {
        (Some(object), _) => {
            object.iter().map(|(key, value)| (key.to_owned(), value.clone())).collect()
        }
        (_, Some(array)) => array.iter().map(|value| (String::new(), value.clone())).collect(),
        _ => return *json = other_scalar(json),
    };
    let (len, new_key) = (
        members.len(),
        format!(
            "{}{}",
            ["k", "7", "up"][usize::from(what % 3)],
            "7".repeat(usize::from(which % 2))
        ),
    );
    let (at, other) = (usize::from(which) % len.max(1), usize::from(what) % len.max(1));
    let largest = (0..len).max_by_key(|&at| members[at].1.to_string().len()).unwrap_or(0);
    match (way % 4, what % 6) {
        _ if len == 0 => {
            members.push((new_key, JsonObject::from_iter([("a", vec![Json::from(1)])]).into()))
        }
        (1, _) => mutate(&mut members[largest].1, [way / 4, which, what]),
        (2 | 3, _) => mutate(&mut members[at].1, [way / 4, which / 2, what]),
        (_, 0) => _ = members.remove(at),
        (_, 1) => members.insert(other, (new_key, members[at].1.clone())),
        (_, 2) => members.swap(at, other),
        (_, 3) => members[at].0 = new_key,
        (_, 4) => members.rotate_left(at),
        _ => members.clear(),
    }
    *json = match json.as_object() {
        Some(_) => JsonObject::from_iter(members).into(),
        None => Vec::from_iter(members.into_iter().map(|(_, value)| value)).into(),
    };
}
