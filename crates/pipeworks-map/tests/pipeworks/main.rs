//! Maps, zones, worlds and the store, through the public API.

mod editing;
mod findings;
mod layout;
mod reading;
mod store;
mod support;
mod worlds;
