//! Our work beside its baseline and its floor.

use std::rc::Rc;

use mapwright::{
    Document, Graph,
    fezmap::MapTree,
    graph,
    maze_format::Maze,
    pipeworks_map::{MapFile, Zone},
    weaschem::Schematic,
};
use petgraph::{algo::dijkstra, graph::NodeIndex};
use serde::de::IgnoredAny;
use serde_json::Value;

use crate::{baselines, inputs, timing::Work};

/// A row of the table.
#[derive(Debug)]
pub struct Case {
    /// The bytes read or written.
    pub bytes: usize,
    /// The library's public function.
    pub ours: Work,
    /// The plain way.
    pub baseline: Work,
    /// The least that any reader must do.
    pub floor: Option<Work>,
}

/// A case's name, how many times faster than its baseline it should be, and what builds it.
pub type Entry = (&'static str, f64, fn() -> Case);

const MAZE: [i32; 3] = [200, 200, 25];
const CUBE: [i32; 3] = [256; 3];
const CELLS: usize = 256 * 256 * 256;

/// Every case.
pub const ALL: &[Entry] = &[
    ("Read a maze, 200 x 200 x 25", 4.0, || read_maze(MAZE)),
    ("Write that maze", 8.0, || write_maze(MAZE)),
    ("Solve that maze", 5.0, solve_maze),
    ("Read a schematic, 256^3", 3.0, read_schematic),
    ("Write that schematic", 3.0, write_schematic),
    ("Read that schematic gzipped", 1.0 / 1.1, read_gzip),
    ("Read a map of 50,000 rooms", 1.5, || read_json::<MapFile>(map())),
    ("Read that map, keys sorted", 1.5, || read_json::<MapFile>(inputs::sorted(&map()))),
    ("Read that map, keys shuffled", 1.5, || read_json::<MapFile>(inputs::shuffled(&map()))),
    ("Read a FEZ tree of 100,000 levels", 2.5, || read_json::<MapTree>(tree())),
    ("Read that FEZ tree, keys sorted", 2.5, || read_json::<MapTree>(inputs::sorted(&tree()))),
    ("Read that FEZ tree, keys shuffled", 2.5, || read_json::<MapTree>(inputs::shuffled(&tree()))),
    ("Read a small maze, 10 x 10", 1.0, || read_maze([10, 10, 1])),
    ("Write that small maze", 1.0, || write_maze([10, 10, 1])),
    ("Read a small zone of 10 rooms", 1.0, || {
        read_json::<Zone>(inputs::map(10).to_zone(inputs::TIME).value.to_vec().unwrap())
    }),
];

fn map() -> Vec<u8> {
    inputs::map(50_000).to_vec().unwrap()
}

fn tree() -> Vec<u8> {
    inputs::tree(100_000).to_vec().unwrap()
}

fn read<T: Document + 'static, B, F>(
    bytes: Vec<u8>,
    baseline: impl Fn(&[u8]) -> B + 'static,
    floor: impl Fn(&[u8]) -> F + 'static,
) -> Case {
    let bytes = Rc::new(bytes);
    Case {
        bytes: bytes.len(),
        ours: Work::new(bytes.clone(), |bytes| T::from_slice(bytes).unwrap()),
        baseline: Work::new(bytes.clone(), move |bytes| baseline(bytes)),
        floor: Some(Work::new(bytes, move |bytes| floor(bytes))),
    }
}

fn write<T: Document + 'static>(document: T, baseline: impl FnOnce(&[u8]) -> Work) -> Case {
    let bytes = document.to_vec().unwrap();
    Case {
        bytes: bytes.len(),
        ours: Work::new(document, |document| document.to_vec().unwrap()),
        baseline: baseline(&bytes),
        floor: None,
    }
}

fn read_maze(size: [i32; 3]) -> Case {
    read::<Maze, _, _>(inputs::maze(size).to_vec().unwrap(), baselines::read_maze, |bytes| {
        memchr::memchr_iter(b'\n', bytes).sum::<usize>()
    })
}

fn write_maze(size: [i32; 3]) -> Case {
    write(inputs::maze(size), |bytes| Work::new(baselines::read_maze(bytes), baselines::write_maze))
}

fn solve_maze() -> Case {
    let maze = inputs::maze(MAZE);
    let [start, end] =
        [maze.start(), maze.end()].map(|at| NodeIndex::new(maze.index_of(at).unwrap()));
    let baseline = Work::new(graph::to_petgraph(&maze).map(|_, _| (), |_, _| ()), move |graph| {
        dijkstra(graph, start, Some(end), |_| 1_u32)
    });
    Case { bytes: 0, ours: Work::new(maze, |maze| maze.solve().unwrap()), baseline, floor: None }
}

fn fill(_: &[u8]) -> Vec<u16> {
    vec![std::hint::black_box(1); CELLS]
}

fn read_schematic() -> Case {
    read::<Schematic, _, _>(
        inputs::schematic(CUBE, 1).to_vec().unwrap(),
        |bytes| baselines::read_tables(bytes, CELLS),
        fill,
    )
}

fn write_schematic() -> Case {
    write(inputs::schematic(CUBE, 1), |bytes| {
        Work::new(baselines::read_tables(bytes, CELLS), |tables| baselines::write_tables(tables))
    })
}

fn read_gzip() -> Case {
    let plain = inputs::schematic(CUBE, 1).to_vec().unwrap();
    let len = plain.len();
    let inflate_and_read = move |bytes: &[u8]| {
        let inflated = baselines::inflate(bytes, len);
        (Schematic::from_slice(&inflated).unwrap(), inflated)
    };
    read::<Schematic, _, _>(inputs::gzip(&plain), inflate_and_read, move |bytes| {
        baselines::inflate(bytes, len)
    })
}

fn read_json<T: Document + 'static>(bytes: Vec<u8>) -> Case {
    read::<T, _, _>(
        bytes,
        |bytes| serde_json::from_slice::<Value>(bytes).unwrap(),
        |bytes| serde_json::from_slice::<IgnoredAny>(bytes).unwrap(),
    )
}
