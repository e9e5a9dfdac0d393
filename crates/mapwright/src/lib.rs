#![doc = include_str!("../README.md")]
// With some formats off, helpers that only they share go unused.
#![cfg_attr(
    not(all(
        feature = "fezmap",
        feature = "maze-format",
        feature = "pipeworks-map",
        feature = "weaschem"
    )),
    allow(unused, unreachable_patterns, irrefutable_let_patterns, clippy::all)
)]

mod any;
pub mod codes;
mod compare;
pub mod convert;
#[cfg(feature = "weaschem")]
mod deltas;
mod detect;
mod facts;
mod folder;
mod in_place;
mod input;
mod merge;
#[cfg(feature = "pipeworks-map")]
mod placed;
mod rename;
#[cfg(feature = "render")]
pub mod render;
mod route;
#[cfg(feature = "weaschem")]
mod substitute;

pub use any::AnyMap;
pub use detect::detect;
#[cfg(feature = "fezmap")]
pub use fezmap;
pub use folder::{check_folder, check_if_map, find_maps};
pub use input::{Input, check, check_path, open};
pub use mapwright_core::{
    Axes, Certainty, Changes, Checked, Code, Compare, CompareOptions, Comparison, Conflict,
    Converted, Coord, Diagnostic, Difference, Direction, DirectionSet, Document, Editable, Editor,
    Error, ErrorKind, Excerpt, FileChange, Fix, Format, Graph, Grid, Json, JsonObject, Limits,
    MergeOptions, Merged, PartPath, PartValue, Place, ReadOptions, Related, Replacement, Report,
    Rewritten, Route, Severity, Side, Size, codes as core_codes, graph, save_with,
};
#[cfg(feature = "maze-format")]
pub use maze_format;
pub use merge::{MergedFiles, merge};
#[cfg(feature = "pipeworks-map")]
pub use pipeworks_map;
#[cfg(feature = "weaschem")]
pub use substitute::SubstitutedFile;
#[cfg(feature = "weaschem")]
pub use weaschem;
