//! How a command ends.

use mapwright::{Error, ErrorKind, codes};

use crate::terminal::Terminal;

/// The exit status. Ordered: the worst of several wins.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Fine = 0,
    FaultyInput = 1,
    UsageOrIo = 2,
}

impl From<&Error> for Status {
    fn from(error: &Error) -> Self {
        let is_usage =
            [codes::UNSUPPORTED, codes::UNKNOWN_PLACE].contains(&error.diagnostic().code());
        if is_usage || error.kind() == ErrorKind::Io { Self::UsageOrIo } else { Self::FaultyInput }
    }
}

pub(crate) enum Failure {
    Library(Error),
    /// The arguments ask for what cannot be done.
    Usage(String),
    /// The input is valid, but does not allow what was asked.
    Refused(String),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl Failure {
    pub(crate) fn show(self, terminal: &mut Terminal) -> Status {
        let (message, status) = match self {
            Self::Library(error) => {
                terminal.tell_report(error.report());
                return Status::from(&error);
            }
            Self::Usage(message) => (message, Status::UsageOrIo),
            Self::Refused(message) => (message, Status::FaultyInput),
        };
        terminal.tell_error(&message);
        status
    }
}
