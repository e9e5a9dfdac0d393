use std::{fmt, path::Path};

use mapwright_core::internal::name_ends_with;

/// A kind of picture. It displays as its extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Picture {
    /// For a maze, a map, a zone, a world or a FEZ tree.
    Svg,
    /// For a schematic or a delta.
    Png,
    /// Graphviz, for all that has an SVG.
    Dot,
}

impl Picture {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Svg, Self::Png, Self::Dot];

    /// The extension, without its dot.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Dot => "dot",
        }
    }

    /// The kind that a file's extension stands for, in any letter case.
    pub fn from_extension(path: impl AsRef<Path>) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|picture| name_ends_with(path.as_ref(), &format!(".{picture}")))
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// How to draw.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RenderOptions {
    /// Draws a maze's solution.
    pub solution: bool,
    /// The most pixels on either side of a PNG: 1600 by default, and kept within 128 to 8192. A schematic
    /// too large for that is drawn with several cells to a block.
    pub max_side: u32,
}

impl Default for RenderOptions {
    fn default() -> Self {
        Self { solution: false, max_side: 1600 }
    }
}

impl RenderOptions {
    /// Sets [`solution`](Self::solution).
    #[must_use]
    pub fn with_solution(self, solution: bool) -> Self {
        Self { solution, ..self }
    }

    /// Sets [`max_side`](Self::max_side).
    #[must_use]
    pub fn with_max_side(self, max_side: u32) -> Self {
        Self { max_side, ..self }
    }
}
