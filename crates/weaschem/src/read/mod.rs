//! From bytes to a document.
//!
//! A [`Parser`] reads the lines in order and gives the runs of each table. The whole-document read and
//! the streaming reader both stand on it.

mod bytes;
mod extent;
mod extra_tables;
mod file_name;
mod fixes;
mod further;
mod header;
mod id_map;
mod memo;
mod parser;
mod source;
mod table;
mod whole;

pub(crate) use bytes::inflate;
pub use bytes::inflate_start;
pub(crate) use extent::Extent;
pub(crate) use file_name::accept_name;
#[cfg(feature = "we")]
pub(crate) use file_name::check_compression;
pub(crate) use parser::{LineCaps, Parser};
pub(crate) use source::Source;
pub(crate) use table::Cursor;
pub use table::Table;
pub(crate) use whole::read;
