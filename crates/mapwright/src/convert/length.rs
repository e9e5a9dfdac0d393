//! What we write, we can read: no result is longer than the limit on input.

use std::io;

use mapwright_core::Error;

use super::options::ConvertOptions;
use crate::any::AnyMap;

impl AnyMap {
    /// Refuses a result that is longer than the limit on input, and so could not be read back.
    pub(super) fn check_length(&self, options: &ConvertOptions) -> Result<(), Error> {
        #[cfg(feature = "weaschem")]
        match self {
            Self::Mts(schematic) => {
                // The limit is on the inflated body too. Deflating costs, and only a body near the limit
                // or long names can make the file pass it.
                let body = schematic.size().volume().saturating_mul(4);
                let names: usize = schematic.id_map().map(|(_, name)| name.len() + 2).sum();
                options.check_result(body)?;
                if options.check_result(body.saturating_add(body / 8 + names + (1 << 16))).is_ok() {
                    return Ok(());
                }
            }
            // The least that its entries take, so that a huge result is refused at once.
            Self::We(schematic) => {
                let entry = r#"{["x"] = 0, ["y"] = 0, ["z"] = 0, ["name"] = ""}"#.len();
                let entries = (schematic.node_counts().filter(|&(name, _)| name != "ignore")).map(
                    |(name, count)| count.saturating_mul(entry + name.len().saturating_sub(8)),
                );
                options.check_result(entries.fold(0, usize::saturating_add))?;
            }
            Self::Lua(schematic) => {
                let line = "\t\t{name=\"a\", prob=0, param2=0},\n".len();
                options.check_result(schematic.size().volume().saturating_mul(line))?;
            }
            _ => {}
        }
        self.to_writer(Meter { options, bytes: 0 })
    }
}

/// Counts what is written to it, and fails once that passes the limit.
struct Meter<'a> {
    options: &'a ConvertOptions,
    bytes: usize,
}

impl io::Write for Meter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes = self.bytes.saturating_add(bytes.len());
        self.options.check_result(self.bytes).map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
