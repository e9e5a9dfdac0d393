//! Asking a document of any format about itself.

pub(crate) mod facts;
pub(crate) mod route;
