use mapwright_testkit::{Trickle, for_all};
use weaschem::{Document, ReadOptions, Schematic, StreamReader, Table, codes};

use crate::support::{file, gzip};

fn stream(bytes: &[u8]) -> StreamReader<Trickle<'_>> {
    StreamReader::new(Trickle::new(bytes, 5), &ReadOptions::default()).unwrap()
}

#[test]
fn the_runs_are_the_cells() {
    for_all(|u| {
        let schematic: Schematic = u.arbitrary()?;
        let packed = gzip(schematic.to_vec().unwrap());
        let mut stream = stream(&packed);
        let runs: Vec<_> = stream.by_ref().collect::<Result<_, _>>().unwrap();
        let values = |table| {
            runs.iter().filter(move |run| run.table == table).flat_map(|run| vec![*run; run.count])
        };
        let streamed = values(Table::Ids)
            .zip(values(Table::Param2))
            .map(|(id, param2)| Some((stream.name(id.id()?)?, param2.value)));
        assert!(streamed.eq(
            schematic.cells().map(|(_, node)| node.map(|node| (node.name, node.param2.into())))
        ));
        assert_eq!(&stream.header().metadata, schematic.metadata());
        Ok(())
    });
}

#[test]
fn a_file_longer_than_the_buffer_gives_the_same_cells_and_places() {
    let text =
        file("full", [300_001, 1, 1], &format!("{}5\n300001x0\n", "7,2x300,".repeat(100_000)));
    let (plain, packed) = (
        Schematic::check(text.as_bytes(), &ReadOptions::default()),
        Schematic::check(&gzip(&text), &ReadOptions::default()),
    );
    assert_eq!(plain.error().unwrap().diagnostic().place().column(), Some(800_001));
    assert!(plain.document() == packed.document());
    assert_eq!(plain.report(), packed.report());
    assert_eq!(stream(text.as_bytes()).finish().unwrap_err().report(), plain.report());
}

#[test]
fn a_short_param2_is_padded_and_warned_of() {
    let text = file("full", [4, 1, 1], "4x7\n9");
    let mut stream = stream(text.as_bytes());
    assert_eq!(
        Vec::from_iter(stream.by_ref().map(|run| run.map(|run| (run.count, run.value)).unwrap())),
        [(4, 7), (1, 9), (3, 0)]
    );
    assert!(stream.finish().unwrap().contains(codes::SHORT_PARAM2));
}

#[test]
fn a_stream_takes_just_the_endings_that_a_whole_read_takes() {
    let pieces =
        ["\n", "\r\n", "\r", " ", "0", "7,", "2x", "x", "word", "<<<<<<< HEAD\n", "\0", "é"];
    for_all(|u| {
        let mut bytes = file("full", [2, 1, 1], "0,7\n2x0").into_bytes();
        for _ in 0..u.int_in_range(0..=6)? {
            bytes.extend(if u.ratio(1, 12)? { b"\xFF" } else { u.choose(&pieces)?.as_bytes() });
        }
        if u.arbitrary()? {
            let tails: [&[u8]; 5] = [b"", b"\0\0\0", b"\0x", b"x", b"\x1F\x8B"];
            bytes = [&gzip(bytes), *u.choose(&tails)?].concat();
        }
        let streamed =
            StreamReader::new(&bytes[..], &ReadOptions::default()).and_then(StreamReader::finish);
        assert_eq!(streamed.is_ok(), Schematic::from_slice(&bytes).is_ok(), "{bytes:?}");
        Ok(())
    });
}

#[test]
fn zeros_may_pad_gzip_and_nothing_else_may() {
    let text = file("full", [2, 1, 1], "0,7\n2x0\n");
    let read = |tail: &[u8]| Schematic::from_slice(&[&gzip(&text), tail].concat()).ok();
    for zeros in [1, 512, 100_000] {
        assert_eq!(read(&vec![0; zeros]), Some(text.parse().unwrap()));
    }
    assert_eq!([read(b"\0\0more"), read(b"more")], [None, None]);
}

#[test]
fn an_error_is_the_last_item() {
    let mut wrong_checksum = gzip(file("full", [1, 1, 1], "7\n0\nmore\n"));
    let checksum = wrong_checksum.len() - 8;
    wrong_checksum[checksum] ^= 1;
    for (bytes, good_runs) in [
        (file("full", [2, 1, 1], "7,5\n2x0").into_bytes(), 1),
        (file("full", [2, 1, 1], "9999x7\n2x0").into_bytes(), 0),
        (wrong_checksum, 0),
    ] {
        let items: Vec<_> = stream(&bytes).map(|item| item.is_ok()).collect();
        assert_eq!(items.iter().filter(|ok| !**ok).count(), 1);
        assert_eq!(items.last(), Some(&false));
        assert!(items.len() > good_runs);
    }
}
