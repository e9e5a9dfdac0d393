//! Lua as data: assignments, `return`, table constructors, literals and references.

mod fields;
mod heap;
mod parser;
mod table;
mod tokens;

pub(super) use fields::fields;
pub(super) use heap::{Heap, Value};
pub(super) use parser::parse;
pub(super) use table::Table;
