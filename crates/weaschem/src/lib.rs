#![doc = include_str!("../README.md")]

mod catalog;
mod census;
mod codec;
pub mod codes;
mod compare;
mod deltas;
mod edit;
#[cfg(any(feature = "lua", feature = "mts", feature = "we"))]
mod engine;
#[cfg(feature = "arbitrary")]
mod generate;
mod losses;
#[cfg(feature = "lua")]
pub mod lua;
#[cfg(any(feature = "lua", feature = "we"))]
mod lua_data;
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

#[doc(hidden)]
pub use catalog::Words;
pub use catalog::{Catalog, Drawtype, Flip, NodeBox, NodeDefinition, Paramtype2, Rotation};
pub use census::{Census, NodeUse};
pub use deltas::OnConflict;
pub use edit::{Substituted, Substitution};
pub use mapwright_core::{
    Axes, Certainty, Changes, Checked, Code, Compare, CompareOptions, Comparison, Conflict,
    Converted, Coord, Diagnostic, Difference, Direction, DirectionSet, Document, Error, ErrorKind,
    Excerpt, FileChange, Fix, Format, Json, JsonObject, Limits, MergeOptions, Merged, PartPath,
    PartValue, Place, ReadOptions, Related, Replacement, Report, Rewritten, Severity, Side, Size,
    codes as core_codes, save_with,
};
pub use model::{
    AXES, Cell, Change, Delta, DeltaView, Extras, Header, Kind, LayerChange, Metadata, Node,
    NodeId, NodeMetadata, Odds, OwnedNode, Schematic, SchematicBox, Slots, Version, Weaschem,
};
pub use place::Placement;
pub use read::Table;
#[doc(hidden)]
pub use read::inflate_start;
pub use stream::{Run, StreamReader, StreamWriter};
