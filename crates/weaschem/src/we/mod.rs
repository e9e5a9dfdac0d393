//! WorldEdit's schematics, `.we`: import of versions 1 to 5, and export of version 5.
//!
//! A `.we` lists nodes by position, mostly as Lua. That is parsed as data, and never run. The low corner
//! of the nodes is the schematic's offset, and a position that is not listed is an empty cell. Metadata
//! and light have no place in a [`Schematic`]; the report says when any is dropped. An imported
//! schematic has no name.
//!
//! ```
//! use weaschem::{Coord, we};
//!
//! let imported = we::from_slice(br#"5:return {{x=3, y=-1, z=0, name="default:torch", param1=14}}"#)?;
//! assert_eq!(imported.value.metadata().offset, Coord::new(3, -1, 0));
//! assert_eq!(imported.report.losses().next().unwrap().code(), "we::light");
//!
//! let exported = we::to_vec(&imported.value)?.value;
//! assert_eq!(exported, br#"5:return {{["x"] = 3, ["y"] = -1, ["z"] = 0, ["name"] = "default:torch"}}"#);
//! # Ok::<(), weaschem::Error>(())
//! ```

mod entries;
mod lines;
mod lua;
mod nodes;
mod read;
mod write;

crate::engine::doors!(mapwright_core::Format::We, "a `.we`");
