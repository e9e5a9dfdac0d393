//! Schematics, deltas, imports and exports, through the public API.

mod deltas;
mod editing;
mod engine;
mod findings;
mod mts;
mod reading;
mod streaming;
mod support;
mod we;
