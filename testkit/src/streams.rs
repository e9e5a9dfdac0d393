//! Readers and writers that misbehave.

use std::io::{self, Read, Write};

/// The kind of error that the failing streams give.
pub const INJECTED: io::ErrorKind = io::ErrorKind::ConnectionReset;

/// Gives at most a few bytes a call, and is interrupted before each.
#[derive(Debug)]
pub struct Trickle<'a> {
    bytes: &'a [u8],
    most: usize,
    interrupted: bool,
}

impl<'a> Trickle<'a> {
    /// A reader of `bytes`, at most `most` at a time.
    pub fn new(bytes: &'a [u8], most: usize) -> Self {
        Self { bytes, most, interrupted: false }
    }
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interrupted = !self.interrupted;
        if self.interrupted {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let len = buffer.len().min(self.most);
        self.bytes.read(&mut buffer[..len])
    }
}

/// Gives these bytes, and then fails.
#[derive(Debug)]
pub struct FailingReader<'a>(pub &'a [u8]);

impl Read for FailingReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.is_empty() { Err(INJECTED.into()) } else { self.0.read(buffer) }
    }
}

/// Takes this many bytes, and then fails.
#[derive(Debug)]
pub struct FailingWriter(pub usize);

impl Write for FailingWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0 == 0 {
            return Err(INJECTED.into());
        }
        let taken = bytes.len().min(self.0);
        self.0 -= taken;
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
