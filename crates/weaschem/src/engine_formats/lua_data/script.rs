//! What people write beyond what the engine does: any assignments, `or` and `..`, and no need to return.

use mapwright_core::internal::{Findings, Quoted};

use super::{
    heap::{Heap, Value},
    parser::Parser,
    tokens::name,
};
use crate::codes;

/// Joining is for names. Without a bound, each line could double a string.
const LONGEST_JOINED: usize = 256;

/// Parses `text`, and gives each value that a variable gets or that is returned, with that name or `return`.
/// `None` comes with an error.
pub(crate) fn parse_script(
    text: &[u8],
    heap: &mut Heap,
    findings: &mut Findings,
) -> Option<Vec<(String, Value)>> {
    let (mut parser, mut named) =
        (Parser::new(text, 0, heap, codes::LUA_SYNTAX, findings), Vec::new());
    while !parser.rest.is_empty() {
        let returns = parser.keyword("return");
        if returns {
            named.extend(parser.values()?.into_iter().map(|value| (&b"return"[..], value)));
        } else {
            parser.statement(&mut named)?;
        }
        while parser.symbol(b';') {}
        if returns && !parser.rest.is_empty() {
            return parser.expected("the end of the file");
        }
    }
    Some(
        named
            .into_iter()
            .map(|(name, value)| (String::from_utf8_lossy(name).into_owned(), value))
            .collect(),
    )
}

impl<'a> Parser<'a> {
    fn statement(&mut self, named: &mut Vec<(&'a [u8], Value)>) -> Option<()> {
        let is_local = self.keyword("local");
        let mut variables = vec![self.variable()?];
        if self.is_at_index() && !is_local {
            return self.field_assignment(variables[0], named);
        }
        while self.symbol(b',') {
            variables.push(self.variable()?);
        }
        let values = match self.symbol(b'=') {
            true => self.values()?,
            false if is_local => Vec::new(),
            false => return self.expected("`=`"),
        };
        for (variable, value) in
            variables.into_iter().zip(values.into_iter().chain(std::iter::repeat(Value::Nil)))
        {
            self.variables.insert(variable, value);
            named.push((variable, value));
        }
        Some(())
    }

    fn variable(&mut self) -> Option<&'a [u8]> {
        self.refuse_code()?;
        self.token(name).or_else(|| self.expected("`return` or an assignment"))
    }

    /// The tables on the way may be of another file, and are then taken as empty.
    fn field_assignment(
        &mut self,
        variable: &'a [u8],
        named: &mut Vec<(&'a [u8], Value)>,
    ) -> Option<()> {
        let mut holder = *self.variables.entry(variable).or_insert_with(|| {
            let elsewhere = Value::Table(self.heap.new_table(0));
            named.push((variable, elsewhere));
            elsewhere
        });
        loop {
            let (table, key) = self.index(holder)?;
            if !self.is_at_index() {
                let value =
                    if self.symbol(b'=') { self.expression()? } else { self.expected("`=`")? };
                self.heap.set(table, key, value);
                return Some(());
            }
            if self.heap.table(table).get(key) == Value::Nil {
                let elsewhere = Value::Table(self.heap.new_table(0));
                self.heap.set(table, key, elsewhere);
            }
            holder = self.heap.table(table).get(key);
        }
    }

    fn values(&mut self) -> Option<Vec<Value>> {
        let mut values = vec![self.expression()?];
        while self.symbol(b',') {
            values.push(self.expression()?);
        }
        Some(values)
    }

    /// Values with `or` between them.
    pub(super) fn choice(&mut self) -> Option<Value> {
        let mut chosen = self.joined()?;
        while self.keyword("or") {
            let other = self.joined()?;
            if matches!(chosen, Value::Nil | Value::False) {
                chosen = other;
            }
        }
        Some(chosen)
    }

    /// Strings with `..` between them, or any one value.
    fn joined(&mut self) -> Option<Value> {
        let mut value = self.known_operand()?;
        while self.rest.starts_with(b"..") {
            let dots = self.rest;
            self.token(|rest| nom::bytes::complete::tag("..")(rest));
            let next = self.known_operand()?;
            let parts = self.heap.string(value).zip(self.heap.string(next));
            let Some((first, second)) = parts.filter(|(a, b)| a.len() + b.len() <= LONGEST_JOINED)
            else {
                self.rest = dots;
                return self.refuse(
                    format!("`..` joins only strings here, to at most {LONGEST_JOINED} bytes"),
                    2,
                );
            };
            let joined = [&first[..], second].concat();
            value = self.heap.intern(&joined);
        }
        Some(value)
    }

    /// A variable of another file is nil before `or`, as in `mymod = mymod or {}`, and else an error.
    fn known_operand(&mut self) -> Option<Value> {
        let Ok((_, word)) = name(self.rest) else { return self.operand() };
        self.refuse_code()?;
        if self.variables.contains_key(word) || matches!(word, b"nil" | b"true" | b"false") {
            return self.operand();
        }
        let start = self.rest;
        while self.token(name).is_some() && self.is_at_index() && self.symbol(b'.') {}
        if name(self.rest).is_ok_and(|(_, next)| next == b"or") {
            return Some(Value::Nil);
        }
        self.rest = start;
        self.refuse(
            format!("{} is not defined in this file", Quoted(&String::from_utf8_lossy(word))),
            word.len(),
        )
    }
}
