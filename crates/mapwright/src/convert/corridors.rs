//! Corridors between rooms that touch no other corridor.
//!
//! Rooms are cells of a grid, with free cells between them. The cell in front of each door, its porch, is set aside first.
//! Then each exit gets a way from porch to porch through untouched cells, by A*: the straight ones first, so that the
//! others wind around them. A far exit may join a corridor to the same door. The searches share a budget of steps; where
//! one fails, the caller spreads the rooms further apart and starts again.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BinaryHeap, HashMap, hash_map::Entry},
};

use mapwright_core::{Coord, Direction, DirectionSet};
use pipeworks_map::{AXES, Link};

/// How many cells the searches may visit, beside a share for each link. This keeps a tangle from taking long.
const SEARCH_STEPS: usize = 200_000;
const SEARCH_STEPS_PER_LINK: usize = 200;

/// An exit to a door that is further away than this first looks round for a corridor to join.
const FAR: u32 = 64;

/// How many cells lie from one room to the next, level and vertically.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spread {
    level: i32,
    vertical: i32,
}

impl Spread {
    pub(super) const fn new(level: i32, vertical: i32) -> Self {
        Self { level, vertical }
    }

    pub(super) fn apply(self, rank: Coord) -> Coord {
        Coord::new(
            rank.x.saturating_mul(self.level),
            rank.y.saturating_mul(self.level),
            rank.z.saturating_mul(self.vertical),
        )
    }
}

/// Every open cell with its passages, or the link that found no way.
pub(super) fn dig(
    ranks: &[Coord],
    links: &[Link],
    spread: Spread,
) -> Result<Vec<(Coord, DirectionSet)>, Link> {
    let rooms: Vec<_> = ranks.iter().map(|&rank| spread.apply(rank)).collect();
    let margin = Coord::new(spread.level - 1, spread.level - 1, spread.vertical - 1);
    let high = rooms.iter().copied().fold(Coord::ORIGIN, Coord::max_each);
    let mut digging = Digging {
        cells: rooms.iter().map(|&at| (at, DirectionSet::EMPTY)).collect(),
        porches: HashMap::new(),
        leads_to: HashMap::new(),
        bounds: (-margin, high + margin),
        budget: SEARCH_STEPS + SEARCH_STEPS_PER_LINK * links.len(),
    };

    // The cell before each door is kept for that door, before any corridor can take it.
    let is_next_door = |link: &Link| step(rooms[link.from], link.direction) == rooms[link.to];
    for (link, (room, direction)) in links
        .iter()
        .filter(|link| !is_next_door(link))
        .flat_map(|link| doors(link).map(|door| (link, door)))
    {
        let porch = step(rooms[room], direction);
        let (partner, owner) = (
            doors(link).map(|(room, direction)| step(rooms[room], direction)),
            digging.porches.entry(porch).or_insert(room),
        );
        let is_shared_by_the_pair =
            partner[0] == partner[1] && [link.from, link.to].contains(owner);
        if digging.cells.contains_key(&porch) || *owner != room && !is_shared_by_the_pair {
            return Err(*link);
        }
    }

    // Straight corridors first, as the others can go round them.
    let (straight, winding): (Vec<&Link>, Vec<_>) = links.iter().partition(|link| {
        AXES.direction_between(rooms[link.from], rooms[link.to]) == Some(link.direction)
    });
    for link in straight.into_iter().chain(winding) {
        let [first, last] = doors(link).map(|(room, direction)| step(rooms[room], direction));
        let path = if is_next_door(link) {
            Vec::new()
        } else {
            digging.find_way(first, last).ok_or(*link)?
        };
        let arrives = path.last().is_none_or(|&end| end == last);
        digging.carve(
            &[&[rooms[link.from]], &path[..], arrives.then_some(rooms[link.to]).as_slice()]
                .concat(),
        );
        digging.leads_to.extend(path.iter().skip(1).map(|&at| (at, last)));
    }
    Ok(digging.cells.into_iter().collect())
}

fn doors(link: &Link) -> [(usize, Direction); 2] {
    [(link.from, link.direction), (link.to, link.direction.opposite())]
}

fn step(at: Coord, direction: Direction) -> Coord {
    at + AXES.step(direction)
}

struct Digging {
    cells: BTreeMap<Coord, DirectionSet>,
    /// The cells before the doors, each with its room. Exits that use one door share its porch.
    porches: HashMap<Coord, usize>,
    /// For each cell of a corridor, the porch that it leads to. Another exit to that door may join it.
    leads_to: HashMap<Coord, Coord>,
    bounds: (Coord, Coord),
    budget: usize,
}

impl Digging {
    fn carve(&mut self, path: &[Coord]) {
        for pair in path.windows(2) {
            for (at, next) in [(pair[0], pair[1]), (pair[1], pair[0])] {
                let passages = self.cells.entry(at).or_default();
                *passages = AXES
                    .direction_between(at, next)
                    .into_iter()
                    .fold(*passages, DirectionSet::with);
            }
        }
    }

    /// A way from one porch to another, or to a corridor that leads there, through untouched cells.
    fn find_way(&mut self, from: Coord, to: Coord) -> Option<Vec<Coord>> {
        let remaining = |at: Coord| {
            at.to_array().iter().zip(to.to_array()).map(|(a, b)| a.abs_diff(b)).sum::<u32>()
        };
        // Heading for the door would run beside such a corridor for all its length, once for each exit.
        let may_join = remaining(from) > FAR && self.leads_to.contains_key(&to);
        let mut nearby = SEARCH_STEPS_PER_LINK;
        if may_join && let Some(path) = self.search(from, to, |_| 0, &mut nearby) {
            return Some(path);
        }
        // A corridor is paid for by the cells that it takes, however long.
        let mut steps = self.budget + remaining(from) as usize;
        let path = self.search(from, to, remaining, &mut steps)?;
        self.budget = steps.saturating_sub((remaining(from) as usize).saturating_sub(path.len()));
        Some(path)
    }

    /// A* that gives up when it has used its `steps`.
    fn search(
        &self,
        from: Coord,
        to: Coord,
        remaining: impl Fn(Coord) -> u32,
        steps: &mut usize,
    ) -> Option<Vec<Coord>> {
        let (low, high) = self.bounds;
        let is_free = |at: Coord| {
            at.max_each(low).min_each(high) == at
                && !self.cells.contains_key(&at)
                && !self.porches.contains_key(&at)
        };
        let is_goal = |at: Coord| at == to || self.leads_to.get(&at) == Some(&to);
        let mut previous = HashMap::from([(from, from)]);
        let mut pending = BinaryHeap::from([Reverse((remaining(from), remaining(from), from))]);
        while let Some(Reverse((estimate, left, at))) = pending.pop() {
            if is_goal(at) {
                let mut path = Vec::from_iter(std::iter::successors(Some(at), |&at| {
                    (at != from).then(|| previous[&at])
                }));
                path.reverse();
                return Some(path);
            }
            *steps = steps.checked_sub(1)?;
            for next in Direction::ALL
                .map(|direction| step(at, direction))
                .into_iter()
                .filter(|&next| is_goal(next) || is_free(next))
            {
                if let Entry::Vacant(entry) = previous.entry(next) {
                    entry.insert(at);
                    pending.push(Reverse((
                        estimate - left + 1 + remaining(next),
                        remaining(next),
                        next,
                    )));
                }
            }
        }
        None
    }
}
