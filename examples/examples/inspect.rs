//! Prints a summary and the findings of each file named, or of one sample of each format.

use std::{env, path::Path, process::ExitCode};

use mapwright::{AnyMap, Checked, ReadOptions};

const SAMPLES: [(&str, &[u8]); 5] = [
    ("quay.map.json", include_bytes!("../samples/quay.map.json")),
    ("beacon.json", include_bytes!("../samples/gullhaven/zones/beacon.json")),
    ("lighthouse.weaschem", include_bytes!("../samples/lighthouse.weaschem")),
    ("cellars.maze", include_bytes!("../samples/cellars.maze")),
    ("isles.fezmap.json", include_bytes!("../samples/isles.fezmap.json")),
];

fn main() -> ExitCode {
    let (options, paths) = (ReadOptions::default(), Vec::from_iter(env::args_os().skip(1)));
    let mut all_valid = true;
    for path in paths.iter().map(Path::new) {
        all_valid &= show(path, &mapwright::check_path(path, &options));
    }
    if paths.is_empty() {
        for (name, bytes) in SAMPLES {
            all_valid &=
                show(name.as_ref(), &mapwright::check(bytes, Some(name.as_ref()), &options));
        }
    }
    if all_valid { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn show(path: &Path, checked: &Checked<AnyMap>) -> bool {
    let verdict = if checked.is_valid() { "valid" } else { "has errors" };
    println!(
        "{}: {}, {verdict}",
        path.display(),
        checked.format().map_or("unknown format", |format| format.as_str())
    );
    for (key, value) in checked.document().map(AnyMap::facts).unwrap_or_default().iter() {
        println!("  {key:<17}{value}");
    }
    match checked.report() {
        report if report.is_empty() => println!("  no findings\n"),
        report => println!("{report}"),
    }
    checked.is_valid()
}
