//! Changing cells.

use std::ops::Range;

use mapwright_core::{Coord, Error, Size, codes, internal::Finding};

use crate::{
    model::{
        Cell, Change, Delta, EMPTY, Metadata, Node, Palette, Schematic, Slot, State, UNCHANGED,
        compact,
    },
    place::Placement,
};

impl Schematic {
    /// Puts `node` in the cell `at`.
    ///
    /// # Errors
    /// Outside the bounds, or if the name would be the 65,535th.
    pub fn set(&mut self, at: Coord, node: Node<'_>) -> Result<(), Error> {
        let index = index(self.size(), at)?;
        self.state.put(index, store(&mut self.palette, Cell::Node(node))?);
        Ok(())
    }

    /// Empties the cell `at`.
    ///
    /// # Errors
    /// Outside the bounds.
    pub fn clear(&mut self, at: Coord) -> Result<(), Error> {
        self.fill(at, at, None)
    }

    /// Puts `node` in every cell of the box with the corner cells `a` and `b`; `None` empties them.
    ///
    /// # Errors
    /// As [`set`](Self::set). Nothing is then changed.
    pub fn fill(&mut self, a: Coord, b: Coord, node: Option<Node<'_>>) -> Result<(), Error> {
        let rows = rows(self.size(), a, b)?;
        let (slot, param2) = store(&mut self.palette, node.map_or(Cell::Empty, Cell::Node))?;
        for row in rows {
            self.state.slots.as_mut_slice()[row.clone()].fill(slot);
            self.state.param2.as_mut_slice()[row].fill(param2);
        }
        Ok(())
    }

    /// Renames every node called `old`, keeping its `param2`, and returns how many there were.
    ///
    /// ```
    /// use weaschem::{Coord, Node, Schematic, Size};
    ///
    /// let mut path = Schematic::new("Path", Size::new(3, 1, 1)?)?;
    /// path.set(Coord::new(0, 0, 0), Node::new("default:dirt"))?;
    /// path.set(Coord::new(1, 0, 0), Node::new("default:gravel"))?;
    /// assert_eq!(path.replace("default:dirt", "default:gravel"), 1);
    ///
    /// path.compact_ids();
    /// assert_eq!(path.id_map().len(), 1);
    /// # Ok::<(), weaschem::Error>(())
    /// ```
    pub fn replace(&mut self, old: &str, new: &str) -> usize {
        let replaced =
            self.node_counts().find(|&(name, _)| name == old).map_or(0, |(_, count)| count);
        self.palette.rename(old, new);
        replaced
    }

    /// The part within the box with the corner cells `a` and `b`.
    ///
    /// Its offset is moved so that it is placed where that part would be. Further tables are left
    /// out, as they describe the whole.
    ///
    /// ```
    /// use weaschem::{Coord, Node, Placement, Schematic, Size};
    ///
    /// let mut field = Schematic::new("Field", Size::new(8, 1, 8)?)?;
    /// field.set(Coord::new(5, 0, 5), Node::new("farming:straw"))?;
    ///
    /// let bale = field.crop(Coord::new(4, 0, 4), Coord::new(5, 0, 5))?;
    /// assert_eq!(bale.metadata().offset, Coord::new(4, 0, 4));
    /// field.paste(&bale, Placement::at(Coord::ORIGIN).without_offset())?;
    /// assert_eq!(field.get(Coord::new(1, 0, 1)), Some(Node::new("farming:straw")));
    /// # Ok::<(), weaschem::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a corner is outside the bounds, the offset overflows, or there is not enough memory.
    pub fn crop(&self, a: Coord, b: Coord) -> Result<Self, Error> {
        let rows = rows(self.size(), a, b)?;
        let size = Size::spanning(a, b)?;
        let [offset, _] = Placement::at(a.min_each(b)).corners(&self.metadata, size)?;
        let mut state = State::empty(size)?;
        for (number, row) in rows.enumerate() {
            let to = number * row.len()..(number + 1) * row.len();
            state.slots.as_mut_slice()[to.clone()]
                .copy_from_slice(&self.state.slots.as_slice()[row.clone()]);
            state.param2.as_mut_slice()[to].copy_from_slice(&self.state.param2.as_slice()[row]);
        }
        Ok(Self::from_parts(
            Metadata { offset, ..self.metadata.clone() },
            self.palette.clone(),
            state,
        ))
    }

    /// [Places](Self::place) `other` in this schematic. Its empty cells leave ours alone.
    ///
    /// # Errors
    /// Unless all of it is within the bounds, or if there would be too many names. Nothing is then changed.
    pub fn paste(&mut self, other: &Self, at: impl Into<Placement>) -> Result<(), Error> {
        let [low, high] = at.into().corners(&other.metadata, other.size())?;
        let rows = rows(self.size(), low, high)?;
        let table = self.palette.adopt(&other.palette, &other.state.used(&other.palette))?;
        for (index, value) in rows.flatten().zip(other.state.mapped(&table)) {
            if value.0 != EMPTY {
                self.state.put(index, value);
            }
        }
        Ok(())
    }

    /// Drops the ids that no cell has, merges those of one name, and numbers the rest from 0 in order.
    pub fn compact_ids(&mut self) {
        compact(&mut self.palette, std::slice::from_mut(&mut self.state));
    }
}

impl Delta {
    /// Sets both states of the cell `at`.
    ///
    /// # Errors
    /// As [`Schematic::set`].
    pub fn set(&mut self, at: Coord, change: Change<'_>) -> Result<(), Error> {
        let index = index(self.size(), at)?;
        let values =
            [store(&mut self.palette, change.before)?, store(&mut self.palette, change.after)?];
        self.states.iter_mut().zip(values).for_each(|(state, value)| state.put(index, value));
        Ok(())
    }

    /// As [`Schematic::compact_ids`].
    pub fn compact_ids(&mut self) {
        compact(&mut self.palette, &mut self.states);
    }
}

fn store(palette: &mut Palette, cell: Cell<'_>) -> Result<(Slot, u8), Error> {
    Ok(match cell {
        Cell::Unchanged => (UNCHANGED, 0),
        Cell::Empty => (EMPTY, 0),
        Cell::Node(node) => (palette.intern(node.name)?, node.param2),
    })
}

fn index(size: Size, at: Coord) -> Result<usize, Error> {
    size.index_of(at).ok_or_else(|| {
        Finding::new(format!("the cell {at} is outside the schematic of {size}"))
            .cell(at)
            .into_error(codes::OUT_OF_BOUNDS)
    })
}

/// The indexes of the box with the corners `a` and `b`, one row along X at a time.
fn rows(size: Size, a: Coord, b: Coord) -> Result<impl Iterator<Item = Range<usize>>, Error> {
    index(size, a).and(index(size, b))?;
    let (low, high) = (a.min_each(b), a.max_each(b));
    let starts = (low.z..=high.z).flat_map(move |z| {
        (low.y..=high.y).filter_map(move |y| size.index_of(Coord::new(low.x, y, z)))
    });
    Ok(starts.map(move |start| start..start + (high.x - low.x) as usize + 1))
}
