//! A maze as a graph.

use mapwright_core::{Coord, Direction, DirectionSet, Graph, Route, graph};

use crate::model::{Maze, stride};

impl Maze {
    /// A shortest route between two cells, or `None` if there is none. Takes O(cells) time.
    ///
    /// ```
    /// use maze_format::{Coord, Direction, Maze, Size};
    ///
    /// let mut maze = Maze::new(Size::new(2, 2, 2)?)?;
    /// let landing = maze.open(Coord::ORIGIN, Direction::Up)?;
    /// let attic = maze.open(landing, Direction::East)?;
    ///
    /// let route = maze.route(attic, Coord::ORIGIN).unwrap();
    /// assert_eq!(route.nodes(), [attic, landing, Coord::ORIGIN]);
    /// assert_eq!(route.edges(), [Direction::West, Direction::Down]);
    /// assert_eq!(maze.solve(), None);
    /// # Ok::<(), maze_format::Error>(())
    /// ```
    pub fn route(&self, from: Coord, to: Coord) -> Option<Route<Coord, Direction>> {
        graph::shortest_route(self, from, to)
    }

    /// A shortest [`route`](Self::route) from the start to the end.
    pub fn solve(&self) -> Option<Route<Coord, Direction>> {
        self.route(self.start, self.end)
    }
}

/// Every cell is a node, with or without passages.
impl Graph for Maze {
    type Node<'a> = Coord;
    type Edge = Direction;

    fn node_count(&self) -> usize {
        self.size().volume()
    }

    #[inline]
    fn node_at(&self, index: usize) -> Option<Coord> {
        self.size().coord_at(index)
    }

    fn index_of(&self, node: Coord) -> Option<usize> {
        self.size().index_of(node)
    }

    #[inline]
    fn edges(&self, index: usize) -> impl Iterator<Item = (Direction, usize)> {
        let size = self.size();
        let passages =
            DirectionSet::from_bits(self.cells.as_slice().get(index).copied().unwrap_or(0));
        passages
            .iter()
            .map(move |direction| (direction, index.wrapping_add(stride(size, direction))))
    }
}
