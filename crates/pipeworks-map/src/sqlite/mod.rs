//! The mapper's database.

mod columns;
mod load;
mod save;
mod store;

pub use store::Store;
