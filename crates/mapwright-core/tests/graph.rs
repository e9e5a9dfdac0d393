//! The graph algorithms, with petgraph as the oracle.

use std::collections::BTreeSet;

use mapwright_core::{Graph, graph};
use petgraph::{algo, graph::NodeIndex, visit::Bfs};
use proptest::prelude::*;

/// Edges are labelled with their position in their node's list.
#[derive(Debug)]
struct Lists(Vec<Vec<usize>>);

impl Graph for Lists {
    type Node<'a> = usize;
    type Edge = usize;

    fn node_count(&self) -> usize {
        self.0.len()
    }

    fn node_at(&self, index: usize) -> Option<usize> {
        (index < self.0.len()).then_some(index)
    }

    fn index_of(&self, node: usize) -> Option<usize> {
        self.node_at(node)
    }

    fn edges(&self, index: usize) -> impl Iterator<Item = (usize, usize)> {
        self.0.get(index).into_iter().flatten().copied().enumerate()
    }
}

fn graph_and_two_nodes() -> impl Strategy<Value = (Lists, usize, usize)> {
    (1..90_usize).prop_flat_map(|count| {
        let lists = prop::collection::vec(prop::collection::vec(0..count, 0..3), count);
        (lists.prop_map(Lists), 0..count, 0..count)
    })
}

proptest! {
    #![proptest_config(mapwright_testkit::config(256))]

    #[test]
    fn reachable_agrees((lists, from, _) in graph_and_two_nodes()) {
        let oracle = graph::to_petgraph(&lists);
        let mut search = Bfs::new(&oracle, NodeIndex::new(from));
        let expected: BTreeSet<_> = std::iter::from_fn(|| search.next(&oracle)).map(|node| oracle[node]).collect();
        let mut found: Vec<_> = graph::reachable(&lists, from).collect();
        found.sort_unstable();
        prop_assert_eq!(found, Vec::from_iter(expected));
    }

    #[test]
    fn routes_are_real_and_shortest((lists, from, to) in graph_and_two_nodes()) {
        let distances = algo::dijkstra(&graph::to_petgraph(&lists), NodeIndex::new(from), None, |_| 1);
        let route = graph::shortest_route(&lists, from, to);
        prop_assert_eq!(route.as_ref().map(|route| route.steps()), distances.get(&NodeIndex::new(to)).copied());
        if let Some(route) = route {
            let mut walked = vec![from];
            for &edge in route.edges() {
                walked.push(lists.0[walked[walked.len() - 1]][edge]);
            }
            prop_assert_eq!(walked.last(), Some(&to));
            prop_assert_eq!(route.nodes(), walked);
        }
    }

    #[test]
    fn components_agree((lists, _, _) in graph_and_two_nodes()) {
        let oracle = graph::to_petgraph(&lists).into_edge_type::<petgraph::Undirected>();
        let group = |nodes: Vec<NodeIndex>| BTreeSet::from_iter(nodes.iter().map(|node| node.index()));
        let expected: BTreeSet<_> = algo::kosaraju_scc(&oracle).into_iter().map(group).collect();
        let found: Vec<_> = graph::components(&lists).map(BTreeSet::from_iter).collect();
        prop_assert_eq!(found, Vec::from_iter(expected));
    }
}

#[test]
fn the_oracle_is_given_every_edge() {
    let lists = Lists(vec![vec![1, 2], vec![], vec![2]]);
    let copy = graph::to_petgraph(&lists);
    let edges = copy
        .raw_edges()
        .iter()
        .map(|edge| (edge.source().index(), edge.weight, edge.target().index()));
    assert_eq!(Vec::from_iter(edges), [(0, 0, 1), (0, 1, 2), (2, 0, 2)]);
}

#[test]
fn a_node_that_the_graph_lacks_leads_nowhere() {
    let lists = Lists(vec![vec![0]]);
    assert_eq!(graph::reachable(&lists, 1).count(), 0);
    assert_eq!(graph::shortest_route(&lists, 0, 1), None);
}
