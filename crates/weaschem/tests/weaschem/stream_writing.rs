//! The streaming writer.

use mapwright_testkit::{FailingWriter, for_all};
use weaschem::{
    Document, Header, Kind, NodeId, ReadOptions, Run, Size, StreamReader, StreamWriter, Table,
    Weaschem, codes,
};

#[test]
fn what_the_reader_gives_the_writer_makes_the_same_file_of() {
    for_all(|u| {
        let (gzip, mut document): (bool, Weaschem) = u.arbitrary()?;
        let bytes = document.to_vec().unwrap();
        let (reader, mut copy) =
            (StreamReader::new(&bytes[..], &ReadOptions::default()).unwrap(), Vec::new());
        let start = if gzip { StreamWriter::new_gzip } else { StreamWriter::new };
        let mut writer =
            start(&mut copy, reader.header(), Vec::from_iter(reader.id_map())).unwrap();
        for run in reader.map(Result::unwrap) {
            let first = u.int_in_range(1..=run.count)?;
            for count in [first, run.count - first].into_iter().filter(|&count| count > 0) {
                writer.write(Run::new(run.table, count, run.value)).unwrap();
            }
        }
        let (losses, lines) =
            (writer.finish().unwrap(), if document.kind() == Kind::Full { 5 } else { 7 });
        let again = Weaschem::from_slice(&copy).unwrap().to_vec().unwrap();
        let tables = |bytes: &[u8]| {
            Vec::from_iter(
                bytes.split(|&byte| byte == b'\n').take(lines).skip(2).map(<[u8]>::to_vec),
            )
        };
        assert!(tables(&again) == tables(&bytes) && (gzip || again == copy));
        let dropped = match &mut document {
            Weaschem::Full(schematic) => schematic.make_plain(),
            Weaschem::Delta(delta) => delta.make_plain(),
        };
        assert_eq!(losses.is_empty(), dropped.is_empty());
        Ok(())
    });
}

#[test]
fn what_would_not_read_back_is_refused() {
    let header = Header::new(Kind::Full, "Row", Size::new(3, 1, 1).unwrap());
    let start = |id, name| StreamWriter::new(Vec::new(), &header, [(NodeId(id), name)]);
    assert_eq!(start(-1, "a:b").unwrap_err().diagnostic().code(), codes::BAD_ID);
    assert_eq!(start(0, "stone").unwrap_err().diagnostic().code(), codes::BAD_NAME);
    let mut writer = start(0, "a:b").unwrap();
    for (table, count, value, code) in [
        (Table::Param2, 1, 0, codes::WRONG_LENGTH),
        (Table::Ids, 4, 0, codes::WRONG_LENGTH),
        (Table::Ids, 0, 0, codes::BAD_RUN),
        (Table::Ids, 1, 1, codes::UNKNOWN_ID),
        (Table::Ids, 1, -2, codes::UNKNOWN_ID),
    ] {
        assert_eq!(
            writer.write(Run::new(table, count, value)).unwrap_err().diagnostic().code(),
            code
        );
    }
    writer.write(Run::new(Table::Ids, 3, -1)).unwrap();
    assert_eq!(
        writer.write(Run::new(Table::Param2, 3, 256)).unwrap_err().diagnostic().code(),
        codes::BAD_RUN
    );
    assert_eq!(writer.finish().unwrap_err().diagnostic().code(), codes::WRONG_LENGTH);

    let mut failing = StreamWriter::new(FailingWriter(10), &header, []).unwrap();
    failing
        .write(Run::new(Table::Ids, 3, -1))
        .and(failing.write(Run::new(Table::Param2, 3, 0)))
        .unwrap();
    assert!(failing.finish().unwrap_err().io_error().is_some());
}
