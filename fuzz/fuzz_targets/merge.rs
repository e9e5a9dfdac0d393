//! Three files of any format, between lines of `====`, merged into the layout of the second.
#![no_main]

use mapwright::{Compare, Input, MergeOptions};
use mapwright_fuzz::options;
use mapwright_testkit::assert_merge_laws;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut files = memchr::memmem::find_iter(input, b"\n====\n")
        .chain([input.len(); 3])
        .scan(0, |start, end| {
            Some(input.get(std::mem::replace(start, end + 6)..end).unwrap_or_default())
        });
    let files = [(); 3].map(|()| files.next().unwrap_or_default());
    let [base, ours, theirs] = files.map(Input::bytes);
    let limits = MergeOptions::default().with_limits(options().limits);
    let Ok(written) = mapwright::merge(base, ours, theirs, &options(), &limits) else { return };

    let documents =
        files.map(|bytes| mapwright::check(bytes, None, &options()).into_result().unwrap().0);
    if documents.iter().all(|own| own.format() == documents[0].format()) {
        let merged = assert_merge_laws(documents.each_ref(), |own| own.validate());
        assert_eq!(merged.conflicts, written.conflicts);
        let lost = merged.value.compare(written.value.document()).unwrap();
        assert!(lost.is_empty() || written.report.losses().next().is_some(), "{lost}");
    }
});
