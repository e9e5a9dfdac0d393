use arbitrary::Unstructured;
use proptest::{
    collection::vec,
    prelude::any,
    test_runner::{Config, RngSeed, TestRunner},
};

/// Runs `property` on 256 strings of random bytes, the same on every run, and shrinks a failure.
///
/// The property draws its documents from the bytes with `Arbitrary`, as a fuzz target does.
pub fn for_all(property: impl Fn(&mut Unstructured<'_>) -> arbitrary::Result<()>) {
    let config =
        Config { rng_seed: RngSeed::Fixed(20), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&vec(any::<u8>(), 0..3000), |bytes| {
        property(&mut Unstructured::new(&bytes)).expect("generators work on any bytes");
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}
