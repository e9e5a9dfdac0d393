//! A map whose rooms each have a place of their own, as building and drawing need.

use std::{borrow::Cow, collections::HashSet};

use mapwright_core::Coord;
use pipeworks_map::MapFile;

/// `map`, with the rooms laid out that have no coordinates or those of an earlier room; and how many.
#[cfg_attr(not(any(feature = "weaschem", feature = "render")), allow(dead_code))]
pub(crate) fn with_own_places(map: &MapFile) -> (Cow<'_, MapFile>, usize) {
    let mut taken = HashSet::new();
    let keeps: Vec<bool> =
        map.rooms().map(|(_, room)| room.coords().is_some_and(|at| taken.insert(at))).collect();
    let moved = keeps.iter().filter(|&&keeps| !keeps).count();
    let mut map = Cow::Borrowed(map);
    if moved > 0 {
        map.to_mut()
            .rooms_mut()
            .zip(keeps)
            .filter(|(_, keeps)| !keeps)
            .for_each(|((_, room), _)| room.set_coords(None));
        map.to_mut().lay_out();
    }
    (map, moved)
}

/// Each room's coordinates, or the origin.
#[cfg(any(feature = "weaschem", feature = "maze-format"))]
pub(crate) fn coords(map: &MapFile) -> Vec<Coord> {
    map.rooms().map(|(_, room)| room.coords().unwrap_or_default()).collect()
}

/// Each coordinate replaced by its rank on its axis: the same arrangement, without the gaps.
#[cfg_attr(not(any(feature = "weaschem", feature = "render")), allow(dead_code))]
pub(crate) fn ranks(coords: &[Coord]) -> Vec<Coord> {
    let axes: [Vec<i32>; 3] = std::array::from_fn(|axis| {
        let mut values: Vec<_> = coords.iter().map(|at| at.to_array()[axis]).collect();
        values.sort_unstable();
        values.dedup();
        values
    });
    let rank = |at: &Coord| {
        std::array::from_fn(|axis| {
            axes[axis].partition_point(|&value| value < at.to_array()[axis]) as i32
        })
        .into()
    };
    coords.iter().map(rank).collect()
}
