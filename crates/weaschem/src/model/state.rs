use mapwright_core::{Coord, Error, Grid, Size, internal::zeroed_grid};

use super::{
    node::Cell,
    palette::{Palette, Slot, UNCHANGED},
};

/// One state of every cell, in three bytes each: a table of ids and its table of `param2`.
///
/// A cell without a node keeps the `param2` that its file gave it, which counts for nothing.
#[derive(Clone, Debug)]
pub(crate) struct State {
    pub(crate) slots: Grid<Slot>,
    pub(crate) param2: Grid<u8>,
}

impl State {
    pub(crate) fn empty(size: Size) -> Result<Self, Error> {
        Ok(Self { slots: zeroed_grid(size)?, param2: zeroed_grid(size)? })
    }

    pub(crate) fn unchanged(size: Size) -> Result<Self, Error> {
        Ok(Self { slots: Grid::new(size, UNCHANGED)?, param2: zeroed_grid(size)? })
    }

    pub(crate) fn size(&self) -> Size {
        self.slots.size()
    }

    #[inline]
    pub(crate) fn get<'p>(&self, at: Coord, palette: &'p Palette) -> Option<Cell<'p>> {
        Some(palette.cell(*self.slots.get(at)?, *self.param2.get(at)?))
    }

    #[inline]
    pub(crate) fn put(&mut self, index: usize, (slot, param2): (Slot, u8)) {
        self.slots.as_mut_slice()[index] = slot;
        self.param2.as_mut_slice()[index] = param2;
    }

    /// Each cell's slot and `param2`, which is 0 where there is no node.
    #[inline]
    pub(crate) fn values(&self) -> impl Iterator<Item = (Slot, u8)> {
        let pairs = self.slots.as_slice().iter().zip(self.param2.as_slice());
        pairs.map(|(&slot, &param2)| (slot, if slot > UNCHANGED { param2 } else { 0 }))
    }

    /// The [`values`](Self::values), with each slot looked up in `table`.
    #[inline]
    pub(crate) fn mapped<T: Copy>(&self, table: &[T]) -> impl Iterator<Item = (T, u8)> {
        self.values().map(|(slot, param2)| (table[usize::from(slot)], param2))
    }

    pub(crate) fn cells<'a>(
        &'a self,
        palette: &'a Palette,
    ) -> impl Iterator<Item = (Coord, Cell<'a>)> {
        self.size().coords().zip(self.values().map(|(slot, param2)| palette.cell(slot, param2)))
    }

    /// How many cells have each slot of `palette`.
    pub(crate) fn counts(&self, palette: &Palette) -> Vec<usize> {
        let mut counts = vec![0; palette.len()];
        self.slots.as_slice().iter().for_each(|&slot| counts[usize::from(slot)] += 1);
        counts
    }

    /// Whether any cell has each slot of `palette`.
    pub(crate) fn used(&self, palette: &Palette) -> Vec<bool> {
        let mut used = vec![false; palette.len()];
        self.slots.as_slice().iter().for_each(|&slot| used[usize::from(slot)] = true);
        used
    }

    /// Whether the cells are the same by name and `param2`.
    pub(crate) fn same_as(&self, palette: &Palette, other: &Self, other_palette: &Palette) -> bool {
        let (ours, theirs) = (palette.match_in(palette), other_palette.match_in(palette));
        self.size() == other.size() && self.mapped(&ours).eq(other.mapped(&theirs))
    }
}

/// Replaces `palette` with one of the names that `states` use, each once, numbered from 0 in the
/// order of the old ids.
pub(crate) fn compact(palette: &mut Palette, states: &mut [State]) {
    let used: Vec<_> = states.iter().map(|state| state.used(palette)).collect();
    let mut order: Vec<_> =
        palette.slots().filter(|&slot| used.iter().any(|used| used[usize::from(slot)])).collect();
    order.sort_unstable_by_key(|&slot| palette.id(slot));

    let (mut compacted, mut table) = (Palette::new(), vec![UNCHANGED; palette.len()]);
    for slot in order {
        // A palette with fewer names cannot be full.
        table[usize::from(slot)] =
            palette.name(slot).and_then(|name| compacted.intern(name).ok()).unwrap_or(slot);
    }
    for slot in states.iter_mut().flat_map(|state| state.slots.as_mut_slice()) {
        *slot = table[usize::from(*slot)];
    }
    *palette = compacted;
}
