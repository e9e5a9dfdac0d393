//! Finding the shift between two schematics that leaves the fewest changes.
//!
//! Each cell of one that meets a node of the other saves a change, and two if they are the same. Every shift in
//! reach is scored so on a few cells, the best eighth on more, and so on; the last few are counted in full. A
//! round looks at about as many cells as the schematics have. Where that covers all, the result is the best.

use foldhash::HashSet;
use mapwright_core::{
    Coord,
    internal::parts::{Bounds, join_runs},
};

use super::nodes::{Cells, Content, Nodes};
use crate::{
    deltas::{around_origin, moved},
    model::Schematic,
};

/// The least number of cells that a round may look at.
const LEAST_WORK: usize = 1 << 21;
/// The first round scores each shift on at least so many cells.
const LEAST_PROBES: usize = 32;
const MOST_PROBES: usize = 1 << 16;
const FINALISTS: usize = 4;

/// Whether it is a `.we` without a node, which has no place.
pub(super) fn is_nowhere(own: &Schematic) -> bool {
    own.metadata.has_no_box() && own.size().volume() == 1 && own.get(Coord::ORIGIN).is_none()
}

/// The shift that keeps each node where its offset puts it.
pub(super) fn shift_by_position(before: &Schematic, after: &Schematic) -> Coord {
    let shift = before.metadata.offset.checked_sub(after.metadata.offset);
    shift.filter(|&shift| around_origin(shift, after.size()).is_ok()).unwrap_or_default()
}

/// The cell of `after` that stands for the low corner of `before`. Of equally good ones, it keeps the positions; but
/// two boxes of one size then lie corner to corner.
pub(crate) fn find_shift(before: &Schematic, after: &Schematic) -> Coord {
    let (usual, is_resized) = (shift_by_position(before, after), before.size() != after.size());
    if is_nowhere(before) || is_nowhere(after) || !is_resized && usual == Coord::ORIGIN {
        return Coord::ORIGIN;
    }
    let nodes = Nodes::new([before.into(), after.into()]);
    let grids = [before, after].map(|own| nodes.cells(&own.state, &own.palette));
    let have_no_box = before.metadata.has_no_box() && after.metadata.has_no_box();
    let finalists = match is_resized {
        true => [usual]
            .into_iter()
            .chain(search(&grids, usual).into_iter().filter(|&shift| shift != usual))
            .collect(),
        false if have_no_box => vec![usual, Coord::ORIGIN],
        false => vec![Coord::ORIGIN, usual],
    };
    let best = finalists.into_iter().min_by_key(|&shift| {
        let (cells, layers) = count_changes(grids.each_ref(), shift);
        // Between two lists of positions, moving all is a change too.
        (cells.saturating_add(usize::from(have_no_box && shift != usual)), layers)
    });
    best.unwrap_or(usual)
}

/// The `shifts` of ours and theirs from the base, made to agree on each axis on which both have one new length,
/// unless the two then differ more. Or else a resize that both make, and one changed cell that tips one to another
/// shift, would resize twice.
pub(super) fn reconcile(
    [base, ours, theirs]: [&Cells<'_>; 3],
    shifts @ [our_shift, their_shift]: [Coord; 2],
) -> [Coord; 2] {
    let [old, our_size, their_size] = [base, ours, theirs].map(|side| side.state.size().to_array());
    let between = moved(their_shift, [our_shift, Coord::ORIGIN]);
    let agreed = std::array::from_fn(|axis| {
        if our_size[axis] == their_size[axis] && our_size[axis] != old[axis] {
            0
        } else {
            between.to_array()[axis]
        }
    })
    .into();
    if agreed == between
        || count_changes([ours, theirs], agreed) > count_changes([ours, theirs], between)
    {
        return shifts;
    }
    let pairs = [
        [our_shift, moved(our_shift, [Coord::ORIGIN, agreed])],
        [moved(their_shift, [agreed, Coord::ORIGIN]), their_shift],
    ];
    let cost = |&[first, second]: &[Coord; 2]| {
        (
            count_changes([base, ours], first)
                .0
                .saturating_add(count_changes([base, theirs], second).0),
            first,
        )
    };
    pairs.into_iter().min_by_key(cost).unwrap_or(shifts)
}

/// How many cells and how many layers differ.
fn count_changes([before, after]: [&Cells<'_>; 2], shift: Coord) -> (usize, usize) {
    let Ok(Bounds { low, .. }) = around_origin(shift, after.state.size()) else {
        return (usize::MAX, 0);
    };
    let differing = join_runs([before.runs(Coord::ORIGIN), after.runs(low)])
        .filter(|(_, [old, new])| old != new);
    let layers = [(before, after, shift.y), (after, before, low.y)].map(|(own, other, shift)| {
        let layers = own.state.extras.chance_layers();
        layers
            .filter(|&(y, odds)| other.state.extras.layer_at(y.checked_add(shift)) != odds)
            .count()
    });
    (differing.map(|(span, _)| span.count()).sum(), layers[0] + layers[1])
}

/// The few shifts that score best.
fn search(grids: &[Cells<'_>; 2], usual: Coord) -> Vec<Coord> {
    let counts = grids
        .each_ref()
        .map(|grid| grid.state.spans(grid.state.all()).map(|span| span.len()).sum::<usize>());
    // The one with fewer nodes is looked up in the other.
    let (fewer, sign) = if counts[0] <= counts[1] { (0, 1) } else { (1, -1) };
    let (probes, other) = (probes(&grids[fewer], counts[fewer]), &grids[1 - fewer]);
    if probes.is_empty() {
        return vec![Coord::ORIGIN];
    }
    let work = LEAST_WORK.max(counts[1 - fewer]);
    let [old, new] = grids.each_ref().map(|grid| grid.state.size().to_array());
    let axes = std::array::from_fn(|axis| Axis::new(old[axis], new[axis], usual.to_array()[axis]));

    let mut shifts = in_reach(axes, work / LEAST_PROBES);
    while shifts.len() > FINALISTS {
        let taken = &probes[..probes.len().min(work / shifts.len())];
        shifts.sort_by_cached_key(|&shift| {
            let step = shift.to_array().map(|axis| axis * sign).into();
            let saving = |&(at, content): &(Coord, Content)| {
                let found = other.get(other.state.size().index_of(at.checked_add(step)?)?);
                Some(usize::from(found != Content::default()) + usize::from(found == content))
            };
            let distances =
                axes.iter().zip(shift.to_array()).map(|(axis, shift)| axis.distances(shift));
            let distances = distances.fold((0, 0), |all, one| (all.0 + one.0, all.1 + one.1));
            (std::cmp::Reverse(taken.iter().filter_map(saving).sum::<usize>()), distances)
        });
        shifts.truncate(if taken.len() == probes.len() {
            FINALISTS
        } else {
            FINALISTS.max(shifts.len() / 8)
        });
    }
    shifts
}

/// The nodes of `grid`, or a sample of them, in a fixed random order. Those at which a run meets another come
/// first, as the inside of a solid fits anywhere.
fn probes(grid: &Cells<'_>, count: usize) -> Vec<(Coord, Content)> {
    let scramble = |at: Coord| {
        let mix = |hash: u64, axis: &i32| {
            (hash.rotate_left(29) ^ *axis as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        (at.to_array().iter().fold(1, mix) >> 32) as usize
    };
    let takes_all = count <= MOST_PROBES;
    let one_in =
        if takes_all { 1 } else { grid.runs(Coord::ORIGIN).count().div_ceil(MOST_PROBES / 2) };
    let (mut probes, edge) = (Vec::new(), grid.state.size().last().x);
    for (span, content) in
        grid.runs(Coord::ORIGIN).filter(|(span, _)| scramble(span.start) % one_in == 0)
    {
        let is_end = |at: &Coord| [span.start.x, span.last].contains(&at.x);
        let cells = span.cells().step_by(if takes_all { 1 } else { (span.count() - 1).max(1) });
        probes.extend(
            cells.map(|at| (!is_end(&at) || [0, edge].contains(&at.x), scramble(at), at, content)),
        );
    }
    probes.sort_unstable_by_key(|&(is_plain, order, ..)| (is_plain, order));
    probes.into_iter().map(|(_, _, at, content)| (at, content)).collect()
}

/// The shifts along one axis.
#[derive(Clone, Copy)]
struct Axis {
    /// The least and the greatest at which one box lies within the other.
    nested: [i64; 2],
    /// And at which they still share a cell.
    touching: [i64; 2],
    usual: i64,
}

impl Axis {
    /// How far the boxes may stick out of each other before all shifts within are tried.
    const MARGIN: i64 = 2;

    fn new(before: i32, after: i32, usual: i32) -> Self {
        let (before, after) = (i64::from(before), i64::from(after));
        let nested = [(after - before).min(0), (after - before).max(0)];
        Self { nested, touching: [1 - before, after - 1], usual: usual.into() }
    }

    /// How far the boxes stick out of each other at `shift`, and how far that is from the usual one.
    fn distances(self, shift: i32) -> (i64, i64) {
        let shift = i64::from(shift);
        ((shift - shift.clamp(self.nested[0], self.nested[1])).abs(), (shift - self.usual).abs())
    }

    fn count(self, margin: i64) -> usize {
        let [low, high] = self.range(margin);
        (high - low + 1) as usize
    }

    fn range(self, margin: i64) -> [i64; 2] {
        [
            self.touching[0].max(self.nested[0] - margin),
            self.touching[1].min(self.nested[1] + margin),
        ]
    }

    /// The `count` likeliest: outwards from the usual one, the two ends and the middle.
    fn shifts(self, count: usize) -> Vec<i32> {
        let [low, high] = self.nested;
        let spare = count.saturating_sub(self.count(Self::MARGIN)) as i64;
        let [least, most] = self.range(Self::MARGIN + spare);
        let starts = [self.usual.clamp(least, most), low, high, (low + high) / 2];
        let outwards = (0..=most - least)
            .flat_map(|far| starts.map(|start| [start - far, start + far]))
            .flatten();
        let mut seen = HashSet::default();
        let shifts = outwards.filter(|shift| (least..=most).contains(shift) && seen.insert(*shift));
        let mut shifts =
            Vec::from_iter(shifts.take(count + 4 * spare as usize).map(|shift| shift as i32));
        shifts.sort_by_key(|&shift| self.distances(shift).0.max(Self::MARGIN));
        shifts.truncate(count);
        shifts
    }
}

/// At most `most` shifts, shared out among the axes.
fn in_reach(axes: [Axis; 3], most: usize) -> Vec<Coord> {
    let mut counts = [1; 3];
    for margin in [Axis::MARGIN, i32::MAX.into()] {
        let mut grow = |axis: usize| {
            let others = counts.iter().product::<usize>() / counts[axis];
            let has_room =
                counts[axis] < axes[axis].count(margin) && others * (counts[axis] + 1) <= most;
            counts[axis] += usize::from(has_room);
            has_room
        };
        while grow(0) | grow(1) | grow(2) {}
    }
    let [xs, ys, zs] = &std::array::from_fn(|axis| axes[axis].shifts(counts[axis]));
    let rows = zs.iter().flat_map(|&z| ys.iter().map(move |&y| (y, z)));
    rows.flat_map(|(y, z)| xs.iter().map(move |&x| Coord::new(x, y, z))).collect()
}
