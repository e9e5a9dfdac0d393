//! Takes a maze to a MUD zone, a Luanti building and a FEZ tree, and prints what each loses.

use mapwright::{Error, Format, convert::ConvertOptions};
use mapwright_examples::{output, sample};

fn main() -> Result<(), Error> {
    let maze = mapwright::open(sample("cellars.maze"))?;
    let mut options = ConvertOptions::default().with_name("Cellars");
    options.materials.wall = "default:mossycobble".into();

    for (format, name) in [
        (Format::PipeworksZone, "cellars.json"),
        (Format::Mts, "cellars.mts"),
        (Format::Fezmap, "cellars.fezmap.json"),
    ] {
        let (converted, path) = (maze.clone().convert(format, &options)?, output(name)?);
        converted.value.save(&path)?;
        println!("wrote {}\n{}", path.display(), converted.report);
    }
    Ok(())
}
