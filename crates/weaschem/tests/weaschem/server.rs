//! Running the real engine, headless and on the loopback address, in a temporary home.

use std::{
    env, fs,
    net::UdpSocket,
    path::Path,
    process::{Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use tempfile::TempDir;

pub(crate) struct World {
    home: TempDir,
    game: &'static str,
}

impl World {
    /// A world of an installed game.
    pub(crate) fn of(game: &'static str) -> Self {
        let world = Self { home: tempfile::tempdir().unwrap(), game };
        world.write("world.mt", format!("gameid = {game}\nbackend = dummy\n"));
        world
    }

    /// A world of a game whose one mod is `code`.
    pub(crate) fn with_probe(code: &str) -> Self {
        let world = Self::of("probe");
        world.write("../games/probe/game.conf", "title = probe\n");
        world.write("../games/probe/mods/probe/init.lua", code);
        world
    }

    /// Adds the mod that writes a catalog.
    pub(crate) fn with_catalog_mod(self) -> Self {
        for file in ["init.lua", "mod.conf"] {
            let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("mapwright_catalog").join(file);
            self.write(&format!("worldmods/mapwright_catalog/{file}"), fs::read(source).unwrap());
        }
        self
    }

    pub(crate) fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.home.path().join("world").join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.home.path().join("world").join(name)).unwrap()
    }

    /// Runs the server until a mod shuts it down.
    pub(crate) fn run(&self) {
        let server = env::var_os("MAPWRIGHT_MINETESTSERVER")
            .expect("MAPWRIGHT_MINETESTSERVER names the server's binary");
        let (home, port) = (
            self.home.path(),
            UdpSocket::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port(),
        );
        self.write("../test.conf", format!(
            "bind_address = 127.0.0.1\nport = {port}\nipv6_server = false\nserver_announce = false\nmg_name = singlenode\nmapwright_catalog_exit = true\n"
        ));
        let mut engine = Command::new(server)
            .current_dir(home)
            .envs([("HOME", home), ("MINETEST_SUBGAME_PATH", &home.join("games"))])
            .args(["--gameid", self.game, "--logfile", "", "--config", "test.conf", "--world"])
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
    }
}
