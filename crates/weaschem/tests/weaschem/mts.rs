use std::io::Write;

use flate2::{Compression, write::ZlibEncoder};
use mapwright_testkit::{MessageSamples, for_all};
use weaschem::{
    Converted, Coord, Delta, Limits, Node, ReadOptions, Report, Schematic, Size, codes, mts,
};

use crate::support::{cells, layer_odds, shown, tree_house};

/// A file of `cells`, each an id, odds and a `param2`.
fn file(
    version: u16,
    [x, y, z]: [u16; 3],
    slices: &[u8],
    names: &[&str],
    cells: &[(u16, u8, u8)],
) -> Vec<u8> {
    let mut head =
        [&b"MTSM"[..], [version, x, y, z].map(u16::to_be_bytes).as_flattened(), slices].concat();
    head.extend((names.len() as u16).to_be_bytes());
    for name in names {
        head.extend((name.len() as u16).to_be_bytes().iter().chain(name.as_bytes()));
    }
    let planes = cells
        .iter()
        .flat_map(|cell| cell.0.to_be_bytes())
        .chain(cells.iter().map(|cell| cell.1))
        .chain(cells.iter().map(|cell| cell.2));
    let mut body = ZlibEncoder::new(head, Compression::default());
    body.write_all(&Vec::from_iter(planes)).unwrap();
    body.finish().unwrap()
}

#[test]
fn each_version_has_its_own_scale_of_odds() {
    let row = [(0, 0, 1), (0, 1, 2), (0, 128, 3), (0, 255, 4), (1, 255, 5), (2, 255, 6)];
    for (version, slices, expected, odds, layer) in [
        (1, &[][..], "stone/1 - stone/3 stone/4 - air/6", [127, 64, 127, 127], 127),
        (2, &[], "- - stone/3 stone/4 air/5 air/6", [64, 127, 127, 127], 127),
        (3, &[129], "- - stone/3 stone/4 air/5 air/6", [64, 127, 127, 127], 64),
        (4, &[255], "- stone/2 - stone/4 air/5 air/6", [1, 255, 255, 255], 127),
    ] {
        let bytes =
            file(version, [6, 1, 1], slices, &["default:stone", "ignore", "air", "unused"], &row);
        let imported = mts::from_slice(&bytes).unwrap();
        assert_eq!(cells(&imported.value), expected, "version {version}");
        let extras = imported.value.nodes().map(|(at, _)| imported.value.extras(at).unwrap());
        let bytes = extras.map(|extras| extras.odds.get() + 128 * u8::from(extras.force_place));
        assert_eq!(
            (Vec::from_iter(bytes), layer_odds(&imported.value)),
            (odds.into(), vec![layer])
        );
        assert!(imported.report.is_empty());
    }
}

#[test]
fn output_is_as_the_engine_writes_it() {
    let mut schematic = Schematic::new("", Size::new(1, 3, 1).unwrap()).unwrap();
    schematic.set(Coord::new(0, 2, 0), Node::AIR).unwrap();
    schematic.set(Coord::ORIGIN, Node::new("default:tree").with_param2(4)).unwrap();
    let expected = file(
        4,
        [1, 3, 1],
        &[127; 3],
        &["default:tree", "air"],
        &[(0, 127, 4), (1, 0, 0), (1, 127, 0)],
    );
    assert_eq!(mts::to_vec(&schematic).unwrap().value, expected);
}

#[test]
fn an_export_keeps_all_but_light_and_metadata_and_says_if_it_had_those() {
    for_all(|u| {
        let mut schematic: Schematic = u.arbitrary()?;
        let exported = mts::to_vec(&schematic).unwrap();
        let original = schematic.clone();
        for (at, _) in original.nodes() {
            schematic.set_light(at, 0).and(schematic.set_node_metadata(at, None)).unwrap();
        }
        let told = [codes::WE_LIGHT, codes::WE_METADATA].map(|code| exported.report.contains(code));
        assert_eq!(told.contains(&true), schematic != original);

        let imported = mts::from_slice(&exported.value).unwrap();
        assert!(
            Delta::between(&imported.value, &schematic).unwrap()
                == Delta::new("", schematic.size()).unwrap()
        );
        assert!(imported.report.is_empty());
        assert_eq!(
            mts::to_vec(&imported.value).unwrap(),
            Converted::new(exported.value, Report::default())
        );
        Ok(())
    });
}

#[test]
fn odds_force_bits_and_aliases_come_back_byte_for_byte() {
    let cells = [(0, 0xFF, 0), (0, 127, 0), (1, 64, 3), (1, 0xA0, 0)];
    let tree = |leaves| file(4, [1, 4, 1], &[127, 63, 0, 127], &["demo:trunk", leaves], &cells);
    for bytes in [tree("demo:leaves"), tree("mapgen_leaves")] {
        let (schematic, report) =
            mts::check(&bytes, &ReadOptions::default()).into_result().unwrap();
        assert!(report.iter().all(|finding| finding.code() == codes::ALIAS));
        let exported = mts::to_vec(&schematic).unwrap();
        assert!(exported.is_lossless() && exported.value == bytes);
    }
}

#[test]
fn messages() {
    let mut samples = MessageSamples::default();
    let stone = |size, cells: &[(u16, u8, u8)]| {
        file(4, size, &vec![127; size[1].into()], &["default:stone"], cells)
    };
    let good = stone([2, 1, 1], &[(0, 127, 0); 2]);
    let mut bad_checksum = good.clone();
    *bad_checksum.last_mut().unwrap() ^= 1;
    for (title, bytes) in [
        ("not an mts", b"PK\x03\x04 and so on".to_vec()),
        ("version 5", file(5, [1, 1, 1], &[], &[], &[])),
        ("cut off in a name", good[..20].to_vec()),
        ("cut off in the checksum", good[..good.len() - 1].to_vec()),
        ("a wrong checksum", bad_checksum),
        ("too short", stone([3, 1, 1], &[(0, 0, 0); 2])),
        ("too long", stone([1, 1, 1], &[(0, 127, 0); 2])),
        ("far too short", stone([600, 600, 600], &[(0, 127, 0)])),
        ("no cells", stone([0, 1, 1], &[])),
        ("too many cells", stone([30_000, 1, 30_000], &[])),
        ("too long an axis", stone([40_000, 1, 1], &[])),
        ("an id outside the list", stone([2, 1, 1], &[(0, 127, 0), (1, 127, 0)])),
        ("a bad name", file(2, [1, 1, 1], &[], &[""], &[(0, 255, 0)])),
        ("trailing bytes", [&good[..], b"\n"].concat()),
    ] {
        samples.add(title, mts::check(&bytes, &ReadOptions::default()).report());
    }
    let options = ReadOptions::default().with_limits(Limits::default().with_max_input_bytes(1000));
    samples.add("a bomb", mts::check(&stone([300, 1, 1], &[(0, 127, 0); 300]), &options).report());

    samples.add("light and metadata", &mts::dry_run(&tree_house()).unwrap());
    samples.add("odds", &weaschem::we::dry_run(&tree_house()).unwrap());
    let odd = [file(4, [1, 1, 1], &[127], &["default:air"], &[(0, 127, 0)]), vec![0]].concat();
    samples.add("what is not kept", &mts::dry_run(&mts::from_slice(&odd).unwrap().value).unwrap());

    let mut schematic = mts::from_slice(&good).unwrap().value;
    schematic.metadata_mut().offset.y = -1;
    samples.add("an offset", &mts::to_vec(&schematic).unwrap().report);
    samples.refused(
        "exporting a long axis",
        mts::to_vec(&Schematic::new("", Size::new(1, 32_768, 1).unwrap()).unwrap()),
    );
    insta::assert_snapshot!(shown(&samples, "mts::"));
}
