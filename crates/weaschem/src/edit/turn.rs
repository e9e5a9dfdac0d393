//! Rotating and flipping a schematic, with the way that each node faces.

use std::collections::BTreeMap;

use mapwright_core::{
    Code, Coord, Error, Grid, Report, Size,
    internal::{Finding, Findings, Plural, Quoted, is_zero, zeroed_grid},
};

use crate::{
    catalog::{Catalog, Flip, NodeDefinition, Rotation},
    codes,
    model::{ExtraPlanes, Schematic, State, engine_name, is_node},
};

/// What becomes of each value of `param2`; `None` if none changes.
type Table = Option<Box<[u8; 256]>>;

fn table(change: impl Fn(u8) -> u8) -> Table {
    let all = std::array::from_fn(|param2| change(param2 as u8));
    (0..=255).ne(all).then(|| Box::new(all))
}

impl Schematic {
    /// Turns it as the engine does when it places it: the cells about the box, and each node's `param2` by its
    /// type. Takes O(cells) time, and at most twice its memory.
    ///
    /// The offset stays, and so the low corner. The types come from the `catalog`; the report has a warning that
    /// names the nodes for which they were [guessed](Catalog::guess), and one for those that stay unknown and keep
    /// their `param2`. Other people's further tables become [unkept](crate::Metadata::unkept).
    ///
    /// ```
    /// use weaschem::{Catalog, Coord, Node, Rotation, Schematic, Size, codes};
    ///
    /// let mut steps = Schematic::new("Steps", Size::new(1, 1, 3)?)?;
    /// steps.set(Coord::new(0, 0, 2), Node::new("stairs:stair_wood"))?;
    ///
    /// let report = steps.rotate(Rotation::Quarter, &Catalog::new())?;
    /// assert_eq!(steps.get(Coord::new(2, 0, 0)), Some(Node::new("stairs:stair_wood").with_param2(1)));
    /// assert!(report.contains(codes::GUESSED_TYPE));
    /// # Ok::<(), weaschem::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is not enough memory. Nothing is then changed.
    pub fn rotate(&mut self, rotation: Rotation, catalog: &Catalog) -> Result<Report, Error> {
        let (Coord { x: last_x, z: last_z, .. }, [x, y, z]) =
            (self.size().last(), self.size().to_array());
        let size = if rotation == Rotation::Half { self.size() } else { Size::new(z, y, x)? };
        self.state.rearrange(size, |x, z| match rotation {
            Rotation::Quarter => (z, last_x - x),
            Rotation::Half => (last_x - x, last_z - z),
            Rotation::ThreeQuarters => (last_z - z, x),
        })?;
        Ok(self.turn_nodes(catalog, |_, node| {
            (table(|param2| node.paramtype2().rotate(param2, rotation)), true)
        }))
    }

    /// Mirrors it: the cells within the box, and each node's `param2` as well as its shape allows. A note names the
    /// nodes that have no mirror image, such as a door with its hinge. All else is as for [`rotate`](Self::rotate).
    ///
    /// # Errors
    /// As [`rotate`](Self::rotate).
    pub fn flip(&mut self, flip: Flip, catalog: &Catalog) -> Result<Report, Error> {
        let last = self.size().last();
        self.state.rearrange(self.size(), |x, z| match flip {
            Flip::X => (last.x - x, z),
            Flip::Z => (x, last.z - z),
        })?;
        Ok(self.turn_nodes(catalog, |name, node| {
            let (mirror, is_exact) = node.own_mirror(name);
            (table(|param2| node.paramtype2().flip(param2, flip, mirror)), is_exact)
        }))
    }

    /// `turn` gives the table for a node of some name, and whether that is exact.
    fn turn_nodes(
        &mut self,
        catalog: &Catalog,
        turn: impl Fn(&str, &NodeDefinition) -> (Table, bool),
    ) -> Report {
        self.give_up_further_tables();
        let (mut named, used) = (BTreeMap::<_, Vec<_>>::new(), self.state.used(&self.palette));
        let tables = Vec::from_iter(self.palette.slots().map(|slot| {
            let name = self.palette.name(slot).filter(|_| used[usize::from(slot)])?;
            let mut note = |remark| named.entry(remark).or_default().push(engine_name(name));
            let node =
                match (catalog.get(name), catalog.describe(name)) {
                    (Some(_), known) => known?,
                    _ if ["air", "ignore"].contains(&engine_name(name)) => return None,
                    (None, guess) => {
                        note(guess.as_ref().map_or(Remark::Unknown, |it| {
                            Remark::Guessed(it.paramtype2().as_str())
                        }));
                        guess?
                    }
                };
            let (table, is_exact) = turn(name, &node);
            if !is_exact {
                note(Remark::Handed);
            }
            table
        }));
        let State { slots, param2, .. } = &mut self.state;
        for (&slot, param2) in slots.as_slice().iter().zip(param2.as_mut_slice()) {
            if is_node(slot)
                && let Some(table) = &tables[usize::from(slot)]
            {
                *param2 = table[usize::from(*param2)];
            }
        }
        let mut findings = Findings::new();
        for (remark, names) in named {
            let (code, finding) = remark.about(names);
            findings.add(code, || finding);
        }
        findings.into_report()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Remark {
    /// With the name of the type.
    Guessed(&'static str),
    Unknown,
    Handed,
}

impl Remark {
    fn about(self, mut names: Vec<&str>) -> (Code, Finding) {
        const MOST: usize = 500;
        const HELP: &str = "give a catalog of the game, which the mod `mapwright_catalog` writes";
        names.sort_unstable();
        names.dedup();
        let mut list =
            Vec::from_iter(names.iter().take(MOST).map(|name| Quoted(name).to_string())).join(", ");
        list += if names.len() > MOST { ", …" } else { "" };
        let nodes = Plural(names.len(), "node");
        match self {
            Self::Guessed(kind) => {
                let message =
                    format!("the type of `param2` is guessed to be `{kind}` for {nodes}: {list}");
                (codes::GUESSED_TYPE, Finding::new(message).help(HELP))
            }
            Self::Unknown => {
                let message = format!(
                    "`param2` stays as it is, as its type is not known for {nodes}: {list}"
                );
                (codes::NO_TYPE, Finding::new(message).help(HELP))
            }
            Self::Handed => {
                let message = format!("no `param2` gives the mirror image of {nodes}: {list}");
                (
                    codes::NOT_MIRRORED,
                    Finding::new(message)
                        .help("each faces the mirrored way, but keeps its left and right"),
                )
            }
        }
    }
}

impl State {
    /// Moves each column to where `to` says in a box of `size`. Layers stay.
    fn rearrange(&mut self, size: Size, to: impl Fn(i32, i32) -> (i32, i32)) -> Result<(), Error> {
        // All memory is had first; the system provides it only as each plane is filled and the old one freed.
        let (slots, param2, mut extras) =
            (zeroed_grid(size)?, zeroed_grid(size)?, ExtraPlanes::new(size));
        extras.prepare_for(&self.extras)?;
        let old = self.size();
        let index = |Coord { x, y, z }| {
            let (x, z) = to(x, z);
            x as usize + size.x() as usize * (y as usize + size.y() as usize * z as usize)
        };
        fn moved<T: Copy + Default + Eq>(
            from: &Grid<T>,
            mut to: Grid<T>,
            index: impl Fn(Coord) -> usize,
        ) -> Grid<T> {
            move_cells((from.as_slice(), from.size()), to.as_mut_slice(), index);
            to
        }
        self.slots = moved(&self.slots, slots, index);
        self.param2 = moved(&self.param2, param2, index);
        for (from, to) in
            [(&self.extras.odds, &mut extras.odds), (&self.extras.light, &mut extras.light)]
        {
            if !from.is_zero() {
                move_cells((from.as_slice(), old), to.allocate()?, index);
            }
        }
        for (cells, value) in self.extras.node_metadata.iter() {
            for cell in cells.clone().filter_map(|cell| old.coord_at(cell)).map(index) {
                extras.put_node_metadata(cell..cell + 1, Some(value.clone()));
            }
        }
        std::mem::swap(&mut extras.layer_odds, &mut self.extras.layer_odds);
        *self.extras = extras;
        Ok(())
    }
}

/// In narrow tiles of a layer, so that the few rows that it writes to stay in the cache.
fn move_cells<T: Copy + Default + Eq>(
    (from, size): (&[T], Size),
    to: &mut [T],
    index: impl Fn(Coord) -> usize,
) {
    let tiles = |len: i32, side: i32| {
        (0..len).step_by(side as usize).map(move |at| at..len.min(at.saturating_add(side)))
    };
    let [width, height, depth] = size.to_array();
    for (zs, y) in tiles(depth, 64).flat_map(|zs| (0..height).map(move |y| (zs.clone(), y))) {
        for (xs, z) in tiles(width, 8).flat_map(|xs| zs.clone().map(move |z| (xs.clone(), z))) {
            let row = width as usize * (y as usize + height as usize * z as usize);
            let cells = &from[row + xs.start as usize..][..xs.len()];
            if !is_zero(cells) {
                xs.zip(cells).for_each(|(x, &cell)| to[index(Coord::new(x, y, z))] = cell);
            }
        }
    }
}
