//! Pixels, and their PNG.

use std::io;

use mapwright_core::Error;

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
    pixels: Vec<[u8; 3]>,
}

impl Canvas {
    pub(super) fn new(width: i32, height: i32) -> Result<Self, Error> {
        let (mut pixels, len) = (Vec::new(), width as usize * height as usize);
        pixels.try_reserve_exact(len).map_err(io::Error::from)?;
        pixels.resize(len, PAPER);
        Ok(Self { width, height, pixels })
    }

    /// Lays `colour` over a pixel, at an `opacity` of 255ths. Outside the canvas it does nothing.
    #[inline]
    pub(super) fn blend(&mut self, x: i32, y: i32, colour: [u8; 3], opacity: u8) {
        if (0..self.width).contains(&x) && (0..self.height).contains(&y) {
            let (pixel, over) =
                (&mut self.pixels[(y * self.width + x) as usize], u16::from(opacity));
            *pixel = std::array::from_fn(|at| {
                ((u16::from(colour[at]) * over + u16::from(pixel[at]) * (255 - over)) / 255) as u8
            });
        }
    }

    fn square(&mut self, x: i32, y: i32, side: i32, colour: [u8; 3]) {
        (0..side * side)
            .for_each(|pixel| self.blend(x + pixel % side, y + pixel / side, colour, u8::MAX));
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
