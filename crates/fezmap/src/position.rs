//! Where the game draws each level.

use crate::{
    model::{AXES, Face, LevelId, NodeType},
    view::TreeView,
};

/// The centre of a level's cube on the game's map, on FEZ's [`AXES`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Position {
    /// To the right.
    pub x: f64,
    /// To the top.
    pub y: f64,
    /// To the front.
    pub z: f64,
}

impl TreeView<'_> {
    /// Each level's position as the game computes it, in the order of [`nodes`](Self::nodes).
    ///
    /// The root is at the origin. Takes O(levels) time.
    ///
    /// ```
    /// use fezmap::{Face, Level, LevelId, MapTree, NodeType, Position};
    ///
    /// let mut map = MapTree::new(Level::new("HARBOUR", NodeType::Hub));
    /// let mast = map.add_level(LevelId::ROOT, Face::Top, Level::new("MAST", NodeType::Node))?;
    /// assert_eq!(map.view().positions().last(), Some((mast, Position { x: 0.0, y: 6.875, z: 0.0 })));
    /// # Ok::<(), fezmap::Error>(())
    /// ```
    pub fn positions(&self) -> impl ExactSizeIterator<Item = (LevelId, Position)> {
        // For each level, where it is and by which face the branch to it really left.
        let mut placed = vec![([0.0; 3], None::<Face>); self.entries.len()];
        for parent in self.nodes() {
            let (origin, entered) = placed[parent.rank];
            let branches = || parent.children().filter_map(|child| Some((child, child.branch()?)));
            // Branches share a face by what is stored, before any is flipped.
            let (mut sharing, mut ranks) = ([0; 6], [0; 6]);
            branches().for_each(|(_, branch)| sharing[branch.face as usize] += 1);

            for (child, branch) in branches() {
                let (count, rank) =
                    (sharing[branch.face as usize], &mut ranks[branch.face as usize]);
                let face = entered
                    .filter(|entered| entered.opposite() == branch.face)
                    .unwrap_or(branch.face);
                let ends = [parent, child].map(|node| node.level().node_type);
                let length =
                    base_length(ends, face, count) * (1.25 + f64::from(branch.branch_oversize));
                let spacing = 0.375 * length * if ends == [NodeType::Node; 2] { 1.5 } else { 1.0 };
                let aside = spacing * (*rank as f64 - (count - 1) as f64 / 2.0);
                *rank += 1;

                let (step, side) = (AXES.step(face.into()).to_array(), side(face));
                let at = std::array::from_fn(|axis| {
                    origin[axis] + f64::from(step[axis]) * length + side[axis] * aside
                });
                placed[child.rank] = (at, Some(face));
            }
        }
        self.nodes().zip(placed).map(|(node, ([x, y, z], _))| (node.id(), Position { x, y, z }))
    }
}

fn base_length(ends: [NodeType; 2], face: Face, sharing: usize) -> f64 {
    let adjustment = match (ends.contains(&NodeType::Lesser), face) {
        (false, _) if ends.contains(&NodeType::Hub) => 1.0,
        (true, Face::Top | Face::Down) if sharing == 1 => -2.0,
        (true, _) if sharing == 1 => -1.0,
        _ => 0.0,
    };
    3.0 + (ends[0].cube_edge() + ends[1].cube_edge()) / 2.0 + adjustment
}

/// The way along which the branches of one face fan out.
fn side(face: Face) -> [f64; 3] {
    match face {
        Face::Left | Face::Right => [0.0, 0.0, 1.0],
        Face::Back | Face::Front => [1.0, 0.0, 0.0],
        Face::Top | Face::Down => [1.0, -1.0, 1.0],
    }
}
