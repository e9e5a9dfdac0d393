use std::{collections::HashSet, io::Cursor};

use mapwright::{
    AnyMap, Coord, Direction, Size,
    fezmap::{Level, MapTree, NodeType},
    pipeworks_map::{Room, World, Zone},
    render::{self, Picture, RenderOptions},
    weaschem::{Delta, Node, Schematic},
};
use mapwright_testkit::for_all;

use crate::support::sample;

fn text(any: &AnyMap, picture: Picture, options: &RenderOptions) -> String {
    String::from_utf8(any.render(picture, options).unwrap()).unwrap()
}

/// The texts of a well-formed SVG, each with its colour and its Y.
fn labels(svg: &str) -> Vec<(String, String, f64)> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let ours = ["svg", "title", "g", "rect", "path", "circle", "text"];
    assert!(
        document
            .descendants()
            .filter(|node| node.is_element())
            .all(|node| ours.contains(&node.tag_name().name()))
    );
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts
        .map(|node| {
            (
                node.text().unwrap_or_default().to_owned(),
                node.attribute("fill").unwrap().to_owned(),
                node.attribute("y").unwrap().parse().unwrap(),
            )
        })
        .collect()
}

fn pixels(png: &[u8]) -> (usize, Vec<[u8; 3]>) {
    let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    (reader.next_frame(&mut bytes).unwrap().width as usize, bytes.as_chunks().0.to_vec())
}

#[test]
fn names_stay_text() {
    let name = "</text>&\"'\\\u{1b}\0]]>";
    let mut zone = Zone::new(name.replace(['/', '\\', '\u{1b}', '\0'], ""), name);
    zone.add_room("a", Room::new(name, "")).unwrap().set_exit(Direction::Up, "<b>:&c");
    let mut world = World::new(name);
    world.add_zone(zone.clone()).unwrap();
    for any in
        [zone.into(), world.into(), AnyMap::from(MapTree::new(Level::new(name, NodeType::Hub)))]
    {
        let options = RenderOptions::default();
        assert!(
            labels(&text(&any, Picture::Svg, &options))
                .iter()
                .any(|label| label.0 == "</text>&\"'\\\u{FFFD}\u{FFFD}]]>")
        );
        assert!(
            text(&any, Picture::Dot, &options).contains(r#"</text>&amp;\"'\\\\u{1b}\\u{0}]]>"];"#)
        );
    }
}

#[test]
fn any_document_gives_well_formed_svg_and_the_same_each_time() {
    for_all(|u| {
        for any in [
            AnyMap::Map(u.arbitrary()?),
            AnyMap::Zone(u.arbitrary()?),
            AnyMap::Fezmap(u.arbitrary()?),
            AnyMap::Maze(u.arbitrary()?),
        ] {
            let options = RenderOptions::default().with_solution(true);
            let svg = text(&any, Picture::Svg, &options);
            assert!(!labels(&svg).is_empty());
            assert_eq!(svg, text(&any, Picture::Svg, &options));
        }
        Ok(())
    });
}

#[test]
fn a_map_has_north_up_and_tells_its_exits_apart() {
    let svg = text(
        &mapwright::open(sample("quay.map.json")).unwrap(),
        Picture::Svg,
        &RenderOptions::default(),
    );
    let labels = labels(&svg);
    let find = |text: &str| labels.iter().find(|label| label.0 == text).unwrap();
    assert!(find("Fish Market").2 < find("Harbour Steps").2);
    assert_eq!(
        HashSet::from([&find("Slipway").1, &find("▼ Barrel Cellar").1, &find("→ beacon:").1]).len(),
        3
    );
    // The chute, and the legend's.
    assert_eq!(svg.matches(r##"z" fill="#d1383d""##).count(), 2);
}

#[test]
fn a_mazes_solution_is_drawn_on_request() {
    let maze = mapwright::open(sample("cellars.maze")).unwrap();
    let segments = |solution| {
        text(&maze, Picture::Svg, &RenderOptions::default().with_solution(solution))
            .matches('L')
            .count()
    };
    assert_eq!(segments(true) - segments(false), 121);
}

#[test]
fn a_schematic_has_east_to_the_right_north_away_and_plausible_colours() {
    let mut plot = Schematic::new("", Size::new(3, 1, 3).unwrap()).unwrap();
    plot.set(Coord::new(2, 0, 0), Node::new("wool:red")).unwrap();
    plot.set(Coord::new(0, 0, 2), Node::new("default:leaves")).unwrap();
    plot.set(Coord::new(2, 0, 2), Node::new("default:water_source")).unwrap();
    let (width, pixels) = pixels(&render::schematic_png(&plot, &RenderOptions::default()).unwrap());
    let first_where = |channel: usize| {
        let is_mostly = |pixel: &[u8; 3]| {
            (0..3).all(|other| {
                other == channel || i32::from(pixel[channel]) > i32::from(pixel[other]) + 40
            })
        };
        pixels.iter().position(is_mostly).map(|at| (at % width, at / width)).unwrap()
    };
    let [red, green, blue] = [0, 1, 2].map(first_where);
    assert!(green.1 < blue.1 && blue.1 < red.1 && blue.0 > red.0 && red.0 == green.0);
}

#[test]
fn a_delta_shows_three_kinds_of_change() {
    let bare = Schematic::new("", Size::new(1, 1, 1).unwrap()).unwrap();
    let [stone, wood] = ["default:stone", "default:wood"].map(|name| {
        let mut schematic = bare.clone();
        schematic.set(Coord::ORIGIN, Node::new(name)).unwrap();
        schematic
    });
    let [added, removed, changed] =
        [(&bare, &stone), (&stone, &bare), (&stone, &wood)].map(|(before, after)| {
            let (width, pixels) = pixels(
                &render::delta_png(
                    &Delta::between(before, after).unwrap(),
                    &RenderOptions::default(),
                )
                .unwrap(),
            );
            pixels[60 * width + 60]
        });
    assert!(added[1] > added[0] && removed[0] > removed[1] && changed[1] > 2 * changed[2]);
}

#[test]
fn a_large_schematic_is_scaled_to_the_stated_size() {
    for size in [[100_000, 1, 1], [1, 100_000, 1], [300, 40, 300]] {
        let mut schematic =
            Schematic::new("", Size::new(size[0], size[1], size[2]).unwrap()).unwrap();
        schematic
            .fill(Coord::ORIGIN, schematic.size().last(), Some(Node::new("wool:red")))
            .unwrap();
        let (width, pixels) = pixels(
            &render::schematic_png(&schematic, &RenderOptions::default().with_max_side(400))
                .unwrap(),
        );
        assert!((300..=400).contains(&width.max(pixels.len() / width)), "{size:?}");
    }
}
