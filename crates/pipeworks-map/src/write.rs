//! JSON as the mapper writes it.

use std::io::{self, Write};

use mapwright_core::{
    Error,
    internal::json::{Spelling, serialize_unknown_keys, write_float, write_pretty},
};
use serde::{Serialize, Serializer, ser::SerializeMap};

use crate::model::{Area, AreaKind, Exit, Form, Item, ItemId, Keyed, Room, RoomId, Target};

pub(crate) fn write(mut out: impl Write, document: &impl Serialize) -> Result<(), Error> {
    write_pretty(&mut out, document, Python)?;
    Ok(out.write_all(b"\n")?)
}

/// Python's `json` module with `ensure_ascii` off, which escapes as serde_json does.
pub(crate) struct Python;

impl Spelling for Python {
    fn write_f64<W: Write + ?Sized>(&mut self, out: &mut W, value: f64) -> io::Result<()> {
        write_float(out, value, -4..16, ".0", 'e')
    }
}

/// Writes the entry unless `value` is `None`.
pub(crate) fn optional<M: SerializeMap>(
    record: &mut M,
    key: &str,
    value: Option<impl Serialize>,
) -> Result<(), M::Error> {
    value.map_or(Ok(()), |value| record.serialize_entry(key, &value))
}

impl<K: AreaKind> Serialize for Area<K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        mapwright_core::pack_if_binary!(self, serializer);
        let mut record = serializer.serialize_map(None)?;
        optional(&mut record, "$schema", self.schema())?;
        record.serialize_entry("id", &self.id)?;
        record.serialize_entry("name", &self.name)?;
        optional(&mut record, "metadata", self.metadata())?;
        optional(&mut record, "description", self.description())?;
        record.serialize_entry("spawn_room", &self.spawn_room)?;
        record.serialize_entry("rooms", &self.rooms)?;
        optional(&mut record, "items", Some(&self.items).filter(|items| !items.is_absent()))?;
        serialize_unknown_keys(record, &self.unknown_keys)
    }
}

fn collection<S: Serializer>(
    serializer: S,
    form: Form,
    entries: impl Iterator<Item = (impl Serialize, impl Serialize)>,
) -> Result<S::Ok, S::Error> {
    match form {
        Form::Array => serializer.collect_seq(entries.map(|(_, value)| value)),
        Form::Object | Form::Absent => serializer.collect_map(entries),
    }
}

impl Serialize for Keyed<ItemId, Item> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        collection(serializer, self.form, self.iter().map(|(id, item)| (id, item.as_object())))
    }
}

impl<K: AreaKind> Serialize for Keyed<RoomId, Room<K>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        collection(serializer, self.form, self.iter().map(|(id, room)| (id, WithId(id, room))))
    }
}

struct WithId<'a, K>(&'a RoomId, &'a Room<K>);

impl<K: AreaKind> Serialize for WithId<'_, K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(id, room) = *self;
        let authored = room.part.as_authored();
        // serde_json would write `null`, which does not read back.
        if let Some(fault) =
            authored.and_then(|part| part.llm_generation.as_ref()?.as_ref()?.unwritable())
        {
            return Err(serde::ser::Error::custom(fault));
        }
        let mut record = serializer.serialize_map(None)?;
        record.serialize_entry("id", room.declared_id().unwrap_or(id))?;
        record.serialize_entry("name", room.name())?;
        optional(&mut record, "description", room.description())?;
        optional(&mut record, "coords", authored.and_then(|part| Some(part.coords?.to_array())))?;
        optional(&mut record, "exits", room.exits.as_deref().map(ByDirection))?;
        optional(&mut record, "items", room.items.as_ref())?;
        optional(
            &mut record,
            "llm_generation",
            authored.and_then(|part| part.llm_generation.as_ref()),
        )?;
        optional(
            &mut record,
            "description_validation",
            authored.and_then(|part| part.description_validation.as_ref()),
        )?;
        serialize_unknown_keys(record, &room.unknown_keys)
    }
}

pub(crate) struct ByDirection<'a>(pub(crate) &'a [Exit]);

impl Serialize for ByDirection<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|exit| (exit.direction.as_str(), &exit.target)))
    }
}

impl Serialize for Target {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
