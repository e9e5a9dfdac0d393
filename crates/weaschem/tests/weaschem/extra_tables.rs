//! The further tables in which a `.weaschem` carries extras.

use mapwright_testkit::for_all;
use weaschem::{
    Coord, Delta, Document, Header, ReadOptions, Report, Schematic, StreamReader, Weaschem, codes,
    core_codes,
};

use crate::support::{file, tree_house};

/// The example in the manual.
const TABLES: &str = "\
1,1,116,2,72,105,1,1,109,2,3,97,58,98,0,0,0
255,2x127,64
127,63,2x127
0,14,2x0
0,1,0,2
";

fn text(document: &impl Document) -> String {
    String::from_utf8(document.to_vec().unwrap()).unwrap()
}

/// The streaming reader must say the same.
fn check(text: &str) -> (Schematic, Report) {
    let options = ReadOptions::default();
    let (schematic, report) = Schematic::check(text.as_bytes(), &options).into_result().unwrap();
    assert_eq!(StreamReader::new(text.as_bytes(), &options).unwrap().finish().unwrap(), report);
    (schematic, report)
}

#[test]
fn the_layout_is_the_one_in_the_manual() {
    let written = text(&tree_house());
    let lines = Vec::from_iter(written.split_inclusive('\n'));
    let declared = r#""mapwright":{"version":1,"tables":["metadata_list","odds","layer_odds","light","metadata"]}}"#;
    assert!(lines[1].trim_end().ends_with(declared));
    assert_eq!(lines[5..].concat(), TABLES);
    assert!(include_str!("../../../../docs/weaschem.md").contains(&lines[2..].concat()));

    let (again, report) = check(&written);
    assert_eq!(again, tree_house());
    assert_eq!(Vec::from_iter(report.iter().map(|finding| finding.code())), [codes::EXTRAS]);
    assert!(again.metadata().unknown_keys.is_empty() && again.further_tables().len() == 0);
    assert_eq!(&Header::from_reader(written.as_bytes()).unwrap().metadata, again.metadata());
}

#[test]
fn a_file_has_the_key_only_if_it_needs_it_and_all_its_tables_are_tables() {
    for_all(|u| {
        let document: Weaschem = u.arbitrary()?;
        let is_plain = match &document {
            Weaschem::Full(schematic) => schematic.is_plain(),
            Weaschem::Delta(delta) => delta.is_plain(),
        };
        let written = text(&document);
        assert_eq!(written.contains("\"mapwright\":"), !is_plain);
        let is_run = |run: &str| run.splitn(2, 'x').all(|number| number.parse::<i64>().is_ok());
        assert!(written.lines().skip(3).flat_map(|line| line.split(',')).all(is_run));
        Ok(())
    });
}

#[test]
fn other_tables_keep_their_places_and_their_bytes() {
    let bytes = [file("full", [1, 1, 1], "7\n0\n").as_bytes(), b"caf\xE9 1\n"].concat();
    let mut schematic = Schematic::from_slice(&bytes).unwrap();
    assert_eq!(schematic.to_vec().unwrap(), bytes);
    assert_eq!(Vec::from_iter(schematic.further_tables()), ["caf"]);

    schematic.set_light(Coord::ORIGIN, 9).unwrap();
    let lit = [&schematic.to_vec().unwrap()[..], b"later\n"].concat();
    assert!(lit.ends_with(b"\n0\ncaf\xE9 1\n9\nlater\n"));
    let again = Schematic::from_slice(&lit).unwrap();
    assert_eq!(again.extras(Coord::ORIGIN).unwrap().light, 9);
    assert_eq!(Vec::from_iter(again.further_table_bytes()), [&b"caf\xE9 1"[..], b"later"]);
    assert_eq!(again.to_vec().unwrap(), lit);
}

#[test]
fn any_missing_or_damaged_table_is_one_warning_and_then_a_loss() {
    let (written, mut plain) = (text(&tree_house()), tree_house());
    plain.make_plain();
    let lines = Vec::from_iter(written.lines());
    for number in 5..lines.len() {
        let (line, shorter) = (lines[number], lines[number].rsplit_once(',').unwrap().0);
        for damage in
            ["", shorter, &format!("{line},1"), &format!("{line};"), &format!("{shorter},999")]
        {
            let mut damaged = lines.clone();
            damaged.splice(number..=number, Some(damage).filter(|line| !line.is_empty()));
            let (schematic, report) = check(&damaged.join("\n"));
            let codes = Vec::from_iter(report.iter().map(|finding| finding.code()));
            assert_eq!(codes, [codes::EXTRAS, codes::BAD_EXTRAS], "{damage:?} on line {number}");
            assert_eq!(schematic, plain);
            assert!(weaschem::mts::dry_run(&schematic).unwrap().contains(codes::DROPPED));
        }
    }
}

#[test]
fn a_later_version_is_kept_as_it_stands_and_blocks_our_own() {
    let later = text(&tree_house()).replace("\"version\":1", "\"version\":2");
    let (mut schematic, report) = check(&later);
    assert!(schematic.is_plain() && report.contains(codes::UNKNOWN_EXTRAS));
    assert_eq!(text(&schematic), later);

    schematic.set_light(Coord::ORIGIN, 1).unwrap();
    assert!(schematic.validate().contains(core_codes::RESERVED_KEY) && schematic.to_vec().is_err());
}

#[test]
fn extras_that_say_nothing_are_not_taken() {
    let declare = |text: String, tables: &str| {
        text.replace(
            "\"g\"}",
            &format!(r#""g","mapwright":{{"version":1.0,"tables":[{tables}]}}}}"#),
        )
    };
    let emptied = declare(
        file("full", [2, 1, 1], "2x-1\n2x0\n0,0\n2x9\n2x1"),
        r#""metadata_list","light","metadata""#,
    );
    assert!(check(&emptied).0.is_plain());
    let same_odds = file("delta", [1, 1, 1], "-1\n0\n-2\n0\n5\n3\n5");
    let tables = r#""layer_odds_before","light_before","layer_odds_after""#;
    assert!(declare(same_odds, tables).parse::<Delta>().unwrap().is_plain());
}
