//! What the tests and the fuzz targets of the mapwright crates share.

mod gallery;
mod laws;
#[cfg(feature = "proptest")]
mod seeded;
mod streams;
mod tuned;

pub use arbitrary::{self, Unstructured};
pub use gallery::Gallery;
pub use laws::{assert_reader_laws, assert_round_trip, outline};
#[cfg(feature = "proptest")]
pub use seeded::{config, for_all};
pub use streams::{FailingReader, FailingWriter, INJECTED, Trickle};
pub use tuned::{assert_tuned_line_path_agrees, assert_tuned_table_path_agrees};
