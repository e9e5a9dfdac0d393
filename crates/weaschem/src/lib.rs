#![doc = include_str!("../README.md")]

mod codec;
pub mod codes;
mod compare;
mod deltas;
mod edit;
mod edit_extras;
#[cfg(any(feature = "mts", feature = "we"))]
mod engine;
#[cfg(feature = "arbitrary")]
mod generate;
mod losses;
mod model;
#[cfg(feature = "mts")]
pub mod mts;
mod place;
mod read;
mod stream;
mod validate;
#[cfg(feature = "we")]
pub mod we;
mod write;

pub use deltas::OnConflict;
pub use mapwright_core::{
    Axes, Certainty, Changes, Checked, Code, Compare, CompareOptions, Comparison, Conflict,
    Converted, Coord, Diagnostic, Difference, Document, Error, ErrorKind, Excerpt, FileChange, Fix,
    Format, Json, JsonObject, Limits, MergeOptions, Merged, PartPath, PartValue, Place,
    ReadOptions, Related, Replacement, Report, Rewritten, Severity, Side, Size,
    codes as core_codes, save_with,
};
pub use model::{
    AXES, Cell, Change, Delta, DeltaView, Extras, Header, Kind, LayerChange, Metadata, Node,
    NodeId, NodeMetadata, Odds, Schematic, SchematicBox, Slots, Version, Weaschem,
};
pub use place::Placement;
pub use read::Table;
#[doc(hidden)]
pub use read::inflate_start;
pub use stream::{Run, StreamReader};
