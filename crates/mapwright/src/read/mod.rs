//! Finding files, telling their formats, and reading them.

pub(crate) mod detect;
pub(crate) mod folder;
pub(crate) mod input;
