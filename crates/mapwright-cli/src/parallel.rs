//! Work on several threads, whose results are taken in order.

use std::{
    collections::BTreeMap,
    sync::{Condvar, Mutex, MutexGuard, PoisonError},
    thread,
};

/// So many results for each thread may wait for an earlier one. This is what bounds the memory.
const AHEAD: usize = 8;

/// The results that are not yet taken.
struct Waiting<T, F> {
    results: BTreeMap<usize, T>,
    /// The number of the next to be taken.
    next: usize,
    take: F,
    /// A thread has panicked, so its result will never come.
    is_broken: bool,
}

/// Runs `work` on each of `items`, on up to so many `threads`, and gives the results to `take` in the order of the items.
pub(crate) fn in_order<I: Send, T: Send>(
    items: impl Iterator<Item = I> + Send,
    threads: usize,
    work: impl Fn(I) -> T + Sync,
    take: impl FnMut(T) + Send,
) {
    let mut items = items.fuse();
    let first = Vec::from_iter(items.by_ref().take(threads));
    let threads = first.len();
    let items = Mutex::new(first.into_iter().chain(items).enumerate());
    let waiting = Mutex::new(Waiting { results: BTreeMap::new(), next: 0, take, is_broken: false });
    let (moved_on, most_ahead) = (Condvar::new(), threads.saturating_mul(AHEAD));
    let run = || {
        let _guard = OnPanic(|| {
            lock(&waiting).is_broken = true;
            moved_on.notify_all();
        });
        while let Some((number, item)) = { lock(&items).next() } {
            let result = work(item);
            let mut waiting = lock(&waiting);
            waiting.results.insert(number, result);
            let Waiting { results, next, take, .. } = &mut *waiting;
            let was_full = results.len() > most_ahead;
            while let Some(result) = results.remove(next) {
                take(result);
                *next += 1;
            }
            if was_full {
                moved_on.notify_all();
            }
            let is_full = |waiting: &mut Waiting<_, _>| {
                waiting.results.len() >= most_ahead && !waiting.is_broken
            };
            if !moved_on.wait_while(waiting, is_full).is_ok_and(|waiting| !waiting.is_broken) {
                return;
            }
        }
    };
    thread::scope(|scope| {
        // Where the system gives no more threads, fewer do the work.
        (1..threads)
            .map_while(|_| thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, run).ok())
            .for_each(drop);
        run();
    });
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct OnPanic<F: Fn()>(F);

impl<F: Fn()> Drop for OnPanic<F> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    use super::*;

    #[test]
    fn results_come_in_order_and_few_wait() {
        for (threads, len) in [(1, 50), (4, 0), (4, 1), (4, 5000)] {
            let (made, mut taken) = (AtomicUsize::new(0), Vec::new());
            let work = |item: usize| {
                // The others run ahead of a slow one for as far as they may.
                (0..if item.is_multiple_of(1000) { 2000 } else { 0 })
                    .for_each(|_| thread::yield_now());
                made.fetch_add(1, SeqCst);
                item
            };
            in_order(0..len, threads, work, |item| {
                assert!(made.load(SeqCst) <= taken.len() + (AHEAD + 1) * threads);
                taken.push(item);
            });
            assert_eq!(taken, Vec::from_iter(0..len));
        }
    }

    #[test]
    #[should_panic]
    fn a_panic_does_not_leave_the_others_waiting() {
        in_order(0..1000, 3, |item| assert_ne!(item, 7), drop);
    }
}
