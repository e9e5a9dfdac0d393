//! The rules for one map or zone.

pub(crate) mod exits;
pub(crate) mod fields;
pub(crate) mod ids;
mod positions;
mod vertical;

use mapwright_core::internal::Findings;

pub(crate) use self::fields::Scope;
use crate::{
    model::{Area, AreaKind},
    route::Links,
};

pub(crate) fn validate<K: AreaKind>(area: &Area<K>, scope: &Scope<'_>, findings: &mut Findings) {
    let links = Links::new(area);
    ids::check_area(area, findings);
    fields::check_area(area, findings);
    let mut positions = positions::Positions::new(area);
    let arrivals = vertical::Arrivals::new(&links);
    // One pass, so that each room is fetched from memory once.
    for (index, (id, room)) in area.rooms.iter().enumerate() {
        ids::check_room(area, index, id, room, findings);
        fields::check_room(area, index, room, scope, findings);
        exits::check_room(area, index, room, &links, findings);
        positions.check_room(index, &links, findings);
        arrivals.check_room(area, index, room, findings);
    }
    if matches!(scope, Scope::Alone) {
        exits::check_reachable(area, &links, findings);
    }
}
