//! Where exits lead, whether they lead back, and what they reach.

use mapwright_core::{
    Direction,
    internal::{Finding, Findings, Quoted, Search},
};

use super::ids::similar_room;
use crate::{
    codes,
    links::Links,
    model::{Area, AreaKind, Exit, Target},
};

pub(super) fn check_room<K: AreaKind>(
    area: &Area<K>,
    index: usize,
    links: &Links,
    findings: &mut Findings,
) {
    let room = &area.rooms[index];
    if room.exits().len() == 0 {
        findings.add(codes::NO_EXITS, || {
            Finding::new(format!("the room {} has no exit", area.quoted(index)))
                .pointer(area.room_pointer(index))
        });
    }
    for exit in room.exits() {
        match (links.target(index, exit.direction), &exit.target) {
            (Some(to), _) if links.returns(index, exit.direction, to) => {}
            (Some(to), _) => report_no_return(area, index, exit, to, findings),
            (None, Target::Local(id)) => findings.add(codes::UNKNOWN_ROOM, || {
                about(area, index, exit, "which is not one of the rooms")
                    .maybe_help(similar_room(area, id))
            }),
            (None, target) if !target.is_well_formed() => findings.add(codes::BAD_TARGET, || {
                about(area, index, exit, "which is not of the form `zone:room`")
            }),
            (None, _) => {}
        }
    }
}

fn report_no_return<K: AreaKind>(
    area: &Area<K>,
    index: usize,
    exit: &Exit,
    to: usize,
    findings: &mut Findings,
) {
    let back: Direction = exit.direction.opposite();
    match area.rooms[to].exit(back) {
        None => findings.add(codes::ONE_WAY_EXIT, || {
            about(area, index, exit, &format!("which has no {back} exit back"))
        }),
        Some(elsewhere) => findings.add(codes::ASYMMETRIC_EXIT, || {
            about(
                area,
                index,
                exit,
                &format!("whose {back} exit leads to {}", Quoted(&elsewhere.to_string())),
            )
        }),
    }
}

/// A finding at `exit` of the room `index`, whose message ends with a `remark` on its target.
pub(crate) fn about<K: AreaKind>(
    area: &Area<K>,
    index: usize,
    exit: &Exit,
    remark: &str,
) -> Finding {
    let (direction, room, target) = (exit.direction, area.quoted(index), exit.target.to_string());
    Finding::new(format!("the {direction} exit of {room} leads to {}, {remark}", Quoted(&target)))
        .pointer(area.exit_pointer(index, direction))
}

pub(super) fn check_reachable<K: AreaKind>(area: &Area<K>, links: &Links, findings: &mut Findings) {
    let Some(spawn) = area.rooms.get_index_of(&area.spawn_room) else { return };
    let search = Search::from_root(links, spawn);
    for index in (0..area.rooms.len()).filter(|&index| !search.reached(index)) {
        findings.add(codes::UNREACHABLE_ROOM, || {
            Finding::new(format!(
                "the room {} cannot be reached from the spawn room {}",
                area.quoted(index),
                area.quoted(spawn)
            ))
            .pointer(area.room_pointer(index))
        });
    }
}
