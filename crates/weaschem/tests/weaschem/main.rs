//! Schematics, deltas, imports and exports, through the public API.

mod boxes;
mod deltas;
mod editing;
mod engine;
mod extra_tables;
mod extras;
mod findings;
mod mts;
mod reading;
mod streaming;
mod support;
mod we;
