//! Checks a world as a whole, and finds a route across its zones.

use mapwright::pipeworks_map::{Error, ReadOptions, RoomRef, World};
use mapwright_examples::sample;

fn main() -> Result<(), Error> {
    let (world, findings) =
        World::check_path(sample("gullhaven"), &ReadOptions::default()).into_result()?;
    print!("{findings}");

    let route = world
        .route(RoomRef::new("quay", "tap_room"), RoomRef::new("beacon", "lamp_room"))
        .expect("a way to the lamp");
    for (direction, room) in route.edges().iter().zip(&route.nodes()[1..]) {
        println!("{direction:<6}{room}");
    }
    Ok(())
}
