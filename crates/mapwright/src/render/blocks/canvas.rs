//! Pixels, and their PNG.

use std::io;

use mapwright_core::Error;

use super::{
    look::Rgb,
    sprite::{Dot, STEPS},
};

const PAPER: [u8; 3] = [0xFB, 0xFA, 0xF7];

/// The capitals of a delta's legend, each five rows of three pixels.
const GLYPHS: [(char, [u8; 5]); 11] = [
    ('A', [2, 5, 7, 5, 5]),
    ('C', [3, 4, 4, 4, 3]),
    ('D', [6, 5, 5, 5, 6]),
    ('E', [7, 4, 6, 4, 7]),
    ('G', [3, 4, 5, 5, 3]),
    ('H', [5, 5, 7, 5, 5]),
    ('M', [5, 7, 7, 5, 5]),
    ('N', [6, 5, 5, 5, 5]),
    ('O', [2, 5, 5, 5, 2]),
    ('R', [6, 5, 6, 5, 5]),
    ('V', [5, 5, 5, 5, 2]),
];

pub(super) struct Canvas {
    width: i32,
    height: i32,
    pixels: Vec<Rgb>,
    /// For each pixel, the height of the opaque thing that it shows.
    heights: Vec<i32>,
}

fn filled<T: Clone>(len: usize, value: T) -> io::Result<Vec<T>> {
    let mut all = Vec::new();
    all.try_reserve_exact(len)?;
    all.resize(len, value);
    Ok(all)
}

impl Canvas {
    pub(super) fn new(width: i32, height: i32) -> Result<Self, Error> {
        let len = width as usize * height as usize;
        Ok(Self { width, height, pixels: filled(len, PAPER)?, heights: filled(len, i32::MIN)? })
    }

    #[inline]
    fn index(&self, x: i32, y: i32) -> Option<usize> {
        ((0..self.width).contains(&x) && (0..self.height).contains(&y))
            .then(|| (y * self.width + x) as usize)
    }

    /// Lays `sprite` over all that is lower, but for its `hidden` faces. `light` is in 256ths.
    pub(super) fn stamp(
        &mut self,
        sprite: &[Dot],
        (left, top): (i32, i32),
        height: i32,
        hidden: u8,
        light: u16,
    ) {
        for dot in sprite.iter().filter(|dot| dot.outer_face & hidden == 0) {
            let height = height.saturating_add(dot.height.into());
            let Some(index) = self.index(left + i32::from(dot.x), top + i32::from(dot.y)) else {
                continue;
            };
            if height >= self.heights[index] {
                let (under, over) = (self.pixels[index], u16::from(dot.opacity));
                let lit = dot.color.map(|channel| u16::from(channel) * light / 256);
                self.pixels[index] = [0, 1, 2]
                    .map(|n| ((lit[n] * over + u16::from(under[n]) * (255 - over)) / 255) as u8);
                if dot.opacity == u8::MAX {
                    self.heights[index] = height;
                }
            }
        }
    }

    /// Darkens each pixel that is more than `gap` above one next to it, so that a thing stands out from what is behind.
    pub(super) fn outline(&mut self, gap: i32) {
        let width = self.width as usize;
        for index in width..self.heights.len() - width {
            let lowest = [index - width, index - 1, index + 1, index + width]
                .map(|next| self.heights[next])
                .into_iter()
                .min();
            if self.heights[index] > -STEPS / 2 && lowest < Some(self.heights[index] - gap) {
                self.pixels[index] = self.pixels[index].map(|channel| channel - channel / 4);
            }
        }
    }

    fn square(&mut self, x: i32, y: i32, side: i32, colour: Rgb) {
        for pixel in 0..side * side {
            self.index(x + pixel % side, y + pixel / side)
                .into_iter()
                .for_each(|index| self.pixels[index] = colour);
        }
    }

    /// Writes `entries` one beneath the other in the top left corner, each after a square of its colour.
    pub(super) fn legend(&mut self, entries: &[(&str, [u8; 3])]) {
        let dot = (self.width.min(self.height) / 220).clamp(1, 4);
        for (row, &(word, colour)) in (0..).zip(entries) {
            let top = (4 + 8 * row) * dot;
            self.square(4 * dot, top, 5 * dot, colour);
            for (column, letter) in (0..).zip(word.chars()) {
                let glyph = GLYPHS
                    .iter()
                    .find(|(known, _)| *known == letter)
                    .map_or([0; 5], |&(_, glyph)| glyph);
                for (x, y) in (0..15)
                    .map(|at| (at % 3, at / 3))
                    .filter(|&(x, y)| glyph[y as usize] >> (2 - x) & 1 == 1)
                {
                    self.square(
                        (12 + 4 * column + x) * dot,
                        top + y * dot,
                        dot,
                        [0x2B, 0x30, 0x40],
                    );
                }
            }
        }
    }

    pub(super) fn into_png(self) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header().map_err(io::Error::from)?;
        writer
            .write_image_data(self.pixels.as_flattened())
            .and_then(|()| writer.finish())
            .map_err(io::Error::from)?;
        Ok(bytes)
    }
}
