//! Importing an `.mts`.
#![no_main]

use std::io::Write;

use flate2::{Compression, write::ZlibEncoder};
use mapwright::Format;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // A mutated body seldom keeps its checksum, so all that follows `BODY` is compressed here.
    let Some(at) = input.windows(4).position(|word| word == b"BODY") else {
        return mapwright_fuzz::import(input, Format::Mts);
    };
    let mut file = ZlibEncoder::new(input[..at].to_vec(), Compression::none());
    file.write_all(&input[at + 4..]).unwrap();
    mapwright_fuzz::import(&file.finish().unwrap(), Format::Mts);
});
