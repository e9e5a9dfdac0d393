//! What is read, and what is written for it.

use mapwright_testkit::{
    assert_reader_laws, assert_round_trip, assert_tuned_line_path_agrees, for_all,
};
use maze_format::{Coord, Direction, Document, Maze, ReadOptions, Severity, Size, codes};

#[test]
fn free_layout_gives_the_canonical_output() {
    let text = b"\xEF\xBB\xBF# caf\xE9\r\n end\t1 1 1\rstart 0 0 0\n\nSize  2 2 2 \ncells\n1 1 1 4\n0 0 0 rNr\n1 0 0 33\n0 1 0 N\n1 1 0 bU";
    let (maze, report) = Maze::check(text, &ReadOptions::default()).into_result().unwrap();
    assert!(report.is_empty(), "{report}");
    let canonical =
        b"SIZE 2 2 2\nSTART 0 0 0\n# caf\xE9\nEND 1 1 1\nCELLS\n0 0 0 R\n1 0 0 LF\n1 1 0 UB\n1 1 1 D\n";
    assert_eq!(maze.to_vec().unwrap(), canonical);
}

#[test]
fn each_bit_of_a_mask_is_its_letter() {
    use Direction::*;
    for (mask, letter, direction) in [
        (1, 'L', West),
        (2, 'R', East),
        (4, 'D', Down),
        (8, 'U', Up),
        (16, 'B', South),
        (32, 'F', North),
    ] {
        for word in [mask.to_string(), letter.to_string()] {
            let text = format!("SIZE 3 3 3\nSTART 0 0 0\nEND 0 0 0\nCELLS\n1 1 1 {word}");
            let checked = Maze::check(text.as_bytes(), &ReadOptions::default());
            assert_eq!(checked.document().unwrap().passages(Coord::new(1, 1, 1)), direction.into());
        }
    }
}

#[test]
fn a_passage_does_not_wrap_round_to_the_next_row_or_level() {
    for cells in ["1 0 0 R\n0 1 0 L", "0 1 0 F\n0 0 1 B", "0 0 1 U\n0 0 0 D"] {
        let text = format!("SIZE 2 2 2\nSTART 0 0 0\nEND 0 0 0\nCELLS\n{cells}");
        let checked = Maze::check(text.as_bytes(), &ReadOptions::default());
        assert!(checked.report().contains(codes::PASSAGE_OUT_OF_BOUNDS));
        assert_eq!(checked.report().count(Severity::Error), 2);
        assert_eq!(checked.document().unwrap().open_cells().count(), 0);
    }
}

#[test]
fn written_mazes_read_back() {
    for_all(|u| u.arbitrary::<Maze>().map(|maze| assert_round_trip(&maze)));
}

#[test]
fn the_tuned_path_agrees_with_the_grammar() {
    for_all(|u| {
        let damage: [(u16, u8); 2] = u.arbitrary()?;
        let mut text = u.arbitrary::<Maze>()?.to_vec().unwrap();
        for (at, choice) in damage {
            let (len, bytes) = (text.len(), b"0123456789LRDUBFNl \n\n#");
            text[usize::from(at) % len] = bytes[usize::from(choice) % bytes.len()];
        }
        let (text, options) = (String::from_utf8(text).unwrap(), ReadOptions::default());
        assert_reader_laws::<Maze>(text.as_bytes(), &options);
        for ending in ["\n", "\r\n"] {
            assert_tuned_line_path_agrees::<Maze>(text.replace('\n', ending).as_bytes(), &options);
        }
        Ok(())
    });
}

#[test]
fn filling_dead_ends_keeps_the_solution_and_the_loops() {
    for_all(|u| {
        let maze: Maze = u.arbitrary()?;
        let mut filled = maze.clone();
        let closed = filled.fill_dead_ends();
        assert_eq!(filled.statistics().passages + closed, maze.statistics().passages);
        assert_eq!(filled.statistics().loops, maze.statistics().loops);
        assert_eq!(
            filled.solve().map(|route| route.steps()),
            maze.solve().map(|route| route.steps())
        );
        let mut dead_ends = filled.open_cells().filter(|(_, passages)| passages.len() == 1);
        assert!(dead_ends.all(|(at, _)| at == maze.start() || at == maze.end()));
        let groups = maze_format::graph::components(&maze).filter(|cells| cells.len() > 1);
        assert_eq!(maze.statistics().components, groups.count());
        Ok(())
    });
}

#[test]
fn a_corridor_of_a_million_cells_is_solved() {
    let mut maze = Maze::new(Size::new(1_000_000, 1, 1).unwrap()).unwrap();
    (0..999_999).fold(Coord::ORIGIN, |at, _| maze.open(at, Direction::East).unwrap());
    assert_eq!(maze.solve().unwrap().steps(), 999_999);
    assert!(Maze::from_slice(&maze.to_vec().unwrap()).unwrap() == maze);
}
