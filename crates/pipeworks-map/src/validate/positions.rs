//! A map's coordinates, against each other and against its exits.

use foldhash::{HashMap, HashMapExt};
use mapwright_core::{
    Coord, Graph,
    internal::{Finding, Findings},
};

use crate::{
    codes,
    model::{AXES, Area, AreaKind},
    route::Links,
};

pub(super) struct Positions<'a, K: AreaKind> {
    area: &'a Area<K>,
    /// Empty for a zone.
    coords: Vec<Option<Coord>>,
    taken: HashMap<Coord, u32>,
}

impl<'a, K: AreaKind> Positions<'a, K> {
    pub(super) fn new(area: &'a Area<K>) -> Self {
        let coords: Vec<_> =
            area.rooms.values().map_while(|room| Some(room.part.as_authored()?.coords)).collect();
        Self { area, taken: HashMap::with_capacity(coords.len()), coords }
    }

    #[inline]
    pub(super) fn check_room(&mut self, index: usize, links: &Links, findings: &mut Findings) {
        let area = self.area;
        let Some(&coords) = self.coords.get(index) else { return };
        let Some(here) = coords else {
            return findings.add(codes::MISSING_COORDS, || {
                Finding::new(format!(
                    "the room {} has no `coords`; the mapper puts it at the origin",
                    area.quoted(index)
                ))
                .help("give it coordinates, or lay the map out")
                .pointer(area.room_pointer(index))
            });
        };

        let first = *self.taken.entry(here).or_insert(index as u32) as usize;
        if first != index {
            findings.add(codes::SHARED_POSITION, || {
                Finding::new(format!(
                    "the rooms {} and {} are both at {here}",
                    area.quoted(first),
                    area.quoted(index)
                ))
                .pointer(area.room_pointer(index).key("coords"))
            });
        }
        for (direction, to) in links.edges(index) {
            if let Some(there) = self.coords[to]
                && let Some(actual) =
                    AXES.direction_between(here, there).filter(|&actual| actual != direction)
            {
                findings.add(codes::DIRECTION_MISMATCH, || {
                    let (from, to) = (area.quoted(index), area.quoted(to));
                    Finding::new(format!("the {direction} exit of {from} at {here} leads to {to} at {there}, which is {actual} from it"))
                        .pointer(area.exit_pointer(index, direction).on_key())
                });
            }
        }
    }
}
