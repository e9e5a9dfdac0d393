//! What is read, and what is written for it.

use fezmap::{Document, Face, Level, LevelId, MapTree, NodeType, ReadOptions};
use mapwright_testkit::{assert_round_trip, for_all};

fn text(map: &MapTree) -> String {
    String::from_utf8(map.to_vec().unwrap()).unwrap()
}

#[test]
fn written_trees_read_back() {
    for_all(|u| {
        let map: MapTree = u.arbitrary()?;
        assert_round_trip(&map);
        assert_eq!(
            serde_json::from_value::<MapTree>(serde_json::to_value(&map).unwrap()).unwrap(),
            map
        );
        Ok(())
    });
}

#[test]
fn output_has_every_key_in_order_and_ids_ascending() {
    let map: MapTree = r#"{"10": {}, "0": {"Mod": 1.0, "Connections": [{"Node": 10}, {}], "Conditions": {"ScriptIds": [4]}}, "-1": {}}"#.parse().unwrap();
    insta::assert_snapshot!(text(&map));
    assert!(text(&map).ends_with('}'));
}

#[test]
fn enums_are_read_in_any_case_and_as_numbers() {
    for spelling in [r#""top""#, r#"" TOP ""#, "4", r#""4""#] {
        let json = format!(
            r#"{{"0": {{"LevelName": "A", "NodeType": 2, "Connections": [{{"Face": {spelling}, "Node": 1}}]}}, "1": {{"LevelName": "B"}}}}"#
        );
        let (map, report) =
            MapTree::check(json.as_bytes(), &ReadOptions::default()).into_result().unwrap();
        let root = map.level(LevelId::ROOT).unwrap();
        assert_eq!(
            (root.node_type, root.connections[0].face, report.len()),
            (NodeType::Lesser, Face::Top, 0)
        );
    }
}

#[test]
fn floats_are_spelt_as_dotnet_does() {
    for spelling in [
        "0",
        "-0",
        "1",
        "-0.5",
        "0.33333334",
        "0.0001",
        "1E-05",
        "1.5E-07",
        "100000000",
        "1E+09",
        "3.4028235E+38",
        "7.038531E-26",
    ] {
        let map: MapTree =
            format!(r#"{{"0": {{"Connections": [{{"BranchOversize": {spelling}}}]}}}}"#)
                .parse()
                .unwrap();
        assert!(text(&map).contains(&format!("\"BranchOversize\": {spelling}\n")), "{spelling}");
    }
}

#[test]
fn strings_are_escaped_as_dotnet_does() {
    let literal = "/<>&'+`é部\u{AD}\u{200B}\u{FFFD} ";
    let name = format!(
        "{literal}\"\\\u{8}\u{C}\n\r\t\u{1B}\u{7F}\u{85}\u{A0}\u{2028}\u{3000}\u{E000}\u{FEFF}\u{378}😀"
    );
    let escaped =
        r#"\"\\\b\f\n\r\t\u001B\u007F\u0085\u00A0\u2028\u3000\uE000\uFEFF\u0378\uD83D\uDE00"#;
    assert!(
        text(&MapTree::new(Level::new(name, NodeType::Node)))
            .contains(&format!("\"{literal}{escaped}\""))
    );
}
