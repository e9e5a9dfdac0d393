//! The header's JSON.

use mapwright_core::{Coord, JsonObject, internal::json::serialize_unknown_keys};
use serde::{Serialize, Serializer, ser::SerializeMap};

use crate::model::{Declaration, Header, Metadata};

impl Serialize for Header {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        mapwright_core::pack_if_binary!(self, serializer);
        let [name, description, size, offset, kind, generator] = Metadata::KEYS;
        let metadata = &self.metadata;
        let mut record = serializer.serialize_map(None)?;
        record.serialize_entry(name, &metadata.name)?;
        if let Some(text) = &metadata.description {
            record.serialize_entry(description, text)?;
        }
        record.serialize_entry(size, &Vector(self.declared_size, &metadata.vector_keys[0]))?;
        record.serialize_entry(offset, &Vector(metadata.offset, &metadata.vector_keys[1]))?;
        record.serialize_entry(kind, self.kind.as_str())?;
        record.serialize_entry(generator, &metadata.generator)?;
        if let Some(declaration) = &self.declaration {
            record.serialize_entry(Declaration::KEY, &declaration.to_json(self.kind))?;
        }
        serialize_unknown_keys(record, &metadata.unknown_keys)
    }
}

struct Vector<'a>(Coord, &'a JsonObject);

impl Serialize for Vector<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut record = serializer.serialize_map(None)?;
        for (axis, value) in ["x", "y", "z"].into_iter().zip(self.0.to_array()) {
            record.serialize_entry(axis, &value)?;
        }
        serialize_unknown_keys(record, self.1)
    }
}
