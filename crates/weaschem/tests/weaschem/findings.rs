use mapwright_testkit::MessageSamples;
use weaschem::{
    Compare, Coord, Delta, Document, Node, OnConflict, ReadOptions, Schematic, Size, StreamReader,
    Weaschem,
};

use crate::support::{file, gzip, shown, tree_house};

#[test]
fn messages() {
    let mut samples = MessageSamples::default();
    let good = file("full", [2, 1, 1], "0,7\n2x0\n");
    for first_line in [
        "WEASCHEM",
        "weaschem 1",
        "WEASCHEM 2",
        "WEASCHEM 1 ",
        "WEASCHEM  1",
        "WEASCHEM\u{a0}1",
        "My house\nWEASCHEM 1",
    ] {
        samples
            .check::<Weaschem>(&format!("{first_line:?}"), good.replace("WEASCHEM 1", first_line));
    }
    for (title, from, to) in [
        ("a missing axis", ",\"z\":1", ""),
        ("a fraction", "\"x\":2", "\"x\":2.5"),
        ("a negative size", "\"x\":2", "\"x\":-2"),
        ("another type", "full", "ful"),
        ("a type in capitals", "full", "FULL"),
        ("a header on several lines", "{\"name", "{\n\"name"),
        ("bad keys", "\"300\"", "\"-3\":\"a:b\",\"1.5\":\"a:b\",\"07\""),
        ("bad names", "\"stairs:stair\"", "\"stair\",\"8\":\"air\",\"9\":\"ignore\",\"10\":\"a:\""),
        ("a space in a name", "stairs:stair", "stairs: stair"),
        ("a key again in other case", "\"full\"", "\"full\",\"Type\":7"),
        ("CRLF", "\n", "\r\n"),
    ] {
        samples.check::<Weaschem>(title, good.replace(from, to));
    }
    for tables in [
        "",
        "0,7\n",
        "0,7\n0",
        "0,7\n3x0",
        "0\n2x0",
        "99999999999x0\n0",
        "12x0\n12x0",
        "5,-2,0x7\n256,-1",
        "0,-3\n2x0",
        "0,7,\n2x0",
        "0;7\n2x0",
        "0 7\n2x0",
        "0,\u{a0}7\n2x0",
        "99999999999999999999x0\n0",
        "0, 7\n\n2X0",
        "0,7\n2x0\n<<<<<<< HEAD\n",
    ] {
        samples.check::<Weaschem>(&format!("{tables:?}"), file("full", [2, 1, 1], tables));
    }
    samples.check::<Weaschem>("too large", file("full", [100_000; 3], "0\n0"));
    samples.check::<Weaschem>(
        "no id map",
        good.lines().take(2).collect::<Vec<_>>().join("\n") + "\n0,7\n2x0",
    );
    samples.check::<Delta>("a schematic as a delta", &good);
    let names = Vec::from_iter((1000..66_535).map(|id| format!("\"{id}\":\"a:b\""))).join(",");
    samples.check::<Weaschem>("too many names", good.replace("\"0\":", &format!("{names},\"0\":")));
    let long = good.replace("\"T\"", &format!("\"{}\"", "T".repeat(200_000)));
    samples.refused(
        "a long header, streamed",
        StreamReader::new(long.as_bytes(), &ReadOptions::default()),
    );

    let mut packed = gzip(&good);
    samples.check::<Weaschem>("gzip cut off", &packed[..packed.len() - 1]);
    let checksum = packed.len() - 8;
    packed[checksum] ^= 1;
    samples.check::<Weaschem>("a wrong checksum", packed);

    let folder = tempfile::tempdir().unwrap();
    for name in ["plain.weaschem.gz", "plain.txt"] {
        std::fs::write(folder.path().join(name), &good).unwrap();
        samples.add(
            name,
            Weaschem::check_path(folder.path().join(name), &ReadOptions::default()).report(),
        );
    }

    let mut schematic: Schematic = good.parse().unwrap();
    let empty = Schematic::new("", schematic.size()).unwrap();
    samples.refused(
        "a conflict",
        schematic.clone().apply(&Delta::between(&empty, &schematic).unwrap(), OnConflict::Refuse),
    );
    samples.refused(
        "another size",
        Delta::between(&empty, &Schematic::new("", Size::new(1, 1, 1).unwrap()).unwrap()),
    );
    let half = schematic.crop(Coord::ORIGIN, Coord::ORIGIN).unwrap();
    samples.add(
        "a merge of two sizes",
        &Schematic::merge(&schematic, &half, &schematic).unwrap().report,
    );
    let mut bare = half.clone();
    bare.clear(Coord::ORIGIN).unwrap();
    let shrink = Delta::between_with(&empty, &bare, &Default::default()).unwrap();
    samples.refused("a node that is cut off", schematic.clone().apply(&shrink, OnConflict::Refuse));
    samples.refused(
        "bad pairs",
        weaschem::Substitution::from_slice(b"a:b\na:b a:c\na:b a:d\n{\"a:e\": \"a:f\"}"),
    );
    samples.refused("outside", schematic.set(Coord::new(2, 0, 0), Node::AIR));
    samples.refused("light on an empty cell", empty.clone().set_light(Coord::ORIGIN, 1));
    let (tree, mut plain) = (tree_house(), tree_house());
    samples.add("made plain", &plain.make_plain());
    samples.refused(
        "a conflict of extras",
        plain.clone().apply(&Delta::between(&tree, &plain).unwrap(), OnConflict::Refuse),
    );
    let extras = String::from_utf8(tree.to_vec().unwrap()).unwrap();
    samples.check::<Weaschem>("extras cut off", &extras[..extras.len() - 3]);
    samples.check::<Weaschem>("a table of extras missing", &extras[..extras.len() - 8]);
    samples.check::<Weaschem>("later extras", extras.replace("\"version\":1", "\"version\":2"));
    samples
        .add("an alias", weaschem::we::check(b"0 0 0 stone 0 0", &ReadOptions::default()).report());
    schematic.replace("default:stone", "ignore");
    samples.add("an export", &weaschem::mts::dry_run(&schematic).unwrap());
    schematic.replace("ignore", "stone");
    samples.add("in memory", &schematic.validate());
    insta::assert_snapshot!(
        shown(&samples, "weaschem::")
            .replace(folder.path().to_str().unwrap(), "TMP")
            .replace("TMP\\", "TMP/")
    );
}
