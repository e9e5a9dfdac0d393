//! Names that speak of a height, against the exits that arrive.

use mapwright_core::{
    Direction, DirectionSet, Graph,
    internal::{Finding, Findings},
};

use crate::{
    codes,
    model::{Area, AreaKind, Room},
    route::Links,
};

/// The mapper's words, and the way that one goes to get to such a place.
fn implied_direction(word: &str) -> Option<Direction> {
    let mut buffer = [0; "underground".len()];
    let lower = buffer.get_mut(..word.len())?;
    lower.iter_mut().zip(word.bytes()).for_each(|(lower, byte)| *lower = byte.to_ascii_lowercase());
    match &*lower {
        b"above" | b"attic" | b"rooftop" | b"top" | b"tower" | b"upper" | b"upstairs" => {
            Some(Direction::Up)
        }
        b"basement" | b"below" | b"cellar" | b"downstairs" | b"dungeon" | b"lower" | b"pit"
        | b"underground" => Some(Direction::Down),
        _ => None,
    }
}

/// For each room, the vertical directions of the exits that lead to it.
pub(super) struct Arrivals(Vec<DirectionSet>);

impl Arrivals {
    pub(super) fn new(links: &Links) -> Self {
        let mut arrivals = vec![DirectionSet::EMPTY; links.node_count()];
        for room in 0..links.node_count() {
            for direction in [Direction::Up, Direction::Down] {
                if let Some(to) = links.target(room, direction) {
                    arrivals[to] = arrivals[to].with(direction);
                }
            }
        }
        Self(arrivals)
    }

    #[inline]
    pub(super) fn check_room<K: AreaKind>(
        &self,
        area: &Area<K>,
        index: usize,
        room: &Room<K>,
        findings: &mut Findings,
    ) {
        let mut settled = self.0[index];
        for word in room.name.split_whitespace() {
            if let Some(direction) =
                implied_direction(word).filter(|&direction| !settled.contains(direction))
            {
                settled = settled.with(direction);
                findings.add(codes::VERTICAL_NAME, || {
                    Finding::new(format!(
                        "the name of {} has `{word}`, but no {direction} exit leads to it",
                        area.quoted(index)
                    ))
                    .pointer(area.room_pointer(index).key("name"))
                });
            }
        }
    }
}
