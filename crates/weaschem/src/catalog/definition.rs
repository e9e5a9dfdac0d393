use std::fmt;

use super::shape::{NodeBox, Shape};

/// Declares an enum whose variants have the engine's names.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident { $($(#[$attribute:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`", $text, "`.")] $(#[$attribute])* $variant,)*
        }

        impl $name {
            /// All of them.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The engine's name for it.
            pub const fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.as_str())
            }
        }
    };
}

named! {
    /// What a node's `param2` means.
    Paramtype2 {
        #[default]
        None = "none",
        Full = "full",
        FlowingLiquid = "flowingliquid",
        Facedir = "facedir",
        FourDir = "4dir",
        Wallmounted = "wallmounted",
        Degrotate = "degrotate",
        Leveled = "leveled",
        MeshOptions = "meshoptions",
        Color = "color",
        ColorFacedir = "colorfacedir",
        ColorFourDir = "color4dir",
        ColorWallmounted = "colorwallmounted",
        ColorDegrotate = "colordegrotate",
        GlasslikeLiquidLevel = "glasslikeliquidlevel",
    }
}

named! {
    /// How the engine draws a node.
    Drawtype {
        #[default]
        Normal = "normal",
        Airlike = "airlike",
        Liquid = "liquid",
        FlowingLiquid = "flowingliquid",
        Glasslike = "glasslike",
        GlasslikeFramed = "glasslike_framed",
        GlasslikeFramedOptional = "glasslike_framed_optional",
        Allfaces = "allfaces",
        AllfacesOptional = "allfaces_optional",
        Torchlike = "torchlike",
        Signlike = "signlike",
        Plantlike = "plantlike",
        PlantlikeRooted = "plantlike_rooted",
        Firelike = "firelike",
        Fencelike = "fencelike",
        Raillike = "raillike",
        Nodebox = "nodebox",
        Mesh = "mesh",
    }
}

/// What a node of some name is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NodeDefinition {
    pub(super) paramtype2: Paramtype2,
    /// `None` if the catalog does not say.
    pub(super) drawtype: Option<Drawtype>,
    pub(super) shape: Shape,
    pub(super) color: Option<[u8; 3]>,
}

impl NodeDefinition {
    /// A node without boxes or a colour.
    pub fn new(paramtype2: Paramtype2, drawtype: Drawtype) -> Self {
        Self { paramtype2, drawtype: Some(drawtype), ..Self::default() }
    }

    /// The same with these boxes, as they are at a `param2` of 0.
    #[must_use]
    pub fn with_boxes(self, boxes: impl IntoIterator<Item = NodeBox>) -> Self {
        Self { shape: Shape { fixed: boxes.into_iter().collect(), ..self.shape }, ..self }
    }

    /// The same with this red, green and blue.
    #[must_use]
    pub fn with_color(self, color: [u8; 3]) -> Self {
        Self { color: Some(color), ..self }
    }

    /// What its `param2` means.
    pub fn paramtype2(&self) -> Paramtype2 {
        self.paramtype2
    }

    /// How the engine draws it.
    pub fn drawtype(&self) -> Drawtype {
        self.drawtype.unwrap_or_default()
    }

    /// Its red, green and blue, if the catalog has them.
    pub fn color(&self) -> Option<[u8; 3]> {
        self.color
    }

    /// Whether its drawtype leaves the shape open, and it has no boxes.
    pub(super) fn lacks_shape(&self) -> bool {
        matches!(self.drawtype, None | Some(Drawtype::Nodebox | Drawtype::Mesh))
            && self.shape == Shape::default()
    }

    pub(super) fn with_shape_of(&self, guess: Self) -> Self {
        let is_boxes =
            matches!(guess.drawtype(), Drawtype::Normal | Drawtype::Nodebox | Drawtype::Airlike);
        let drawtype = self.drawtype.filter(|_| is_boxes).or(guess.drawtype);
        Self { drawtype, shape: guess.shape, ..*self }
    }
}
