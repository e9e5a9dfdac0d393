//! Schematics as Lua tables, `.lua`: import of the engine's form and of hand-written ones, and export of the engine's.
//!
//! The Lua is parsed as data and never run, so a loop or a call is an error. Of several tables in one file,
//! [`ReadOptions::table`] picks one. A table holds what an `.mts` does.
//!
//! ```
//! use weaschem::{Coord, lua};
//!
//! let bush = lua::from_slice(br#"
//!     local L = {name = "default:bush_leaves", prob = 190}
//!     mymod.bush = {size = {x = 2, y = 1, z = 1}, data = {L, L}}
//! "#)?.value;
//! assert_eq!(bush.extras(Coord::ORIGIN).unwrap().odds.get(), 95);
//! assert!(lua::to_vec(&bush)?.value.starts_with(b"schematic = {\n\tsize = {x=2, y=1, z=1},"));
//! # Ok::<(), weaschem::Error>(())
//! ```

mod find;
mod read;
mod write;

super::entry_points::entry_points!(
    mapwright_core::Format::Lua,
    "a Lua",
    "It refuses to replace one that is [hand-written](protect)."
);

/// Refuses to let a Lua file at `path` be replaced, unless it is empty or laid out as the engine writes a table. Any
/// other may have shorthands, comments, further tables or code, of which a schematic keeps nothing.
///
/// A file is Lua by its extension, or by its content if the extension is none of ours.
///
/// # Errors
/// If it is hand-written.
pub fn protect(path: impl AsRef<Path>) -> Result<(), Error> {
    let (path, named) = (path.as_ref(), mapwright_core::Format::from_extension(&path));
    if !path.is_file() || named.is_some_and(|format| format != FORMAT) {
        return Ok(());
    }
    let text = mapwright_core::internal::load_path(path, &Default::default());
    let is_lua = named.is_some()
        || text.as_deref().ok().and_then(mapwright_core::internal::sniff) == Some(FORMAT);
    if !is_lua || write::is_engines_form(&text?) {
        return Ok(());
    }
    Err(mapwright_core::internal::Finding::new(
        "this Lua file is hand-written, so it is not written over",
    )
    .help("name another output")
    .into_error(crate::codes::LUA_HAND_WRITTEN)
    .with_path(path))
}
