//! Prints our time beside its baseline's, as a Markdown table.

use mapwright_benches::{
    cases,
    timing::{is_wanted, medians, show},
};

fn main() {
    println!(
        "| Work | Bytes | Ours | Baseline | Floor | Times faster | Target |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    for &(name, target, build) in cases::ALL.iter().filter(|(name, ..)| is_wanted(name)) {
        let case = build();
        let times =
            medians(&Vec::from_iter([&case.ours, &case.baseline].into_iter().chain(&case.floor)));
        let (ratio, floor) =
            (times[1] / times[0], times.get(2).copied().map(show).unwrap_or_default());
        let bytes = match case.bytes {
            0 => String::new(),
            1..1_000_000 => format!("{:.1} kB", case.bytes as f64 / 1e3),
            _ => format!("{:.1} MB", case.bytes as f64 / 1e6),
        };
        let verdict = if ratio < target { " (missed)" } else { "" };
        println!(
            "| {name} | {bytes} | {} | {} | {floor} | {ratio:.2} | {target:.2}{verdict} |",
            show(times[0]),
            show(times[1])
        );
    }
}
