use std::fmt::{self, Write};

use mapwright_core::{Code, Document, Error, ReadOptions, Report};

/// Reports gathered under titles, for one snapshot of their messages and places.
#[derive(Debug, Default)]
pub struct MessageSamples {
    text: String,
    seen: Vec<Code>,
}

impl MessageSamples {
    /// Adds a report.
    pub fn add(&mut self, title: &str, report: &Report) {
        write!(self.text, "# {title}\n{report}\n").unwrap();
        self.seen.extend(report.iter().map(|finding| finding.code()));
    }

    /// Adds the findings of checking `input` as a `T`.
    pub fn check<T: Document>(&mut self, title: &str, input: impl AsRef<[u8]>) {
        self.add(title, T::check(input.as_ref(), &ReadOptions::default()).report());
    }

    /// Adds the report of an operation that must fail.
    #[track_caller]
    pub fn refused<T>(&mut self, title: &str, result: Result<T, Error>) {
        let Err(error) = result else { panic!("`{title}` did not fail") };
        self.add(title, error.report());
    }

    /// The text for the snapshot. Panics unless each of `codes` has been triggered.
    #[track_caller]
    pub fn covering(&self, codes: &[Code]) -> impl fmt::Display {
        let missing: Vec<_> = codes.iter().filter(|code| !self.seen.contains(code)).collect();
        assert!(missing.is_empty(), "no case triggers {missing:?}\n{}", self.text);
        &self.text
    }
}
