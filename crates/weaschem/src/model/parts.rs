use super::{
    delta::Delta,
    header::{Kind, Metadata},
    layer::Layer,
    palette::Palette,
    schematic::Schematic,
    weaschem::Weaschem,
};

/// Any of the documents, as validating and writing see it.
#[derive(Clone, Copy)]
pub(crate) struct Parts<'a> {
    pub(crate) kind: Kind,
    pub(crate) metadata: &'a Metadata,
    pub(crate) palette: &'a Palette,
    pub(crate) layers: &'a [Layer],
    pub(crate) further_tables: &'a [String],
}

impl<'a> From<&'a Schematic> for Parts<'a> {
    fn from(Schematic { metadata, palette, layer, further_tables }: &'a Schematic) -> Self {
        Self {
            kind: Kind::Full,
            metadata,
            palette,
            layers: std::slice::from_ref(layer),
            further_tables,
        }
    }
}

impl<'a> From<&'a Delta> for Parts<'a> {
    fn from(Delta { metadata, palette, layers, further_tables }: &'a Delta) -> Self {
        Self { kind: Kind::Delta, metadata, palette, layers, further_tables }
    }
}

impl<'a> From<&'a Weaschem> for Parts<'a> {
    fn from(either: &'a Weaschem) -> Self {
        match either {
            Weaschem::Full(schematic) => schematic.into(),
            Weaschem::Delta(delta) => delta.into(),
        }
    }
}
