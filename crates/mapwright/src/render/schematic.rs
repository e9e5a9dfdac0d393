//! Schematics and deltas.

use std::collections::HashMap;

use mapwright_core::Error;
use weaschem::{Cell, Change, Delta, Node, NodeId, Schematic};

use super::{
    colours::{Body, Look, look},
    isometric::Scene,
    options::RenderOptions,
};

/// An isometric PNG of a schematic, from above its south-east corner.
///
/// A node's colour follows from its name alone: words such as `stone` or `leaves` give the expected one,
/// and any other name a colour of its own. Glass and water are clear, and air and barriers are not drawn. Every node is
/// a cube, as no schematic says what shape it has.
///
/// # Errors
/// If there is not enough memory.
pub fn schematic_png(schematic: &Schematic, options: &RenderOptions) -> Result<Vec<u8>, Error> {
    let mut scene = Scene::new(schematic.size(), options.max_side)?;
    // By address: a name is one string however many cells have it, and may be long.
    let mut numbers = HashMap::new();
    let mut start = 0;
    for (node, cells) in schematic.runs() {
        let number = node.and_then(|node| {
            *numbers
                .entry(node.name.as_ptr())
                .or_insert_with(|| Some(scene.number(look(node.name)?)))
        });
        if let Some(number) = number {
            (start..start + cells)
                .filter_map(|index| schematic.size().coord_at(index))
                .for_each(|at| scene.put(at, number));
        }
        start += cells;
    }
    scene.draw()?.into_png()
}

/// As [`schematic_png`], of a delta: what it adds in green, what it removes in clear red, and what it
/// changes in amber. Air counts as nothing.
///
/// # Errors
/// If there is not enough memory.
pub fn delta_png(delta: &Delta, options: &RenderOptions) -> Result<Vec<u8>, Error> {
    const KINDS: [(&str, [u8; 3], Body); 3] = [
        ("ADDED", [0x4C, 0xBB, 0x6A], Body::Solid),
        ("REMOVED", [0xE5, 0x48, 0x4D], Body::Clear(130)),
        ("CHANGED", [0xF5, 0xB8, 0x2E], Body::Solid),
    ];
    let mut scene = Scene::new(delta.size(), options.max_side)?;
    let [added, removed, changed] =
        KINDS.map(|(_, colour, body)| scene.number(Look { colour, body }));
    let is_something = |cell: Cell<'_>| {
        cell.node().is_some_and(|node| node.name != Node::AIR.name && node.name != "air")
    };
    // By address: a name is one string however many cells have it, and may be long.
    let mut firsts = HashMap::new();
    let names = delta.id_map().map(|(id, name)| (name.as_ptr(), *firsts.entry(name).or_insert(id)));
    let (names, is_plain) = (HashMap::<_, _>::from_iter(names), delta.is_plain());
    let is_real = |&(at, change): &(_, Change<'_>)| {
        let [before, after] = [change.before, change.after].map(|cell| match cell {
            Cell::Node(node) => (names.get(&node.name.as_ptr()).copied(), node.param2),
            Cell::Empty => (Some(NodeId::EMPTY), 0),
            Cell::Unchanged => (None, 0),
        });
        change.after != Cell::Unchanged
            && (before != after
                || !is_plain && delta.undo_view().extras(at) != delta.redo_view().extras(at))
    };
    for (at, change) in delta.changes().filter(is_real) {
        scene.put(
            at,
            match (is_something(change.before), is_something(change.after)) {
                (false, true) => added,
                (true, false) => removed,
                _ => changed,
            },
        );
    }
    let mut canvas = scene.draw()?;
    canvas.legend(&KINDS.map(|(word, colour, _)| (word, colour)));
    canvas.into_png()
}
