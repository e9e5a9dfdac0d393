#![doc = include_str!("../README.md")]

mod apply;
mod codec;
pub mod codes;
mod diff;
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

pub use apply::OnConflict;
pub use mapwright_core::{
    Axes, Certainty, Changes, Checked, Code, Converted, Coord, Diagnostic, Document, Error,
    ErrorKind, Excerpt, FileChange, Fix, Format, Json, JsonObject, Limits, Place, ReadOptions,
    Related, Replacement, Report, Rewritten, Severity, Size, codes as core_codes, save_with,
};
pub use model::{
    AXES, Cell, Change, Delta, DeltaView, Extras, Header, Kind, LayerChange, Metadata, Node,
    NodeId, NodeMetadata, Odds, Schematic, Slots, Version, Weaschem,
};
pub use place::Placement;
pub use read::Table;
#[doc(hidden)]
pub use read::inflate_start;
pub use stream::{Run, StreamReader};
