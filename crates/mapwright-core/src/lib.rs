#![doc = include_str!("../README.md")]

mod axes;
mod compare;
mod coord;
mod diagnostics;
mod direction;
mod document;
mod edit;
mod format;
#[cfg(feature = "arbitrary")]
mod generate;
pub mod graph;
mod grid;
#[doc(hidden)]
pub mod internal;
#[cfg(feature = "json")]
mod json;
mod options;
mod repeats;
mod size;
mod sparse;
mod text;

pub use axes::Axes;
pub use compare::{
    Compare, CompareOptions, Comparison, Conflict, Difference, MergeOptions, Merged, PartPath,
    PartValue, Side,
};
pub use coord::Coord;
pub use diagnostics::{
    Certainty, Checked, Code, Converted, Diagnostic, Error, ErrorKind, Excerpt, Fix, Place,
    Related, Replacement, Report, Severity, codes,
};
pub use direction::{Direction, DirectionSet};
pub use document::{Document, save_with};
pub use edit::{Changes, Editable, Editor, FileChange, Rewritten};
pub use format::Format;
pub use graph::{Graph, Route};
pub use grid::Grid;
#[cfg(feature = "json")]
pub use json::value::{Json, JsonObject};
pub use options::{Limits, ReadOptions};
pub use size::Size;
