//! The `mapwright` command: arguments and printing. The work is the library's.

mod args;
mod commands;
mod failure;
mod files;
mod parallel;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use crate::{
    args::Arguments,
    failure::{Failure, Status},
    terminal::Terminal,
};

fn main() -> ExitCode {
    let mut terminal = Terminal::new();
    let status = match Arguments::try_parse() {
        Ok(arguments) => commands::run(arguments, &mut terminal)
            .unwrap_or_else(|failure| failure.show(&mut terminal)),
        Err(answer) => {
            terminal.usage(&answer);
            if answer.use_stderr() { Status::UsageOrIo } else { Status::Fine }
        }
    };
    let status = match terminal.finish() {
        Ok(()) => status,
        Err(error) => Failure::from(mapwright::Error::from(error)).show(&mut terminal),
    };
    ExitCode::from(status as u8)
}
