//! The documents and their parts.

mod caption;
mod delta;
mod extra_planes;
mod extra_tables;
mod extras;
mod further_tables;
mod header;
mod metadata_list;
mod node;
mod node_metadata;
mod palette;
mod parts;
mod plane;
mod schematic;
mod schematic_box;
mod state;
mod weaschem;

pub(crate) use caption::Caption;
pub use delta::{Change, Delta, DeltaView, LayerChange};
pub(crate) use extra_planes::{ExtraPlanes, flip_odds};
pub(crate) use extra_tables::{Declaration, ExtraTable, PlaneKind};
pub use extras::{Extras, Odds};
pub(crate) use further_tables::FurtherTables;
pub use header::{Header, Kind, Metadata, Version};
pub(crate) use metadata_list::MetadataList;
pub use node::{AXES, Cell, Node, NodeId, OwnedNode};
pub(crate) use node::{engine_name, our_name};
pub(crate) use node_metadata::ByteString;
#[cfg(feature = "we")]
pub(crate) use node_metadata::{Fields, Inventories, Items};
pub use node_metadata::{NodeMetadata, Slots};
pub(crate) use palette::{BLANK, Palette, Slot, is_node};
pub(crate) use parts::Parts;
pub(crate) use plane::Plane;
pub use schematic::Schematic;
pub use schematic_box::SchematicBox;
pub(crate) use state::{State, busy_blocks, compact, shared_rows};
pub use weaschem::Weaschem;
