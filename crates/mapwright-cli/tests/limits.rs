//! Hostile input, under a cap on the address space.
#![cfg(target_os = "linux")]

mod support;

use std::{env, io::Write, path::Path};

use flate2::{
    Compression,
    write::{GzEncoder, ZlibEncoder},
};
use support::Desk;

const MIB: u64 = 1 << 20;

fn schematic([x, y, z]: [u64; 3], tables: &str) -> String {
    let header = format!(
        r#"{{"name":"","size":{{"x":{x},"y":{y},"z":{z}}},"offset":{{"x":0,"y":0,"z":0}},"type":"full","generator":""}}"#
    );
    format!("WEASCHEM 1\n{header}\n{{\"0\":\"a:b\"}}\n{tables}")
}

/// `start`, and then a gibibyte of `filler`, in about a mebibyte of gzip.
fn gzip_bomb(start: &str, filler: &[u8; 2]) -> Vec<u8> {
    let member = |bytes: &[u8]| {
        let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
        encoder.write_all(bytes).unwrap();
        encoder.finish().unwrap()
    };
    [member(start.as_bytes()), member(&filler.repeat(1 << 19)).repeat(1024)].concat()
}

fn zlib_bomb(side: u16) -> Vec<u8> {
    let head =
        [&b"MTSM\0\x02"[..], [side, side, side, 1, 3].map(u16::to_be_bytes).as_flattened(), b"a:b"]
            .concat();
    let mut encoder = ZlibEncoder::new(head, Compression::best());
    encoder.write_all(&vec![0; 64 << 20]).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn each_is_refused_clearly_within_512_mib() {
    let desk = Desk::new().with_address_space(512 * MIB);
    let maze = |size: &str| format!("SIZE {size}\nSTART 0 0 0\nEND 0 0 0\nCELLS\n").into_bytes();
    let nested =
        |start: &str, bracket: &str| (start.to_owned() + &bracket.repeat(1_000_000)).into_bytes();
    let lowered = "check --max-input-bytes 4000000";
    for (command, name, bytes, code) in [
        ("check", "a.maze", maze("100000 100000 100000"), "limit::too-many-cells"),
        ("check", "a.maze", maze("2147483647 2147483647 2147483647"), "limit::too-many-cells"),
        ("check", "a.maze", maze("18446744073709551617 1 1"), "limit::too-many-cells"),
        ("check --max-cells 9000000000", "a.maze", maze("2000 2000 2000"), "limit::out-of-memory"),
        ("check", "a.weaschem", schematic([u64::MAX, 1, 1], "0\n0").into(), "json::out-of-range"),
        (
            "check",
            "a.weaschem",
            schematic([2, 2, 2], "18446744073709551617x0\n0").into(),
            "weaschem::table-syntax",
        ),
        (
            "check",
            "a.weaschem",
            schematic([2, 2, 2], "18446744073709551615x0,9x0\n0").into(),
            "weaschem::wrong-length",
        ),
        (
            "check",
            "a.weaschem",
            schematic([2, 2, 2], "8x0\n4000000000x1").into(),
            "weaschem::wrong-length",
        ),
        (
            "check",
            "a.weaschem",
            schematic([1 << 14, 1 << 14, 1], "268435456x0\n0").into(),
            "limit::out-of-memory",
        ),
        ("check", "a.json", nested("", "["), "limit::too-deep"),
        ("check", "a.map.json", nested(r#"{"a":"#, r#"{"a":"#), "limit::too-deep"),
        ("check", "a.fezmap", nested(r#"{"0":{"a":"#, "["), "limit::too-deep"),
        ("check", "a.weaschem", nested("WEASCHEM 1\n{\"a\":", "["), "limit::too-deep"),
        ("check", "a.we", nested("5:return ", "{"), "limit::too-deep"),
        ("check", "a.we", "0 0 0 a:b 0 0\n1000000000 0 0 a:b 0 0".into(), "limit::too-many-cells"),
        ("check", "a.mts", zlib_bomb(2), "mts::damaged"),
        ("check", "a.mts", zlib_bomb(600), "mts::damaged"),
        (lowered, "a.mts", zlib_bomb(256), "limit::input-too-large"),
        (lowered, "a.weaschem.gz", gzip_bomb("", b"\0\0"), "limit::input-too-large"),
        (lowered, "a.weaschem.gz", gzip_bomb("WEASCHEM 1\n{", b"  "), "limit::input-too-large"),
        (lowered, "no-name", gzip_bomb(&schematic([2, 2, 2], ""), b"0,"), "limit::input-too-large"),
    ] {
        desk.write(name, bytes);
        let out = desk.run(&format!("{command} {name}")).expect(1).out;
        assert!(out.contains(&format!("error[{code}]")), "{name}: {out}");
    }
}

#[test]
fn further_tables_and_a_long_header_do_not_abort() {
    let desk = Desk::new().with_address_space(128 * MIB);
    let one_cell = schematic([1, 1, 1], "0\n0\n");
    desk.write("tables.weaschem", one_cell.clone() + &"0\n".repeat(4_000_000));
    desk.run("check tables.weaschem").expect(0);
    // The fix for its line endings is as long as the file.
    desk.write(
        "loose.weaschem",
        one_cell.clone() + &format!("{}\r\n", "0".repeat(998)).repeat(36_000),
    );
    desk.run("check loose.weaschem").expect(0);
    let long = format!(r#""x":[{}0],"name""#, "{},".repeat(4_000_000));
    desk.write("header.weaschem", one_cell.replace(r#""name""#, &long));
    assert!(desk.run("check header.weaschem").expect(1).out.contains("limit::out-of-memory"));
}

#[test]
fn an_endless_input_meets_the_limit_or_the_end_of_memory() {
    let desk = Desk::new().with_address_space(512 * MIB);
    std::fs::remove_file(desk.path("gullhaven/zones/beacon.json")).unwrap();
    std::os::unix::fs::symlink("/dev/zero", desk.path("gullhaven/zones/beacon.json")).unwrap();
    for input in ["/dev/zero", "gullhaven"] {
        assert!(
            desk.run(&format!("check --max-input-bytes 4000000 {input}"))
                .expect(1)
                .out
                .contains("limit::input-too-large")
        );
    }
    assert!(desk.run("check /dev/zero").expect(1).out.contains("limit::out-of-memory"));
}

#[test]
fn a_small_file_cannot_ask_for_a_huge_result() {
    let desk = Desk::new().with_address_space(512 * MIB);
    desk.write("wide.maze", "SIZE 4000 4000 4\nSTART 0 0 0\nEND 1 0 0\nCELLS\n0 0 0 R\n1 0 0 L\n");
    desk.write("solid.weaschem", schematic([400, 400, 200], "32000000x0\n32000000x0\n"));
    assert!(desk.run("convert wide.maze a.mts").expect(1).err.contains("limit::too-many-cells"));
    assert!(
        desk.run("convert solid.weaschem a.we").expect(1).err.contains("convert::result-too-large")
    );
}

#[test]
fn a_huge_maze_with_few_passages_is_drawn_in_little_memory() {
    let desk = Desk::new().with_address_space(256 * MIB);
    desk.write("wide.maze", "SIZE 4000 4000 2\nSTART 0 0 0\nEND 1 0 0\nCELLS\n0 0 0 R\n1 0 0 L\n");
    for line in ["info wide.maze", "render wide.maze a.svg", "render wide.maze a.dot"] {
        desk.run(line).expect(0);
    }
}

#[test]
fn a_huge_schematic_is_drawn_in_little_memory() {
    let desk = Desk::new().with_address_space(256 * MIB);
    desk.write("solid.weaschem", schematic([400, 400, 100], "16000000x0\n16000000x0\n"));
    desk.run("render solid.weaschem a.png").expect(0);
}

#[test]
#[ignore = "needs MAPWRIGHT_CORPUS"]
fn the_largest_real_map_takes_4_bytes_a_node_and_64_mib() {
    let corpus = env::var_os("MAPWRIGHT_CORPUS").expect("MAPWRIGHT_CORPUS names the corpus folder");
    let desk = Desk::new().with_address_space(4 * 515 * 260 * 514 + 64 * MIB);
    std::fs::copy(
        Path::new(&corpus).join("mts/v4_classroom_MKRF512_aspect.mts"),
        desk.path("large.mts"),
    )
    .unwrap();
    desk.run("convert large.mts large.weaschem.gz").expect(0);
    desk.run("convert large.weaschem.gz back.mts").expect(0);
    assert!(desk.run("info back.mts").expect(0).out.contains("f639624b"));
}
