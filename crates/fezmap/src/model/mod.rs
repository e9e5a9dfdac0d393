//! The document and its parts.

mod conditions;
mod face;
mod level;
mod tree;

pub use conditions::WinConditions;
pub use face::{AXES, Face};
pub use level::{Connection, Level, LevelId, NodeType};
pub use tree::MapTree;
