//! The `mapwright` command: arguments and printing. The work is the library's.

mod args;
mod check;
mod commands;
mod compare;
mod failure;
mod files;
mod findings;
mod in_place;
mod luanti;
mod names;
mod output;
mod parallel;
mod progress;
mod selection;
mod terminal;
mod unified;

use std::process::ExitCode;

use clap::Parser;

use crate::{
    args::{Arguments, Command},
    failure::{Failure, Status},
    terminal::Terminal,
};

fn main() -> ExitCode {
    let mut terminal = Terminal::new();
    let status = match Arguments::try_parse() {
        Ok(arguments) => {
            run(arguments, &mut terminal).unwrap_or_else(|failure| failure.show(&mut terminal))
        }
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

fn run(
    Arguments { command, reading }: Arguments,
    terminal: &mut Terminal,
) -> Result<Status, Failure> {
    match command {
        Command::Check(arguments) => return check::check(&arguments, &reading, terminal),
        Command::Fix(arguments) => return in_place::fix(&arguments, &reading, terminal),
        Command::Fmt(arguments) => return Ok(in_place::fmt(&arguments, &reading, terminal)),
        Command::Rename(arguments) => in_place::rename(&arguments, &reading, terminal),
        Command::Info(arguments) => commands::info(&arguments, &reading, terminal),
        Command::Convert(arguments) => commands::convert(&arguments, &reading, terminal),
        Command::Render(arguments) => commands::render(&arguments, &reading, terminal),
        Command::Route(arguments) => commands::route(&arguments, &reading, terminal),
        Command::Diff(arguments) => return compare::diff(&arguments, &reading, terminal),
        Command::Merge(arguments) => return compare::merge(&arguments, &reading, terminal),
        Command::Dump(arguments) => compare::dump(&arguments, &reading, terminal),
        Command::Apply(arguments) => commands::apply(&arguments, &reading, terminal),
        Command::Transform(arguments) => luanti::transform(&arguments, &reading, terminal),
        Command::Nodes(arguments) => return luanti::nodes(&arguments, &reading, terminal),
        Command::Replace(arguments) => return luanti::replace(&arguments, &reading, terminal),
        Command::Completions { shell } => {
            commands::completions(shell, terminal);
            Ok(())
        }
    }
    .map(|()| Status::Fine)
}
