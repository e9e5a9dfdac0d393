use std::fmt;

use super::quote::Printable;
use crate::{Code, Place, Severity};

/// One finding: what is wrong, where, and what to do about it.
///
/// It displays on one line, as `path:line:column: severity[code]: message (help)`. Text from the
/// input has its control characters escaped, so it is safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub(crate) severity: Severity,
    pub(crate) code: Code,
    pub(crate) message: String,
    pub(crate) help: Option<String>,
    pub(crate) place: Place,
}

impl Diagnostic {
    /// How much it matters. Under strict reading a warning is an error.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The stable name of its kind.
    pub fn code(&self) -> Code {
        self.code
    }

    /// What is wrong, naming the thing at fault. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The remedy, where there is one.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Where it is.
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// Writes `path:line:column: `, or as much of a place as there is.
    pub(crate) fn write_place(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = &self.place;
        if let Some(path) = place.path() {
            let gap = if place.line.is_some() { "" } else { " " };
            write!(f, "{}:{gap}", Printable(&path.to_string_lossy()))?;
        }
        match (place.line.zip(place.column), &place.bytes, place.pointer()) {
            (Some((line, column)), ..) => write!(f, "{line}:{column}: "),
            (_, Some(bytes), _) => write!(f, "byte {}: ", bytes.start),
            (.., Some(pointer)) if !pointer.is_empty() => write!(f, "{}: ", Printable(pointer)),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_place(f)?;
        write!(f, "{}[{}]: {}", self.severity, self.code, self.message)?;
        self.help().map_or(Ok(()), |help| write!(f, " ({help})"))
    }
}
