//! Prints our time beside its baseline's, as a Markdown table.

use mapwright_benches::{
    cases,
    timing::{is_wanted, medians, show},
};

fn main() {
    println!("| Work | Bytes | Ours | Baseline | Times as fast |\n|---|--:|--:|--:|--:|");
    for (name, build) in cases::all().into_iter().filter(|(name, _)| is_wanted(name)) {
        let Some(case) = build() else {
            println!("| {name} | | | not installed | |");
            continue;
        };
        let times = medians(&[&case.ours, &case.baseline]);
        let bytes = match case.bytes {
            0 => String::new(),
            1..1_000_000 => format!("{:.1} kB", case.bytes as f64 / 1e3),
            _ => format!("{:.1} MB", case.bytes as f64 / 1e6),
        };
        println!(
            "| {name} | {bytes} | {} | {} | {:.2} |",
            show(times[0]),
            show(times[1]),
            times[1] / times[0]
        );
    }
}
