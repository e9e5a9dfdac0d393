//! Builds a FEZ map tree, saves it, and reads it back.

use mapwright::fezmap::{Document, Error, Face, Level, LevelId, MapTree, NodeType};
use mapwright_examples::output;

fn main() -> Result<(), Error> {
    let mut map = MapTree::new(Level::new("HARBOUR", NodeType::Hub));
    let pier = map.add_level(LevelId::ROOT, Face::Right, Level::new("PIER", NodeType::Node))?;
    let mut wreck = Level::new("WRECK", NodeType::Lesser);
    wreck.conditions.chests = 1;
    map.add_level(pier, Face::Down, wreck)?;

    let path = output("maptree.fezmap.json")?;
    map.save(&path)?;
    println!("{} holds:", path.display());
    let again = MapTree::from_path(&path)?;
    for node in again.view().root().into_iter().flat_map(|root| root.subtree()) {
        println!("{}{}", "  ".repeat(node.depth() + 1), node.level().name);
    }
    Ok(())
}
