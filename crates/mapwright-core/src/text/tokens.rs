//! A skim over JSON text that never fails, for finding places and telling formats apart.
//!
//! serde_json does the parsing, but gives no positions and nothing at all of broken text.

use std::ops::Range;

use crate::diagnostics::Finding;

/// How deep brackets may nest: serde_json's own limit.
pub const MAX_DEPTH: usize = 127;

/// The finding for passing [`MAX_DEPTH`].
pub fn too_deep() -> Finding {
    Finding::new(format!("brackets nest deeper than the limit of {MAX_DEPTH} levels"))
}

/// The first token at or after `at`: a string, a bracket, a comma, a colon, or a run of anything else.
pub(crate) fn token(text: &[u8], at: usize) -> Option<Range<usize>> {
    let start = at + text.get(at..)?.iter().position(|byte| !byte.is_ascii_whitespace())?;
    let is_mark = |byte: &u8| matches!(byte, b'{' | b'}' | b'[' | b']' | b',' | b':');
    let mut end = start + 1;
    if text[start] == b'"' {
        while let Some(found) = text.get(end..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest))
        {
            end += found + 1;
            if text[end - 1] == b'"' {
                return Some(start..end);
            }
            end += 1;
        }
        end = text.len();
    } else if !is_mark(&text[start]) {
        let is_inside =
            |byte: &&u8| !is_mark(byte) && **byte != b'"' && !byte.is_ascii_whitespace();
        end += text[end..].iter().take_while(is_inside).count();
    }
    Some(start..end)
}

/// Every token from `at` on, with the number of brackets open after it.
pub(crate) fn tokens(text: &[u8], at: usize) -> impl Iterator<Item = (Range<usize>, usize)> {
    let all = std::iter::successors(token(text, at), |last| token(text, last.end));
    all.scan(0_usize, |depth, token| {
        match text[token.start] {
            b'{' | b'[' => *depth += 1,
            b'}' | b']' => *depth = depth.saturating_sub(1),
            _ => {}
        }
        Some((token, *depth))
    })
}

/// A member of an object, or an element of an array.
#[derive(Clone, Debug)]
pub(crate) struct Child {
    /// With its quotes.
    pub(crate) key: Option<Range<usize>>,
    /// The first token of the value.
    pub(crate) value: Range<usize>,
}

/// Picks the children out of the tokens within one object or array.
pub(crate) struct Members {
    is_object: bool,
    key: Option<Range<usize>>,
}

impl Members {
    /// For what opens at `open`, if anything does.
    pub(crate) fn of(text: &[u8], open: usize) -> Option<Self> {
        let first = text.get(open).filter(|first| b"{[".contains(first))?;
        Some(Self { is_object: *first == b'{', key: None })
    }

    /// The child whose value starts with `token`, if one does. After `token`, `depth` brackets are open,
    /// counting our own.
    #[inline]
    pub(crate) fn take(&mut self, text: &[u8], token: Range<usize>, depth: usize) -> Option<Child> {
        let first = text[token.start];
        let depth_before = depth - usize::from(matches!(first, b'{' | b'['));
        match first {
            b',' if depth == 1 => self.key = None,
            b'}' | b']' | b':' => {}
            _ if depth_before > 1 => {}
            _ if self.is_object && self.key.is_none() => self.key = Some(token),
            _ => return Some(Child { key: self.key.take(), value: token }),
        }
        None
    }
}

/// The children of the object or array that opens at `open`; none if nothing opens there.
pub(crate) fn children(text: &[u8], open: usize) -> impl Iterator<Item = Child> {
    let mut members = Members::of(text, open);
    let inside = tokens(text, open).take_while(|&(_, depth)| depth > 0).skip(1);
    inside.filter_map(move |(token, depth)| members.as_mut()?.take(text, token, depth))
}
