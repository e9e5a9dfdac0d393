//! Records an edit to a schematic as a delta, and undoes it.

use mapwright::{
    render::{RenderOptions, delta_png},
    weaschem::{Coord, Delta, Document, Error, Node, OnConflict, Schematic},
};
use mapwright_examples::{output, sample};

fn main() -> Result<(), Error> {
    let before = Schematic::from_path(sample("lighthouse.weaschem"))?;
    let mut island = before.clone();
    island.replace("wool:red", "wool:blue");
    island.replace("default:leaves", Node::AIR.name);
    island.fill(Coord::new(17, 2, 8), Coord::new(20, 2, 9), Some(Node::new("default:wood")))?;

    let refit = Delta::between(&before, &island)?;
    println!("the refit changes {} cells", refit.changes().count());
    refit.save(output("refit.weaschem")?)?;
    std::fs::write(output("refit.png")?, delta_png(&refit, &RenderOptions::default())?)?;

    let step = refit.trimmed()?;
    println!("for an undo stack, {} is enough of {}", step.size(), refit.size());

    let conflicts = island.apply(&step, OnConflict::Refuse).expect_err("it is applied already");
    println!("applying it twice is refused: {conflicts}");
    island.undo(&step, OnConflict::Refuse)?;
    assert_eq!(island, before);
    Ok(())
}
