//! The commands of the README and the guides print what those pages show.
#![cfg(unix)]

mod support;

use support::{Desk, blocks};

/// Runs the page's commands in order, in one copy of the samples.
#[track_caller]
fn follow(page: &str) {
    let (desk, shown) = (Desk::new(), blocks(page, "console").concat());
    let mut printed = String::new();
    for line in shown.lines().filter_map(|line| line.strip_prefix("$ ")) {
        let (status, text) = desk.shell(line);
        printed += &format!("$ {line}\n{text}");
        if status != 0 {
            printed += &format!("(exit status {status})\n");
        }
    }
    assert!(printed.contains("$ mapwright "), "the page has no command");
    assert!(printed == shown, "the commands print this instead:\n{printed}");
}

#[test]
fn the_readme() {
    follow(include_str!("../../../README.md"));
}

#[test]
fn for_luanti_modders() {
    follow(include_str!("../../../docs/guides/luanti.md"));
}

#[test]
fn for_mud_builders() {
    follow(include_str!("../../../docs/guides/mud.md"));
}

#[test]
fn for_fez_modders() {
    follow(include_str!("../../../docs/guides/fez.md"));
}

#[test]
fn for_game_programmers() {
    follow(include_str!("../../../docs/guides/games.md"));
}
