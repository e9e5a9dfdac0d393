//! Reading a maze, by the tuned path and by the grammar.
#![no_main]

use mapwright::maze_format::Maze;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    mapwright_fuzz::read::<Maze>(input);
    // In UTF-16, a space is more than one byte.
    if input.iter().all(|&byte| byte != 0 && byte < 0xFE) {
        mapwright_testkit::assert_tuned_line_path_agrees::<Maze>(input, &mapwright_fuzz::options());
    }
});
