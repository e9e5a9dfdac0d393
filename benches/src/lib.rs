//! Inputs, baselines and cases for the benchmarks.

pub mod baselines;
pub mod cases;
pub mod inputs;
pub mod lifelike;
pub mod shapes;
pub mod timing;

use mapwright::weaschem::{StreamReader, StreamWriter};

/// Reads a `.weaschem` as a stream, and writes it as one to nowhere.
pub fn copy_as_stream(bytes: &[u8]) -> mapwright::Report {
    let mut reader = StreamReader::new(bytes, &Default::default()).unwrap();
    let mut writer = StreamWriter::new(std::io::sink(), reader.header(), reader.id_map()).unwrap();
    reader.try_for_each(|run| writer.write(run?)).and_then(|()| writer.finish()).unwrap()
}
