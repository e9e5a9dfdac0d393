use mapwright_core::{Coord, Error, Size};

use super::{
    header::Metadata,
    node::{Cell, NodeId},
    palette::{Palette, UNCHANGED},
    state::State,
};

/// A change to a box of cells: what each was before, and what it is after. It takes six bytes a cell.
///
/// Make one with [`between`](Self::between), and use it with [`Schematic::apply`](crate::Schematic::apply)
/// or, in a world, through [`redo_view`](Self::redo_view) and [`undo_view`](Self::undo_view). Equality is as for a schematic.
#[derive(Clone, Debug)]
pub struct Delta {
    pub(crate) metadata: Metadata,
    pub(crate) palette: Palette,
    /// Before and after.
    pub(crate) states: [State; 2],
    pub(crate) further_tables: Vec<String>,
}

/// What a [`Delta`] says of one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Change<'a> {
    /// The cell before.
    pub before: Cell<'a>,
    /// The cell after.
    pub after: Cell<'a>,
}

impl Delta {
    /// A delta that changes nothing.
    ///
    /// # Errors
    /// If there is not enough memory.
    pub fn new(name: impl Into<String>, size: Size) -> Result<Self, Error> {
        let states = [State::unchanged(size)?, State::unchanged(size)?];
        Ok(Self {
            metadata: Metadata::new(name.into()),
            palette: Palette::new(),
            states,
            further_tables: Vec::new(),
        })
    }

    /// The number of cells on each axis.
    pub fn size(&self) -> Size {
        self.states[0].size()
    }

    /// Its name, offset and so on.
    pub fn metadata(&self) -> &Metadata {
        &self.metadata
    }

    /// The [`metadata`](Self::metadata), to change.
    pub fn metadata_mut(&mut self) -> &mut Metadata {
        &mut self.metadata
    }

    /// Both states of the cell `at`, or `None` outside the bounds.
    pub fn get(&self, at: Coord) -> Option<Change<'_>> {
        Some(Change { before: self.undo_view().get(at)?, after: self.redo_view().get(at)? })
    }

    /// The cells that are not [`Unchanged`](Cell::Unchanged) in both states, X fastest, then Y, then Z.
    pub fn changes(&self) -> impl Iterator<Item = (Coord, Change<'_>)> {
        let cell = |(slot, param2)| self.palette.cell(slot, param2);
        let pairs = self.states[0].values().zip(self.states[1].values());
        (self.size().coords().zip(pairs))
            .filter(|(_, (before, after))| (before.0, after.0) != (UNCHANGED, UNCHANGED))
            .map(move |(at, (before, after))| {
                (at, Change { before: cell(before), after: cell(after) })
            })
    }

    /// The "before" state: what to place to take the change back.
    pub fn undo_view(&self) -> DeltaView<'_> {
        DeltaView { delta: self, state: &self.states[0] }
    }

    /// The "after" state: what to place to make the change.
    pub fn redo_view(&self) -> DeltaView<'_> {
        DeltaView { delta: self, state: &self.states[1] }
    }

    /// The file's own ids with their names, ascending. Some may not be in use.
    pub fn id_map(&self) -> impl ExactSizeIterator<Item = (NodeId, &str)> {
        self.palette.id_map()
    }

    /// The lines that follow the known tables, which are written back as they stand.
    pub fn further_tables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.further_tables.iter().map(String::as_str)
    }
}

impl PartialEq for Delta {
    fn eq(&self, other: &Self) -> bool {
        let same =
            |(ours, theirs): (&State, &State)| ours.same_as(&self.palette, theirs, &other.palette);
        self.metadata == other.metadata
            && self.further_tables == other.further_tables
            && self.states.iter().zip(&other.states).all(same)
    }
}

impl Eq for Delta {}

/// One of the two states of a [`Delta`].
#[derive(Clone, Copy, Debug)]
pub struct DeltaView<'a> {
    pub(crate) delta: &'a Delta,
    pub(crate) state: &'a State,
}

impl<'a> DeltaView<'a> {
    /// The cell `at`, or `None` outside the bounds.
    pub fn get(self, at: Coord) -> Option<Cell<'a>> {
        self.state.get(at, &self.delta.palette)
    }

    /// Every cell, X fastest, then Y, then Z.
    pub fn cells(self) -> impl Iterator<Item = (Coord, Cell<'a>)> {
        self.state.cells(&self.delta.palette)
    }
}
