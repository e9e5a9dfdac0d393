//! Gives the rooms of a zone coordinates that follow its exits.

use mapwright::pipeworks_map::{Document, Error, Zone};
use mapwright_examples::sample;

fn main() -> Result<(), Error> {
    let laid_out = Zone::from_path(sample("gullhaven/zones/quay.json"))?.to_map();
    for (id, room) in laid_out.value.rooms() {
        println!("{id:<14}{}", room.coords().unwrap_or_default());
    }
    print!("{}", laid_out.report);
    Ok(())
}
