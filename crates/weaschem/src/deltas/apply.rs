//! Applying a delta to a schematic.

use mapwright_core::{
    Error, Size,
    internal::{Finding, Findings, Quoted},
};

use crate::{
    codes,
    model::{Cell, Delta, DeltaView, Extras, Odds, Schematic},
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
    /// [`Unchanged`](Cell::Unchanged) is neither compared nor set. Extras are compared and set too,
    /// unless all the delta's nodes are plain: then a node keeps its extras as long as it keeps its name.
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
        let delta = to.delta;
        check_sizes(self.size(), delta.size())?;
        let has_extras = !delta.states.iter().all(|state| state.extras.has_plain_cells());
        if on_conflict == OnConflict::Refuse {
            self.check_start(from, has_extras)?;
        }
        self.state.extras.prepare_for(&to.state.extras)?;
        let table = self.palette.adopt(&delta.palette, &to.state.used(&delta.palette))?;
        let keeps_extras = !has_extras && !self.state.extras.has_plain_cells();
        let names = self.palette.match_in(&self.palette);
        for span in to.state.spans(to.state.all()) {
            if !keeps_extras {
                self.state.copy(to.state, &table, span.clone(), span.start)?;
                continue;
            }
            for (index, value) in span.clone().zip(to.state.mapped(span, &table)) {
                match names[usize::from(self.state.slots.as_slice()[index])] == Some(value.0) {
                    true => self.state.put(index, value),
                    false => self.state.fill(index..index + 1, value),
                }
            }
        }
        let mut layers = delta.layer_changes().map(|change| change.y as usize);
        layers.try_for_each(|y| self.state.extras.put_layer(y, to.state.extras.layer(y)))
    }

    fn check_start(&self, expected: DeltaView<'_>, with_extras: bool) -> Result<(), Error> {
        let mut findings = Findings::new();
        let (state, wanted) = (&self.state, expected.state);
        let (ours, theirs) =
            (self.palette.match_in(&self.palette), expected.delta.palette.match_in(&self.palette));
        let mut agree = state.extras.agreement_with(&wanted.extras);
        for span in wanted.spans(wanted.all()) {
            let pairs = state.mapped(span.clone(), &ours).zip(wanted.mapped(span.clone(), &theirs));
            for (index, (found, wanted)) in span.zip(pairs) {
                if found != wanted || with_extras && !agree(index) {
                    findings.add(codes::CONFLICT, || {
                        let at = self.size().coord_at(index).unwrap_or_default();
                        let [found, wanted] = contrast([
                            (state.get(at, &self.palette), self.extras(at).filter(|_| with_extras)),
                            (expected.get(at), expected.extras(at)),
                        ]);
                        Finding::new(format!(
                            "the cell {at} is {found}, but the delta expects {wanted}"
                        ))
                        .cell(at)
                    });
                }
            }
        }
        for y in expected.delta.layer_changes().map(|change| change.y as usize) {
            let (found, wanted) = (state.extras.layer(y), wanted.extras.layer(y));
            if found != wanted {
                findings.add(codes::CONFLICT, || {
                    Finding::new(format!(
                        "the layer {y} has odds {found}, but the delta expects {wanted}"
                    ))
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

/// Two cells that differ, each in words that tell it from the other.
pub(crate) fn contrast(cells: [(Option<Cell<'_>>, Option<Extras<'_>>); 2]) -> [String; 2] {
    let first_metadata = cells[0].1.and_then(|extras| extras.node_metadata);
    cells.map(|(cell, extras)| {
        let Some(node) = cell.and_then(Cell::node) else { return "empty".to_owned() };
        let Extras { odds, force_place, light, node_metadata } = extras.unwrap_or_default();
        let is_other = first_metadata.is_some() && node_metadata != first_metadata;
        let details = [
            (node.param2 != 0).then(|| format!("param2 {}", node.param2)),
            (odds != Odds::ALWAYS).then(|| format!("odds {odds}")),
            force_place.then(|| "the force bit".to_owned()),
            (light != 0).then(|| format!("light {light}")),
            node_metadata.map(|_| if is_other { "other metadata" } else { "metadata" }.to_owned()),
        ];
        match Vec::from_iter(details.into_iter().flatten()).join(" and ") {
            details if details.is_empty() => Quoted(node.name).to_string(),
            details => format!("{} with {details}", Quoted(node.name)),
        }
    })
}
