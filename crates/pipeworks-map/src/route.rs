//! An area as a graph.

use mapwright_core::{Direction, Graph, Route, graph};

use crate::model::{Area, AreaKind, RoomId};

impl<K: AreaKind> Area<K> {
    /// A shortest route between two rooms by local exits, or `None` if there is none or either room
    /// is missing. Takes O(rooms) time.
    pub fn route(&self, from: &str, to: &str) -> Option<Route<&RoomId, Direction>> {
        graph::shortest_route(self, &from.into(), &to.into())
    }
}

/// The edges are the local exits that lead to a room.
impl<K: AreaKind> Graph for Area<K> {
    type Node<'a> = &'a RoomId;
    type Edge = Direction;

    fn node_count(&self) -> usize {
        self.rooms.len()
    }

    fn node_at(&self, index: usize) -> Option<&RoomId> {
        self.rooms.get_index(index).map(|(id, _)| id)
    }

    fn index_of(&self, node: &RoomId) -> Option<usize> {
        self.rooms.get_index_of(node)
    }

    #[inline]
    fn edges(&self, index: usize) -> impl Iterator<Item = (Direction, usize)> {
        let exits = self
            .rooms
            .get_index(index)
            .and_then(|(_, room)| room.exits.as_deref())
            .unwrap_or_default();
        exits
            .iter()
            .filter_map(|exit| Some((exit.direction, self.index_of(exit.target.as_local()?)?)))
    }
}

/// An area's local exits with their targets looked up once, for passes that follow each many times.
pub(crate) struct Links(Vec<[u32; 6]>);

impl Links {
    const NONE: u32 = u32::MAX;

    pub(crate) fn new<K: AreaKind>(area: &Area<K>) -> Self {
        Self(Vec::from_iter((0..area.rooms.len()).map(|room| {
            let mut targets = [Self::NONE; 6];
            for (direction, target) in area.edges(room) {
                // 2^32 rooms would take nearly a terabyte.
                targets[direction as usize] = u32::try_from(target).unwrap_or(Self::NONE);
            }
            targets
        })))
    }

    #[inline]
    pub(crate) fn target(&self, room: usize, direction: Direction) -> Option<usize> {
        let target = self.0.get(room)?[direction as usize];
        (target != Self::NONE).then_some(target as usize)
    }

    /// Whether `to` has the exit back for an exit from `from` towards `direction`.
    #[inline]
    pub(crate) fn returns(&self, from: usize, direction: Direction, to: usize) -> bool {
        self.target(to, direction.opposite()) == Some(from)
    }
}

impl Graph for Links {
    type Node<'a> = usize;
    type Edge = Direction;

    fn node_count(&self) -> usize {
        self.0.len()
    }

    fn node_at(&self, index: usize) -> Option<usize> {
        (index < self.0.len()).then_some(index)
    }

    fn index_of(&self, node: usize) -> Option<usize> {
        self.node_at(node)
    }

    #[inline]
    fn edges(&self, index: usize) -> impl Iterator<Item = (Direction, usize)> {
        Direction::ALL
            .into_iter()
            .filter_map(move |direction| Some((direction, self.target(index, direction)?)))
    }
}
