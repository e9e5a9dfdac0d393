//! Changing files in place.

mod in_place;
mod rename;
#[cfg(feature = "weaschem")]
pub(crate) mod substitute;
