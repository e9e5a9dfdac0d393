use super::{
    caption::Caption,
    delta::Delta,
    further_tables::FurtherTables,
    header::{Kind, Metadata},
    palette::Palette,
    schematic::Schematic,
    schematic_box::SchematicBox,
    state::State,
    weaschem::Weaschem,
};

/// Any of the documents, as validating and writing see it.
#[derive(Clone, Copy)]
pub(crate) struct Parts<'a> {
    pub(crate) kind: Kind,
    pub(crate) metadata: &'a Metadata,
    pub(crate) palette: &'a Palette,
    pub(crate) states: &'a [State],
    pub(crate) further_tables: &'a FurtherTables,
    pub(crate) boxes: Option<[SchematicBox; 2]>,
    pub(crate) captions: Option<&'a [Caption; 2]>,
}

impl<'a> From<&'a Schematic> for Parts<'a> {
    fn from(Schematic { metadata, palette, state, further_tables }: &'a Schematic) -> Self {
        Self {
            kind: Kind::Full,
            metadata,
            palette,
            states: std::slice::from_ref(state),
            further_tables,
            boxes: None,
            captions: None,
        }
    }
}

impl<'a> From<&'a Delta> for Parts<'a> {
    fn from(
        Delta { metadata, palette, states, further_tables, boxes, captions }: &'a Delta,
    ) -> Self {
        Self {
            kind: Kind::Delta,
            metadata,
            palette,
            states,
            further_tables,
            boxes: *boxes,
            captions: captions.as_deref(),
        }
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
