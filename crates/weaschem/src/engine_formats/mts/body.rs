//! The compressed body, inflated a piece at a time.

use flate2::{Decompress, FlushDecompress, Status};
use mapwright_core::{Error, Size};

use super::head::fault;
use crate::codes;

/// No deflate stream grows by more than this factor.
const BEST_RATIO: usize = 1032;

pub(super) struct Body<'a> {
    input: &'a [u8],
    start: usize,
    size: Size,
    inflater: Decompress,
    ended: bool,
}

impl<'a> Body<'a> {
    /// The body at `start` of `input`; an error if it is far too short for `size`, before any cell is allocated.
    pub(super) fn new(input: &'a [u8], start: usize, size: Size) -> Result<Self, Error> {
        let body = Self { input, start, size, inflater: Decompress::new(true), ended: false };
        match input.len() - start {
            len if len.saturating_mul(BEST_RATIO) / 4 >= size.volume() => Ok(body),
            len => Err(body.damaged(format!("a body of {len} bytes cannot hold {size} cells; the file is cut off, or its size is wrong"))),
        }
    }

    /// Where the reading is in the file.
    pub(super) fn offset(&self) -> usize {
        self.start + self.inflater.total_in() as usize
    }

    /// Fills all of `buffer`.
    pub(super) fn read(&mut self, buffer: &mut [u8]) -> Result<(), Error> {
        if self.inflate(buffer)? == buffer.len() {
            return Ok(());
        }
        let (found, size) = (self.inflater.total_out(), self.size);
        Err(self.damaged(format!(
            "the body has {found} bytes, but the size {size} needs {}",
            4 * size.volume() as u64
        )))
    }

    /// Verifies that the stream ends here, and its checksum.
    pub(super) fn finish(&mut self) -> Result<(), Error> {
        match self.inflate(&mut [0])? {
            0 => Ok(()),
            _ => Err(self.damaged(format!(
                "the body has more than the {} bytes that the size {} needs",
                4 * self.size.volume() as u64,
                self.size
            ))),
        }
    }

    /// Gives fewer bytes than `buffer` holds only at the stream's proper end.
    fn inflate(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        let mut filled = 0;
        while filled < buffer.len() && !self.ended {
            let before = (self.offset(), self.inflater.total_out());
            let status = self.inflater.decompress(
                &self.input[before.0..],
                &mut buffer[filled..],
                FlushDecompress::None,
            );
            let status = status.map_err(|_| {
                self.damaged(
                    "the compressed body is damaged, or does not match its checksum".into(),
                )
            })?;
            filled += (self.inflater.total_out() - before.1) as usize;
            self.ended = status == Status::StreamEnd;
            if !self.ended && before == (self.offset(), self.inflater.total_out()) {
                return Err(self.damaged("the file is cut off in the compressed body".into()));
            }
        }
        Ok(filled)
    }

    fn damaged(&self, message: String) -> Error {
        fault(codes::MTS_DAMAGED, message, self.start..self.input.len())
    }
}
