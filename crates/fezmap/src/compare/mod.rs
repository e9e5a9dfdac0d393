//! Comparing and merging trees by the names of their levels.

mod assemble;
mod breakdown;

use std::io::Write;

use foldhash::HashMap;
use mapwright_core::{
    Compare, CompareOptions, Comparison, Document, Error, MergeOptions, Merged, Side,
    internal::parts::{self, Key, Merge, NoCells, Part, Sealed},
};

use self::{
    assemble::assemble,
    breakdown::{BRANCHES, Named, PLACE},
};
use crate::model::MapTree;

impl Sealed for MapTree {}

/// By level and by branch, each known by the level's name. Ids are no difference: a merge keeps ours, and gives
/// a new level of theirs another if its own is taken. Levels of one name are told apart by their order from
/// the root.
impl Compare for MapTree {
    fn compare_with(&self, after: &Self, _: &CompareOptions) -> Result<Comparison, Error> {
        let [before, after] = [self, after].map(|tree| Named::new(tree).parts());
        Ok(parts::compare([before?.into(), after?.into()], &NoCells))
    }

    fn merge_with(
        base: &Self,
        ours: &Self,
        theirs: &Self,
        options: &MergeOptions,
    ) -> Result<Merged<Self>, Error> {
        let trees = [base, ours, theirs];
        trees.iter().try_for_each(|tree| tree.validate().into_result().map(drop))?;
        let sides = trees.map(Named::new);
        let [base, ours, theirs] = sides.each_ref().map(Named::parts);
        let mut merge =
            Merge::new([base?, ours?, theirs?].map(Into::into), &NoCells, options.winner);
        // Opening one loop can close another, but only in trees that are made for it.
        for _ in 0..8 {
            let closing = branches_that_close_loops(&merge, &sides, options.winner);
            if closing.is_empty() {
                break;
            }
            for path in closing {
                merge.take_back(&path, "the level would hang beneath itself".to_owned());
            }
            merge.meet_needs();
        }
        let built = assemble(&merge, &sides);
        Ok(merge.finish_valid(built, Self::validate, trees[options.winner.index()]))
    }

    fn dump(&self, writer: impl Write) -> Result<(), Error> {
        parts::dump(Named::new(self).parts()?.into(), &NoCells, writer)
    }
}

fn place_path(level: &str) -> Vec<Key> {
    Key::path(&[BRANCHES, level, PLACE])
}

/// The loser's branches in each loop that neither side has alone.
fn branches_that_close_loops(merge: &Merge, sides: &[Named<'_>; 3], winner: Side) -> Vec<Vec<Key>> {
    let parent = |level: &&str| {
        let path = place_path(level);
        merge.tree.find(&path)?;
        Some(sides[merge.source(&path).index()].place_of(level)?.0)
    };
    let (mut walks, mut closing) = (HashMap::default(), Vec::new());
    for (walk, branch) in merge.tree.get(BRANCHES).into_iter().flat_map(Part::members).enumerate() {
        let mut upwards = std::iter::successors(Some(branch.key.name()), parent);
        let met =
            upwards.find(|&level| walks.contains_key(level) || walks.insert(level, walk).is_some());
        let Some(first) = met.filter(|level| walks[level] == walk) else { continue };
        let around =
            std::iter::successors(Some(first), |level| parent(level).filter(|&next| next != first));
        let mut paths = Vec::from_iter(around.map(place_path));
        if !paths.iter().all(|path| merge.is_as(winner.other(), path)) {
            paths.retain(|path| !merge.is_as(winner, path));
            closing.append(&mut paths);
        }
    }
    closing
}
