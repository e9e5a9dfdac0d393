//! The fixes of an entry's findings.

use mapwright_core::Fix;

use crate::engine_formats::lua_data::fields;

/// Writes in lower case each known key of these `tables` that stands in for the right one. A table is its
/// offset and its known keys.
pub(super) fn lower_keys(text: &[u8], tables: &[(usize, &[&str])]) -> Option<Fix> {
    let mut fix = Fix::sure("write the keys in lower case");
    for (offset, known) in tables {
        let all = fields(text, *offset);
        for key in known
            .iter()
            .filter(|key| all.iter().all(|field| text[field.key.clone()] != *key.as_bytes()))
        {
            let mut alike = all
                .iter()
                .filter(|field| text[field.key.clone()].eq_ignore_ascii_case(key.as_bytes()));
            if let (Some(field), None) = (alike.next(), alike.next()) {
                fix = fix.replace(field.key.clone(), *key);
            }
        }
    }
    Some(fix).filter(|fix| !fix.replacements().is_empty())
}

/// Takes the integer under `key` of the table at `offset` out of its quotes.
pub(super) fn unquote(text: &[u8], offset: usize, key: &str) -> Option<Fix> {
    let field = fields(text, offset)
        .into_iter()
        .rfind(|field| text[field.key.clone()] == *key.as_bytes())?;
    let [b'"' | b'\'', inside @ .., _] = &text[field.value.clone()] else { return None };
    let number = str::from_utf8(inside)
        .ok()?
        .trim()
        .parse()
        .ok()
        .filter(|number: &f64| number.fract() == 0.0)?;
    Some(Fix::sure("remove the quotes").replace(field.value, number.to_string()))
}
