#![doc = include_str!("../README.md")]

mod codec;
pub mod codes;
mod edit;
#[cfg(feature = "arbitrary")]
mod generate;
mod model;
mod position;
mod read;
mod route;
mod totals;
mod validate;
mod view;
mod write;

pub use mapwright_core::{
    Axes, Checked, Code, Coord, Diagnostic, Direction, Document, Error, ErrorKind, Excerpt, Format,
    Graph, Json, JsonObject, Limits, Place, ReadOptions, Report, Route, Severity,
    codes as core_codes, graph, save_with,
};
pub use model::{AXES, Connection, Face, Level, LevelId, MapTree, NodeType, WinConditions};
pub use position::Position;
pub use totals::Totals;
pub use view::{TreeNode, TreeView};

/// A JSON Schema (draft 2020-12) for `.fezmap.json` files.
pub const SCHEMA: &str = include_str!("../schemas/fezmap.schema.json");
