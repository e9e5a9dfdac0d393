//! Pictures of schematics and deltas.
//!
//! Each node gets a [`Look`](look::Look) from the rules. A [`Scene`](scene::Scene) holds the cells as the viewer has
//! them, and stamps the [sprite](sprite) of each on a canvas, from the back to the front.

mod canvas;
mod color_rules;
mod colors;
mod look;
mod scene;
mod schematic;
mod sprite;

pub use colors::Colors;
pub use schematic::{delta_png, schematic_png};
