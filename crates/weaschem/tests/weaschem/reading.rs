use std::fs;

use mapwright_testkit::{
    assert_reader_laws, assert_round_trip, assert_tuned_table_path_agrees, for_all,
};
use weaschem::{
    Cell, Coord, Delta, Document, Header, Node, ReadOptions, Schematic, Version, Weaschem, codes,
};

use crate::support::{cells, file, gzip};

fn rewritten(text: &str) -> String {
    String::from_utf8(text.parse::<Weaschem>().unwrap().to_vec().unwrap()).unwrap()
}

#[test]
fn cells_run_x_first_then_y() {
    let schematic: Schematic =
        file("full", [2, 2, 2], "3x7,300,2x-1,2x0\n3x0,23,4x0\n").parse().unwrap();
    assert_eq!(cells(&schematic), "stone/0 stone/0 stone/0 stair/23 - - air/0 air/0");
    assert_eq!(schematic.get(Coord::new(1, 1, 0)), Some(Node::new("stairs:stair").with_param2(23)));
    assert_eq!(schematic.get(Coord::new(0, 0, 1)), None);
}

#[test]
fn written_documents_read_back_plain_and_gzipped() {
    for_all(|u| {
        let document: Weaschem = u.arbitrary()?;
        assert_round_trip(&document);
        let mut packed = Vec::new();
        document.to_gzip_writer(&mut packed).unwrap();
        assert_eq!(assert_reader_laws(&packed, &ReadOptions::default()), Some(document));
        Ok(())
    });
}

#[test]
fn all_that_is_unknown_comes_back() {
    let text = file("full", [3, 1, 1], "7,2x-1\n2x5,0\nlight: 3x15\n1,2,3\n")
        .replace("WEASCHEM 1", "WEASCHEM")
        .replace("\"g\"}", "\"g\",\"z\":{\"b\":1.5,\"a\":null}}")
        .replace("\"z\":0}", "\"z\":0,\"w\":9}");
    assert_eq!(rewritten(&text), text);
    assert_eq!(text.parse::<Schematic>().unwrap().metadata().version, Version::Draft);
}

#[test]
fn output_is_canonical() {
    let loose = "WEASCHEM 1\n\
        {\"generator\": \"g\", \"type\": \"full\", \"offset\": {\"z\": 0, \"y\": 0.0, \"x\": 0}, \"size\": {\"x\": 5.0, \"y\": 1, \"z\": 1}, \"name\": \"T\"}\n\
        {\"300\": \"stairs:stair\", \"7\": \"default:stone\", \"0\": \"default:air\"}\n1x7,7,2x7,1x0\n0,0,0,1,1";
    assert!(Schematic::check(loose.as_bytes(), &ReadOptions::default()).report().is_empty());
    assert_eq!(rewritten(loose), file("full", [5, 1, 1], "4x7,0\n3x0,2x1\n"));
}

#[test]
fn long_runs_and_many_runs_are_written_exactly() {
    let runs =
        Vec::from_iter((2..400).map(|count| format!("{count}x7,0,{count}x300,-1"))).join(",");
    let volume = (2..400).map(|count| 2 * count + 2).sum::<i64>() * 9;
    let text =
        file("full", [volume, 1, 1], &format!("{}\n{volume}x0\n", [runs.as_str(); 9].join(",")));
    assert_eq!(rewritten(&text), text);
}

#[test]
fn a_size_that_counts_from_zero_is_read_and_put_right() {
    for (declared, real, tables) in
        [([2, 1, 1], [3, 2, 2], "11x7,0\n11x0,3\n"), ([1, 0, 0], [2, 1, 1], "7,0\n0,3\n")]
    {
        let text = file("full", declared, tables);
        assert!(
            Schematic::check(text.as_bytes(), &ReadOptions::default())
                .report()
                .contains(codes::SIZE_FROM_ZERO)
        );
        assert_eq!(rewritten(&text), file("full", real, tables));
        assert_eq!(
            Header::from_reader(text.as_bytes()).unwrap().declared_size.to_array().map(i64::from),
            declared
        );
    }
}

#[test]
fn counting_from_zero_is_no_way_round_the_limit() {
    let options = ReadOptions::default().with_limits(weaschem::Limits::default().with_max_cells(7));
    let checked = Schematic::check(file("full", [1, 1, 1], "8x0\n8x0").as_bytes(), &options);
    assert_eq!(checked.into_result().unwrap_err().kind(), weaschem::ErrorKind::Limit);
}

#[test]
fn a_short_or_absent_param2_is_zeros() {
    let short = file("full", [40, 1, 1], &format!("40x7\n{}3", "3,".repeat(20)));
    assert_eq!(
        cells(&short.parse().unwrap()),
        ("stone/3 ".repeat(21) + &"stone/0 ".repeat(19)).trim_end()
    );
    let draft = file("full", [1, 1, 1], "7\n").replace("WEASCHEM 1", "WEASCHEM");
    assert!(
        Schematic::check(draft.as_bytes(), &ReadOptions::default())
            .into_result()
            .unwrap()
            .1
            .contains(codes::SHORT_PARAM2)
    );
}

#[test]
fn a_delta_keeps_a_one_sided_unchanged_and_reads_negative_param2_as_zero() {
    let delta: Delta = file("delta", [2, 1, 1], "7,-2\n-1,-2\n-2,300\n0,4\n").parse().unwrap();
    let changes = Vec::from_iter(delta.changes().map(|(_, change)| (change.before, change.after)));
    let (stone, stair) = (Node::new("default:stone"), Node::new("stairs:stair").with_param2(4));
    assert_eq!(
        changes,
        [(Cell::Node(stone), Cell::Unchanged), (Cell::Unchanged, Cell::Node(stair))]
    );
    assert_eq!(
        Vec::from_iter(delta.undo_view().place(Coord::new(5, 0, 0)).unwrap()),
        [(Coord::new(5, 0, 0), stone)]
    );
    assert_eq!(
        Vec::from_iter(delta.redo_view().place(Coord::new(5, 0, 0)).unwrap()),
        [(Coord::new(6, 0, 0), stair)]
    );
}

#[test]
fn every_gzip_member_is_read() {
    let text = file("full", [2, 1, 1], "0,7\n0,9\n");
    let (first, second) = text.split_at(text.len() - 3);
    assert_eq!(
        Schematic::from_slice(&[gzip(first), gzip(second)].concat()).unwrap(),
        text.parse().unwrap()
    );
}

#[test]
fn a_header_is_read_from_a_file_that_is_cut_off() {
    let packed = gzip(file("delta", [9, 9, 9], &"0,7,".repeat(99_999)));
    assert_eq!(Header::from_reader(&packed[..packed.len() / 2]).unwrap().metadata.name, "T");
}

#[test]
fn the_name_decides_on_gzip_and_other_names_are_refused() {
    let (folder, schematic) = (
        tempfile::tempdir().unwrap(),
        file("full", [1, 1, 1], "7\n0\n").parse::<Schematic>().unwrap(),
    );
    for (name, start) in [("a.weaschem", &b"WEA"[..]), ("a.WEASCHEM.GZ", b"\x1F\x8B")] {
        let path = folder.path().join(name);
        schematic.save(&path).unwrap();
        assert!(fs::read(&path).unwrap().starts_with(start));
        assert!(Schematic::check_path(&path, &ReadOptions::default()).report().is_empty());
    }
    let other = folder.path().join("a.txt");
    assert!(schematic.save(&other).is_err() && !other.exists());
    fs::write(&other, schematic.to_vec().unwrap()).unwrap();
    assert!(Schematic::from_path(&other).is_err() && Header::from_path(&other).is_err());
    assert!(
        Schematic::check_path(&other, &ReadOptions::default().with_any_extension(true)).is_valid()
    );
}

#[test]
fn a_run_that_is_too_long_leaves_no_trace_of_the_one_before() {
    let text = file("full", [24, 1, 1], "24x7\n2x1,0,2x1,999x0,0,0");
    assert_tuned_table_path_agrees::<Weaschem>(text.as_bytes(), &ReadOptions::default());
}

#[test]
fn the_tuned_path_agrees_with_the_grammar() {
    for_all(|u| {
        let damage: [(u16, u8); 2] = u.arbitrary()?;
        let mut text = u.arbitrary::<Weaschem>()?.to_vec().unwrap();
        let tables =
            text.iter().enumerate().filter(|&(_, &byte)| byte == b'\n').nth(2).unwrap().0 + 1;
        for (at, choice) in damage.into_iter().filter(|(at, _)| at % 3 > 0) {
            let (at, bytes) = (tables + usize::from(at) % (text.len() - tables), b"0123456789x,-");
            text[at] = bytes[usize::from(choice) % bytes.len()];
        }
        assert_tuned_table_path_agrees::<Weaschem>(&text, &ReadOptions::default());
        Ok(())
    });
}
