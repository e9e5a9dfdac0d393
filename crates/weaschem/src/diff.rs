//! Making deltas: from two schematics, or from other deltas.

use mapwright_core::{
    Error,
    internal::{Finding, Findings},
};

use crate::{
    apply::{check_sizes, describe},
    codes,
    model::{Delta, Metadata, Palette, Schematic, Slot, State, UNCHANGED},
};

impl Delta {
    /// The delta that turns the cells of `before` into those of `after`. Takes O(cells) time.
    ///
    /// Cells are matched by their position in the box, and compared by name and `param2`. The delta has
    /// the name and offset of `before`; a difference in metadata is no part of it.
    ///
    /// # Errors
    /// If the sizes differ, the two have too many names together, or there is not enough memory.
    pub fn between(before: &Schematic, after: &Schematic) -> Result<Self, Error> {
        check_sizes(before.size(), after.size())?;
        let mut delta = Self::like(&before.metadata, &before.state)?;
        let old = delta.adopt(&before.palette, &before.state)?;
        let new = delta.adopt(&after.palette, &after.state)?;
        for (index, (old, new)) in
            before.state.mapped(&old).zip(after.state.mapped(&new)).enumerate()
        {
            delta.record(index, old, new);
        }
        delta.compact_ids();
        Ok(delta)
    }

    /// Swaps "before" and "after", so that applying it undoes the change.
    pub fn invert(&mut self) {
        self.states.reverse();
    }

    /// The one delta that does what this and then `next` do. Takes O(cells) time.
    ///
    /// It has this delta's name and offset. A cell that `next` changes back counts as unchanged.
    ///
    /// ```
    /// use weaschem::{Coord, Delta, Node, Schematic, Size};
    ///
    /// let mut stages = vec![Schematic::new("Plot", Size::new(1, 1, 1)?)?; 3];
    /// stages[1].set(Coord::ORIGIN, Node::new("default:sapling"))?;
    /// stages[2].set(Coord::ORIGIN, Node::new("default:tree"))?;
    ///
    /// let mut both = Delta::between(&stages[0], &stages[1])?.join(&Delta::between(&stages[1], &stages[2])?)?;
    /// both.invert();
    /// assert_eq!(both, Delta::between(&stages[2], &stages[0])?);
    /// # Ok::<(), weaschem::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `next` expects other cells than this delta leaves, or as [`between`](Self::between).
    pub fn join(&self, next: &Self) -> Result<Self, Error> {
        check_sizes(self.size(), next.size())?;
        let mut joined = Self::like(&self.metadata, &self.states[0])?;
        let tables = [(self, 0), (self, 1), (next, 0), (next, 1)]
            .map(|(delta, state)| joined.adopt(&delta.palette, &delta.states[state]));
        let [first_old, first_new, next_old, next_new] = tables;
        let (first_old, first_new, next_old, next_new) =
            (first_old?, first_new?, next_old?, next_new?);
        let first = self.states[0].mapped(&first_old).zip(self.states[1].mapped(&first_new));
        let second = next.states[0].mapped(&next_old).zip(next.states[1].mapped(&next_new));

        let mut findings = Findings::new();
        let or = |value: (Slot, u8), fallback| if value.0 == UNCHANGED { fallback } else { value };
        for (index, ((old, new), (expected, last))) in first.zip(second).enumerate() {
            // What the cell is known to be between the two.
            let between = or(new, old);
            if or(between, expected) != or(expected, between) {
                findings.add(codes::CONFLICT, || {
                    let at = self.size().coord_at(index).unwrap_or_default();
                    let [left, expected] = [between, expected].map(|(slot, param2)| describe(Some(joined.palette.cell(slot, param2))));
                    Finding::new(format!("the first delta leaves the cell {at} {left}, but the second expects {expected}")).cell(at)
                });
            }
            joined.record(
                index,
                if between.0 == UNCHANGED { expected } else { old },
                or(last, new),
            );
        }
        findings.into_result()?;
        joined.compact_ids();
        Ok(joined)
    }

    fn like(metadata: &Metadata, state: &State) -> Result<Self, Error> {
        let mut delta = Self::new(metadata.name.clone(), state.size())?;
        delta.metadata.offset = metadata.offset;
        Ok(delta)
    }

    fn adopt(&mut self, palette: &Palette, state: &State) -> Result<Vec<Slot>, Error> {
        self.palette.adopt(palette, &state.used(palette))
    }

    #[inline]
    fn record(&mut self, index: usize, before: (Slot, u8), after: (Slot, u8)) {
        if before != after {
            self.states[0].put(index, before);
            self.states[1].put(index, after);
        }
    }
}
