//! Blocks as seen from above the south-east: east runs right and down the picture, north right and up.

use std::collections::HashMap;

use mapwright_core::{Coord, Error, Grid, Size, internal::zeroed_grid};

use super::{
    canvas::Canvas,
    colours::{Body, Look},
};

/// Half the width of a block in pixels, at most and at least. It is even.
const LARGEST: i64 = 32;
const SMALLEST: i64 = 2;
const MARGIN: i64 = 16;

/// The faces that can be seen, each with the step to the block that would hide it and its share of the light.
const FACES: [([i32; 3], f32); 3] = [([0, 1, 0], 1.0), ([0, 0, -1], 0.84), ([1, 0, 0], 0.66)];

pub(super) struct Scene {
    /// For each block, one more than its place in `looks`; 0 for none.
    blocks: Grid<u16>,
    looks: Vec<Look>,
    numbers: HashMap<Look, u16>,
    /// How many cells make a block, on each axis.
    shrink: i32,
    half: i32,
}

/// The picture's width and height without its margin, in half widths of a block and halves of those.
fn span([x, y, z]: [i64; 3]) -> (i64, i64) {
    (x + z, x + z + 2 * y)
}

impl Scene {
    /// An empty scene for `size` cells, in a picture of at most `max_side` pixels.
    pub(super) fn new(size: Size, max_side: u32) -> Result<Self, Error> {
        let room = i64::from(max_side.clamp(128, 8192)) - 2 * MARGIN;
        let shrunk = |shrink: i64| size.to_array().map(|len| (i64::from(len) - 1) / shrink + 1);
        let half_for = |shrink: i64| {
            let (across, down) = span(shrunk(shrink));
            (room / across).min(2 * room / down).min(LARGEST) / 2 * 2
        };
        let mut shrink = (span(shrunk(1)).1 * SMALLEST / (2 * room)).max(1);
        while half_for(shrink) < SMALLEST {
            shrink += 1 + shrink / 16;
        }
        let [x, y, z] = shrunk(shrink).map(|len| len as i32);
        let blocks = zeroed_grid(Size::new(x, y, z)?)?;
        Ok(Self {
            blocks,
            looks: Vec::new(),
            numbers: HashMap::new(),
            shrink: shrink as i32,
            half: half_for(shrink) as i32,
        })
    }

    /// The number by which to [`put`](Self::put) a look. There are fewer looks than node names.
    pub(super) fn number(&mut self, look: Look) -> u16 {
        *self.numbers.entry(look).or_insert_with(|| {
            self.looks.push(look);
            self.looks.len() as u16
        })
    }

    /// Of the cells of one block, the last one put shows.
    #[inline]
    pub(super) fn put(&mut self, cell: Coord, number: u16) {
        if let Some(block) =
            self.blocks.get_mut(cell.to_array().map(|axis| axis / self.shrink).into())
        {
            *block = number;
        }
    }

    pub(super) fn draw(&self) -> Result<Canvas, Error> {
        let (size, half, margin) = (self.blocks.size(), self.half, MARGIN as i32);
        let (across, down) = span(size.to_array().map(i64::from));
        let mut canvas =
            Canvas::new(across as i32 * half + 2 * margin, down as i32 * half / 2 + 2 * margin)?;
        let corner = |at: Coord| {
            (
                margin + (at.x + at.z) * half,
                margin + (at.x + size.z() - 1 - at.z) * half / 2 + (size.y() - 1 - at.y) * half,
            )
        };
        let (full, small) = (sprite(half), sprite(half / 4 * 2));

        // The ground under the box, so that its extent shows even where it is empty.
        for (x, z) in (0..size.x()).flat_map(|x| (0..size.z()).map(move |z| (x, z))) {
            paint(
                &mut canvas,
                &full,
                corner(Coord::new(x, -1, z)),
                [Some([0xE6, 0xE4, 0xDD]), None, None],
                u8::MAX,
            );
        }
        // From the back to the front.
        for at in size.coords().map(|at| Coord { z: size.z() - 1 - at.z, ..at }) {
            let Some(look) = self.look(at) else { continue };
            let hides = |other: Look| {
                other.body == Body::Solid || other == look && look.body != Body::Small
            };
            let is_open = FACES.map(|(step, _)| {
                !at.checked_add(step.into()).and_then(|next| self.look(next)).is_some_and(hides)
            });
            if is_open == [false; 3] {
                continue;
            }
            // Higher blocks are lighter, which gives depth where faces line up.
            let light = 0.9 + 0.1 * (at.y + 1) as f32 / size.y() as f32;
            let faces = std::array::from_fn(|face| {
                is_open[face].then(|| {
                    look.colour.map(|channel| (f32::from(channel) * FACES[face].1 * light) as u8)
                })
            });
            let (x, y) = corner(at);
            match look.body {
                Body::Small if half >= 4 => {
                    paint(&mut canvas, &small, (x + half / 2, y + half * 3 / 4), faces, u8::MAX)
                }
                Body::Clear(opacity) => paint(&mut canvas, &full, (x, y), faces, opacity),
                _ => paint(&mut canvas, &full, (x, y), faces, u8::MAX),
            }
        }
        Ok(canvas)
    }

    #[inline]
    fn look(&self, at: Coord) -> Option<Look> {
        self.looks.get(usize::from(self.blocks.get(at)?.checked_sub(1)?)).copied()
    }
}

/// A pixel of a block.
struct Dot {
    x: i32,
    y: i32,
    /// Its place in [`FACES`].
    face: usize,
    on_edge: bool,
}

/// The pixels of a block that is `2 * half` wide and high. Such blocks tile without a gap.
fn sprite(half: i32) -> Vec<Dot> {
    let face = |x: i32, y: i32| {
        // How many rows the outline has receded in this column.
        let slope = ((2 * x + 1 - 2 * half).abs() + 1) / 4;
        match y {
            _ if !(0..2 * half).contains(&x) || y < slope || y >= 2 * half - slope => None,
            _ if y < half - slope => Some(0),
            _ => Some(if x < half { 1 } else { 2 }),
        }
    };
    let all = (0..2 * half).flat_map(|y| (0..2 * half).map(move |x| (x, y)));
    Vec::from_iter(all.filter_map(|(x, y)| {
        let on_edge = half >= 6 && (face(x + 1, y) != face(x, y) || face(x, y + 1) != face(x, y));
        Some(Dot { x, y, face: face(x, y)?, on_edge })
    }))
}

fn paint(
    canvas: &mut Canvas,
    sprite: &[Dot],
    (left, top): (i32, i32),
    faces: [Option<[u8; 3]>; 3],
    opacity: u8,
) {
    for dot in sprite {
        if let Some(colour) = faces[dot.face] {
            let colour =
                if dot.on_edge { colour.map(|channel| channel - channel / 8) } else { colour };
            canvas.blend(left + dot.x, top + dot.y, colour, opacity);
        }
    }
}
