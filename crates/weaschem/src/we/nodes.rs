//! Nodes gathered by position, until their extent is known.

use std::ops::Range;

use mapwright_core::{
    Coord, Error, Limits, Size,
    internal::{Finding, Findings},
};

use crate::{
    codes,
    engine::{import_name, report_dropped},
    model::{EMPTY, Metadata, Palette, Schematic, Slot, State},
    validate::check_name,
};

/// One node of the file.
pub(super) struct Entry {
    pub(super) at: Coord,
    pub(super) slot: Slot,
    pub(super) param1: u8,
    pub(super) param2: u8,
    pub(super) has_metadata: bool,
}

pub(super) struct Nodes {
    palette: Palette,
    entries: Vec<(Coord, Slot, u8)>,
    /// The two corners, and where the entry stands that last moved one.
    extent: Option<(Coord, Coord, Range<usize>)>,
    lit: usize,
    with_metadata: usize,
    /// Entries and lines that are no node.
    pub(super) skipped: usize,
    pub(super) with_unknown_keys: usize,
    pub(super) has_comments: bool,
}

impl Nodes {
    pub(super) fn new() -> Self {
        Self {
            palette: Palette::new(),
            entries: Vec::new(),
            extent: None,
            lit: 0,
            with_metadata: 0,
            skipped: 0,
            with_unknown_keys: 0,
            has_comments: false,
        }
    }

    /// The slot for the engine's `name`, given at `span`. `None` comes with an error.
    pub(super) fn slot(
        &mut self,
        name: &[u8],
        span: Range<usize>,
        findings: &mut Findings,
    ) -> Option<Slot> {
        let name = match str::from_utf8(name) {
            Ok("ignore") => return Some(EMPTY),
            Ok(name) => import_name(name),
            Err(_) => {
                let finding = Finding::new("a node's name is not UTF-8")
                    .help("save the file as UTF-8")
                    .span(span);
                findings.add(mapwright_core::codes::BAD_ENCODING, || finding);
                return None;
            }
        };
        self.palette.find(name).or_else(|| {
            check_name(name, |finding| finding.span(span.clone()), findings);
            self.palette
                .intern(name)
                .map_err(|error| findings.add_error(error, |finding| finding.span(span.clone())))
                .ok()
        })
    }

    pub(super) fn add(&mut self, entry: Entry, span: Range<usize>) {
        let Entry { at, slot, param1, param2, has_metadata } = entry;
        self.entries.push((at, slot, if slot == EMPTY { 0 } else { param2 }));
        self.lit += usize::from(param1 != 0);
        self.with_metadata += usize::from(has_metadata);
        let (low, high) = self
            .extent
            .as_ref()
            .map_or((at, at), |&(low, high, _)| (low.min_each(at), high.max_each(at)));
        if self.extent.as_ref().is_none_or(|old| (old.0, old.1) != (low, high)) {
            self.extent = Some((low, high, span));
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub(super) fn into_schematic(
        self,
        limits: &Limits,
        findings: &mut Findings,
    ) -> Option<Schematic> {
        if self.is_empty() && !findings.has_errors() {
            findings.add(codes::WE_NO_NODES, || {
                Finding::new("the file has no node, and is read as one empty cell").span(0..0)
            });
        }
        let (low, high, span) = self.extent.unwrap_or_default();
        let allocate = || -> Result<_, Error> {
            let size = Size::spanning(low, high)?;
            limits.check_cells(size)?;
            State::empty(size)
        };
        let help = format!(
            "the nodes lie from {low} to {high}; look for a stray one, or raise the limit on cells"
        );
        let mut state = allocate()
            .map_err(|error| {
                findings.add_error(error, |finding| finding.help(&help).span(span.clone()))
            })
            .ok()?;
        // In the file's order, so that a later entry for a position wins.
        for (at, slot, param2) in self.entries {
            if let Some(index) = at.checked_sub(low).and_then(|at| state.size().index_of(at)) {
                state.put(index, (slot, param2));
            }
        }
        report_dropped(codes::WE_METADATA, "metadata is", self.with_metadata, findings);
        report_dropped(codes::WE_DROPPED, "unknown keys are", self.with_unknown_keys, findings);
        for (happened, what) in
            [(self.skipped > 0, "what was skipped is"), (self.has_comments, "comments are")]
        {
            if happened {
                findings.add(codes::WE_DROPPED, || Finding::new(format!("{what} not kept")));
            }
        }
        report_dropped(codes::WE_LIGHT, "light (`param1`) is", self.lit, findings);
        Some(Schematic::from_parts(
            Metadata { offset: low, ..Metadata::new(String::new()) },
            self.palette,
            state,
        ))
    }
}
