//! The entry points of [`Document`](mapwright_core::Document), and serde's.

use std::io::Write;

use mapwright_core::{
    Error, Format,
    internal::{Codec, Findings, Reading, json},
};

use crate::{
    model::{Connection, Face, Level, LevelId, MapTree, NodeType, WinConditions},
    validate::validate,
    write::write,
};

#[doc(hidden)]
impl Codec for MapTree {
    const FORMAT: Format = Format::Fezmap;

    fn decode(input: &[u8], reading: &mut Reading<'_>) -> Option<Self> {
        json::read_document(input, "FEZRepacker", &mut reading.findings, validate)
    }

    fn apply_rules(&self, findings: &mut Findings) {
        validate(self, findings);
    }

    fn encode<W: Write>(&self, out: W) -> Result<(), Error> {
        write(self, out)
    }
}

mapwright_core::impl_document!(MapTree);
mapwright_core::edit_in_place!(MapTree, json::patch);
mapwright_core::deserialize_from_json!(Object: MapTree, Level, WinConditions, Connection);
mapwright_core::deserialize_from_json!(Text: Face, NodeType);
mapwright_core::deserialize_from_json!(Integer: LevelId);
