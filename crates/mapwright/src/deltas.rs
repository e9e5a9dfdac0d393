//! Deltas of schematics in any of their formats.

use mapwright_core::{
    Converted, Error,
    internal::{Finding, Findings},
};
use weaschem::{Delta, OnConflict, Schematic};

use crate::{any::AnyMap, codes};

const NOT_A_SCHEMATIC: &str = "is not a full schematic";

impl AnyMap {
    /// The [delta](Delta::between) from this schematic to `after`. The report says if their offsets
    /// differ, which a delta cannot carry.
    ///
    /// # Errors
    /// If either is not a schematic, or as [`Delta::between`].
    pub fn diff(&self, after: &Self) -> Result<Converted<Delta>, Error> {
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

    /// [Applies](Schematic::apply) `delta` to this schematic.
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
            (
                Self::Schematic(schematic) | Self::Mts(schematic) | Self::We(schematic),
                Self::Delta(delta),
            ) => change(schematic, delta),
            (other, Self::Delta(_)) => Err(other.unsupported(NOT_A_SCHEMATIC)),
            (_, other) => Err(other.unsupported("that is no delta cannot be applied")),
        }
    }
}
