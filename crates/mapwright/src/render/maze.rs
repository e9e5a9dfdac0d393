use std::collections::{BTreeMap, BTreeSet};

use mapwright_core::{Coord, Direction};
use maze_format::Maze;

use super::{
    options::RenderOptions,
    svg::{BLUE, GREEN, INK, MARGIN, MUTED, ORANGE, PURPLE, Page, Point, RED, Rows, Sample},
};

const CELL: f64 = 24.0;
const HALF: f64 = CELL / 2.0;
/// The height of a level's caption.
const CAPTION: f64 = 22.0;

/// An SVG of a maze, north up: its levels side by side from the lowest, with stairs, the start, the end
/// and, on request, the solution. Levels on which nothing is open are left out.
pub fn maze_svg(maze: &Maze, options: &RenderOptions) -> String {
    let size = maze.size();
    let ends = [maze.start(), maze.end()].into_iter().filter(|&at| size.contains(at));
    let levels =
        BTreeSet::from_iter(maze.open_cells().map(|(at, _)| at).chain(ends.clone()).map(|at| at.z));
    let (width, height) = (f64::from(size.x()) * CELL, f64::from(size.y()) * CELL);
    let slot = width.max(64.0);
    let columns = (levels.len() as f64 * 2.0 * height / slot)
        .sqrt()
        .ceil()
        .max((1000.0 / (slot + MARGIN)).floor());
    let (mut page, mut rows) =
        (Page::default(), Rows::new(MARGIN, MARGIN + columns * (slot + MARGIN)));

    let panels = BTreeMap::from_iter(levels.into_iter().map(|z| {
        let at = rows.place(slot, height + CAPTION);
        page.text(at.moved(0.0, 12.0), &format!("Level {z}"), 13.0, MUTED);
        page.rect(at.moved(0.0, CAPTION), width, height, r##"fill="#c9ccd4""##);
        (z, at.moved(0.0, CAPTION))
    }));
    let centre = |at: Coord| {
        panels[&at.z].moved(f64::from(at.x) * CELL + HALF, height - f64::from(at.y) * CELL - HALF)
    };

    let [mut floors, mut walls, mut ups, mut downs] = [const { String::new() }; 4];
    for (at, passages) in maze.open_cells() {
        let middle = centre(at);
        floors += &format!("M{}h{CELL}v{CELL}h-{CELL}z", middle.moved(-HALF, -HALF));
        let sides = [
            (Direction::North, -1.0, -1.0, 'h'),
            (Direction::West, -1.0, -1.0, 'v'),
            (Direction::South, -1.0, 1.0, 'h'),
            (Direction::East, 1.0, -1.0, 'v'),
        ];
        for (direction, x, y, along) in sides.into_iter().filter(|side| !passages.contains(side.0))
        {
            // An open neighbour to the south or east draws the wall between as its own.
            if x + y < 0.0
                || maze.neighbour(at, direction).is_none_or(|next| maze.passages(next).is_empty())
            {
                walls += &format!("M{}{along}{CELL}", middle.moved(x * HALF, y * HALF));
            }
        }
        let both = if passages.contains(Direction::Up) && passages.contains(Direction::Down) {
            4.5
        } else {
            0.0
        };
        ups.extend(passages.contains(Direction::Up).then(|| stair(middle.moved(0.0, -both), -1.0)));
        downs.extend(
            passages.contains(Direction::Down).then(|| stair(middle.moved(0.0, both), 1.0)),
        );
    }
    page.path(&floors, r##"fill="#fff""##);
    page.path(&walls, &format!(r#"stroke="{INK}" stroke-width="2.5" stroke-linecap="round""#));

    let solution = options.solution.then(|| maze.solve()).flatten();
    let trail_style = format!(
        r#"fill="none" stroke="{ORANGE}" stroke-opacity="0.55" stroke-width="6" stroke-linecap="round" stroke-linejoin="round""#
    );
    if let Some(route) = &solution {
        let on_one_level = route.nodes().chunk_by(|a, b| a.z == b.z);
        let trail = on_one_level.flat_map(|cells| {
            [('M', cells[0])].into_iter().chain(cells.iter().map(|&at| ('L', at)))
        });
        page.path(
            &String::from_iter(trail.map(|(command, at)| format!("{command}{}", centre(at)))),
            &trail_style,
        );
    }

    let marks = [(maze.start(), "S", GREEN), (maze.end(), "E", RED)];
    for (at, letter, colour) in marks.into_iter().filter(|mark| size.contains(mark.0)) {
        // A mark makes way for a stair, or for the other mark.
        let is_crowded =
            maze.start() == maze.end() || maze.passages(at).iter().any(Direction::is_vertical);
        let aside = if !is_crowded {
            0.0
        } else if letter == "S" {
            -HALF + 2.0
        } else {
            HALF - 2.0
        };
        mark(&mut page, centre(at).moved(aside, aside), letter, colour);
    }
    let [up_style, down_style] = [BLUE, PURPLE].map(|colour| format!(r#"fill="{colour}""#));
    page.path(&ups, &up_style);
    page.path(&downs, &down_style);

    let legend: [(bool, Sample<'_>); 5] = [
        (true, ("start", &|page, at| mark(page, at, "S", GREEN))),
        (true, ("end", &|page, at| mark(page, at, "E", RED))),
        (!ups.is_empty(), ("stairs up", &|page, at| page.path(&stair(at, -1.0), &up_style))),
        (!downs.is_empty(), ("stairs down", &|page, at| page.path(&stair(at, 1.0), &down_style))),
        (
            solution.is_some(),
            ("solution", &|page, at| {
                page.path(&format!("M{}h18", at.moved(-9.0, 0.0)), &trail_style)
            }),
        ),
    ];
    page.legend(&Vec::from_iter(
        legend.into_iter().filter_map(|(shown, sample)| shown.then_some(sample)),
    ));
    page.finish(&format!("A maze of {size}"))
}

/// A triangle that points down the page if `sign` is 1, and up it if -1.
fn stair(at: Point, sign: f64) -> String {
    format!("M{}l5.5 {}h-11z", at.moved(0.0, 4.0 * sign), -7.5 * sign)
}

fn mark(page: &mut Page, at: Point, letter: &str, colour: &str) {
    page.add(format_args!(r#"<circle cx="{}" cy="{}" r="8.5" fill="{colour}"/>"#, at.x, at.y));
    page.centred_text(at.moved(0.0, 4.0), letter, 11.0, "#fff");
}
