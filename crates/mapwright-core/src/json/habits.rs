//! Fixes for what people bring to JSON from elsewhere: trailing commas, comments and curly quotes.

use std::ops::Range;

use serde::de::IgnoredAny;

use crate::{Fix, text::splice};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Habit {
    TrailingComma,
    Comment,
    CurlyQuote,
}

pub(super) const CURLY: [char; 3] = ['“', '”', '„'];

impl Habit {
    /// The fix for this habit throughout `json`, which starts at `base` of its text.
    ///
    /// Beyond any other fault, it is not known what is a string; then only the first is fixed.
    pub(super) fn fix(self, json: &str, base: usize) -> Option<Fix> {
        let all = find(json);
        let changes = || all.iter().map(|(habit, span)| (span.clone(), habit.replacement()));
        let is_all = splice(json.as_bytes(), changes())
            .is_some_and(|it| serde_json::from_slice::<IgnoredAny>(&it).is_ok());
        let (fix, in_one) = match self {
            Self::TrailingComma => (Fix::sure("remove trailing commas"), 1),
            Self::Comment => (Fix::guess("remove comments"), 1),
            // They may as well be part of a string's own text.
            Self::CurlyQuote => (Fix::guess("use straight quotes"), 0),
        };
        let own = all
            .iter()
            .zip(changes())
            .filter(|((habit, _), _)| *habit == self)
            .map(|(_, change)| change);
        let fix =
            fix.replace_all(json.as_bytes(), own.take(if is_all { usize::MAX } else { in_one }))?;
        Some(fix.shifted(base)).filter(|fix| !fix.replacements.is_empty())
    }

    fn replacement(self) -> &'static str {
        if self == Self::CurlyQuote { "\"" } else { "" }
    }
}

/// Every habit outside strings, in order.
fn find(json: &str) -> Vec<(Habit, Range<usize>)> {
    let (mut found, mut at) = (Vec::new(), 0);
    // The last comma, while only blanks and comments follow it, with its place in `found`.
    let mut comma = None;
    while let Some(c) = json[at..].chars().next() {
        let (rest, start) = (&json[at..], at);
        at += c.len_utf8();
        if let Some(len) = comment_len(rest) {
            let done = found.last().map_or(0, |(_, last): &(_, Range<usize>)| last.end);
            let span = with_its_blanks(json, start..start + len, done);
            at = span.end;
            found.push((Habit::Comment, span));
            continue;
        }
        match c {
            _ if c.is_ascii_whitespace() => continue,
            '}' | ']' => comma
                .into_iter()
                .for_each(|(place, at)| found.insert(place, (Habit::TrailingComma, at..at + 1))),
            _ if c == '"' || CURLY.contains(&c) => {
                let Some(close) = closing_quote(json, at, c) else { break };
                let quotes = [start..at, close.clone()].into_iter().filter(|quote| quote.len() > 1);
                found.extend(quotes.map(|quote| (Habit::CurlyQuote, quote)));
                at = close.end;
            }
            _ => {}
        }
        comma = (c == ',').then_some((found.len(), start));
    }
    found
}

fn comment_len(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'#', ..] | [b'/', b'/', ..] => Some(text.find(['\n', '\r']).unwrap_or(text.len())),
        [b'/', b'*', ..] => text[2..].find("*/").map(|inner| inner + 4),
        _ => None,
    }
}

/// A comment takes the spaces before it along, back to `done`; and its line, if it is alone there.
fn with_its_blanks(json: &str, comment: Range<usize>, done: usize) -> Range<usize> {
    let start = done + json[done..comment.start].trim_end_matches([' ', '\t']).len();
    let after = json[comment.end..].trim_start_matches([' ', '\t']);
    let ending = ["\r\n", "\n", "\r"].into_iter().find(|ending| after.starts_with(ending));
    match (start == 0 || json[..start].ends_with(['\n', '\r']), ending) {
        (true, Some(ending)) => start..json.len() - after.len() + ending.len(),
        (true, None) => comment.start..json.len() - after.len(),
        (false, _) => start..comment.end,
    }
}

/// A string that a curly quote opened is closed by one before punctuation; others are part of it.
fn closing_quote(json: &str, inside: usize, open: char) -> Option<Range<usize>> {
    let mut characters = json[inside..].char_indices().map(|(at, c)| (inside + at, c));
    loop {
        let (at, c) = characters.next()?;
        let span = at..at + c.len_utf8();
        let is_last = || {
            json[span.end..]
                .trim_start_matches([' ', '\t'])
                .starts_with([',', ':', '}', ']', '/', '#', '\n', '\r'])
        };
        match c {
            '\\' => _ = characters.next(),
            '"' => return Some(span),
            _ if open != '"' && CURLY.contains(&c) && is_last() => return Some(span),
            _ => {}
        }
    }
}
