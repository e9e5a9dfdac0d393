//! Comparing, merging and listing documents of any format.

use std::io::Write;

use mapwright_core::{
    Compare, CompareOptions, Comparison, Error, MergeOptions, Merged, internal::parts::Sealed,
};

use crate::any::AnyMap;

/// Evaluates `$work` with the documents in all of `$any`, if they are of one kind. `$wrap` gives a document the
/// format of `$like`.
macro_rules! of_one_kind {
    ($like:expr, [$($any:ident),*], $wrap:ident => $work:expr) => {
        of_one_kind!(@kinds $like, ($($any),*), $wrap => $work,
            "pipeworks-map": Map; "pipeworks-map": Zone; "pipeworks-map": World; "pipeworks-map": WorldManifest;
            "weaschem": Schematic | Mts | We | Lua; "weaschem": Delta; "maze-format": Maze; "fezmap": Fezmap;)
    };
    (@kinds $like:expr, $all:tt, $wrap:ident => $work:expr, $($feature:literal: $($variant:ident)|*;)*) => {
        match *$like {
            $(#[cfg(feature = $feature)]
            $(AnyMap::$variant(_))|* => {
                let own = |any| match any {
                    $(&AnyMap::$variant(ref own))|* => Ok(own),
                    #[allow(unreachable_patterns, reason = "the other formats may be off")]
                    other => Err($like.other_kind(other)),
                };
                let $wrap = |own| match $like {
                    $(AnyMap::$variant(_) => AnyMap::$variant(own),)*
                    #[allow(unreachable_patterns, reason = "the other formats may be off")]
                    _ => AnyMap::from(own),
                };
                of_one_kind!(@bind own, $all);
                $work
            })*
        }
    };
    (@bind $own:ident, ($($any:ident),*)) => {
        $(let $any = $own($any)?;)*
    };
}

impl AnyMap {
    fn other_kind(&self, other: &Self) -> Error {
        self.unsupported(&format!("cannot be compared or merged with {}", other.noun()))
    }
}

impl Sealed for AnyMap {}

/// As the document in it. Schematics may be in different formats, and a merge has ours.
impl Compare for AnyMap {
    fn compare_with(&self, after: &Self, options: &CompareOptions) -> Result<Comparison, Error> {
        if options.shift.is_some() && !self.is_schematic() {
            return Err(self.unsupported("is not compared at a shift; only schematics are"));
        }
        let before = self;
        of_one_kind!(self, [before, after], _wrap => before.compare_with(after, options))
    }

    fn merge_with(
        base: &Self,
        ours: &Self,
        theirs: &Self,
        options: &MergeOptions,
    ) -> Result<Merged<Self>, Error> {
        let like = ours;
        of_one_kind!(like, [base, ours, theirs], wrap => Ok(Compare::merge_with(base, ours, theirs, options)?.map(wrap)))
    }

    fn dump(&self, writer: impl Write) -> Result<(), Error> {
        let own = self;
        of_one_kind!(self, [own], _wrap => own.dump(writer))
    }
}
