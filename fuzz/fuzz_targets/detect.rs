//! Reading without knowing the format.
#![no_main]

use mapwright::{Input, detect};
use mapwright_testkit::Trickle;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let options = mapwright_fuzz::options();
    let checked = mapwright::check(input, None, &options);
    assert_eq!(checked.format(), detect(input, None));
    assert_eq!(checked.report(), Input::reader(Trickle::new(input, 2)).check(&options).report());
    if let Some(any) = checked.document() {
        mapwright_fuzz::exercise(any, input.len());
    }
});
