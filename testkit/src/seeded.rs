use std::env;

use arbitrary::Unstructured;
use proptest::{
    collection::vec,
    prelude::{Just, any, prop_oneof},
    test_runner::{Config, RngSeed, TestRunner},
};

/// `cases` cases, the same on every run, unless `PROPTEST_CASES` or `PROPTEST_RNG_SEED` says otherwise.
pub fn config(cases: u32) -> Config {
    fn number<T: std::str::FromStr>(name: &str) -> Option<T> {
        let text = env::var(name).ok()?;
        Some(text.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
    }
    Config {
        cases: number("PROPTEST_CASES").unwrap_or(cases),
        rng_seed: RngSeed::Fixed(number("PROPTEST_RNG_SEED").unwrap_or(20)),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Runs `property` on 256 strings of bytes, as [`config`] has it, and shrinks a failure.
///
/// The property draws its documents from the bytes with `Arbitrary`, as a fuzz target does. Some strings
/// are short or mostly zero, for which the generators give the empty and the sparse.
pub fn for_all(property: impl Fn(&mut Unstructured<'_>) -> arbitrary::Result<()>) {
    let bytes = prop_oneof![
        6 => vec(any::<u8>(), 0..3000),
        1 => vec(any::<u8>(), 0..40),
        1 => vec(prop_oneof![2 => Just(0), 1 => any::<u8>()], 0..3000),
    ];
    let outcome = TestRunner::new(config(256)).run(&bytes, |bytes| {
        property(&mut Unstructured::new(&bytes)).expect("generators work on any bytes");
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}
