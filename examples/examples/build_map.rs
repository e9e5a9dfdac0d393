//! Builds a PipeWorks map, saves it with its zone, and reads both back.

use std::time::SystemTime;

use mapwright::pipeworks_map::{Direction, Document, Error, Item, MapFile, Room, Zone};
use mapwright_examples::output;

fn main() -> Result<(), Error> {
    let mut map = MapFile::new("mill", "The Old Mill");
    map.add_room("yard", Room::new("Mill Yard", "Sacks lean on a cart.").with_coords([0, 0, 0]))?;
    map.add_room(
        "stones",
        Room::new("Stone Floor", "The millstones grumble.").with_coords([0, 5, 0]),
    )?;
    map.add_room(
        "loft",
        Room::new("Grain Loft", "Flour hangs in the light.").with_coords([0, 5, 1]),
    )?
    .items_mut()
    .push("scoop".into());
    map.insert_item("scoop", Item::new("Tin Scoop", "Dented, but honest."));
    map.connect("yard", Direction::North, "stones")?;
    map.connect("stones", Direction::Up, "loft")?;

    let (map_path, zone_path) = (output("mill.map.json")?, output("mill.json")?);
    map.save(&map_path)?;
    let exported = map.to_zone(SystemTime::now());
    exported.value.save(&zone_path)?;
    print!("{}", exported.report);

    assert_eq!(MapFile::from_path(&map_path)?, map);
    println!("{} has {} rooms", zone_path.display(), Zone::from_path(&zone_path)?.rooms().len());
    Ok(())
}
