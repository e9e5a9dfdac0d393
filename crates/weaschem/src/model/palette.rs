use std::sync::Arc;

use foldhash::HashMap;
use mapwright_core::{Error, internal::Finding};

use super::node::{Cell, Node, NodeId};
use crate::codes;

/// What a cell stores in place of its id: an index into a [`Palette`].
pub(crate) type Slot = u16;

/// Zero, so that fresh memory is empty cells.
pub(crate) const EMPTY: Slot = 0;
pub(crate) const UNCHANGED: Slot = 1;

/// The id map. Several ids may have one name, and a name need not be in use.
#[derive(Clone, Debug)]
pub(crate) struct Palette {
    /// By slot, starting with nameless entries for [`EMPTY`] and [`UNCHANGED`].
    entries: Vec<(NodeId, Arc<str>)>,
    by_id: HashMap<NodeId, Slot>,
    /// The first slot of each name.
    by_name: HashMap<Arc<str>, Slot>,
    /// Every id below this is taken.
    lowest_free: i64,
}

impl Palette {
    pub(crate) fn new() -> Self {
        let entries = vec![(NodeId::EMPTY, Arc::default()), (NodeId::UNCHANGED, Arc::default())];
        Self { entries, by_id: HashMap::default(), by_name: HashMap::default(), lowest_free: 0 }
    }

    /// The number of slots, the two nameless ones included.
    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    /// Adds `name` under `id`, which must be free.
    pub(crate) fn push(&mut self, id: NodeId, name: &str) -> Result<Slot, Error> {
        let slot = Slot::try_from(self.len()).map_err(|_| {
            Finding::new(format!("there are more node names than the limit of {}", Slot::MAX - 1))
                .into_error(codes::TOO_MANY_NAMES)
        })?;
        let name = Arc::<str>::from(name);
        self.by_id.insert(id, slot);
        self.by_name.entry(name.clone()).or_insert(slot);
        self.entries.push((id, name));
        Ok(slot)
    }

    /// The slot of `name`, which gets the lowest free id if it is new.
    pub(crate) fn intern(&mut self, name: &str) -> Result<Slot, Error> {
        if let Some(slot) = self.find(name) {
            return Ok(slot);
        }
        while self.by_id.contains_key(&NodeId(self.lowest_free)) {
            self.lowest_free += 1;
        }
        self.push(NodeId(self.lowest_free), name)
    }

    pub(crate) fn find(&self, name: &str) -> Option<Slot> {
        self.by_name.get(name).copied()
    }

    #[inline]
    pub(crate) fn slot_of(&self, id: NodeId) -> Option<Slot> {
        self.by_id.get(&id).copied()
    }

    pub(crate) fn id(&self, slot: Slot) -> NodeId {
        self.entries[usize::from(slot)].0
    }

    #[inline]
    pub(crate) fn name(&self, slot: Slot) -> Option<&str> {
        (slot > UNCHANGED).then(|| &*self.entries[usize::from(slot)].1)
    }

    #[inline]
    pub(crate) fn cell(&self, slot: Slot, param2: u8) -> Cell<'_> {
        match self.name(slot) {
            Some(name) => Cell::Node(Node { name, param2 }),
            None if slot == EMPTY => Cell::Empty,
            None => Cell::Unchanged,
        }
    }

    pub(crate) fn slots(&self) -> impl Iterator<Item = Slot> + use<> {
        (0..self.len()).map(|slot| slot as Slot)
    }

    /// The ids with their names, ascending.
    pub(crate) fn id_map(&self) -> impl ExactSizeIterator<Item = (NodeId, &str)> {
        let mut all: Vec<_> = self.entries[2..].iter().map(|(id, name)| (*id, &**name)).collect();
        all.sort_unstable();
        all.into_iter()
    }

    /// For each slot, the first slot of `other` that means the same. Slots whose results are equal and
    /// not `None` have one name.
    pub(crate) fn match_in(&self, other: &Self) -> Vec<Option<Slot>> {
        self.slots()
            .map(|slot| self.name(slot).map_or(Some(slot), |name| other.find(name)))
            .collect()
    }

    /// For each slot of `other` that is `wanted`, a slot of this palette that means the same.
    /// On an error this palette is unchanged.
    pub(crate) fn adopt(&mut self, other: &Self, wanted: &[bool]) -> Result<Vec<Slot>, Error> {
        let names = || {
            other.slots().map(|slot| (slot, other.name(slot).filter(|_| wanted[usize::from(slot)])))
        };
        let intern_all = |palette: &mut Self| -> Result<_, Error> {
            names()
                .map(|(slot, name)| {
                    name.map_or(Ok(slot.min(UNCHANGED)), |name| palette.intern(name))
                })
                .collect()
        };
        if self.len() + other.len() > usize::from(Slot::MAX) {
            intern_all(&mut self.clone())?;
        }
        intern_all(self)
    }

    /// Gives every id of the name `old` the name `new`.
    pub(crate) fn rename(&mut self, old: &str, new: &str) {
        let Some(first) = self.by_name.remove(old) else { return };
        let new = Arc::<str>::from(new);
        self.entries[2..]
            .iter_mut()
            .filter(|(_, name)| &**name == old)
            .for_each(|(_, name)| *name = new.clone());
        let known = self.by_name.entry(new).or_insert(first);
        *known = first.min(*known);
    }
}
