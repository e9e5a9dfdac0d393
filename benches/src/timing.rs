//! Timing pieces of work against each other.

use std::{
    fmt,
    hint::black_box,
    time::{Duration, Instant},
};

/// Work that can be run and timed. Dropping its result is not timed.
pub struct Work(Box<Run>);

/// It calls its argument just before the clock starts.
type Run = dyn Fn(&dyn Fn()) -> Duration;

impl Work {
    /// The work of `run` on `input`.
    pub fn new<I: 'static, T>(input: I, run: impl Fn(&I) -> T + 'static) -> Self {
        Self::prepared(input, |_| (), move |input, ()| run(input))
    }

    /// As [`new`](Self::new), on something that `prepare` makes anew for each run, untimed.
    pub fn prepared<I: 'static, P, T>(
        input: I,
        prepare: impl Fn(&I) -> P + 'static,
        run: impl Fn(&I, &mut P) -> T + 'static,
    ) -> Self {
        Self(Box::new(move |get_set| {
            let mut prepared = prepare(&input);
            get_set();
            let start = Instant::now();
            let result = black_box(run(black_box(&input), &mut prepared));
            let elapsed = start.elapsed();
            drop(result);
            elapsed
        }))
    }

    /// Work that says itself how long it took.
    pub fn self_timed(run: impl Fn() -> Duration + 'static) -> Self {
        Self(Box::new(move |get_set| {
            get_set();
            run()
        }))
    }

    /// Runs it once.
    pub fn time(&self) -> Duration {
        self.0(&|| ())
    }
}

impl fmt::Debug for Work {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Work")
    }
}

/// The median seconds of each piece of work. They take turns, for at least nine rounds and two seconds.
pub fn medians(all: &[&Work]) -> Vec<f64> {
    let (start, mut times) = (Instant::now(), vec![Vec::new(); all.len()]);
    while times[0].len() < 9 || start.elapsed() < Duration::from_secs(2) {
        for (work, times) in all.iter().zip(&mut times) {
            // The first run after other work pays for tidying that work's freed memory.
            work.time();
            times.push(work.time());
        }
    }
    let median = |mut times: Vec<Duration>| {
        times.sort_unstable();
        times[times.len() / 2].as_secs_f64()
    };
    times.into_iter().map(median).collect()
}

/// The seconds of the fastest run of each piece of work. They take turns, for at least five rounds and a second.
///
/// Each run starts with cold caches, or they would hold all of a small input and little of a large one.
pub fn fastest_from_cold(all: &[&Work]) -> Vec<f64> {
    let ballast = vec![1_u64; 16 << 20];
    let sweep = || _ = black_box(black_box(&ballast).iter().step_by(8).sum::<u64>());
    let (start, mut rounds, mut least) = (Instant::now(), 0, vec![f64::MAX; all.len()]);
    while rounds < 5 || start.elapsed() < Duration::from_secs(1) {
        for (work, least) in all.iter().zip(&mut least) {
            *least = work.0(&sweep).as_secs_f64().min(*least);
        }
        rounds += 1;
    }
    least
}

/// Seconds, in a unit that suits them.
pub fn show(seconds: f64) -> String {
    if seconds < 1e-4 {
        format!("{:.2} µs", seconds * 1e6)
    } else {
        format!("{:.1} ms", seconds * 1e3)
    }
}

/// Whether the command line, which may name words to look for, asks for the case `name`.
pub fn is_wanted(name: &str) -> bool {
    let words =
        Vec::from_iter(std::env::args().skip(1).filter(|argument| !argument.starts_with('-')));
    words.is_empty() || words.iter().any(|word| name.contains(word))
}
