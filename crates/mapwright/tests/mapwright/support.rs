use std::{
    fs,
    path::{Path, PathBuf},
};

use mapwright::{AnyMap, Checked, Format, ReadOptions, convert::ConvertOptions};

pub(crate) fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

pub(crate) fn sample(name: &str) -> PathBuf {
    repository().join("examples/samples").join(name)
}

pub(crate) fn check(name: &str, bytes: impl AsRef<[u8]>) -> Checked<AnyMap> {
    mapwright::check(bytes.as_ref(), Some(name.as_ref()), &ReadOptions::default())
}

#[track_caller]
pub(crate) fn convert(any: impl Into<AnyMap>, to: Format) -> AnyMap {
    any.into().convert(to, &ConvertOptions::default()).unwrap().value
}

/// A small file of every format and dialect, each with its name.
pub(crate) fn small_files() -> Vec<(&'static str, Vec<u8>)> {
    let read = |name| fs::read(sample(name)).unwrap();
    let lighthouse = mapwright::open(sample("lighthouse.weaschem")).unwrap();
    let mut corner =
        lighthouse.as_schematic().unwrap().crop([8, 1, 0].into(), [10, 3, 1].into()).unwrap();
    let before = corner.clone();
    corner.replace("default:wood", "décor:planche");
    let gzipped = |any: AnyMap| {
        let mut packed = Vec::new();
        any.to_gzip_writer(&mut packed).map(|()| packed).unwrap()
    };
    let (mut stocked, at) = (corner.clone(), corner.nodes().next().unwrap().0);
    let stock = mapwright::weaschem::NodeMetadata::new().with_inventory("main", ["a:rope 2", ""]);
    stocked.set_node_metadata(at, stock).and(stocked.set_light(at, 12)).unwrap();
    let written = |any: AnyMap| any.to_vec().unwrap();
    vec![
        ("quay.map.json", read("quay.map.json")),
        ("beacon.json", read("gullhaven/zones/beacon.json")),
        ("world.json", read("gullhaven/world.json")),
        ("isles.fezmap.json", read("isles.fezmap.json")),
        ("cellars.maze", read("cellars.maze")),
        ("jetty.weaschem", written(corner.clone().into())),
        (
            "refit.weaschem",
            written(mapwright::weaschem::Delta::between(&before, &corner).unwrap().into()),
        ),
        ("stocked.weaschem", written(stocked.clone().into())),
        ("stocked.we.gz", gzipped(AnyMap::We(stocked))),
        ("jetty.weaschem.gz", gzipped(corner.clone().into())),
        ("jetty.mts", written(AnyMap::Mts(corner.clone()))),
        ("jetty.lua", written(AnyMap::Lua(corner.clone()))),
        ("jetty.we", written(AnyMap::We(corner))),
        (
            "lines.we",
            "0 0 0 default:stone 0 0\n1 0 -2 décor:planche 0 13\n1 1 0 default:torch 0 1\n".into(),
        ),
    ]
}
