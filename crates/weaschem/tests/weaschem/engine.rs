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

use weaschem::{Coord, Node, Schematic, Size, mts, we};

fn lopsided() -> Schematic {
    let names = ["default:stone", Node::AIR.name, "stairs:stair_wood", "odd:\"quoted\"}, {\\é"];
    let mut schematic = Schematic::new("Lopsided", Size::new(5, 3, 7).unwrap()).unwrap();
    for (index, at) in schematic.size().coords().enumerate().filter(|(index, _)| index % 11 != 3) {
        schematic
            .set(at, Node::new(names[index * index / 3 % 4]).with_param2((index * 37) as u8))
            .unwrap();
    }
    schematic.metadata_mut().offset = Coord::new(-2, 1, 40);
    schematic
}

fn write(path: &Path, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

#[test]
#[ignore = "needs the engine's server binary in MAPWRIGHT_MINETESTSERVER"]
fn the_engine_sees_every_node() {
    let server = env::var_os("MAPWRIGHT_MINETESTSERVER")
        .expect("MAPWRIGHT_MINETESTSERVER names the server's binary");
    let home = tempfile::tempdir().unwrap();
    let (home, schematic) = (home.path(), lopsided());
    let port = UdpSocket::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    let config = format!(
        "bind_address = 127.0.0.1\nport = {port}\nipv6_server = false\nserver_announce = false\nmg_name = singlenode\n"
    );
    write(&home.join("test.conf"), &config);
    write(&home.join("games/probe/game.conf"), "title = probe\n");
    write(&home.join("games/probe/mods/probe/init.lua"), include_str!("engine.lua"));
    write(&home.join("world/world.mt"), "gameid = probe\nbackend = dummy\n");
    mts::save(&schematic, home.join("world/ours.mts")).unwrap();
    we::save(&schematic, home.join("world/ours.we")).unwrap();

    let mut engine = Command::new(server)
        .current_dir(home)
        .envs([("HOME", home), ("MINETEST_SUBGAME_PATH", &home.join("games"))])
        .args(["--gameid", "probe", "--logfile", "", "--config", "test.conf", "--world"])
        .arg(home.join("world"))
        .stdin(Stdio::null())
        .spawn()
        .unwrap();
    let deadline = Instant::now() + Duration::from_secs(60);
    while engine.try_wait().unwrap().is_none() && Instant::now() < deadline {
        thread::sleep(Duration::from_millis(50));
    }
    // In case it hangs.
    _ = engine.kill();
    assert!(engine.wait().unwrap().success());

    let line = |(Coord { x, y, z }, node): (Coord, Node<'_>)| {
        format!("{x} {y} {z} {} {}", node.name.replace("default:air", "air"), node.param2)
    };
    let mut expected = BTreeSet::from(["size 5 3 7".to_owned()]);
    expected.extend(schematic.nodes().map(|node| format!("mts {} 254", line(node))));
    expected
        .extend(schematic.place(Coord::ORIGIN).unwrap().map(|node| format!("we {}", line(node))));
    let seen = fs::read_to_string(home.join("world/seen.txt")).unwrap();
    assert_eq!(BTreeSet::from_iter(seen.lines().map(str::to_owned)), expected);
    assert_eq!(seen.lines().count(), 1 + 2 * 95);
}
