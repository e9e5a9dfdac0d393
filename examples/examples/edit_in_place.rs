//! Fixes a zone that was written by hand and edits it, without touching its layout.

use mapwright::pipeworks_map::{
    Certainty, Direction, Document, Editor, Error, ReadOptions, Room, Zone,
};

const BY_HAND: &str = r#"{ "name": "Mill", "id": "mill", "spawn_room": "spawn",
  "rooms": {
    "spawn": { "id": "spawn", "name": "Yard", "description": "Muddy.", "exits": {"Up": "loft"} },
    "loft":  { "id": "loft",  "name": "Loft", "description": "Dusty.", "exits": {"down": "spawn"} },
  }
}"#;

fn main() -> Result<(), Error> {
    let mended = Zone::fix(BY_HAND.as_bytes(), &ReadOptions::default(), Certainty::Sure);
    print!("fixed:\n{}", mended.fixed);

    // `Editor::open` and `save` do the same with a file.
    let mut editor = Editor::<Zone>::from_slice(&mended.bytes)?;
    let zone = editor.document_mut();
    zone.rename_room("loft", "attic")?;
    zone.add_room("weir", Room::new("Weir", "Loud."))?;
    zone.connect("spawn", Direction::East, "weir")?;
    println!("{}", String::from_utf8_lossy(&editor.to_vec()?));
    Ok(())
}
