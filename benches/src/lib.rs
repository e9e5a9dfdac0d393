//! Inputs, baselines and cases for the benchmarks.

pub mod baselines;
pub mod cases;
pub mod inputs;
pub mod shapes;
pub mod timing;
