//! The formats of the engine and of WorldEdit. A schematic is imported from them and exported to them, with a report of
//! what was lost.

mod entry_points;
#[cfg(feature = "lua")]
pub mod lua;
#[cfg(any(feature = "lua", feature = "we"))]
mod lua_data;
#[cfg(feature = "mts")]
pub mod mts;
mod names_and_losses;
#[cfg(feature = "we")]
pub mod we;
