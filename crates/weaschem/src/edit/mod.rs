//! Changing a schematic.

mod cells;
mod extras;
mod resize;
mod substitute;
mod turn;

pub use substitute::{Substituted, Substitution};
