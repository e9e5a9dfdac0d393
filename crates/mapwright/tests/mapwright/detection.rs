use std::fs;

use mapwright::{
    AnyMap, ErrorKind, Format, Input, Limits, ReadOptions, Size, check_folder, core_codes,
    weaschem::{Node, Schematic},
};

use crate::support::{check, sample, small_files};

#[test]
fn every_format_is_known_by_its_content_and_by_its_name_in_any_case() {
    for (name, bytes) in small_files() {
        let expected = check(name, &bytes).into_result().unwrap().0;
        for other_name in ["upload", "upload.json", &name.to_uppercase()] {
            assert_eq!(
                check(other_name, &bytes).into_result().unwrap().0,
                expected,
                "{name} as {other_name}"
            );
        }
    }
}

#[test]
fn a_file_of_another_format_is_named_as_that() {
    let family =
        |format| if format == Format::PipeworksMap { Format::PipeworksZone } else { format };
    for (name, bytes) in small_files().into_iter().filter(|(name, _)| !name.ends_with(".gz")) {
        let own = mapwright::detect(&bytes, None).unwrap();
        for &format in Format::ALL.iter().filter(|&&format| family(format) != family(own)) {
            let error = Input::bytes(&bytes)
                .with_format(format)
                .check(&ReadOptions::default())
                .into_result()
                .unwrap_err();
            assert_eq!(
                (error.diagnostic().code(), error.report().len()),
                (core_codes::OTHER_FORMAT, 1),
                "{name} as {format}"
            );
        }
    }
}

#[test]
fn the_limits_hold_through_every_door() {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in small_files() {
        let path = folder.path().join(name);
        fs::write(&path, &bytes).unwrap();
        let has_cells = !name.ends_with(".json");
        let tight = [
            Some(Limits::default().with_max_input_bytes(bytes.len() as u64 - 1)),
            has_cells.then(|| Limits::default().with_max_cells(5)),
        ];
        for options in
            tight.into_iter().flatten().map(|limits| ReadOptions::default().with_limits(limits))
        {
            for input in [Input::bytes(&bytes), Input::reader(&bytes[..]), Input::path(&path)] {
                assert_eq!(
                    input.check(&options).error().map(|error| error.kind()),
                    Some(ErrorKind::Limit),
                    "{name}"
                );
            }
        }
    }
    let options =
        ReadOptions::default().with_limits(Limits::default().with_max_input_bytes(1 << 20));
    assert_eq!(
        Input::reader(std::io::repeat(b' ')).check(&options).into_result().unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn the_checksum_is_that_of_a_line_for_each_cell() {
    let mut schematic = Schematic::new("", Size::new(9000, 1, 1).unwrap()).unwrap();
    let long = format!("a:{}", "b".repeat(5000));
    schematic.fill([2, 0, 0].into(), [3001, 0, 0].into(), Some(Node::AIR.with_param2(7))).unwrap();
    schematic.set([1, 0, 0].into(), Node::new(&long)).unwrap();
    let lines = format!("-\n{long} 0\n{}{}", "default:air 7\n".repeat(3000), "-\n".repeat(5998));
    let expected = format!("{:08x}", crc32fast::hash(lines.as_bytes()));
    assert_eq!(
        AnyMap::from(schematic).facts().get("cells_crc32").unwrap().as_str(),
        Some(&*expected)
    );
}

#[test]
fn a_world_opens_by_its_folder_or_its_file() {
    let world = mapwright::open(sample("gullhaven")).unwrap();
    assert!(matches!(&world, AnyMap::World(world) if world.zones().len() == 2));
    assert_eq!(mapwright::open(sample("gullhaven/world.json")).unwrap(), world);
}

#[test]
fn a_folder_gives_each_map_once_and_passes_over_the_rest() {
    let folder = tempfile::tempdir().unwrap();
    let zone = fs::read(sample("gullhaven/zones/beacon.json")).unwrap();
    let manifest = br#"{"zones": ["beacon"]}"#;
    for (name, bytes) in [
        ("b/world.json", &manifest[..]),
        ("b/zones/beacon.json", &zone),
        ("b/zones/unlisted.json", &zone),
        ("a/cut.json", b"{\"id\": \"a\" \"spawn_room\": \"a\", \"rooms\": "),
        ("b/zones/cut.json", b"{\"id\": "),
        ("tsconfig.json", b"{\n  // strict\n  \"compilerOptions\": {},\n}"),
        ("dns.json", br#"{"zones": [{"name": "example.org"}]}"#),
        ("clocks.json", br#"{"zones": ["UTC"]}"#),
        ("z.MAZE", b""),
        ("package.json", b"{}"),
        ("notes.txt", b""),
        (".git/x.maze", b""),
    ] {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    let found =
        Vec::from_iter(check_folder(folder.path(), &ReadOptions::default()).map(|(path, _)| path));
    assert_eq!(
        found,
        ["z.MAZE", "a/cut.json", "b/world.json", "b/zones/cut.json", "b/zones/unlisted.json"]
            .map(|name| folder.path().join(name))
    );
}

#[test]
fn files_that_are_mistaken_for_ours_are_named_under_any_name() {
    use std::io::Write;
    let gzip = |bytes: &[u8]| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
        encoder.write_all(bytes).unwrap();
        encoder.finish().unwrap()
    };
    for (bytes, word) in [
        (gzip(b"\x0A\0\x09Schematic\x02\0\x05Width\0\x01\0"), "Minecraft"),
        (gzip(b"\x0A\0\0\x0A\0\x09Schematic\x03\0\x07Version\0\0\0\x03\0\0"), "Minecraft"),
        (
            gzip(b"\x0A\0\0\x03\0\x14MinecraftDataVersion\0\0\x0D\x89\x0A\0\x07Regions\0\0"),
            "Minecraft",
        ),
        (b"VOX \x96\0\0\0MAIN\0\0\0\0\0\0\0\0".to_vec(), "MagicaVoxel"),
        (b"XNBw\x05\x81\x10\0\0\0\x40\0\0\0\xFF\0".to_vec(), ".xnb"),
    ] {
        for name in
            ["a", "a.schem", "a.mts", "a.we", "a.weaschem.gz", "a.maze", "a.json", "a.fezmap"]
        {
            let checked = check(name, &bytes);
            let told = Vec::from_iter(checked.report().iter().map(ToString::to_string));
            assert!(told.len() == 1 && told[0].contains(word), "{name}: {told:?}");
        }
    }
}
