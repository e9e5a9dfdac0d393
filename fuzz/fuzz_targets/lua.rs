#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| mapwright_fuzz::import(input, mapwright::Format::Lua));
