//! The doors of [`Document`].

use std::{io::Write, str::FromStr};

use mapwright_core::{
    Document, Error, Format,
    internal::{Codec, Findings, Reading},
};

use crate::{maze::Maze, read, validate, write};

impl Codec for Maze {
    const FORMAT: Format = Format::Maze;

    fn decode(input: &[u8], reading: &mut Reading<'_>) -> Option<Self> {
        read::read(input, reading)
    }

    fn apply_rules(&self, findings: &mut Findings) {
        validate::validate(self, findings);
    }

    fn encode<W: Write>(&self, out: W) -> Result<(), Error> {
        Ok(write::write(self, out)?)
    }
}

impl Document for Maze {}

impl FromStr for Maze {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_slice(text.as_bytes())
    }
}
