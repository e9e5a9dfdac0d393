//! What tells a map from a zone.

use std::fmt::Debug;

use mapwright_core::{Coord, Format};

use super::{
    authoring::{DescriptionValidation, LlmGeneration},
    metadata::{ExportedFrom, MapMetadata, ZoneMetadata},
    record::Record,
};

/// The keys that only a map's rooms have.
pub(crate) const AUTHORING_KEYS: [&str; 3] = ["coords", "llm_generation", "description_validation"];

/// Whether an [`Area`](crate::Area) is a map ([`Authored`]) or a zone ([`Plain`]). This trait is sealed.
pub trait AreaKind: Sealed {
    /// The type of the area's `metadata`.
    type Metadata: Record;

    #[doc(hidden)]
    fn fresh_metadata() -> Self::Metadata;

    #[doc(hidden)]
    fn exported_from(_: &Self::Metadata) -> Option<&ExportedFrom> {
        None
    }
}

/// A kind is also the part of a room that only that kind has.
pub trait Sealed: Clone + Debug + PartialEq + 'static {
    const FORMAT: Format;

    /// The part of a new room, as the mapper writes it.
    fn fresh() -> Self;

    fn from_authored(authored: Authored) -> Self;

    fn as_authored(&self) -> Option<&Authored>;
}

/// The kind of a [`MapFile`](crate::MapFile), whose rooms have coordinates and authoring data.
#[derive(Clone, Debug, PartialEq)]
pub struct Authored {
    pub(crate) coords: Option<Coord>,
    // The outer `None` is absent, the inner is null.
    pub(crate) llm_generation: Option<Option<Box<LlmGeneration>>>,
    pub(crate) description_validation: Option<Option<Box<DescriptionValidation>>>,
}

/// The kind of a [`Zone`](crate::Zone), whose rooms have nothing but what the game needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plain;

impl AreaKind for Authored {
    type Metadata = MapMetadata;

    fn fresh_metadata() -> MapMetadata {
        MapMetadata::default().filled()
    }
}

impl AreaKind for Plain {
    type Metadata = ZoneMetadata;

    fn fresh_metadata() -> ZoneMetadata {
        ZoneMetadata::fresh()
    }

    fn exported_from(metadata: &ZoneMetadata) -> Option<&ExportedFrom> {
        metadata.exported_from.as_ref()?.as_ref()
    }
}

impl Sealed for Authored {
    const FORMAT: Format = Format::PipeworksMap;

    fn fresh() -> Self {
        Self { coords: None, llm_generation: Some(None), description_validation: Some(None) }
    }

    #[inline]
    fn from_authored(authored: Self) -> Self {
        authored
    }

    #[inline]
    fn as_authored(&self) -> Option<&Self> {
        Some(self)
    }
}

impl Sealed for Plain {
    const FORMAT: Format = Format::PipeworksZone;

    fn fresh() -> Self {
        Self
    }

    #[inline]
    fn from_authored(_: Authored) -> Self {
        Self
    }

    #[inline]
    fn as_authored(&self) -> Option<&Authored> {
        None
    }
}
