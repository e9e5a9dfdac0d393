//! Builds a well, saves it gzipped, and reads it back.

use mapwright::weaschem::{Coord, Document, Error, Node, Schematic, Size};
use mapwright_examples::output;

fn main() -> Result<(), Error> {
    let mut well = Schematic::new("Well", Size::new(3, 5, 3)?)?;
    well.fill(Coord::ORIGIN, Coord::new(2, 1, 2), Some(Node::new("default:cobble")))?;
    well.set(Coord::new(1, 1, 1), Node::new("default:water_source"))?;
    for x in [0, 2] {
        well.fill(Coord::new(x, 2, 1), Coord::new(x, 3, 1), Some(Node::new("default:fence_wood")))?;
    }
    well.fill(Coord::new(0, 4, 0), Coord::new(2, 4, 2), Some(Node::new("stairs:slab_wood")))?;
    // The lowest layer goes into the ground.
    well.metadata_mut().offset.y = -1;

    let path = output("well.weaschem.gz")?;
    well.save(&path)?;
    println!("{} holds:", path.display());
    for (name, count) in Schematic::from_path(&path)?.node_counts() {
        println!("{count:>4} {name}");
    }
    Ok(())
}
