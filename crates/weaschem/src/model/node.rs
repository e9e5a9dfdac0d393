use std::fmt;

use mapwright_core::Axes;

/// How Luanti's axes lie: X is east, Y up and Z north.
pub const AXES: Axes = Axes::YUpZNorth;

/// What stands in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Node<'a> {
    /// The name, of the form `mod:name`.
    pub name: &'a str,
    /// The node's own byte, mostly its rotation or colour.
    pub param2: u8,
}

impl<'a> Node<'a> {
    /// Air, which clears the world where it is placed. An empty cell leaves the world alone.
    pub const AIR: Node<'static> = Node::new("default:air");

    /// The node `name`, with a `param2` of 0.
    pub const fn new(name: &'a str) -> Self {
        Self { name, param2: 0 }
    }

    /// The same node with another `param2`.
    #[must_use]
    pub const fn with_param2(self, param2: u8) -> Self {
        Self { param2, ..self }
    }
}

/// A cell in one state of a [`Delta`](crate::Delta).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cell<'a> {
    /// Id -2: the state says nothing of this cell.
    Unchanged,
    /// Id -1: no node.
    Empty,
    /// A node.
    Node(Node<'a>),
}

impl<'a> Cell<'a> {
    /// The node, if there is one.
    #[inline]
    pub fn node(self) -> Option<Node<'a>> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }
}

/// The number that stands for a node's name in one file. It means nothing outside that file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub i64);

impl NodeId {
    /// The id of an empty cell.
    pub const EMPTY: Self = Self(-1);
    /// The id of a cell that a delta leaves alone.
    pub const UNCHANGED: Self = Self(-2);
}

impl fmt::Display for NodeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
