//! What one would write in an afternoon: idiomatic, building as much as we do, and without validation.

pub mod json;
pub mod luanti;
pub mod maze;
