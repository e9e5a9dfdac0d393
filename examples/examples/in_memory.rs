//! Reads, converts, draws, fixes and merges without a file, a clock or a thread, so it also runs in WebAssembly.

use mapwright::{
    AnyMap, Certainty, Error, Format, Input, ReadOptions, maze_format::Maze, render::Picture,
};

const SAMPLES: [&[u8]; 4] = [
    include_bytes!("../samples/cellars.maze"),
    include_bytes!("../samples/quay.map.json"),
    include_bytes!("../samples/isles.fezmap.json"),
    include_bytes!("../samples/cottage.weaschem"),
];

fn main() -> Result<(), Error> {
    let reading = ReadOptions::default();
    let read =
        |bytes: &[u8]| mapwright::check(bytes, None, &reading).into_result().map(|(any, _)| any);

    for bytes in SAMPLES {
        let any = read(bytes)?;
        let (picture, start) = match any.as_schematic() {
            Some(_) => (Picture::Png, b"\x89PNG"),
            None => (Picture::Svg, b"<svg"),
        };
        assert!(any.render(picture, &Default::default())?.starts_with(start));

        let fixed = Input::bytes(bytes).fix(&reading, Certainty::Guess);
        let [base, ours, theirs] = [bytes, &fixed.bytes, bytes].map(Input::bytes);
        let merged = mapwright::merge(base, ours, theirs, &reading, &Default::default())?;
        assert_eq!(merged.value.bytes(), bytes);
    }

    let maze = Maze::try_from(read(SAMPLES[0])?)?;
    for &to in Format::ALL.iter().filter(|&&to| to != Format::PipeworksWorld) {
        let bytes = AnyMap::from(maze.clone()).convert(to, &Default::default())?.value.to_vec()?;
        assert_eq!(read(&bytes)?.format(), to);
        println!("the maze as {}: {} bytes", to.description(), bytes.len());
    }
    Ok(())
}
