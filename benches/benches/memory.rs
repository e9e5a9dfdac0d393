//! Prints the peak of allocated memory beside its bound, and fails if one is over.

use std::process::ExitCode;

use mapwright::{
    Document, ReadOptions,
    maze_format::Maze,
    weaschem::{Catalog, Delta, OnConflict::Refuse, Rotation, Schematic, StreamReader, mts},
};
use mapwright_benches::{copy_as_stream, inputs};
use peak_alloc::PeakAlloc;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

const MIB: usize = 1 << 20;

/// Prints a row, and says whether `work` stayed within `bound` bytes beyond what was allocated before.
fn row<T>(name: &str, bound: usize, work: impl FnOnce() -> T) -> bool {
    let before = ALLOCATOR.current_usage();
    ALLOCATOR.reset_peak_usage();
    drop(work());
    let peak = ALLOCATOR.peak_usage() - before;
    let [peak_mib, bound_mib] = [peak, bound].map(|bytes| bytes as f64 / MIB as f64);
    println!(
        "| {name} | {peak_mib:.2} MiB | {bound_mib:.2} MiB{} |",
        if peak > bound { " (missed)" } else { "" }
    );
    peak <= bound
}

fn stream(bytes: &[u8]) -> mapwright::Report {
    StreamReader::new(bytes, &ReadOptions::default()).unwrap().finish().unwrap()
}

/// A header and an id map as large as the streaming reader takes, of the JSON that needs the most memory.
fn largest_head() -> String {
    let unknown = vec![r#"{"":{"":{"":{"":{"":{"":{"":{"":0}}}}}}}}"#; 775].join(",");
    let names = Vec::from_iter((0..65_534).map(|id| format!(r#""{id}":"default:stone_{id:06}""#)))
        .join(",");
    let header = r#""name":"","size":{"x":1,"y":1,"z":1},"offset":{"x":0,"y":0,"z":0},"type":"full","generator":"""#;
    format!("WEASCHEM 1\n{{{header},\"x\":[{unknown}]}}\n{{{names}}}\n0\n0\n")
}

fn main() -> ExitCode {
    let maze = inputs::maze([200, 200, 25]).to_vec().unwrap();
    let schematic = inputs::schematic([256; 3], 1);
    let (plain, cells) = (schematic.to_vec().unwrap(), schematic.size().volume());
    let (packed, luanti, head) =
        (inputs::gzip(&plain), mts::to_vec(&schematic).unwrap().value, largest_head());
    let extras = inputs::schematic_with_extras([256; 3], 1);
    let (with_extras, with_odds) = (extras.to_vec().unwrap(), mts::to_vec(&extras).unwrap().value);
    let faulty =
        "SIZE 1 1 1\nSTART 0 0 0\nEND 0 0 0\nCELLS\n".to_owned() + &"9 9 9 X\n".repeat(1_000_000);

    let largest = StreamReader::new(head.as_bytes(), &Default::default()).unwrap();
    let mut turned = schematic.clone();
    let mut field = inputs::schematic_with_extras([128, 64, 128], 1);
    let mut dug = field.clone();
    dug.clear([40, 9, 7].into()).unwrap();
    let whole = Delta::between(&field, &dug).unwrap();

    println!("| Work | Peak, beyond the input | Bound |\n|---|--:|--:|");
    let rows = [
        row("Read a maze of 1,000,000 cells", 1_000_000 + MIB, || Maze::from_slice(&maze).unwrap()),
        row("Read a schematic of 256^3 cells", 3 * cells + MIB, || {
            Schematic::from_slice(&plain).unwrap()
        }),
        row("Read it gzipped", 3 * cells + MIB, || Schematic::from_slice(&packed).unwrap()),
        row("Import it as `.mts`", 3 * cells + MIB, || mts::from_slice(&luanti).unwrap()),
        row("Stream it gzipped", 16 * MIB, || stream(&packed)),
        row("Import it as `.mts`, with odds", 4 * cells + MIB, || {
            mts::from_slice(&with_odds).unwrap()
        }),
        row("Read it with odds, light and 17,000 chests", 5 * cells + 2 * MIB, || {
            Schematic::from_slice(&with_extras).unwrap()
        }),
        row("Stream that", 16 * MIB, || stream(&with_extras)),
        row("Stream the largest header and id map", 16 * MIB, || stream(head.as_bytes())),
        row("Write that as a stream", 16 * MIB, || copy_as_stream(largest)),
        row("Copy the gzipped schematic as a stream", 16 * MIB, || {
            copy_as_stream(StreamReader::new(&packed[..], &Default::default()).unwrap())
        }),
        row("Rotate that schematic, beyond itself", 3 * cells + MIB, || {
            turned.rotate(Rotation::Quarter, &Catalog::new()).unwrap()
        }),
        row("Trim, apply and undo one cell of 128 x 64 x 128", MIB / 64, || {
            let step = whole.trimmed().unwrap();
            field.apply(&step, Refuse).and(field.undo(&step, Refuse)).unwrap()
        }),
        row("Check a maze with 2,000,000 faults", MIB, || {
            Maze::from_slice(faulty.as_bytes()).unwrap_err()
        }),
    ];
    if rows.contains(&false) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
