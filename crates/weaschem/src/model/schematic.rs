use std::collections::BTreeMap;

use mapwright_core::{Coord, Error, Size};

use super::{
    header::Metadata,
    node::{Node, NodeId},
    palette::{EMPTY, Palette},
    state::State,
};

/// A box of cells, each a node or empty: a building to be placed in a world. It takes three bytes a cell.
///
/// Two are equal when their metadata, cells and further tables are. Cells are compared by name and
/// `param2`, never by id.
#[derive(Clone, Debug)]
pub struct Schematic {
    pub(crate) metadata: Metadata,
    pub(crate) palette: Palette,
    pub(crate) state: State,
    pub(crate) further_tables: Vec<String>,
}

impl Schematic {
    /// A schematic of empty cells.
    ///
    /// # Errors
    /// If there is not enough memory.
    pub fn new(name: impl Into<String>, size: Size) -> Result<Self, Error> {
        Ok(Self::from_parts(Metadata::new(name.into()), Palette::new(), State::empty(size)?))
    }

    pub(crate) fn from_parts(metadata: Metadata, palette: Palette, state: State) -> Self {
        Self { metadata, palette, state, further_tables: Vec::new() }
    }

    /// The number of cells on each axis.
    pub fn size(&self) -> Size {
        self.state.size()
    }

    /// Its name, offset and so on.
    pub fn metadata(&self) -> &Metadata {
        &self.metadata
    }

    /// The [`metadata`](Self::metadata), to change.
    pub fn metadata_mut(&mut self) -> &mut Metadata {
        &mut self.metadata
    }

    /// The node `at`; `None` for an empty cell, and outside the bounds.
    #[inline]
    pub fn get(&self, at: Coord) -> Option<Node<'_>> {
        self.state.get(at, &self.palette)?.node()
    }

    /// Every cell, X fastest, then Y, then Z; `None` for an empty one.
    pub fn cells(&self) -> impl Iterator<Item = (Coord, Option<Node<'_>>)> {
        self.state.cells(&self.palette).map(|(at, cell)| (at, cell.node()))
    }

    /// The [`cells`](Self::cells) that are not empty.
    pub fn nodes(&self) -> impl Iterator<Item = (Coord, Node<'_>)> {
        self.cells().filter_map(|(at, node)| Some((at, node?)))
    }

    /// The [`cells`](Self::cells) as runs, each with its length: much quicker where runs are long.
    /// Two runs in a row may be of the same node.
    pub fn runs(&self) -> impl Iterator<Item = (Option<Node<'_>>, usize)> {
        let mut values = self.state.values().peekable();
        std::iter::from_fn(move || {
            let first = values.next()?;
            let len = 1 + std::iter::from_fn(|| values.next_if_eq(&first)).count();
            Some((self.palette.cell(first.0, first.1).node(), len))
        })
    }

    /// Each name in use with its number of cells, sorted by name.
    ///
    /// ```
    /// use weaschem::{Coord, Node, Schematic, Size};
    ///
    /// let mut wall = Schematic::new("Wall", Size::new(4, 3, 1)?)?;
    /// wall.fill(Coord::ORIGIN, Coord::new(3, 1, 0), Some(Node::new("default:cobble")))?;
    /// assert_eq!(wall.node_counts().collect::<Vec<_>>(), [("default:cobble", 8)]);
    /// assert_eq!(wall.empty_count(), 4);
    /// # Ok::<(), weaschem::Error>(())
    /// ```
    pub fn node_counts(&self) -> impl ExactSizeIterator<Item = (&str, usize)> {
        let mut by_name = BTreeMap::new();
        for (slot, count) in self.palette.slots().zip(self.state.counts(&self.palette)) {
            if let Some(name) = self.palette.name(slot).filter(|_| count > 0) {
                *by_name.entry(name).or_insert(0) += count;
            }
        }
        by_name.into_iter()
    }

    /// The number of empty cells.
    pub fn empty_count(&self) -> usize {
        self.state.slots.as_slice().iter().filter(|&&slot| slot == EMPTY).count()
    }

    /// Whether the size and every cell are those of `other`, whatever the metadata and the ids.
    pub fn same_cells(&self, other: &Self) -> bool {
        self.state.same_as(&self.palette, &other.state, &other.palette)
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

impl PartialEq for Schematic {
    fn eq(&self, other: &Self) -> bool {
        self.metadata == other.metadata
            && self.further_tables == other.further_tables
            && self.same_cells(other)
    }
}

impl Eq for Schematic {}
