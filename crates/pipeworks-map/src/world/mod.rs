//! Zones joined into a world.

mod load;
mod manifest;
mod model;
mod room_ref;
mod save;
mod validate;

pub use manifest::WorldManifest;
pub use model::World;
pub use room_ref::RoomRef;
