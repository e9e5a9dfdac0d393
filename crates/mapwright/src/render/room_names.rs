//! What a picture calls a room.

use std::collections::HashMap;

use pipeworks_map::{AreaKind, Room};

use super::svg::{fitted, text_width};

/// That of a room's box.
pub(super) const WIDTH: f64 = 156.0;
pub(super) const FONT: f64 = 12.5;

/// A room's name on one line, or broken at a space onto two.
pub(super) fn wrapped(name: &str) -> Vec<String> {
    let fits = |text: &str| text_width(text, FONT) <= WIDTH - 10.0;
    let space =
        name.match_indices(' ').map(|(at, _)| at).take_while(|&at| fits(&name[..at])).last();
    let lines =
        space.filter(|_| !fits(name)).map_or(vec![name], |at| vec![&name[..at], &name[at + 1..]]);
    lines.into_iter().map(|line| fitted(line, FONT, WIDTH - 10.0)).collect()
}

/// Which names more than one room has, as far as a picture shows them.
pub(super) struct SharedNames(HashMap<Vec<String>, bool>);

impl SharedNames {
    pub(super) fn of<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let mut all = HashMap::new();
        names.for_each(|name| {
            _ = all.entry(wrapped(name)).and_modify(|is_shared| *is_shared = true).or_insert(false)
        });
        Self(all)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.get(&wrapped(name)) == Some(&true)
    }

    /// The name of `room`, with its `id` if that is needed to tell it from another.
    pub(super) fn label<K: AreaKind>(&self, id: &str, room: &Room<K>) -> String {
        if self.has(room.name()) {
            format!("{} ({id})", room.name())
        } else {
            room.name().to_owned()
        }
    }
}
