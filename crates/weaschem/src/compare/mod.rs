//! The parts of schematics and deltas: cells, layers and the header.

mod align;
mod deltas;
mod header;
mod nodes;
mod schematics;

pub(crate) use align::find_shift;
