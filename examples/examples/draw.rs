//! Draws each of the samples.

use mapwright::{
    Error,
    render::{Picture, RenderOptions},
};
use mapwright_examples::{output, sample};

fn main() -> Result<(), Error> {
    let options = RenderOptions::default().with_solution(true).with_max_side(720);
    for (source, name, picture) in [
        ("cellars.maze", "cellars", Picture::Svg),
        ("gullhaven", "gullhaven", Picture::Svg),
        ("isles.fezmap.json", "isles", Picture::Svg),
        ("quay.map.json", "quay", Picture::Dot),
        ("lighthouse.weaschem", "lighthouse", Picture::Png),
    ] {
        let path = output(&format!("{name}.{picture}"))?;
        std::fs::write(&path, mapwright::open(sample(source))?.render(picture, &options)?)?;
        println!("wrote {}", path.display());
    }
    Ok(())
}
