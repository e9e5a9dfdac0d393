//! SVG and DOT.

use std::collections::HashSet;

use mapwright::{
    AnyMap, Direction,
    fezmap::{Level, MapTree, NodeType},
    pipeworks_map::{Room, World, Zone},
    render::{Picture, RenderOptions},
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
fn rooms_of_one_name_show_their_ids() {
    let mut zone = Zone::new("wood", "Wood");
    for (id, name) in [("glade", "Glade"), ("path_1", "Path"), ("path_2", "Path")] {
        zone.add_room(id, Room::new(name, "")).unwrap();
    }
    let (any, options) = (AnyMap::from(zone), RenderOptions::default());
    let labels = labels(&text(&any, Picture::Svg, &options));
    let is_shown = |id: &str| labels.iter().any(|label| label.0.contains(id));
    assert!(is_shown("path_1") && is_shown("path_2") && !is_shown("glade"), "{labels:?}");
    let dot = text(&any, Picture::Dot, &options);
    assert!(dot.contains("\"Path (path_2)\"") && dot.contains("\"Glade\""), "{dot}");
}
