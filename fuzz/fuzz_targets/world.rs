//! Loading a world. The input is `world.json` and the zones `a` and `b`, with form feeds between.
#![no_main]

use std::{fs, sync::LazyLock};

use mapwright::pipeworks_map::{World, WorldManifest};
use tempfile::TempDir;

static FOLDER: LazyLock<TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut parts = input.split(|&byte| byte == b'\x0C');
    fs::create_dir_all(FOLDER.path().join("zones")).unwrap();
    for name in ["world.json", "zones/a.json", "zones/b.json"] {
        let part = parts.next().unwrap_or_default();
        fs::write(FOLDER.path().join(name), part).unwrap();
        if name == "world.json" {
            mapwright_fuzz::read::<WorldManifest>(part);
        }
    }
    let checked = World::check_path(FOLDER.path(), &mapwright_fuzz::options());
    assert!(
        checked.report().iter().all(|finding| finding
            .place()
            .path()
            .is_some_and(|path| path.starts_with(FOLDER.path())))
    );
    if let Some(world) = checked.document() {
        assert!(!checked.is_valid() || !world.validate().has_errors());
        mapwright_fuzz::exercise(&world.clone().into(), input.len());
    }
});
