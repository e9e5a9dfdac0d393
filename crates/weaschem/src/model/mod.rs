//! The documents and their parts.

mod delta;
mod header;
mod node;
mod palette;
mod parts;
mod schematic;
mod state;
mod weaschem;

pub use delta::{Change, Delta, DeltaView};
#[cfg(any(feature = "mts", feature = "we"))]
pub(crate) use header::GENERATOR;
pub use header::{Header, Kind, Metadata, Version};
pub use node::{AXES, Cell, Node, NodeId};
pub(crate) use palette::{EMPTY, Palette, Slot, UNCHANGED};
pub(crate) use parts::Parts;
pub use schematic::Schematic;
pub(crate) use state::{State, compact};
pub use weaschem::Weaschem;
