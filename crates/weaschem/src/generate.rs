//! Valid schematics and deltas for fuzzing.

use arbitrary::{Arbitrary, Error, Result, Unstructured};
use mapwright_core::{Size, internal::arbitrary_text as text};

use crate::model::{
    Delta, EMPTY, Metadata, Node, NodeId, Palette, Schematic, State, UNCHANGED, Version, Weaschem,
};

/// A valid schematic of up to 8 cells a side. Its ids may have gaps, be unused or share a name.
impl<'a> Arbitrary<'a> for Schematic {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let (size, palette) = (size(u)?, palette(u)?);
        let state = state(u, size, &palette, EMPTY)?;
        Ok(Self { metadata: metadata(u)?, palette, state, further_tables: further_tables(u)? })
    }
}

/// A valid delta of up to 8 cells a side. A cell may be unchanged in one state only.
impl<'a> Arbitrary<'a> for Delta {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let (size, palette) = (size(u)?, palette(u)?);
        let states = [state(u, size, &palette, UNCHANGED)?, state(u, size, &palette, UNCHANGED)?];
        Ok(Self { metadata: metadata(u)?, palette, states, further_tables: further_tables(u)? })
    }
}

impl<'a> Arbitrary<'a> for Weaschem {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        if u.arbitrary()? { u.arbitrary().map(Self::Delta) } else { u.arbitrary().map(Self::Full) }
    }
}

fn size(u: &mut Unstructured<'_>) -> Result<Size> {
    Size::new(u.int_in_range(1..=8)?, u.int_in_range(1..=8)?, u.int_in_range(1..=8)?)
        .map_err(|_| Error::IncorrectFormat)
}

fn palette(u: &mut Unstructured<'_>) -> Result<Palette> {
    let (mut palette, mut id) = (Palette::new(), -1);
    for _ in 0..u.int_in_range(1..=6)? {
        id += u.choose(&[1, 1, 1, 9, 300, 1 << 40])?;
        let odd = format!("mod:x{}", text(u)?);
        let name = u
            .choose(&["default:stone", Node::AIR.name, "default:glass", "stairs:stair_wood", &odd])?
            .to_owned();
        palette.push(NodeId(id), name).map_err(|_| Error::IncorrectFormat)?;
    }
    Ok(palette)
}

/// `blank` takes the place of "unchanged".
fn state(u: &mut Unstructured<'_>, size: Size, palette: &Palette, blank: u16) -> Result<State> {
    let mut state = State::empty(size).map_err(|_| Error::IncorrectFormat)?;
    let mut start = 0;
    while start < size.volume() {
        let end = size.volume().min(start + u.choose(&[1, 1, 2, 3, 5, 16, 17, 40])?);
        let slot = Some(u.choose_index(palette.len())? as u16)
            .filter(|&slot| slot != UNCHANGED)
            .unwrap_or(blank);
        let param2 = *u.choose(&[0, 0, 0, 3, 23, 255])?;
        (start..end).for_each(|index| state.put(index, (slot, param2)));
        start = end;
    }
    Ok(state)
}

fn metadata(u: &mut Unstructured<'_>) -> Result<Metadata> {
    Ok(Metadata {
        version: *u.choose(&[Version::V1, Version::Draft])?,
        description: if u.arbitrary()? { Some(text(u)?) } else { None },
        offset: u.arbitrary::<[i8; 3]>()?.map(i32::from).into(),
        unknown_keys: u.arbitrary()?,
        ..Metadata::new(text(u)?)
    })
}

fn further_tables(u: &mut Unstructured<'_>) -> Result<Vec<String>> {
    Ok(vec!["2x15,0".to_owned(); *u.choose(&[0, 0, 0, 1, 2])?])
}
