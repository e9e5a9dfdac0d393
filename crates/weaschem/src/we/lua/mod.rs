//! Lua as data: assignments, `return`, table constructors, literals and references.

mod heap;
mod parser;
mod tokens;

pub(super) use heap::{Heap, Key, TableId, Value};
pub(super) use parser::parse;
