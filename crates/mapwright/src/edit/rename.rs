//! Renaming what is named in text.

use mapwright_core::{Editor, Error, ReadOptions};

use crate::{any::AnyMap, read::input::Input};

impl AnyMap {
    /// Renames a room, a zone or a level, and keeps all that names it in step.
    ///
    /// | In | `old` is |
    /// |---|---|
    /// | a map or a zone | a room's id, or else its own |
    /// | a world | `zone:room`, a zone, or else a room's id that only one zone has |
    /// | a FEZ tree | a level's name or id |
    ///
    /// `zone:` with nothing after it is always the zone.
    ///
    /// # Errors
    /// If nothing has that name, the new one is taken or invalid, or the format has no names.
    #[cfg_attr(not(any(feature = "pipeworks-map", feature = "fezmap")), allow(unused_variables))]
    pub fn rename(&mut self, old: &str, new: &str) -> Result<(), Error> {
        match self {
            #[cfg(feature = "pipeworks-map")]
            Self::Map(map) => rooms::in_area(map, old, new),
            #[cfg(feature = "pipeworks-map")]
            Self::Zone(zone) => rooms::in_area(zone, old, new),
            #[cfg(feature = "pipeworks-map")]
            Self::World(world) => rooms::in_world(world, old, new),
            #[cfg(feature = "fezmap")]
            Self::Fezmap(tree) => {
                if tree.levels().filter(|(_, level)| level.name == old).count() > 1 {
                    return Err(crate::inspect::route::unknown(
                        "single level",
                        old,
                        Some("name it by its id".into()),
                    ));
                }
                tree.rename_level(crate::inspect::route::level(tree, old)?, new)
            }
            #[allow(unreachable_patterns, reason = "the other formats may be off")]
            _ => Err(self.unsupported("has nothing to rename")),
        }
    }
}

impl Input<'_> {
    /// Opens it to be [edited](Self::edit), and [renames](AnyMap::rename). Save the editor to write that.
    ///
    /// For the file of a zone that a world lists, the editor has the whole world, so that exits from other
    /// zones follow.
    ///
    /// # Errors
    /// As those two.
    pub fn rename(
        self,
        old: &str,
        new: &str,
        options: &ReadOptions,
    ) -> Result<Editor<AnyMap>, Error> {
        let file = self.file();
        let mut editor = self.edit(options)?;
        #[cfg_attr(not(feature = "pipeworks-map"), allow(unused_mut))]
        let mut old = old.to_owned();
        #[cfg(feature = "pipeworks-map")]
        if let AnyMap::Zone(zone) = editor.document()
            && let Some((manifest, name)) = file.and_then(pipeworks_map::World::find_around)
        {
            old = match rooms::named_in_area(zone, &old, &name)
                .map_err(|error| file.iter().fold(error, Error::with_path))?
            {
                Some(room) => format!("{name}:{room}"),
                None => format!("{name}:"),
            };
            editor = Input::path(&manifest)
                .with_format(mapwright_core::Format::PipeworksWorld)
                .edit(options)?;
        }
        editor
            .document_mut()
            .rename(&old, new)
            .map_err(|error| file.iter().fold(error, Error::with_path))?;
        Ok(editor)
    }
}

#[cfg(feature = "pipeworks-map")]
mod rooms {
    use mapwright_core::{Error, internal::did_you_mean};
    use pipeworks_map::{Area, AreaKind, RoomRef, World};

    use crate::inspect::route::{unknown, world_room};

    pub(super) fn in_area<K: AreaKind>(
        area: &mut Area<K>,
        old: &str,
        new: &str,
    ) -> Result<(), Error> {
        let own = area.id().clone();
        match named_in_area(area, old, &own)? {
            Some(room) => area.rename_room(room, within(&own, new)),
            None => area.rename(new.trim_end_matches(':')),
        }
    }

    pub(super) fn in_world(world: &mut World, old: &str, new: &str) -> Result<(), Error> {
        let zone = old.trim_end_matches(':');
        if world.zone(zone).is_some() {
            return world.rename_zone(zone, new.trim_end_matches(':'));
        }
        let [zone, room] =
            world_room(world, old).map(|at| [at.zone, at.room].map(str::to_owned))?;
        world.rename_room(RoomRef::new(&zone, &room), within(&zone, new))
    }

    /// The room that `name` stands for; `None` for the area itself, which is known as `own` too.
    pub(super) fn named_in_area<'a, K: AreaKind>(
        area: &Area<K>,
        name: &'a str,
        own: &str,
    ) -> Result<Option<&'a str>, Error> {
        let room = if area.room(name).is_some() { name } else { within(own, name) };
        match area.room(room) {
            Some(_) => Ok(Some(room)),
            None if [own, area.id()].contains(&name.trim_end_matches(':')) => Ok(None),
            None => Err(unknown(
                "room",
                name,
                did_you_mean(room, area.rooms().map(|(id, _)| id.as_str())),
            )),
        }
    }

    /// `name` without `zone:` before it.
    fn within<'a>(zone: &str, name: &'a str) -> &'a str {
        name.strip_prefix(zone).and_then(|rest| rest.strip_prefix(':')).unwrap_or(name)
    }
}
