//! The cases of the ratio table under criterion, for comparing one change with the last.

use std::cell::LazyCell;

use criterion::Criterion;
use mapwright_benches::cases;

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for &(name, _, build) in cases::ALL {
        let (case, mut group) = (LazyCell::new(build), criterion.benchmark_group(name));
        group.bench_function("ours", |bencher| {
            bencher.iter_custom(|runs| (0..runs).map(|_| case.ours.time()).sum())
        });
        group.bench_function("baseline", |bencher| {
            bencher.iter_custom(|runs| (0..runs).map(|_| case.baseline.time()).sum())
        });
    }
    criterion.final_summary();
}
