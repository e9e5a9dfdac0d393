//! Reachability, routes and components, for anything that implements [`Graph`].
//!
//! No algorithm here recurses, so a chain of any length is safe.

pub(crate) mod components;
#[cfg(feature = "petgraph")]
mod export;
mod reachable;
mod route;
pub(crate) mod search;
mod view;

pub use components::components;
#[cfg(feature = "petgraph")]
pub use export::to_petgraph;
pub use reachable::reachable;
pub use route::{Route, shortest_route};
pub use view::Graph;
