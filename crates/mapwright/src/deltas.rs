//! Deltas of schematics in any of their formats.

use mapwright_core::{
    Converted, Coord, Error, Limits, Report, Size,
    internal::{Finding, Findings},
};
use weaschem::{Delta, OnConflict, Placement, Schematic};

use crate::{any::AnyMap, codes};

const NOT_A_SCHEMATIC: &str = "is not a full schematic";

impl AnyMap {
    /// The [delta](Delta::between) from this schematic to `after`. The report says if their offsets
    /// differ, which a delta cannot carry.
    ///
    /// A `.we` has positions but no size, so two of those are compared in the box that holds both.
    ///
    /// # Errors
    /// If either is not a schematic, that box is over the `limits`, or as [`Delta::between`].
    pub fn diff(&self, after: &Self, limits: &Limits) -> Result<Converted<Delta>, Error> {
        if let (Self::We(before), Self::We(after)) = (self, after) {
            let corners = [before, after].into_iter().filter_map(corners).flatten();
            let low = corners.clone().reduce(Coord::min_each).unwrap_or_default();
            let size = Size::spanning(low, corners.reduce(Coord::max_each).unwrap_or_default())?;
            limits.check_cells(size)?;
            let [before, after] = [before, after].map(|schematic| in_box(schematic, low, size));
            return Ok(Converted::new(Delta::between(&before?, &after?)?, Report::default()));
        }
        let [before, after] = [self, after]
            .map(|any| any.as_schematic().ok_or_else(|| any.unsupported(NOT_A_SCHEMATIC)));
        let (before, after) = (before?, after?);
        let mut findings = Findings::new();
        let (old, new) = (before.metadata().offset, after.metadata().offset);
        if old != new {
            findings.add(codes::DROPPED, || {
                Finding::new(format!("a delta has no place for the change of offset from {old} to {new}; the boxes are compared corner to corner"))
            });
        }
        Ok(Converted::new(Delta::between(before, after)?, findings.into_report()))
    }

    /// [Applies](Schematic::apply) `delta` to this schematic. A smaller `.we` first grows to the delta's box.
    ///
    /// # Errors
    /// If this is not a schematic or that is not a delta, or as [`Schematic::apply`].
    pub fn apply(&mut self, delta: &Self, on_conflict: OnConflict) -> Result<(), Error> {
        self.change(delta, |schematic, delta| schematic.apply(delta, on_conflict))
    }

    /// [Undoes](Schematic::undo) `delta` in this schematic.
    ///
    /// # Errors
    /// As [`apply`](Self::apply).
    pub fn undo(&mut self, delta: &Self, on_conflict: OnConflict) -> Result<(), Error> {
        self.change(delta, |schematic, delta| schematic.undo(delta, on_conflict))
    }

    fn change(
        &mut self,
        delta: &Self,
        change: impl FnOnce(&mut Schematic, &Delta) -> Result<(), Error>,
    ) -> Result<(), Error> {
        match (self, delta) {
            (Self::We(schematic), Self::Delta(delta))
                if schematic.size() != delta.size() || corners(schematic).is_none() =>
            {
                let mut grown = in_box(schematic, delta.metadata().offset, delta.size())?;
                change(&mut grown, delta).map(|()| *schematic = grown)
            }
            (
                Self::Schematic(schematic) | Self::Mts(schematic) | Self::We(schematic),
                Self::Delta(delta),
            ) => change(schematic, delta),
            (other, Self::Delta(_)) => Err(other.unsupported(NOT_A_SCHEMATIC)),
            (_, other) => Err(other.unsupported("was given in place of the delta")),
        }
    }
}

/// Where its low and its high corner are placed. A `.we` without a node is nowhere.
fn corners(schematic: &Schematic) -> Option<[Coord; 2]> {
    let (low, size) = (schematic.metadata().offset, schematic.size());
    let is_nowhere = size.volume() == 1 && schematic.get(Coord::ORIGIN).is_none();
    (!is_nowhere).then(|| [low, low.checked_add(size.last()).unwrap_or(low)])
}

/// The same nodes in the same places, in a larger box.
fn in_box(schematic: &Schematic, low: Coord, size: Size) -> Result<Schematic, Error> {
    let mut larger = Schematic::new("", size)?;
    *larger.metadata_mut() = schematic.metadata().clone();
    larger.metadata_mut().offset = low;
    if let Some([own, _]) = corners(schematic) {
        let corner = own.checked_sub(low).unwrap_or(Coord::new(-1, -1, -1));
        larger.paste(schematic, Placement::at(corner).without_offset())?;
    }
    Ok(larger)
}
