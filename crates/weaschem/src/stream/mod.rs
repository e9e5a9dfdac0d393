//! Reading and writing without holding the cells.

mod reader;
mod writer;

pub use reader::{Run, StreamReader};
pub use writer::StreamWriter;
