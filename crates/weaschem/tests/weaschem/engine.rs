//! The real engine reads what we write.

use std::{
    collections::BTreeSet,
    env, fs,
    net::UdpSocket,
    path::Path,
    process::{Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use weaschem::{Coord, Document, Node, NodeMetadata, Odds, Schematic, Size, mts, we};

fn write(path: &Path, bytes: impl AsRef<[u8]>) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, bytes).unwrap();
}

/// For each file, given by its ending and its bytes, the lines in which `engine.lua` lists it.
fn seen_by_the_engine(files: &[(&str, Vec<u8>)]) -> Vec<BTreeSet<String>> {
    let server = env::var_os("MAPWRIGHT_MINETESTSERVER")
        .expect("MAPWRIGHT_MINETESTSERVER names the server's binary");
    let home = tempfile::tempdir().unwrap();
    let home = home.path();
    let port = UdpSocket::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    let config = format!(
        "bind_address = 127.0.0.1\nport = {port}\nipv6_server = false\nserver_announce = false\nmg_name = singlenode\n"
    );
    write(&home.join("test.conf"), config);
    write(&home.join("games/probe/game.conf"), "title = probe\n");
    write(&home.join("games/probe/mods/probe/init.lua"), include_str!("engine.lua"));
    write(&home.join("world/world.mt"), "gameid = probe\nbackend = dummy\n");
    let names = Vec::from_iter(
        files.iter().enumerate().map(|(number, (ending, _))| format!("{number}.{ending}")),
    );
    write(&home.join("world/files.txt"), names.join("\n"));
    names
        .iter()
        .zip(files)
        .for_each(|(name, (_, bytes))| write(&home.join("world").join(name), bytes));

    let mut engine = Command::new(server)
        .current_dir(home)
        .envs([("HOME", home), ("MINETEST_SUBGAME_PATH", &home.join("games"))])
        .args(["--gameid", "probe", "--logfile", "", "--config", "test.conf", "--world"])
        .arg(home.join("world"))
        .stdin(Stdio::null())
        .spawn()
        .unwrap();
    let deadline = Instant::now() + Duration::from_secs(300);
    while engine.try_wait().unwrap().is_none() && Instant::now() < deadline {
        thread::sleep(Duration::from_millis(50));
    }
    // In case it hangs.
    _ = engine.kill();
    assert!(engine.wait().unwrap().success());

    let seen = |name| fs::read_to_string(home.join(format!("world/{name}.seen"))).unwrap();
    names.iter().map(|name| seen(name).lines().map(str::to_owned).collect()).collect()
}

/// As `engine.lua` shows a string.
fn shown(name: &str) -> String {
    let show = |byte: u8| match byte.is_ascii_alphanumeric() || b":_ ".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    name.replace("default:air", "air").bytes().map(show).collect()
}

#[test]
#[ignore = "needs the engine's server binary in MAPWRIGHT_MINETESTSERVER"]
fn the_engine_sees_every_node_with_its_extras() {
    let names = ["default:stone", Node::AIR.name, "mapgen_stone", "odd:\"quoted\"}, {\\é"];
    let chest = NodeMetadata::new()
        .with_field("Name", b"\0\n\xE9}, {")
        .with_inventory("main", ["a:b 5", ""]);
    let (full, empty) = (
        "{fields={Name=%00%0A%E9%7D%2C %7B},inventory={main={1=a:b 5,2=}}}",
        "{fields={},inventory={}}",
    );
    let mut schematic = Schematic::new("Lopsided", Size::new(5, 3, 7).unwrap()).unwrap();
    schematic.metadata_mut().offset = Coord::new(-2, 1, 40);
    schematic.set_layer_odds(1, Odds::new(40).unwrap()).unwrap();
    let mut as_mts = BTreeSet::from(
        ["size 5 3 7", "layer 0 254", "layer 1 80", "layer 2 254"].map(String::from),
    );
    let mut as_we = BTreeSet::new();
    for (index, at) in schematic.size().coords().enumerate().filter(|(index, _)| index % 11 != 3) {
        let (name, param2, light) =
            (names[index * index / 3 % 4], (index * 37) as u8, (index * 5) as u8);
        let (odds, force) = (127 - index as u8, index % 4 == 1);
        let (metadata, meta) = match index % 3 {
            0 => (None, "none".to_owned()),
            1 => (Some(NodeMetadata::new()), format!("{empty} {empty}")),
            _ => (Some(chest.clone()), format!("{full} {full}")),
        };
        (schematic.set(at, Node::new(name).with_param2(param2)))
            .and(schematic.set_odds(at, Odds::new(odds).unwrap()))
            .and(schematic.set_force_place(at, force))
            .and(schematic.set_light(at, light))
            .and(schematic.set_node_metadata(at, metadata))
            .unwrap();
        let (Coord { x, y, z }, name) = (at, shown(name));
        as_mts.insert(format!("{x} {y} {z} {name} {param2} {} {force}", 2 * odds));
        as_we.insert(format!("{} {} {} {name} {param2} {light} {meta}", x - 2, y + 1, z + 40));
    }
    let files = [
        ("mts", mts::to_vec(&schematic).unwrap().value),
        ("we", we::to_vec(&schematic).unwrap().value),
    ];
    assert_eq!(seen_by_the_engine(&files), [as_mts, as_we]);
}

/// The bytes of a real file, and of what we write for it: directly, and by way of a `.weaschem.gz`.
fn with_rewrites(path: &Path) -> [Vec<u8>; 3] {
    let is_mts = path.extension().unwrap() == "mts";
    let imported = if is_mts { mts::from_path(path) } else { we::from_path(path) }.unwrap();
    let mut packed = Vec::new();
    imported.value.to_gzip_writer(&mut packed).unwrap();
    let [direct, indirect] =
        [imported.value, Schematic::from_slice(&packed).unwrap()].map(|schematic| {
            let exported =
                if is_mts { mts::to_vec(&schematic) } else { we::to_vec(&schematic) }.unwrap();
            assert!(
                exported.report.is_empty() && imported.report.is_empty(),
                "{path:?}: {}",
                exported.report
            );
            exported.value
        });
    [fs::read(path).unwrap(), direct, indirect]
}

/// The layers and the placed cells of an `.mts` of version 4, without our reader, as two checksums.
/// The engine's Lua tables would not hold the largest.
fn checksums(file: &[u8]) -> [u32; 2] {
    let number = |at: usize| usize::from(u16::from_be_bytes([file[at], file[at + 1]]));
    assert_eq!(number(4), 4);
    let (cells, mut at) = (number(6) * number(8) * number(10), 14 + number(8));
    let mut sums = [(); 2].map(|()| flate2::Crc::new());
    sums[0].update(&file[..at - 2]);
    let names = Vec::from_iter((0..number(at - 2)).map(|_| {
        let name = &file[at + 2..][..number(at)];
        at += 2 + name.len();
        if name == b"ignore" { b"air" } else { name }
    }));
    let mut body = Vec::new();
    std::io::Read::read_to_end(&mut flate2::read::ZlibDecoder::new(&file[at..]), &mut body)
        .unwrap();
    let mut line = Vec::new();
    for cell in (0..cells).filter(|cell| body[2 * cells + cell] & 127 > 0) {
        line.extend(names[usize::from(u16::from_be_bytes([body[2 * cell], body[2 * cell + 1]]))]);
        line.extend([body[2 * cells + cell], body[3 * cells + cell]]);
        line.extend(cell.to_le_bytes());
        if line.len() > 1 << 16 {
            sums[1].update(&line);
            line.clear();
        }
    }
    sums[1].update(&line);
    sums.map(|sum| sum.sum())
}

#[test]
#[ignore = "needs MAPWRIGHT_MINETESTSERVER and MAPWRIGHT_CORPUS"]
fn real_files_and_our_rewrites_are_the_same_to_the_engine() {
    let corpus = env::var_os("MAPWRIGHT_CORPUS").expect("MAPWRIGHT_CORPUS names the corpus folder");
    let (mut paths, mut files) = (Vec::new(), Vec::new());
    for ending in ["mts", "we"] {
        for path in fs::read_dir(Path::new(&corpus).join(ending))
            .unwrap()
            .map(|entry| entry.unwrap().path())
        {
            let [original, direct, indirect] = with_rewrites(&path);
            assert!(direct == indirect, "{path:?}");
            if ending == "mts" && original.len() > 100_000 {
                assert_eq!(checksums(&original), checksums(&direct), "{path:?}");
            } else {
                files.extend([(ending, original), (ending, direct)]);
                paths.push(path);
            }
        }
    }
    assert!(!paths.is_empty());
    for (path, seen) in paths.iter().zip(seen_by_the_engine(&files).chunks(2)) {
        let difference = seen[0].symmetric_difference(&seen[1]).next();
        assert!(!seen[0].is_empty() && difference.is_none(), "{path:?}: {difference:?}");
    }
}
