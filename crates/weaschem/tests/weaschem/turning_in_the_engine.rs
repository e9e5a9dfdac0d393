//! The catalog's mod and our rotation, against the real engine.

use weaschem::{Catalog, DirectionSet, Node, NodeBox, Paramtype2, Rotation, Schematic, Size, mts};

use crate::server::World;

fn catalog(world: &World) -> Catalog {
    world.run();
    let checked =
        Catalog::check(world.read("mapwright_catalog.json").as_bytes(), &Default::default());
    assert!(checked.report().is_empty(), "{}", checked.report());
    checked.into_result().unwrap().0
}

#[test]
#[ignore = "needs the engine's server binary in MAPWRIGHT_MINETESTSERVER"]
fn the_original_placed_rotated_is_ours_placed_straight() {
    let world = World::with_probe(include_str!("turning_in_the_engine.lua")).with_catalog_mod();
    let catalog = catalog(&world);
    let names = catalog
        .nodes()
        .map(|(name, _)| name)
        .filter(|name| name.starts_with("probe:"))
        .chain(["old_facedir"]);
    // The engine has no table for a ceiling or a floor that is turned.
    let is_defined = |node: &Node<'_>| !node.name.ends_with("wallmounted") || node.param2 % 8 < 6;
    let nodes = Vec::from_iter(
        names
            .flat_map(|name| (0..=255).map(move |param2| Node::new(name).with_param2(param2)))
            .filter(is_defined),
    );
    let mut original = Schematic::new("", Size::new(19, 7, 23).unwrap()).unwrap();
    original.size().coords().zip(&nodes).for_each(|(at, &node)| original.set(at, node).unwrap());
    world.write("0.mts", mts::to_vec(&original).unwrap().value);

    let angles =
        [("90", Rotation::Quarter), ("180", Rotation::Half), ("270", Rotation::ThreeQuarters)];
    for (degrees, rotation) in angles {
        let mut turned = original.clone();
        assert!(turned.rotate(rotation, &catalog).unwrap().is_empty());
        world.write(&format!("{degrees}.mts"), mts::to_vec(&turned).unwrap().value);
    }
    world.run();
    for (degrees, _) in angles {
        let [ours, theirs] =
            ["ours", "theirs"].map(|side| world.read(&format!("{degrees}.{side}")));
        assert_eq!((ours.lines().count(), nodes.len()), (theirs.lines().count(), 11 * 256 - 128));
        assert_eq!(ours.lines().count(), nodes.len());
        assert_eq!(
            ours.lines().zip(theirs.lines()).find(|(ours, theirs)| ours != theirs),
            None,
            "{degrees}"
        );
    }
}

/// The figures in the manual.
#[test]
#[ignore = "needs the engine's server binary in MAPWRIGHT_MINETESTSERVER, and Minetest Game"]
fn the_guesses_on_minetest_game() {
    let game = catalog(&World::of("minetest_game").with_catalog_mod());
    let pairs = Vec::from_iter(game.nodes().map(|(name, node)| {
        (Catalog::guess(name).unwrap_or_default().paramtype2(), node.paramtype2())
    }));
    let turns = |kind: Paramtype2| {
        Vec::from_iter((0..=255).map(|param2| kind.rotate(param2, Rotation::Quarter)))
    };
    let exact = pairs.iter().filter(|(guess, real)| guess == real).count();
    let alike = pairs.iter().filter(|&&(guess, real)| turns(guess) == turns(real)).count();
    assert_eq!((pairs.len(), exact, alike), (436, 426, 436));

    assert_eq!(game.resolve("mapgen_stone"), "default:stone");
    let slab = game.get("stairs:slab_wood").unwrap().boxes(20, DirectionSet::EMPTY);
    assert_eq!(slab, [NodeBox::new([-0.5, 0.0, -0.5], [0.5; 3])]);
    assert!(game.get("default:fence_wood").unwrap().connects());
}
