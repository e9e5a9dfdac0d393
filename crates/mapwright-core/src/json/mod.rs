//! What the JSON formats share.

mod common_types;
mod free_form;
pub(crate) mod from_json;
pub(crate) mod locate;
mod quick;
pub(crate) mod read;
pub(crate) mod repeats;
pub(crate) mod scalar;
mod syntax;
pub(crate) mod unknown;
pub(crate) mod value;
pub(crate) mod write;
