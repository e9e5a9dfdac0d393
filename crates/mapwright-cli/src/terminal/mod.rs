//! Standard output and standard error.

pub(crate) mod findings;
pub(crate) mod progress;
pub(crate) mod unified;

use std::{
    env,
    fmt::Display,
    io::{self, IsTerminal, Write},
};

use anstream::{AutoStream, ColorChoice};
use mapwright::{Code, Diagnostic, Json, Printable, Report};

/// Results go to standard output, and remarks to standard error.
pub(crate) struct Terminal {
    out: AutoStream<io::Stdout>,
    /// The first failure to print.
    failure: Option<io::Error>,
    /// Standard output has a file or a diff on it, so that all else goes to standard error.
    pub(crate) is_out_taken: bool,
    /// The findings that have been told, by code and message.
    told: Vec<(Code, String)>,
}

impl Terminal {
    pub(crate) fn new() -> Self {
        Self {
            out: AutoStream::new(io::stdout(), colour(&io::stdout())),
            failure: None,
            is_out_taken: false,
            told: Vec::new(),
        }
    }

    /// Prints a line. Text from a file must have been made [`Printable`].
    pub(crate) fn line(&mut self, line: impl Display) {
        if self.is_out_taken {
            self.remark(line);
        } else if self.failure.is_none() {
            self.failure = writeln!(self.out, "{line}").err();
        }
    }

    /// As [`line`](Self::line), on standard error.
    pub(crate) fn remark(&mut self, line: impl Display) {
        tell(line.to_string());
    }

    pub(crate) fn json(&mut self, json: impl Into<Json>) {
        self.line(escaped(&json.into().to_string()));
    }

    pub(crate) fn tell_report(&mut self, report: &Report) {
        self.told
            .extend(report.iter().map(|finding| (finding.code(), finding.message().to_owned())));
        findings::render(report).for_each(tell);
    }

    /// Tells the findings of a result, but not those that its source was told to have.
    pub(crate) fn tell_news(&mut self, report: &Report) {
        // In a file, a message may go on with the lines of a repeat.
        let is_old = |finding: &Diagnostic| {
            self.told.iter().any(|(code, message)| {
                *code == finding.code() && message.starts_with(finding.message())
            })
        };
        let news = report.iter().filter(|finding| finding.code().is_loss() || !is_old(finding));
        let omitted =
            report.omitted().filter(|&(code, _)| self.told.iter().all(|&(told, _)| told != code));
        news.map(findings::render_one).chain(omitted.map(findings::render_omitted)).for_each(tell);
    }

    /// Prints help or a usage error ourselves, as that may quote an argument with control characters.
    pub(crate) fn usage(&mut self, answer: &clap::Error) {
        let text = escaped(answer.render().to_string().trim_end());
        if answer.use_stderr() { tell(text) } else { self.line(text) }
    }

    pub(crate) fn tell_error(&mut self, message: &str) {
        tell(findings::plain_error(&Printable(message).to_string()));
    }

    /// Whether all was printed. A reader that has gone away wanted no more, so that is no failure.
    pub(crate) fn finish(&mut self) -> io::Result<()> {
        let failure = self.failure.take().or_else(|| self.out.flush().err());
        failure.filter(|error| error.kind() != io::ErrorKind::BrokenPipe).map_or(Ok(()), Err)
    }
}

fn tell(text: String) {
    // There is nowhere left to say that standard error has failed.
    _ = writeln!(AutoStream::new(io::stderr(), colour(&io::stderr())), "{text}");
}

/// Not anstream's own choice, which other variables can force on in a pipe.
fn colour(stream: &impl IsTerminal) -> ColorChoice {
    let is_refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|term| term == "dumb");
    if stream.is_terminal() && !is_refused { ColorChoice::Always } else { ColorChoice::Never }
}

/// `text` with what could steer a terminal as JSON's escapes, which JSON needs only for some of it.
pub(crate) fn escaped(text: &str) -> String {
    let escape = |c: char| {
        if !matches!(c, '\n' | '\t') && Printable::escapes(c) {
            format!("\\u{:04x}", u32::from(c))
        } else {
            c.to_string()
        }
    };
    text.chars().map(escape).collect()
}

/// Displays a count and a noun: "1 file", "2 files".
pub(crate) struct Plural(pub(crate) usize, pub(crate) &'static str);

impl Display for Plural {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} {}{}", self.0, self.1, if self.0 == 1 { "" } else { "s" })
    }
}
