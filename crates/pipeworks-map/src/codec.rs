//! The doors of [`Document`](mapwright_core::Document), and serde's.

use std::io::Write;

use mapwright_core::{
    Error, Format,
    internal::{Codec, Findings, Reading, json},
};
use serde::{Deserialize, Deserializer};

use crate::{
    model::{Area, AreaKind, Target},
    validate::{Scope, validate},
    write::write,
};

#[doc(hidden)]
impl<K: AreaKind> Codec for Area<K> {
    const FORMAT: Format = K::FORMAT;

    fn decode(input: &[u8], reading: &mut Reading<'_>) -> Option<Self> {
        json::read_document(input, "PipeWorks", &mut reading.findings, Self::apply_rules)
    }

    fn apply_rules(&self, findings: &mut Findings) {
        validate(self, &Scope::Alone, findings);
    }

    fn encode<W: Write>(&self, out: W) -> Result<(), Error> {
        write(out, self)
    }
}

mapwright_core::open_doors!(Area<K> where K: AreaKind);

impl<'de, K: AreaKind> Deserialize<'de> for Area<K> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        json::deserialize(deserializer)
    }
}

mapwright_core::deserialize_from_json!(Target);
