//! Schematics.

use std::{
    fmt::{Debug, Display, Write as _},
    io::{Read, Write},
    path::Path,
    process::Command,
    str::FromStr,
    time::Duration,
};

use flate2::{
    Compression,
    bufread::{MultiGzDecoder, ZlibDecoder},
    write::ZlibEncoder,
};

/// The ids and the `param2` of a `.weaschem`.
pub type Tables = (Vec<i16>, Vec<u8>);

/// `split(',')` and `parse` of both tables, each into a `Vec` that is sized beforehand.
pub fn read_tables(bytes: &[u8], cells: usize) -> Tables {
    fn read<T: FromStr<Err: Debug> + Copy>(line: &str, cells: usize) -> Vec<T> {
        let mut table = Vec::with_capacity(cells);
        for run in line.split(',') {
            match run.split_once('x') {
                Some((count, value)) => table.extend(std::iter::repeat_n(
                    value.parse::<T>().unwrap(),
                    count.parse().unwrap(),
                )),
                None => table.push(run.parse().unwrap()),
            }
        }
        table
    }
    let mut lines = str::from_utf8(bytes).unwrap().lines().skip(3);
    (read(lines.next().unwrap(), cells), read(lines.next().unwrap(), cells))
}

/// Finds the runs, and uses `write!` for each.
pub fn write_tables((ids, param2): &Tables) -> String {
    fn write<T: PartialEq + Display>(table: &[T], text: &mut String) {
        for run in table.chunk_by(|a, b| a == b) {
            match run.len() {
                1 => write!(text, "{},", run[0]).unwrap(),
                count => write!(text, "{count}x{},", run[0]).unwrap(),
            }
        }
        text.pop();
        text.push('\n');
    }
    let mut text = String::new();
    write(ids, &mut text);
    write(param2, &mut text);
    text
}

/// Inflates gzip into a `Vec` that is sized beforehand.
pub fn gunzip(bytes: &[u8], len: usize) -> Vec<u8> {
    let mut inflated = Vec::with_capacity(len);
    MultiGzDecoder::new(bytes).read_to_end(&mut inflated).unwrap();
    inflated
}

/// Skips the head of an `.mts` of version 4, and inflates its planes into a `Vec` that is sized beforehand.
pub fn inflate_mts(bytes: &[u8]) -> Vec<u8> {
    let number = |at: usize| usize::from(u16::from_be_bytes([bytes[at], bytes[at + 1]]));
    let names = 12 + number(8);
    let body = (0..number(names)).fold(names + 2, |at, _| at + 2 + number(at));
    let mut planes = Vec::with_capacity(4 * number(6) * number(8) * number(10));
    ZlibDecoder::new(&bytes[body..]).read_to_end(&mut planes).unwrap();
    planes
}

/// Deflates the planes of an `.mts`, at the default level.
pub fn deflate(planes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(planes).unwrap();
    encoder.finish().unwrap()
}

/// How long LuaJIT takes to load and run the `.we` at `path`, by its own clock; `None` if it is not installed.
pub fn load_in_luajit(path: &Path) -> Option<Duration> {
    const SCRIPT: &str = "
        local text = io.read('*a'):gsub('^5:', '')
        local start
        for _ = 1, 2 do
            collectgarbage()
            start = os.clock()
            assert(#loadstring(text)() > 0)
        end
        io.write(os.clock() - start)";
    let output = Command::new("luajit")
        .args(["-e", SCRIPT])
        .stdin(std::fs::File::open(path).unwrap())
        .output()
        .ok()?;
    Some(Duration::from_secs_f64(str::from_utf8(&output.stdout).unwrap().parse().unwrap()))
}

#[cfg(test)]
mod tests {
    use mapwright::{Document, weaschem::mts};

    use super::*;
    use crate::inputs;

    #[test]
    fn it_does_the_same_work_as_we_do() {
        let schematic = inputs::schematic([9, 8, 7], 1);
        let text = String::from_utf8(schematic.to_vec().unwrap()).unwrap();
        assert_eq!(
            write_tables(&read_tables(text.as_bytes(), 504)),
            text.splitn(4, '\n').last().unwrap()
        );
        assert_eq!(inflate_mts(&mts::to_vec(&schematic).unwrap().value).len(), 4 * 504);
    }
}
