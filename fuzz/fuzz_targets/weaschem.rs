//! Reading a schematic or a delta: whole and streamed, by the tuned path and by the grammar.
#![no_main]

use mapwright::{
    Document,
    weaschem::{Header, StreamReader, Weaschem},
};
use mapwright_testkit::{Trickle, assert_tuned_table_path_agrees, outline};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let options = mapwright_fuzz::options();
    mapwright_fuzz::read::<Weaschem>(input);

    let streamed =
        StreamReader::new(Trickle::new(input, 5), &options).and_then(StreamReader::finish);
    let checked = Weaschem::check(input, &options);
    assert_eq!(streamed.is_ok(), checked.is_valid());
    if let Ok((whole, report)) = checked.into_result() {
        assert_eq!(&Header::from_reader(input).unwrap().metadata, whole.metadata());
        assert_eq!(outline(&streamed.unwrap()), outline(&report));
    }

    let lines: Vec<_> = input.split(|&byte| byte == b'\n').collect();
    let has_plain_layout = lines.len() > 3
        && input.starts_with(b"WEASCHEM")
        && !input.contains(&b'\r')
        && lines[..3].iter().all(|line| !line.trim_ascii().is_empty());
    if has_plain_layout
        && lines[3..]
            .iter()
            .flat_map(|line| line.iter())
            .all(|byte| b"0123456789x,-".contains(byte))
    {
        assert_tuned_table_path_agrees::<Weaschem>(input, &options);
    }
});
