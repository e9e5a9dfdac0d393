//! An area's local exits with their targets looked up once, for passes that follow each many times.

use mapwright_core::{Direction, DirectionSet, Graph};

use crate::model::{Area, AreaKind, Room, RoomId};

/// No exit. Numbers fit, as 2^32 rooms would take nearly a terabyte.
const NONE: u32 = u32::MAX;

pub(crate) struct Links {
    targets: Vec<[u32; 6]>,
    /// For each room, how many exits it has, those that lead to no room here too.
    exits: Vec<u8>,
}

impl Links {
    pub(crate) fn new<K: AreaKind>(area: &Area<K>) -> Self {
        Self::visiting(area, |_, _, _| {})
    }

    /// Shows each room to `visit` on the way: a large map is far quicker to go through once than twice.
    #[inline]
    pub(crate) fn visiting<K: AreaKind>(
        area: &Area<K>,
        mut visit: impl FnMut(usize, &RoomId, &Room<K>),
    ) -> Self {
        let rooms = area.rooms.len();
        let (mut targets, mut exits) = (Vec::with_capacity(rooms), Vec::with_capacity(rooms));
        for (index, (id, room)) in area.rooms.iter().enumerate() {
            visit(index, id, room);
            exits.push(room.exits().len() as u8);
            let mut row = [NONE; 6];
            for exit in room.exits() {
                let to = exit.target.as_local().and_then(|id| area.rooms.get_index_of(id));
                row[exit.direction as usize] = to.map_or(NONE, |to| to as u32);
            }
            targets.push(row);
        }
        Self { targets, exits }
    }

    #[inline]
    pub(crate) fn target(&self, room: usize, direction: Direction) -> Option<usize> {
        let target = self.targets.get(room)?[direction as usize];
        (target != NONE).then_some(target as usize)
    }

    /// Whether `to` has the exit back for an exit from `from` towards `direction`.
    #[inline]
    pub(crate) fn returns(&self, from: usize, direction: Direction, to: usize) -> bool {
        self.target(to, direction.opposite()) == Some(from)
    }

    /// Whether the room has exits, and every one leads to another room here that leads back.
    #[inline]
    pub(crate) fn is_plain(&self, room: usize) -> bool {
        let two_way = self
            .edges(room)
            .filter(|&(direction, to)| to != room && self.returns(room, direction, to))
            .count();
        two_way > 0 && two_way == usize::from(self.exits[room])
    }
}

impl Graph for Links {
    type Node<'a> = usize;
    type Edge = Direction;

    fn node_count(&self) -> usize {
        self.targets.len()
    }

    fn node_at(&self, index: usize) -> Option<usize> {
        (index < self.targets.len()).then_some(index)
    }

    fn index_of(&self, node: usize) -> Option<usize> {
        self.node_at(node)
    }

    #[inline]
    fn edges(&self, index: usize) -> impl Iterator<Item = (Direction, usize)> {
        let targets = self.targets.get(index).unwrap_or(&[NONE; 6]);
        let present = (0..6).fold(0, |bits, way| bits | u8::from(targets[way] != NONE) << way);
        DirectionSet::from_bits(present)
            .iter()
            .map(|direction| (direction, targets[direction as usize] as usize))
    }
}
