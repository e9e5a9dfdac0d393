//! The statements and expressions of Lua that are data.

use foldhash::HashMap;
use mapwright_core::{
    Code, codes as core_codes,
    internal::{Finding, Findings, MAX_DEPTH, Quoted, explain_character, too_deep},
};

use super::{
    heap::{Heap, TableId, Value},
    tokens::{code_at, name, number, plain_string, skip_blank, string, table_label},
};
use crate::codes;

/// Takes an element of the returned table, with its offset.
type Taker<'t> = &'t mut dyn FnMut(&Heap, Value, usize, &mut Findings);

/// Parses `text` from `start`, and gives what it returns. `None` comes with an error.
///
/// If a table is constructed right in the `return` and there is a `taker`, that gets its listed
/// elements one by one, and they are not kept. So a list of any length takes the memory of one entry.
/// A key in that table could replace one of them: the parse then ends with [`Heap::needs_whole_list`].
#[cfg(feature = "we")]
pub(crate) fn parse(
    text: &[u8],
    start: usize,
    heap: &mut Heap,
    taker: Option<Taker<'_>>,
    findings: &mut Findings,
) -> Option<Value> {
    let mut parser = Parser::new(text, start, heap, codes::WE_SYNTAX, findings);
    while !parser.keyword("return") {
        parser.assignment()?;
        parser.symbol(b';');
    }
    let value = if parser.rest.starts_with(b"{") {
        Value::Table(parser.table(taker)?)
    } else {
        parser.expression()?
    };
    parser.symbol(b';');
    if parser.rest.is_empty() { Some(value) } else { parser.expected("the end of the file") }
}

pub(super) struct Parser<'a> {
    text: &'a [u8],
    /// Always starts at a token.
    pub(super) rest: &'a [u8],
    pub(super) heap: &'a mut Heap,
    pub(super) variables: HashMap<&'a [u8], Value>,
    depth: usize,
    /// That of a fault in the syntax, which tells the two kinds of file apart.
    code: Code,
    findings: &'a mut Findings,
}

impl<'a> Parser<'a> {
    pub(super) fn new(
        text: &'a [u8],
        start: usize,
        heap: &'a mut Heap,
        code: Code,
        findings: &'a mut Findings,
    ) -> Self {
        let mut parser =
            Self { text, rest: &[], heap, variables: HashMap::default(), depth: 0, code, findings };
        parser.move_to(&text[start..]);
        parser
    }

    /// `local _ = …`, `r1 = …`, `_[1] = …` or `_[1].key = …`.
    #[cfg(feature = "we")]
    fn assignment(&mut self) -> Option<()> {
        const WANTED: &str = "`return` or an assignment";
        self.keyword("local");
        let start = self.rest;
        let Some(variable) = self.token(name) else { return self.expected(WANTED) };
        if self.symbol(b'=') {
            let value = self.expression()?;
            self.variables.insert(variable, value);
            return Some(());
        }
        let (Some(&(mut holder)), Some(b'.' | b'[')) =
            (self.variables.get(variable), self.rest.first())
        else {
            self.rest = start;
            return self.expected(WANTED);
        };
        loop {
            let (table, key) = self.index(holder)?;
            if self.symbol(b'=') {
                let value = self.expression()?;
                self.heap.set(table, key, value);
                return Some(());
            }
            holder = self.heap.table(table).get(key);
        }
    }

    #[inline]
    pub(super) fn expression(&mut self) -> Option<Value> {
        #[cfg(feature = "lua")]
        if self.code == codes::LUA_SYNTAX {
            return self.choice();
        }
        self.operand()
    }

    pub(super) fn operand(&mut self) -> Option<Value> {
        if let Some((string, rest)) = plain_string(self.rest) {
            self.move_to(rest);
            return Some(self.heap.intern(string));
        }
        match self.rest {
            [b'{', ..] => self.table(None).map(Value::Table),
            [b'"' | b'\'', ..] | [b'[', b'[' | b'=', ..] => match self.token(string) {
                Some(string) => Some(self.heap.intern(&string)),
                None => self.refuse("this string is never closed, or has a bad escape".into(), 1),
            },
            [b'-' | b'.' | b'0'..=b'9', ..] => {
                // The engine writes infinity and NaN as quotients.
                let dividend = self.signed()?;
                Some(Value::number(if self.symbol(b'/') {
                    dividend / self.signed()?
                } else {
                    dividend
                }))
            }
            _ => self.reference(),
        }
    }

    #[inline]
    fn signed(&mut self) -> Option<f64> {
        let sign = if self.symbol(b'-') { -1.0 } else { 1.0 };
        let magnitude = self.token(number).or_else(|| self.non_finite());
        magnitude.map(|magnitude| sign * magnitude).or_else(|| self.expected("a number"))
    }

    fn non_finite(&mut self) -> Option<f64> {
        [("inf", f64::INFINITY), ("nan", f64::NAN)]
            .into_iter()
            .find(|(word, _)| self.keyword(word))
            .map(|(_, number)| number)
    }

    /// A constant, or a variable with any keys after it.
    #[inline(never)]
    fn reference(&mut self) -> Option<Value> {
        let constants = [("nil", Value::Nil), ("true", Value::True), ("false", Value::False)];
        let constant =
            constants.into_iter().find(|(word, _)| self.keyword(word)).map(|(_, value)| value);
        if let Some(value) = constant.or_else(|| self.non_finite().map(Value::number)) {
            return Some(value);
        }
        let Some(mut value) =
            name(self.rest).ok().and_then(|(_, variable)| self.variables.get(variable).copied())
        else {
            return self.expected("a value");
        };
        self.token(name);
        while self.is_at_index() {
            let (table, key) = self.index(value)?;
            value = self.heap.table(table).get(key);
        }
        Some(value)
    }

    pub(super) fn is_at_index(&self) -> bool {
        matches!(self.rest, [b'.' | b'[', ..]) && !self.rest.starts_with(b"..")
    }

    /// `.key` or `[key]` after `holder`.
    pub(super) fn index(&mut self, holder: Value) -> Option<(TableId, Value)> {
        match (holder, self.rest) {
            (Value::Table(table), [b'[', ..]) => Some((table, self.bracketed_key()?)),
            (Value::Table(table), [b'.', ..]) => {
                self.symbol(b'.');
                let key = self.token(name).or_else(|| self.expected("a key"))?;
                Some((table, self.heap.intern(key)))
            }
            (_, [b'.' | b'[', ..]) => {
                self.refuse("what stands before this is not a table".into(), 1)
            }
            _ => self.expected("`=`"),
        }
    }

    #[inline]
    fn bracketed_key(&mut self) -> Option<Value> {
        if let Some((key, [b']', rest @ ..])) = plain_string(&self.rest[1..]) {
            self.move_to(rest);
            return Some(self.heap.intern(key));
        }
        self.open()?;
        let key = self.expression()?;
        self.close(b']', "`]`").map(|()| key)
    }

    fn table(&mut self, mut taker: Option<Taker<'_>>) -> Option<TableId> {
        let table = self.heap.new_table(self.offset());
        self.open()?;
        let mut listed = 0.0;
        while !self.rest.starts_with(b"}") {
            let offset = self.offset();
            let key = self.field_key()?;
            let value = self.expression()?;
            listed += f64::from(u8::from(key.is_none()));
            match (key, &mut taker) {
                (Some(_), Some(_)) => {
                    self.heap.needs_whole_list = true;
                    return None;
                }
                (None, Some(take)) => {
                    take(self.heap, value, offset, self.findings);
                    self.heap.free_after(table);
                }
                (key, None) => {
                    self.construct(table, key.unwrap_or(Value::number(listed)), value, offset)
                }
            }
            if !self.symbol(b',') && !self.symbol(b';') {
                break;
            }
        }
        self.close(b'}', "`,` or `}`").map(|()| table)
    }

    /// Sets a field of a constructor. Of two with one index the later counts, as in LuaJIT.
    fn construct(&mut self, table: TableId, key: Value, value: Value, offset: usize) {
        if self.heap.set(table, key, value) != Value::Nil
            && let Some(index) = key.as_integer()
        {
            self.heap.replaced += 1;
            let code = if self.code == codes::WE_SYNTAX {
                codes::WE_SKIPPED
            } else {
                codes::LUA_ODD_VALUE
            };
            self.findings.add(code, || {
                Finding::new(format!(
                    "the index {index} is given twice, so its earlier value is skipped"
                ))
                .help("an element without an index has that of its place among such elements")
                .span(offset..offset + 1)
            });
        }
    }

    /// `key =` or `[key] =`, if that is how the next field starts.
    fn field_key(&mut self) -> Option<Option<Value>> {
        if matches!(self.rest, [b'[', next, ..] if !b"[=".contains(next)) {
            let key = self.bracketed_key()?;
            return if self.symbol(b'=') { Some(Some(key)) } else { self.expected("`=`") };
        }
        let named = name(self.rest)
            .ok()
            .and_then(|(rest, key)| Some((skip_blank(rest).strip_prefix(b"=")?, key)));
        Some(named.map(|(rest, key)| {
            self.move_to(rest);
            self.heap.intern(key)
        }))
    }

    /// Steps into a bracket. This is what bounds the recursion.
    #[inline]
    fn open(&mut self) -> Option<()> {
        if self.depth == MAX_DEPTH {
            let at = self.offset();
            self.findings.add(core_codes::TOO_DEEP, || too_deep().span(at..at + 1));
            return None;
        }
        self.depth += 1;
        self.move_to(&self.rest[1..]);
        Some(())
    }

    #[inline]
    fn close(&mut self, bracket: u8, wanted: &str) -> Option<()> {
        self.depth -= 1;
        if self.symbol(bracket) { Some(()) } else { self.expected(wanted) }
    }

    #[inline]
    pub(super) fn token<T>(
        &mut self,
        token: impl Fn(&'a [u8]) -> nom::IResult<&'a [u8], T, ()>,
    ) -> Option<T> {
        let (rest, value) = token(self.rest).ok()?;
        self.move_to(rest);
        Some(value)
    }

    #[inline]
    pub(super) fn symbol(&mut self, symbol: u8) -> bool {
        self.rest.strip_prefix(&[symbol]).map(|rest| self.move_to(rest)).is_some()
    }

    pub(super) fn keyword(&mut self, keyword: &str) -> bool {
        name(self.rest).is_ok_and(|(_, word)| word == keyword.as_bytes())
            && self.token(name).is_some()
    }

    /// Goes on with the first token of `rest`.
    #[inline]
    fn move_to(&mut self, rest: &'a [u8]) {
        self.rest = rest.trim_ascii_start();
        if self.rest.starts_with(b"--") {
            self.skip_comments();
        }
    }

    #[cold]
    fn skip_comments(&mut self) {
        while let Some(after) = table_label(self.rest) {
            self.rest = after.trim_ascii_start();
        }
        self.heap.saw_comment |= self.rest.starts_with(b"--");
        self.rest = skip_blank(self.rest);
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    #[cold]
    pub(super) fn expected<T>(&mut self, wanted: &str) -> Option<T> {
        if self.rest.is_empty() {
            let end = self.text.trim_ascii_end().len();
            let finding = Finding::new(format!("the file ends where {wanted} should be"))
                .help("it may be cut off");
            self.findings.add(self.code, || finding.span(end..end));
            return None;
        }
        self.refuse_code()?;
        let foreign = self.rest.iter().take(4).take_while(|byte| !byte.is_ascii()).count();
        let found = name(self.rest).map_or(&self.rest[..foreign.max(1)], |(_, word)| word);
        if explain_character(found, self.offset(), self.code, self.findings) {
            return None;
        }
        self.refuse(
            format!("expected {wanted}, but found {}", Quoted(&String::from_utf8_lossy(found))),
            found.len(),
        )
    }

    /// Fails if what is next would have to be run.
    pub(super) fn refuse_code(&mut self) -> Option<()> {
        let Some((what, len)) = code_at(self.rest) else { return Some(()) };
        let at = self.offset();
        self.findings.add(self.code, || {
            Finding::new(format!("this is {what}, but Lua is read as data and never run"))
                .help("write out its result, or have the engine's `serialize_schematic` do that")
                .span(at..at + len)
        });
        None
    }

    #[cold]
    pub(super) fn refuse<T>(&mut self, message: String, len: usize) -> Option<T> {
        let at = self.offset();
        self.findings.add(self.code, || {
            Finding::new(message)
                .help(
                    "only Lua that is data is read: no code, no title, and keywords in lower case",
                )
                .span(at..at + len)
        });
        None
    }
}
