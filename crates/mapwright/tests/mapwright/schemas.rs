//! The JSON Schemas, under a real validator.

use jsonschema::Validator;
use mapwright::{AnyMap, Format, fezmap, pipeworks_map};
use mapwright_testkit::for_all;
use serde_json::{Value, json};

use crate::support::{check, sample};

pub(crate) fn schema_for(format: Format) -> Validator {
    let text = match format {
        Format::PipeworksMap => pipeworks_map::MAP_SCHEMA,
        Format::PipeworksZone => pipeworks_map::ZONE_SCHEMA,
        Format::Fezmap => fezmap::SCHEMA,
        other => panic!("{other} has no schema"),
    };
    jsonschema::validator_for(&serde_json::from_str(text).unwrap()).unwrap()
}

fn as_value(any: &AnyMap) -> Value {
    serde_json::from_slice(&any.to_vec().unwrap()).unwrap()
}

#[test]
fn all_that_we_write_is_accepted() {
    let schemas = [Format::PipeworksMap, Format::PipeworksZone, Format::Fezmap].map(schema_for);
    for_all(|u| {
        let documents = [
            AnyMap::Map(u.arbitrary()?),
            AnyMap::Zone(u.arbitrary()?),
            AnyMap::Fezmap(u.arbitrary()?),
        ];
        for (schema, document) in schemas.iter().zip(documents) {
            assert_eq!(
                schema.validate(&as_value(&document)).map_err(|error| error.to_string()),
                Ok(())
            );
        }
        Ok(())
    });
}

#[test]
fn broken_files_are_refused_by_the_schema_and_by_us() {
    let cases = [
        ("quay.map.json", "/name", json!(7)),
        ("quay.map.json", "/rooms", json!({})),
        ("quay.map.json", "/rooms", json!({"spawn": {"id": "spawn"}})),
        ("quay.map.json", "/rooms/spawn/id", json!("2nd-step")),
        ("quay.map.json", "/rooms/spawn/coords", json!([0, 0])),
        ("quay.map.json", "/rooms/spawn/coords/1", json!(1.5)),
        ("quay.map.json", "/rooms/spawn/exits", json!({"sideways": "market"})),
        ("quay.map.json", "/rooms/spawn/exits/north", json!("a:b:c")),
        ("gullhaven/zones/beacon.json", "/rooms/porch/exits/up", json!(":lamp_room")),
        ("gullhaven/zones/beacon.json", "/rooms/porch/items", json!([3])),
        ("gullhaven/zones/beacon.json", "/spawn_room", json!(null)),
        ("isles.fezmap.json", "", json!({"1": {}})),
        ("isles.fezmap.json", "", json!({"0": {}, "one": {}})),
        ("isles.fezmap.json", "/0/NodeType", json!("Castle")),
        ("isles.fezmap.json", "/0/Connections/0/Face", json!("Up")),
        ("isles.fezmap.json", "/0/Conditions/ChestCount", json!(3_000_000_000_u32)),
    ];
    for (name, pointer, wrong) in cases {
        let any = mapwright::open(sample(name)).unwrap();
        let (schema, mut value) = (schema_for(any.format()), as_value(&any));
        assert!(schema.is_valid(&value));
        *value.pointer_mut(pointer).unwrap() = wrong;
        assert!(
            !schema.is_valid(&value) && !check(name, value.to_string()).is_valid(),
            "{name} {pointer}"
        );
    }
    assert!(
        !schema_for(Format::PipeworksZone)
            .is_valid(&as_value(&mapwright::open(sample("quay.map.json")).unwrap()))
    );
}
