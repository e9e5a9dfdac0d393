//! Applying a delta to a schematic.

use mapwright_core::{
    Error, Size,
    internal::{Finding, Findings, Quoted},
};

use crate::{
    codes,
    model::{Cell, Delta, DeltaView, Schematic, UNCHANGED},
};

/// What to do when a schematic's cells are not those that a delta starts from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OnConflict {
    /// Report each such cell in the error, and change nothing.
    #[default]
    Refuse,
    /// Change the cells all the same.
    Overwrite,
}

impl Schematic {
    /// Takes each cell from the delta's "before" to its "after". Takes O(cells) time.
    ///
    /// Cells are matched by their position in the box, whatever the two offsets. A state that is
    /// [`Unchanged`](Cell::Unchanged) is neither compared nor set.
    ///
    /// ```
    /// use weaschem::{Coord, Delta, Node, OnConflict, Schematic, Size};
    ///
    /// let bare = Schematic::new("Plot", Size::new(1, 1, 1)?)?;
    /// let mut planted = bare.clone();
    /// planted.set(Coord::ORIGIN, Node::new("default:sapling"))?;
    /// let planting = Delta::between(&bare, &planted)?;
    ///
    /// let mut paved = bare.clone();
    /// paved.set(Coord::ORIGIN, Node::new("default:cobble"))?;
    /// let conflict = paved.apply(&planting, OnConflict::Refuse).unwrap_err();
    /// assert_eq!(conflict.diagnostic().place().cell(), Some(Coord::ORIGIN));
    ///
    /// paved.apply(&planting, OnConflict::Overwrite)?;
    /// assert_eq!(paved, planted);
    /// # Ok::<(), weaschem::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the sizes differ, on a conflict that is refused, or if there would be too many names.
    /// Nothing is then changed.
    pub fn apply(&mut self, delta: &Delta, on_conflict: OnConflict) -> Result<(), Error> {
        self.change(delta.undo_view(), delta.redo_view(), on_conflict)
    }

    /// As [`apply`](Self::apply), from the delta's "after" back to its "before".
    ///
    /// # Errors
    /// As [`apply`](Self::apply).
    pub fn undo(&mut self, delta: &Delta, on_conflict: OnConflict) -> Result<(), Error> {
        self.change(delta.redo_view(), delta.undo_view(), on_conflict)
    }

    fn change(
        &mut self,
        from: DeltaView<'_>,
        to: DeltaView<'_>,
        on_conflict: OnConflict,
    ) -> Result<(), Error> {
        let palette = &to.delta.palette;
        check_sizes(self.size(), to.delta.size())?;
        if on_conflict == OnConflict::Refuse {
            self.check_cells(from)?;
        }
        let table = self.palette.adopt(palette, &to.state.used(palette))?;
        for (index, value) in
            to.state.mapped(&table).enumerate().filter(|(_, value)| value.0 != UNCHANGED)
        {
            self.state.put(index, value);
        }
        Ok(())
    }

    fn check_cells(&self, expected: DeltaView<'_>) -> Result<(), Error> {
        let mut findings = Findings::new();
        let (ours, theirs) =
            (self.palette.match_in(&self.palette), expected.delta.palette.match_in(&self.palette));
        for (index, (found, wanted)) in
            self.state.mapped(&ours).zip(expected.state.mapped(&theirs)).enumerate()
        {
            if wanted.0 != Some(UNCHANGED) && found != wanted {
                findings.add(codes::CONFLICT, || {
                    let at = self.size().coord_at(index).unwrap_or_default();
                    let (found, wanted) =
                        (describe(self.state.get(at, &self.palette)), describe(expected.get(at)));
                    Finding::new(format!(
                        "the cell {at} is {found}, but the delta expects {wanted}"
                    ))
                    .cell(at)
                });
            }
        }
        findings.into_result().map(drop)
    }
}

pub(crate) fn check_sizes(a: Size, b: Size) -> Result<(), Error> {
    match a == b {
        true => Ok(()),
        false => {
            Err(Finding::new(format!("the sizes differ: {a} and {b}"))
                .into_error(codes::SIZE_MISMATCH))
        }
    }
}

pub(crate) fn describe(cell: Option<Cell<'_>>) -> String {
    match cell.and_then(Cell::node) {
        Some(node) if node.param2 == 0 => Quoted(node.name).to_string(),
        Some(node) => format!("{} with param2 {}", Quoted(node.name), node.param2),
        None => "empty".to_owned(),
    }
}
