//! Every code, with its message and place.

use fezmap::{Document, Face, Level, LevelId, MapTree, codes};
use mapwright_testkit::MessageSamples;

#[test]
fn messages() {
    let mut samples = MessageSamples::default();
    samples.check::<MapTree>("no root", r#"{"1": {"LevelName": "A"}}"#);
    samples.check::<MapTree>(
        "ids",
        r#"{"$schema": "fezmap.schema.json",
"0": {"LevelName": "A"},
"1.0": {},
"4294967296": {},
"+00": {"LevelName": "B"}}"#,
    );
    samples.check::<MapTree>(
        "connections",
        r#"{"0": {"LevelName": "A", "Connections": [
  {"Face": "Top", "Node": 1},
  {"Face": "Down", "Node": 1},
  {"Face": "Back", "Node": 9},
  {"Face": "Front"},
  {"Node": null}]},
"01": {"LevelName": "B", "Connections": [{"Node": 0}]},
"-2": {"LevelName": "A", "Connections": [{"Node": 9}]}}"#,
    );
    samples.check::<MapTree>("an island", r#"{"0": {"LevelName": "A"}, "1": {"LevelName": "B"}}"#);
    samples.check::<MapTree>(
        "values",
        r#"{"0": {"NodeType": "Lessor",
"conditions": {"ChestCount": -1, "SecretCount": 2147483648, "SplitUpCount": "3", "CubeShardCount": 1e1},
"Connections": [{"Face": 6, "Node": 1, "BranchOversize": 1e39}]},
"1": {"LevelName": "B", "NodeType": "Hub, Lesser"}}"#,
    );

    let mut map = MapTree::new(Level::default());
    let child = map.add_level(LevelId::ROOT, Face::Top, Level::default()).unwrap();
    samples.refused("adding to no level", map.add_level(LevelId(5), Face::Top, Level::default()));
    samples.refused("removing the root", map.remove_level(LevelId::ROOT));
    samples.refused("moving beneath itself", map.move_level(child, child, Face::Top));
    let mut named = map.clone();
    named.rename_level(child, "A").unwrap();
    samples.refused("renaming to a taken name", named.rename_level(LevelId::ROOT, "A"));
    map.level_mut(LevelId::ROOT).unwrap().connections[0].branch_oversize = f32::INFINITY;
    samples.add("in memory", &map.validate());
    samples.refused("writing infinity", map.to_vec());
    insta::assert_snapshot!(samples.covering(codes::ALL));
}
