use std::ops::Range;

/// A line of text, without its ending.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    /// The content.
    pub bytes: &'a [u8],
    /// Where it starts.
    pub start: usize,
    /// Where the next line starts.
    pub next: usize,
}

impl<'a> Line<'a> {
    /// The line of `text` that starts at `start`, or `None` at the end. LF, CRLF and CR each end one.
    #[inline]
    pub fn at(text: &'a [u8], start: usize) -> Option<Self> {
        let rest = text.get(start..).filter(|rest| !rest.is_empty())?;
        let len = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        let ending = if rest[len..].starts_with(b"\r\n") { 2 } else { 1 };
        Some(Self { bytes: &rest[..len], start, next: (start + len + ending).min(text.len()) })
    }

    /// Where the content stands.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.bytes.len()
    }
}

/// The lines of `text`.
pub fn lines(text: &[u8]) -> impl Iterator<Item = Line<'_>> {
    std::iter::successors(Line::at(text, 0), |line| Line::at(text, line.next))
}
