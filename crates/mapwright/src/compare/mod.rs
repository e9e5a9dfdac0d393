//! Comparing and merging any two or three documents of one kind.

#[cfg(feature = "weaschem")]
mod deltas;
mod documents;
pub(crate) mod merge;
