//! The rules for one map or zone.

pub(crate) mod exits;
pub(crate) mod fields;
pub(crate) mod ids;
mod positions;
mod vertical;

use mapwright_core::internal::Findings;

pub(crate) use self::fields::Scope;
use crate::{
    links::Links,
    model::{Area, AreaKind},
};

pub(crate) fn validate<K: AreaKind>(area: &Area<K>, scope: &Scope<'_>, findings: &mut Findings) {
    ids::check_area(area, findings);
    fields::check_area(area, findings);
    let (mut coords, mut heights) = (Vec::with_capacity(area.rooms.len()), Vec::new());
    let links = Links::visiting(area, |index, id, room| {
        ids::check_room(area, index, id, room, findings);
        fields::check_room(area, index, room, scope, findings);
        coords.extend(room.part.as_authored().map(|part| part.coords));
        vertical::note_height(index, &room.name, &mut heights);
    });
    for index in (0..area.rooms.len()).filter(|&index| !links.is_plain(index)) {
        exits::check_room(area, index, &links, findings);
    }
    positions::check(area, &coords, &links, findings);
    vertical::check(area, &heights, &links, findings);
    if matches!(scope, Scope::Alone) {
        exits::check_reachable(area, &links, findings);
    }
}
