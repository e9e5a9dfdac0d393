use mapwright_core::Size;

use super::{
    delta::Delta,
    header::{Kind, Metadata},
    schematic::Schematic,
};

/// Either thing that a `.weaschem` file can hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Weaschem {
    /// The type `full`.
    Full(Schematic),
    /// The type `delta`.
    Delta(Delta),
}

impl Weaschem {
    /// Which of the two it is.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Full(_) => Kind::Full,
            Self::Delta(_) => Kind::Delta,
        }
    }

    /// The number of cells on each axis.
    pub fn size(&self) -> Size {
        match self {
            Self::Full(schematic) => schematic.size(),
            Self::Delta(delta) => delta.size(),
        }
    }

    /// Its name, offset and so on.
    pub fn metadata(&self) -> &Metadata {
        match self {
            Self::Full(schematic) => schematic.metadata(),
            Self::Delta(delta) => delta.metadata(),
        }
    }
}

impl From<Schematic> for Weaschem {
    fn from(schematic: Schematic) -> Self {
        Self::Full(schematic)
    }
}

impl From<Delta> for Weaschem {
    fn from(delta: Delta) -> Self {
        Self::Delta(delta)
    }
}
