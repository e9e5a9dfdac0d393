use mapwright_testkit::{MessageSamples, for_all};
use weaschem::{Coord, NodeMetadata, ReadOptions, Schematic, Size, codes, we};

use crate::support::{cells, gzip, layer_odds, shown, tree_house};

#[test]
fn every_dialect_gives_the_same_schematic() {
    let dialects: [&[u8]; 10] = [
        b"return {\n-- Table: {1}\n{\n {2},\n {3},\n},\n{{4},{5},},\n{{6},{7},},\n{[\"x\"]=-1,[\"y\"]=2,[\"z\"]=0,},\n{[\"name\"]=\"default:stone\",},\n\
          {[\"x\"]=1,[\"y\"]=2,[\"z\"]=0,},\n{[\"name\"]=\"default:sign\",[\"param2\"]=3,},\n}",
        b"return {{{2},{3}},{[\"x\"]=-1,[\"y\"]=2,[\"z\"]=0,[\"name\"]=\"default:stone\",[\"meta\"]={4}},\
          {[\"x\"]=1,[\"y\"]=2,[\"z\"]=0,[\"name\"]=\"default:sign\",[\"param2\"]=3,[\"meta\"]={4}},{[\"fields\"]={5},[\"inventory\"]={5}},{}}",
        b"-1 2 0 default:dirt 0 0\r\n\r\n+1\t2 0 default:sign 0 3 a remark\r-1 2 0 default:stone 0 0",
        b"3:-1 2 0 default:stone 0 0\n1 2 0 default:sign 0 3\n",
        b"return { { [\"x\"] = -1, [\"y\"] = 2, [\"z\"] = 0, [\"name\"] = \"default:stone\", [\"meta\"] = { [\"fields\"] = {  } } }, \
          { [\"param2\"] = 3, [\"x\"] = 1, [\"y\"] = 2, [\"z\"] = 0, [\"name\"] = \"default:sign\" } }",
        b"5:local _ = {}\n_[1] = {[\"fields\"] = {}}\nreturn {{x = -1, y = 2, z = 0, name = \"default:stone\", meta = _[1]}, {x = 1, y = 2, z = 0, name = \"default:sign\", param2 = 3, meta = _[1]}}",
        b"5:r9=\"default:stone\";rA=\"param2\";r10=-inf;return {{x=-1,y=2,z=0,name=r9,w=r10},{x=1,y=2,z=0,[rA]=3,name=\"default:sign\",w=nan}}",
        b"5:local _={};_[1]=\"default:stone\";_[2]={};_[3]=\"name\";_[2].x=1;_[2][\"y\"]=2;_[2].z=0;_[2][_[3]]=\"default:sign\";_[2].param2=3;\
          return {{x=-1,y=2,z=0,[_[3]]=_[1],w=-1/0},_[2]}",
        b"5,extra:return {[1]={x=-1.0,y=2e0,z=-0,name='default:\\115t\\x6Fne',t=\"a\\\nb\\0\\\"\xE9\"};[2]={x=0x1,y=2,z=0,name=[[default:sign]],param2=3,u=true,v=nil}}; --[[ } ]] -- end",
        b"4:return {[1]={x=-1,y=2,z=0,name=\"default:stone\"},[2]={x=1,y=2,z=0,name=\"default:sign\",a=1,b=1,c=1,d=1,e=1,f=1,g=1,h=1,i=1,param2=3}}",
    ];
    for (number, text) in dialects.into_iter().enumerate() {
        let checked = we::check(text, &ReadOptions::default());
        assert!(
            checked.report().iter().all(|finding| finding.code() == codes::WE_UNKNOWN_KEY),
            "dialect {number}: {}",
            checked.report()
        );
        let schematic = checked.document().unwrap();
        assert_eq!(
            (&*cells(schematic), schematic.metadata().offset),
            ("stone/0 - sign/3", Coord::new(-1, 2, 0)),
            "dialect {number}"
        );
    }
}

#[test]
fn an_index_in_a_list_means_what_it_means_in_lua() {
    let slots = |list: &str| {
        let text = format!(
            r#"5:return {{{{x=0,y=0,z=0,name="a:b",meta={{inventory={{main={{{list}}}}}}}}}}}"#
        );
        let schematic = we::from_slice(text.as_bytes()).unwrap().value;
        let metadata = schematic.node_metadata().next().unwrap().1;
        Vec::from_iter(
            metadata
                .inventory("main")
                .unwrap()
                .map(|item| String::from_utf8_lossy(item).into_owned()),
        )
    };
    assert_eq!(slots(r#"[2]="b", [1]="a""#), ["a", "b"]);
    assert_eq!(slots(r#"[3]="c", "a", "b""#), ["a", "b", "c"]);
    assert_eq!(slots(r#""x", "b", [1]="a""#), ["a", "b"]);

    let node = |name: &str| format!(r#"{{x=0,y=0,z=0,name="a:{name}"}}"#);
    let text = format!("5:return {{[2]={}, [1]={}}}", node("later"), node("first"));
    assert_eq!(cells(&we::from_slice(text.as_bytes()).unwrap().value), "later/0");
}

#[test]
fn exports_import_with_the_same_nodes_in_the_same_places() {
    for_all(|u| {
        let schematic: Schematic = u.arbitrary()?;
        let exported = we::to_vec(&schematic).unwrap();
        let imported = we::from_slice(&exported.value).unwrap().value;
        assert!(imported.place(Coord::ORIGIN).unwrap().eq(schematic.place(Coord::ORIGIN).unwrap()));
        assert!(exported.report.contains(codes::WE_MARGIN) || imported.same_cells(&schematic));
        let again = we::to_vec(&imported).unwrap();
        assert!(again.is_lossless() && again.value == exported.value);
        let mut has_odds = layer_odds(&schematic).iter().any(|&odds| odds != 127);
        for ((at, _), (original, _)) in imported.nodes().zip(schematic.nodes()) {
            let (ours, theirs) =
                (imported.extras(at).unwrap(), schematic.extras(original).unwrap());
            assert_eq!((ours.light, ours.node_metadata), (theirs.light, theirs.node_metadata));
            has_odds |= ours != theirs;
        }
        assert_eq!(
            exported.report.losses().any(|loss| loss.code().as_str().starts_with("mts::")),
            has_odds
        );
        Ok(())
    });
}

fn metadata(text: &[u8]) -> Vec<Option<NodeMetadata>> {
    let (schematic, report) = we::check(text, &ReadOptions::default()).into_result().unwrap();
    assert!(report.is_empty() && we::dry_run(&schematic).unwrap().is_empty(), "{report}");
    schematic.nodes().map(|(at, _)| schematic.extras(at).unwrap().node_metadata.cloned()).collect()
}

#[test]
fn every_dialect_gives_the_same_metadata() {
    let chest = NodeMetadata::new()
        .with_field("Name", b"a\0\n\xE9")
        .with_field("name", "7")
        .with_inventory("X", ["a:apple 5", "", "a:pear"]);
    let dialects: [&[u8]; 3] = [
        br#"5:return {{x=0,y=0,z=0,name="a:b",meta={fields={Name="a\0\n\233",name=7},inventory={X={"a:apple 5",nil,"a:pear"}}}},
            {x=1,y=0,z=0,name="a:b",meta={}},{x=2,y=0,z=0,name="a:b",meta={fields={old="1"}}},{x=2,y=0,z=0,name="a:b"}}"#,
        br#"5:local _={};_[1]="inventory";_[2]={};_[2][3]="a:pear";_[2][1]="a:apple 5";_[2][2]="";_[3]={};
            return {{x=0,y=0,z=0,name="a:b",meta={[_[1]]={X=_[2]},fields={name="7",Name="a\000\n\233"}}},
            {x=1,y=0,z=0,name="a:b",meta={fields=_[3],[_[1]]=_[3]}},{x=2,y=0,z=0,name="a:b"}}"#,
        br#"return {
            -- Table: {1}
            {{2},{3},{4}},{["x"]=0,["y"]=0,["z"]=0,["name"]="a:b",["meta"]={5}},{x=1,y=0,z=0,name="a:b",meta={9}},{x=2,y=0,z=0,name="a:b"},
            {fields={6},inventory={7}},{Name="a\0\n\233",name="7"},{X={8}},{"a:apple 5","","a:pear"},{}}"#,
    ];
    for text in dialects {
        assert_eq!(metadata(text), [Some(chest.clone()), Some(NodeMetadata::new()), None]);
    }
}

#[test]
fn what_a_schematic_cannot_hold_is_a_loss_of_the_export_and_none_of_the_check() {
    for entry in [
        r#"meta="text""#,
        r#"meta={fields="hello"}"#,
        r#"meta={fields={a={}}}"#,
        r#"meta={fields={"first"}}"#,
        r#"meta={inventory={main="a:b"}}"#,
        r#"meta={inventory={main={{name="a:b"}}}}"#,
        r#"meta={inventory={main={[5]="a:b"}}}"#,
        r#"meta={owner="me"}"#,
        r#""extra""#,
        r#"Name="a:c""#,
        "parm2=3",
        "--[[ a remark ]]",
    ] {
        let text = format!(r#"5:return {{{{x=0,y=0,z=0,name="a:b",{entry}}}}}"#);
        let (schematic, report) =
            we::check(text.as_bytes(), &ReadOptions::default()).into_result().unwrap();
        assert_eq!(
            (report.len(), report.losses().count()),
            ((!entry.contains("--")).into(), 0),
            "{entry}"
        );
        for losses in [we::dry_run(&schematic), weaschem::mts::dry_run(&schematic)] {
            assert!(losses.unwrap().contains(codes::WE_DROPPED), "{entry}");
        }
        assert!(!we::from_slice(text.as_bytes()).unwrap().is_lossless(), "{entry}");
    }
}

#[test]
fn a_table_that_many_entries_share_is_held_once() {
    let entries = (0..20_000).map(|x| {
        format!(r#"{{x={x},y=0,z=0,name="a:b",meta={{fields={{n={x}}},inventory={{main=_}}}}}},"#)
    });
    let text = format!(
        "5:local _={{{}}};return {{{}}}",
        "'a:b',".repeat(100_000),
        String::from_iter(entries)
    );
    let chests = we::from_slice(text.as_bytes()).unwrap().value;
    let slots = chests.node_metadata().map(|(_, chest)| chest.inventory("main").unwrap().len());
    assert_eq!(slots.sum::<usize>(), 2_000_000_000);
}

#[test]
fn the_name_decides_on_gzip() {
    let folder = tempfile::tempdir().unwrap();
    let hut = we::from_slice(&gzip("0 0 0 stone 14 0")).unwrap().value;
    for (name, start) in [("a.we", &b"5:"[..]), ("a.WE.gz", b"\x1F\x8B")] {
        let path = folder.path().join(name);
        we::save(&hut, &path).unwrap();
        assert!(std::fs::read(&path).unwrap().starts_with(start));
        let again = we::from_path(&path).unwrap();
        assert!(again.value == hut && !again.report.contains(codes::MISLEADING_NAME));
    }
    std::fs::rename(folder.path().join("a.WE.gz"), folder.path().join("a.we")).unwrap();
    assert!(
        we::from_path(folder.path().join("a.we")).unwrap().report.contains(codes::MISLEADING_NAME)
    );
}

#[test]
fn messages() {
    let mut samples = MessageSamples::default();
    let deep = format!("5:return {}", "{".repeat(1_000_000));
    let deep_keys = format!("5:_={{}};return {}", "_[".repeat(1_000_000));
    for (title, text) in [
        ("version 6", "6:return {}"),
        ("no nodes", "5:return {}"),
        ("prose", "Dear reader,\nthis is no schematic."),
        ("a call", "5:return os.execute('ls')"),
        ("a function", "5:local f = function() end return {}"),
        ("a loop", "5:while true do end return {}"),
        ("arithmetic", "5:return {{x=1+1}}"),
        ("text after the end", "5:return {} print(1)"),
        ("a title", "My house\n5:return {}"),
        ("cut off", "5:return {{x=0,y=0,z=0,name=\"a:b\"},"),
        ("cut off in a string", "5:return {{x=0,y=0,z=0,name=\"a:"),
        ("curly quotes", "5:return {{name=“a:b”}}"),
        ("nested tables", &deep),
        ("nested keys", &deep_keys),
        ("no list", "5:return {size=3}"),
        ("a link to nothing", "return {{{9}}}"),
        (
            "bad entries",
            "5:return {\n7,\n{x=0.5,y=\"1\",z=1e10,name=\"a:b\",param2=256},\n{x=0,y=0,z=0,name=4},\n{x=0,y=0,z=0,name=\"stone\"}}",
        ),
        (
            "skipped entries",
            "5:return {\n{x=0,y=0,z=0,group=\"sand\"},\n{x=0,z=0,name=\"a:b\"},\n{X=0,y=0,z=0,Name=\"a:b\"}}",
        ),
        ("lines", "My hut\n0 0 0 a:b 0 0\n1 0 0 a:b 0 300\n2\u{a0}0 0 a:b 0 0\n3 0 0 a:"),
        (
            "a billion apart",
            "5:return {\n{x=0,y=0,z=0,name=\"a:b\"},\n{x=1000000000,y=0,z=0,name=\"a:b\"}}",
        ),
    ] {
        samples.add(title, we::check(text.as_bytes(), &ReadOptions::default()).report());
    }
    let odd = b"5:return {{x=0,y=0,z=0,name=\"a:b\",parm2=3,meta={owner=\"me\"}},{}} -- a remark";
    samples.add("what is left out", &we::from_slice(odd).unwrap().report);
    samples.add("light and metadata", &weaschem::mts::dry_run(&tree_house()).unwrap());
    let mut schematic = Schematic::new("", Size::new(3, 1, 1).unwrap()).unwrap();
    schematic.set(Coord::new(1, 0, 0), weaschem::Node::AIR).unwrap();
    samples.add("a margin", &we::to_vec(&schematic).unwrap().report);
    insta::assert_snapshot!(shown(&samples, "we::"));
}
