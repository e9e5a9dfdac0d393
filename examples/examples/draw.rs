//! Draws each of the samples.

use mapwright::{
    Error,
    render::{Picture, RenderOptions},
};
use mapwright_examples::{output, sample};

fn main() -> Result<(), Error> {
    let whole = RenderOptions::default().with_solution(true).with_max_side(720);
    let cut_open = whole.clone().with_cut(2);
    for (source, name, picture, options) in [
        ("cellars.maze", "cellars", Picture::Svg, &whole),
        ("gullhaven", "gullhaven", Picture::Svg, &whole),
        ("isles.fezmap.json", "isles", Picture::Svg, &whole),
        ("quay.map.json", "quay", Picture::Dot, &whole),
        ("lighthouse.weaschem", "lighthouse", Picture::Png, &whole),
        ("cottage.weaschem", "cottage", Picture::Png, &whole),
        ("cottage.weaschem", "cottage-cut", Picture::Png, &cut_open),
    ] {
        let path = output(&format!("{name}.{picture}"))?;
        std::fs::write(&path, mapwright::open(sample(source))?.render(picture, options)?)?;
        println!("wrote {}", path.display());
    }
    Ok(())
}
