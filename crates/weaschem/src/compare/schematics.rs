use std::io::Write;

use mapwright_core::{
    Compare, CompareOptions, Comparison, Coord, Error, MergeOptions, Merged, PartValue, Report,
    Side,
    internal::{
        Finding, Findings,
        parts::{self, Bounds, Breakdown, Key, Merge, Part, Sealed},
    },
};

use super::{
    align::{find_shift, is_nowhere, reconcile, shift_by_position},
    header::{
        OFFSET, Placed, chance_layers, header_parts, layer_parts, merged_header, merged_layers,
        put_layers,
    },
    nodes::{Cells, Content, Nodes},
};
use crate::{
    codes,
    deltas::{around_origin, moved},
    model::{Metadata, Schematic},
};

/// A schematic in the coordinates that all of a comparison share.
#[derive(Clone, Copy)]
struct Aligned<'a> {
    schematic: &'a Schematic,
    bounds: Bounds,
}

impl<'a> Aligned<'a> {
    /// The first keeps the coordinates of its file: its box's, or the positions of a `.we`.
    fn first(schematic: &'a Schematic) -> Result<Self, Error> {
        let low =
            if schematic.metadata.has_no_box() { schematic.metadata.offset } else { Coord::ORIGIN };
        Ok(Self { schematic, bounds: Bounds::at(low, schematic.size())? })
    }

    fn next(self, schematic: &'a Schematic, shift: Coord) -> Result<Self, Error> {
        let shift = if self.has_no_place(schematic) {
            shift_by_position(self.schematic, schematic)
        } else {
            shift
        };
        let own = around_origin(shift, schematic.size())?;
        let low = self.bounds.low.checked_add(own.low);
        Ok(Self {
            schematic,
            bounds: Bounds::at(low.unwrap_or(Bounds::NOWHERE.low), schematic.size())?,
        })
    }

    /// Whether it or `other` gives nothing to align with.
    fn has_no_place(self, other: &Schematic) -> bool {
        is_nowhere(self.schematic) || is_nowhere(other)
    }

    fn metadata(self) -> &'a Metadata {
        &self.schematic.metadata
    }

    fn placed(self) -> Placed<'a> {
        (std::slice::from_ref(&self.schematic.state), self.bounds.low)
    }

    /// Where its offset puts the shared origin. Unlike the offset, that stays when a box grows around its nodes.
    fn origin(self) -> Coord {
        moved(self.metadata().offset, [self.bounds.low, Coord::ORIGIN])
    }

    fn cells(self, nodes: &'a Nodes<'a>) -> Cells<'a> {
        nodes.cells(&self.schematic.state, &self.schematic.palette)
    }
}

/// The breakdowns of `sides` for a comparison or a dump. What one's format cannot hold, none has.
fn breakdowns<'a, const N: usize>(
    sides: [Aligned<'_>; N],
    cells: &'a [Cells<'a>; N],
) -> Result<[Breakdown<'a, Content>; N], Error> {
    let any = |lacks: fn(&Metadata) -> bool| sides.iter().any(|side| lacks(side.metadata()));
    let is_moved = sides.iter().any(|side| side.origin() != sides[0].origin());
    let has_offset = !any(Metadata::has_no_offset) && (is_moved || !any(Metadata::has_no_box));
    let layers = chance_layers(&sides.map(Aligned::placed));
    let mut trees = [const { Vec::new() }; N];
    for (tree, side) in trees.iter_mut().zip(sides) {
        if !any(Metadata::has_no_header) {
            *tree = header_parts(side.schematic.into())?;
        }
        tree.extend(
            has_offset.then(|| Part::value(OFFSET, PartValue::coord(side.metadata().offset))),
        );
        tree.push(layer_parts(side.placed(), &layers));
    }
    Ok(std::array::from_fn(|n| Breakdown {
        tree: Part::record("", std::mem::take(&mut trees[n])),
        bounds: (!any(Metadata::has_no_box)).then_some(sides[n].bounds),
        grids: vec![cells[n].runs(sides[n].bounds.low)],
    }))
}

/// For each of base, ours and theirs, the one that speaks for it: a side that `lacks` something has not changed it.
fn or_base<'a>(sides: [Aligned<'a>; 3], lacks: fn(&Metadata) -> bool) -> [Aligned<'a>; 3] {
    sides.map(|side| if lacks(side.metadata()) { sides[0] } else { side })
}

/// Base, ours and theirs in the base's coordinates, with a note for each side that is not just where the base is.
fn align_three<'a>(
    [base, ours, theirs]: [&'a Schematic; 3],
    cells: &[Cells<'_>; 3],
) -> Result<([Aligned<'a>; 3], Report), Error> {
    let (first, mut findings) = (Aligned::first(base)?, Findings::new());
    let best = [ours, theirs].map(|own| find_shift(base, own));
    let have_boxes = !ours.metadata.has_no_box() && !theirs.metadata.has_no_box();
    let shifts = if have_boxes { reconcile(cells.each_ref(), best) } else { best };
    let [ours, theirs] = [(Side::Ours, ours), (Side::Theirs, theirs)].map(|(side, own)| {
        let (shift, usual) = (shifts[side as usize], shift_by_position(base, own));
        // A wall that is shortened at one end and lengthened at the other looks moved, but positions do not lie.
        let keeps_positions =
            first.has_no_place(own) || base.metadata.has_no_box() && own.metadata.has_no_box();
        let message = match keeps_positions {
            true => (shift != usual && !first.has_no_place(own)).then(|| {
                format!(
                    "{side} may have been moved by {}, but is merged by its positions",
                    moved(shift, [usual, Coord::ORIGIN])
                )
            }),
            false => (shift != Coord::ORIGIN || base.size() != own.size()).then(|| {
                format!("{side} is {}, and has the base's low corner at {shift}", own.size())
            }),
        };
        message
            .into_iter()
            .for_each(|message| findings.add(codes::ALIGNED, || Finding::new(message)));
        first.next(own, if keeps_positions { usual } else { shift })
    });
    Ok(([first, ours?, theirs?], findings.into_report()))
}

impl Sealed for Schematic {}

/// By cell, with all its extras, and by layer and key of the header. Cells count as in the first schematic, or
/// the base.
///
/// Two of one size lie corner to corner, unless their offsets align them better. Two of different sizes get the shift that leaves the fewest changes, of
/// some tens of thousands around their corners and middles; more for large ones. A schematic that was read from
/// an `.mts` or a `.we` is not compared in what that format lacks: a header, an offset, or a box.
///
/// ```
/// use weaschem::{Compare, Coord, Node, Schematic, Size};
///
/// let mut base = Schematic::new("Wall", Size::new(3, 1, 1)?)?;
/// base.fill(Coord::ORIGIN, Coord::new(2, 0, 0), Some(Node::new("default:stone")))?;
/// let (mut ours, mut theirs) = (base.clone(), base.clone());
/// ours.set(Coord::ORIGIN, Node::new("default:stone").with_param2(3))?;
/// theirs.clear(Coord::new(2, 0, 0))?;
/// assert_eq!(base.compare(&ours)?.to_string(), "1 cell of default:stone: param2 0 -> 3, at (0, 0, 0)\n");
///
/// let merged = Schematic::merge(&base, &ours, &theirs)?;
/// assert!(merged.is_clean());
/// assert_eq!(base.compare(&merged.value)?.summary(), "2 cells");
/// # Ok::<(), weaschem::Error>(())
/// ```
impl Compare for Schematic {
    fn compare_with(&self, after: &Self, options: &CompareOptions) -> Result<Comparison, Error> {
        let shift = options.shift.unwrap_or_else(|| find_shift(self, after));
        let first = Aligned::first(self)?;
        let (sides, nodes) =
            ([first, first.next(after, shift)?], Nodes::new([self.into(), after.into()]));
        let cells = sides.map(|side| side.cells(&nodes));
        let mut comparison = parts::compare(breakdowns(sides, &cells)?, &nodes);
        comparison.shift = Some(shift)
            .filter(|_| sides[0].bounds != sides[1].bounds && !first.has_no_place(after));
        Ok(comparison)
    }

    fn merge_with(
        base: &Self,
        ours: &Self,
        theirs: &Self,
        options: &MergeOptions,
    ) -> Result<Merged<Self>, Error> {
        let nodes = Nodes::new([base.into(), ours.into(), theirs.into()]);
        let cells = [base, ours, theirs].map(|own| nodes.cells(&own.state, &own.palette));
        let (sides @ [first, ..], report) = align_three([base, ours, theirs], &cells)?;
        let (headers, offsets) =
            (or_base(sides, Metadata::has_no_header), or_base(sides, Metadata::has_no_offset));
        let keeps_offset = !ours.metadata.has_no_box()
            && sides.iter().all(|side| side.metadata().offset == ours.metadata.offset);
        let layers = chance_layers(&sides.map(Aligned::placed));
        let breakdown = |n: usize| {
            let (side, mut tree) = (sides[n], header_parts(headers[n].schematic.into())?);
            let origin = if offsets[n].metadata().has_no_offset() {
                Coord::ORIGIN
            } else {
                offsets[n].origin()
            };
            tree.extend((!keeps_offset).then(|| Part::value(OFFSET, PartValue::coord(origin))));
            tree.push(layer_parts(side.placed(), &layers));
            // The nodes of a `.we` can tell that the box grows, but not that it shrinks.
            let bounds = if side.metadata().has_no_box() {
                side.bounds.hull(first.bounds)
            } else {
                side.bounds
            };
            let bounds = (!ours.metadata.has_no_box()).then_some(bounds);
            Ok::<_, Error>(Breakdown {
                tree: Part::record("", tree),
                bounds,
                grids: vec![cells[n].runs(side.bounds.low)],
            })
        };
        let merge =
            Merge::new([breakdown(0)?, breakdown(1)?, breakdown(2)?], &nodes, options.winner);

        let layers = merged_layers(&merge, sides.map(Aligned::placed), &layers);
        let in_use = layers.iter().fold(merge.hull, |hull, &(y, _)| hull.hull(Bounds::layer(y)));
        let bounds = merge.bounds.unwrap_or(in_use.or_origin());
        let (low, size) = (bounds.low, bounds.size()?);
        options.limits.check_cells(size)?;
        let mut state =
            ours.state.reboxed(moved(low, [sides[1].bounds.low, Coord::ORIGIN]), size)?;
        let mut palette = ours.palette.clone();
        for &(span, content) in merge.edits.iter().flatten() {
            nodes.put((&mut state, &mut palette, low), span, content)?;
        }
        put_layers(std::slice::from_mut(&mut state), low, &layers)?;

        let (mut metadata, further_tables) =
            merged_header(&merge, headers.map(|side| side.schematic.into()), &ours.metadata)?;
        let placed = offsets[merge.source(&Key::path(&[OFFSET])).index()];
        metadata.offset = match (placed.metadata().has_no_offset(), ours.metadata.has_no_offset()) {
            _ if keeps_offset => ours.metadata.offset,
            (true, _) if !ours.metadata.has_no_box() => Coord::ORIGIN,
            // An `.mts` grows without an offset; one that theirs has changed is kept, to be told as a loss.
            (_, true) if placed.origin() == first.origin() => Coord::ORIGIN,
            _ => moved(placed.origin(), [Coord::ORIGIN, low]),
        };
        let mut merged = merge.finish(Self { metadata, palette, state, further_tables });
        merged.report = report;
        Ok(merged)
    }

    fn dump(&self, writer: impl Write) -> Result<(), Error> {
        let (side, nodes) = (Aligned::first(self)?, Nodes::new([self.into()]));
        let cells = [side.cells(&nodes)];
        let [breakdown] = breakdowns([side], &cells)?;
        parts::dump(breakdown, &nodes, writer)
    }
}
