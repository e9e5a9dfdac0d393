//! A tree without its ids.
//!
//! A branch belongs to the level that it leads to, so that two sides which move one level to two places
//! conflict. Any other connection, such as one that closes a loop, belongs to the level that it leaves.

use foldhash::HashMap;
use mapwright_core::{
    Error, Json, PartValue,
    internal::{
        json::Shape,
        parts::{Key, Name, Need, Order, Part, Role},
    },
};

use crate::{
    model::{Connection, Face, Level, LevelId, MapTree},
    view::Branch,
};

pub(super) const SCHEMA: &str = "$schema";
pub(super) const ROOT: &str = "root";
pub(super) const LEVELS: &str = "levels";
pub(super) const BRANCHES: &str = "branches";
/// For each level, its connections in order: under [`ALL_FACES`], and under each face.
pub(super) const ORDERS: &str = "orders";
pub(super) const ALL_FACES: &str = "";
/// Where a branch starts. It takes the key that its level and face stand in for.
pub(super) const PLACE: &str = Connection::KEYS[0];
pub(super) const NODE: &str = Connection::KEYS[1];
pub(super) const CONNECTIONS: &str = Level::KEYS[5];

const LEVEL: Shape = Shape::Record(&[(
    "Conditions",
    Shape::Record(&[("ScriptIds", Shape::Set("script", Order::Kept))]),
)]);

/// A tree with a name of its own for each level.
pub(super) struct Named<'a> {
    pub(super) tree: &'a MapTree,
    /// By slot: the level's name, or such as `HALL#2` where that is taken or empty.
    names: Vec<String>,
    slots: HashMap<String, usize>,
    /// By slot: the connection that it hangs from.
    branches: Vec<Option<Branch>>,
}

impl<'a> Named<'a> {
    pub(super) fn new(tree: &'a MapTree) -> Self {
        let (view, count) = (tree.view(), tree.levels.len());
        let unreached = (0..count).filter(|&slot| view.ranks[slot].is_none());
        let order =
            Vec::from_iter(view.entries.iter().map(|entry| entry.slot).chain(unreached.clone()));

        let (mut names, mut slots) = (vec![String::new(); count], HashMap::default());
        for &slot in order.iter().rev().filter(|&&slot| !tree.levels[slot].1.name.is_empty()) {
            slots.insert(tree.levels[slot].1.name.clone(), slot);
        }
        let mut repeats = HashMap::default();
        for &slot in &order {
            let own = &tree.levels[slot].1.name;
            names[slot].clone_from(own);
            while names[slot].is_empty()
                || *slots.entry(names[slot].clone()).or_insert(slot) != slot
            {
                let repeat = repeats.entry(own).or_insert(usize::from(!own.is_empty()));
                *repeat += 1;
                names[slot] = format!("{own}#{repeat}");
            }
        }

        let mut branches = vec![None; count];
        view.entries.iter().for_each(|entry| branches[entry.slot] = entry.branch);
        for slot in unreached {
            for (index, connection) in tree.levels[slot].1.connections.iter().enumerate() {
                let child = connection.target.and_then(|id| tree.slot(id));
                if let Some(child) = child.filter(|&child| view.ranks[child].is_none()) {
                    branches[child].get_or_insert(Branch { slot, index });
                }
            }
        }
        Self { tree, names, slots, branches }
    }

    pub(super) fn id_of(&self, level: &str) -> Option<LevelId> {
        Some(self.tree.levels[*self.slots.get(level)?].0)
    }

    pub(super) fn root(&self) -> Option<&str> {
        Some(&self.names[self.tree.slot(LevelId::ROOT)?])
    }

    /// The level that `level` hangs from, and the face.
    pub(super) fn place_of(&self, level: &str) -> Option<(&str, Face)> {
        let branch = self.branches[*self.slots.get(level)?]?;
        Some((&self.names[branch.slot], self.tree.connection(branch).face))
    }

    pub(super) fn parts(&self) -> Result<Part, Error> {
        let [mut levels, mut branches, mut orders] = [const { Vec::new() }; 3];
        for (slot, ((_, level), name)) in self.tree.levels.iter().zip(&self.names).enumerate() {
            let (mut others, mut keys, mut repeats) = (Vec::new(), Vec::new(), HashMap::default());
            for (index, connection) in level.connections.iter().enumerate() {
                let child = connection.target.and_then(|id| self.tree.slot(id));
                let target = child.map_or("", |child| &self.names[child]);
                let mut part = Part::from_json(target, connection, Shape::Any)?;
                if child.is_some() {
                    part.remove(NODE);
                    part.need(need(&[LEVELS, target]));
                }
                let hanging = child.and_then(|child| self.branches[child]);
                let is_branch =
                    hanging.is_some_and(|branch| (branch.slot, branch.index) == (slot, index));
                if !is_branch {
                    part.key.repeat =
                        *repeats.entry(target).and_modify(|count| *count += 1).or_insert(1);
                }
                keys.push((connection.face, part.key.clone()));
                match is_branch {
                    true => branches.push(with_place(part, name, connection.face)),
                    false => others.push(part),
                }
            }

            let mut part = Part::from_json(name, level, LEVEL)?;
            part.remove(CONNECTIONS);
            part.push(Part::collection(CONNECTIONS, ("further connection", Order::Layout), others));
            if self.branches[slot].is_some() {
                part.need(need(&[BRANCHES, name]));
            }
            levels.push(part);
            orders.extend((!keys.is_empty()).then(|| order_parts(name, &keys)));
        }

        let text = |key, text: &str| Part::value(key, PartValue::bytes(text.as_bytes()));
        let root = self.root().map(|name| text(ROOT, name).needing(need(&[LEVELS, name])));
        let collections =
            [(LEVELS, "level", levels), (BRANCHES, "branch", branches), (ORDERS, "level", orders)]
                .map(|(key, noun, members)| Part::collection(key, (noun, Order::Layout), members));
        let schema = self.tree.schema().map(|schema| text(SCHEMA, schema));
        Ok(Part::record("", schema.into_iter().chain(root).chain(collections)))
    }
}

fn need(path: &[&str]) -> Need {
    Need::Part(Key::path(path))
}

/// `branch` with its parent and its face as one part, as a move changes them together.
fn with_place(mut branch: Part, parent: &str, face: Face) -> Part {
    let json = format_args!(r#"{{"from":{},"face":"{face}"}}"#, Json::from(parent));
    let place = PartValue::json(json).in_words(format_args!("{face} of {}", Name(parent)));
    if let Some(part) = branch.get_mut(PLACE) {
        *part = Part::value(PLACE, place).needing(need(&[LEVELS, parent]));
    }
    let own = need(&[BRANCHES, branch.key.name(), PLACE]);
    branch.needing(own)
}

/// The order on one face sets where the children stand; across faces it only sets their ids.
fn order_parts(level: &str, keys: &[(Face, Key)]) -> Part {
    let list = |name, order, face: Option<Face>| {
        let own = keys.iter().filter(|(own, _)| face.is_none_or(|face| face == *own));
        let members = own.map(|(_, key)| {
            let mut member = Part::record("", []).with_role(Role::Hidden);
            member.key = key.clone();
            member
        });
        Part::collection(name, ("branch", order), members)
    };
    let in_use = Face::ALL.into_iter().filter(|face| keys.iter().any(|(own, _)| own == face));
    let faces = in_use.map(|face| list(face.as_str(), Order::Significant, Some(face)));
    Part::collection(
        level,
        ("face", Order::Layout),
        faces.chain([list(ALL_FACES, Order::Kept, None)]),
    )
}
