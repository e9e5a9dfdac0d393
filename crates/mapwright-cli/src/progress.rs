//! A sign of life during long work.

use std::{
    io::{self, IsTerminal},
    path::Path,
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

use indicatif::{ProgressBar, ProgressStyle};
use mapwright_core::internal::Printable;

/// Work that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

/// Runs `work`, with a spinner on standard error if that is a terminal and the work takes long.
pub(crate) fn showing<T>(doing: &str, path: &Path, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (done, waiting) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let is_running = |time| waiting.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if is_running(PATIENCE) {
                let style = ProgressStyle::with_template("{spinner} {msg} ({elapsed})")
                    .unwrap_or_else(|_| ProgressStyle::default_spinner());
                let message = format!("{doing} {}", Printable(&path.to_string_lossy()));
                let spinner = ProgressBar::new_spinner()
                    .with_style(style)
                    .with_message(message)
                    .with_elapsed(PATIENCE);
                while is_running(TICK) {
                    spinner.tick();
                }
                spinner.finish_and_clear();
            }
        });
        let _done = done;
        work()
    })
}
