use std::{ops::Range, path::Path, sync::Arc};

use crate::Coord;

/// Where a finding is. Each part is there when it applies.
///
/// Text gives a line, a column and bytes; binary input gives bytes alone; a document in memory gives a
/// JSON pointer or a cell.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub(crate) path: Option<Arc<Path>>,
    pub(crate) line: Option<usize>,
    pub(crate) column: Option<usize>,
    pub(crate) bytes: Option<Range<usize>>,
    pub(crate) pointer: Option<String>,
    pub(crate) cell: Option<Coord>,
    pub(crate) excerpt: Option<Excerpt>,
}

impl Place {
    /// The file.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The line, from 1. LF, CRLF and CR each end a line.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The column in characters, from 1. A byte order mark is not counted.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    /// The bytes at fault, as offsets into the input in its own encoding (after inflating gzip).
    pub fn bytes(&self) -> Option<Range<usize>> {
        self.bytes.clone()
    }

    /// The JSON pointer (RFC 6901), such as `/rooms/hall/exits/north`.
    pub fn pointer(&self) -> Option<&str> {
        self.pointer.as_deref()
    }

    /// The cell of a maze or a schematic.
    pub fn cell(&self) -> Option<Coord> {
        self.cell
    }

    /// The source line, to show beside the finding.
    pub fn excerpt(&self) -> Option<&Excerpt> {
        self.excerpt.as_ref()
    }
}

/// A source line, or a few hundred bytes of a long one, with the part at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    pub(crate) text: String,
    pub(crate) highlight: Range<usize>,
}

impl Excerpt {
    /// The text, safe to print: control characters other than tab are replaced, and `…` marks a cut.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The part at fault, as a byte range of [`as_str`](Self::as_str). It may be empty.
    pub fn highlight(&self) -> Range<usize> {
        self.highlight.clone()
    }
}
