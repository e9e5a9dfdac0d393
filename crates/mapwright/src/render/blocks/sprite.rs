//! The pixels of one block, found by following a ray through each to the nearest of its boxes.

use weaschem::NodeBox;

use super::look::{Paint, Rgb};

/// Heights on the canvas count in these parts of a block.
pub(super) const STEPS: i32 = 256;

/// How the viewer's axes lie on the canvas, with the size of a block in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Projection {
    /// X runs right and down, Z right and up. A block is twice so wide and high; the number is even.
    Isometric(i32),
    /// X runs right, and Z up.
    Plan(i32),
}

/// The faces that can be seen: the top, the left one and the right one. Each has the step to the block that would
/// hide it, and its share of the light.
pub(super) const FACES: [([i32; 3], f32); 3] =
    [([0, 1, 0], 1.0), ([0, 0, -1], 0.84), ([1, 0, 0], 0.66)];

/// A pixel, counted from the top left of the block's own square.
#[derive(Clone, Copy)]
pub(super) struct Dot {
    pub(super) x: i16,
    pub(super) y: i16,
    /// Above the block's middle. Of two things at one pixel, the higher is the nearer.
    pub(super) height: i16,
    pub(super) color: Rgb,
    pub(super) opacity: u8,
    /// The bit of its face, if that lies against the next block.
    pub(super) outer_face: u8,
}

#[derive(Clone, Copy, PartialEq)]
struct Hit {
    height: f32,
    face: usize,
    is_last_box: bool,
    /// Where the face lies on its axis.
    plane: f32,
}

impl Projection {
    /// The side of a block's own square.
    pub(super) fn side(self) -> i32 {
        match self {
            Self::Isometric(half) => 2 * half,
            Self::Plan(side) => side,
        }
    }

    /// The nearest of `boxes` at the pixel.
    fn hit(self, boxes: &[NodeBox], x: i32, y: i32) -> Option<Hit> {
        let [right, down] = [x, y].map(|at| (at as f32 + 0.5) / self.side() as f32 - 0.5);
        let hits = boxes.iter().enumerate().filter_map(|(number, own)| {
            let (low, high) = (own.low(), own.high());
            // The heights between which the ray is within each pair of sides, in the order of the faces.
            let within = match self {
                Self::Isometric(_) => {
                    let (x, z) = (right + 2.0 * down, right - 2.0 * down);
                    [[low[1], high[1]], [z - high[2], z - low[2]], [low[0] - x, high[0] - x]]
                }
                Self::Plan(_)
                    if (low[0]..high[0]).contains(&right) && (low[2]..high[2]).contains(&-down) =>
                {
                    [[low[1], high[1]]; 3]
                }
                Self::Plan(_) => return None,
            };
            let face = (0..3).min_by(|&a, &b| within[a][1].total_cmp(&within[b][1]))?;
            let (height, plane) = (within[face][1], [high[1], -low[2], high[0]][face]);
            within.iter().all(|[from, _]| *from <= height).then_some(Hit {
                height,
                face,
                plane,
                is_last_box: number + 1 == boxes.len(),
            })
        });
        hits.max_by(|a, b| a.height.total_cmp(&b.height))
    }

    /// The pixels of `boxes`. One that is placed `by_chance` has pale stripes.
    pub(super) fn sprite(self, boxes: &[NodeBox], paint: Paint, by_chance: bool) -> Vec<Dot> {
        let side = self.side();
        let boxes =
            Vec::from_iter(boxes.iter().map(|&own| at_least(own, (2.0 / side as f32).min(0.5))));
        let reach = if boxes.iter().any(|&own| overhangs(own)) { side } else { 0 };
        let (span, width) = (-reach..side + reach + 1, (side + 2 * reach + 1) as usize);
        let pixels = || span.clone().flat_map(|y| span.clone().map(move |x| (x, y)));
        let hits = Vec::from_iter(pixels().map(|(x, y)| self.hit(&boxes, x, y)));

        let dots = pixels().zip(&hits).enumerate().filter_map(|(index, ((x, y), &hit))| {
            let Hit { height, face, plane, is_last_box } = hit?;
            let is_level = |next: usize| {
                hits.get(next)
                    .copied()
                    .flatten()
                    .is_some_and(|next| (next.face, next.plane) == (face, plane))
            };
            let is_edge = side >= 12 && !(is_level(index + 1) && is_level(index + width));
            let color = paint.base.filter(|_| !is_last_box).unwrap_or(if face == 0 {
                paint.top
            } else {
                paint.sides
            });
            let is_stripe = by_chance
                && (side < 8
                    || (x + y).rem_euclid((side / 4).clamp(4, 8)) < (side / 16).clamp(1, 2));
            let shade = FACES[face].1 * if is_edge { 0.86 } else { 1.0 };
            let lit = |channel: u8| {
                let shaded = f32::from(channel) * shade;
                (if is_stripe { shaded * 0.55 + 255.0 * 0.45 } else { shaded }) as u8
            };
            Some(Dot {
                x: x as i16,
                y: y as i16,
                height: (height * STEPS as f32) as i16,
                color: color.map(lit),
                opacity: if is_edge || is_stripe {
                    paint.opacity.saturating_add(70)
                } else {
                    paint.opacity
                },
                outer_face: u8::from(plane == 0.5) << face,
            })
        });
        dots.collect()
    }
}

/// Whether it reaches out of its cell.
pub(super) fn overhangs(own: NodeBox) -> bool {
    [own.low(), own.high()].as_flattened().iter().any(|side| side.abs() > 0.5)
}

/// `own` no thinner than `least` on any axis, so that it does not fall between the pixels; and within the cells
/// next to its own.
fn at_least(own: NodeBox, least: f32) -> NodeBox {
    let sides = [0, 1, 2].map(|axis| {
        let [low, high] = [own.low()[axis], own.high()[axis]].map(|side| side.clamp(-1.5, 1.5));
        let start = ((low + high - least) / 2.0).min(high.max(0.5) - least).max(low.min(-0.5));
        if high - low >= least { [low, high] } else { [start, start + least] }
    });
    NodeBox::new(sides.map(|[low, _]| low), sides.map(|[_, high]| high))
}
