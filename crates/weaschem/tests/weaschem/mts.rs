use std::io::Write;

use flate2::{Compression, write::ZlibEncoder};
use mapwright_testkit::{Gallery, for_all};
use weaschem::{Coord, Limits, Node, ReadOptions, Schematic, Size, mts};

use crate::support::{cells, shown};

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
    for (version, slices, expected) in [
        (1, &[][..], "stone/1 - stone/3 stone/4 - air/6"),
        (2, &[], "- - stone/3 stone/4 air/5 air/6"),
        (3, &[255], "- - stone/3 stone/4 air/5 air/6"),
        (4, &[255], "- stone/2 - stone/4 air/5 air/6"),
    ] {
        let bytes =
            file(version, [6, 1, 1], slices, &["default:stone", "ignore", "air", "unused"], &row);
        let imported = mts::from_slice(&bytes).unwrap();
        assert_eq!(cells(&imported.value), expected, "version {version}");
        assert!(!imported.report.contains(weaschem::codes::MTS_SLICE_ODDS));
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
fn exports_import_with_the_same_cells() {
    for_all(|u| {
        let schematic: Schematic = u.arbitrary()?;
        let bytes = mts::to_vec(&schematic).unwrap().value;
        let imported = mts::from_slice(&bytes).unwrap();
        assert!(imported.value.same_cells(&schematic) && imported.report.is_empty());
        assert_eq!(mts::to_vec(&imported.value).unwrap().value, bytes);
        Ok(())
    });
}

#[test]
fn messages() {
    let mut gallery = Gallery::default();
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
        ("a bad name", file(2, [1, 1, 1], &[], &["stone"], &[(0, 255, 0)])),
        ("trailing bytes", [&good[..], b"\n"].concat()),
        (
            "losses",
            file(
                4,
                [2, 2, 1],
                &[127, 63],
                &["default:stone"],
                &[(0, 64, 0), (0, 0xFF, 0), (0, 0xC0, 0), (0, 0x80, 0)],
            ),
        ),
    ] {
        gallery.add(title, mts::check(&bytes, &ReadOptions::default()).report());
    }
    let options = ReadOptions::default().with_limits(Limits::default().with_max_input_bytes(1000));
    gallery.add("a bomb", mts::check(&stone([300, 1, 1], &[(0, 127, 0); 300]), &options).report());

    let mut schematic = mts::from_slice(&good).unwrap().value;
    schematic.metadata_mut().offset.y = -1;
    gallery.add("an offset", &mts::to_vec(&schematic).unwrap().report);
    gallery.refused(
        "exporting a long axis",
        mts::to_vec(&Schematic::new("", Size::new(1, 32_768, 1).unwrap()).unwrap()),
    );
    insta::assert_snapshot!(shown(&gallery, "mts::"));
}
