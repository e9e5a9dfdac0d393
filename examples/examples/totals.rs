//! Adds up what there is to win in each branch of a FEZ map, and shows where the game draws it.

use mapwright::fezmap::{Document, Error, MapTree};
use mapwright_examples::sample;

fn main() -> Result<(), Error> {
    let map = MapTree::from_path(sample("isles.fezmap.json"))?;
    let view = map.view();
    for (node, (_, at)) in view.nodes().zip(view.positions()).filter(|(node, _)| node.depth() <= 1)
    {
        let totals = node.totals();
        println!(
            "{:<14}{:>3} bits {:>2} chests {:>2} secrets   at {}, {}, {}",
            node.level().name,
            totals.bits,
            totals.chests,
            totals.secrets,
            at.x,
            at.y,
            at.z
        );
    }
    Ok(())
}
