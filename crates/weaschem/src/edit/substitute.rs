//! Replacing many names at once, and setting what their nodes have.

use std::collections::BTreeMap;

use mapwright_core::{
    Error,
    internal::{Finding, Findings, Quoted, Text, lines},
};

use crate::{
    codes,
    model::{BLANK, Extras, Odds, Schematic, State, engine_name, flip_odds, our_name},
};

/// Which nodes to replace with which, and what else to set on them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Substitution {
    names: BTreeMap<String, String>,
    /// The `param2` that they get; by default they keep theirs.
    pub param2: Option<u8>,
    /// Their odds, likewise. [`Odds::NEVER`] empties their cells.
    pub odds: Option<Odds>,
    /// Their force bit, likewise.
    pub force_place: Option<bool>,
}

impl Substitution {
    /// One that matches no node.
    pub fn new() -> Self {
        Self::default()
    }

    /// As [`from_slice`](Self::from_slice), for the file at `path`.
    ///
    /// # Errors
    /// If it cannot be read, too.
    pub fn from_path(path: impl AsRef<std::path::Path>) -> Result<Self, Error> {
        let bytes = mapwright_core::internal::load_path(path.as_ref(), &Default::default())?;
        Self::from_slice(&bytes).map_err(|error| error.with_path(path))
    }

    /// Reads pairs of names, one `OLD NEW` a line. `=`, `->` or a comma may stand between them, and `#` starts a
    /// comment.
    ///
    /// # Errors
    /// If a line is no pair, or an old name has two new ones.
    pub fn from_slice(bytes: &[u8]) -> Result<Self, Error> {
        let (mut all, mut findings) = (Self::new(), Findings::new());
        if let Some(text) = Text::decode(bytes, &mut findings) {
            for line in lines(text.as_bytes()) {
                let span = line.start..line.start + line.bytes.len();
                let content = line.bytes.split(|&byte| byte == b'#').next().unwrap_or_default();
                let Some(content) =
                    text.to_str(span.start..span.start + content.len(), &mut findings)
                else {
                    continue;
                };
                let content = content.replace("->", " ").replace(['=', ','], " ");
                let fault = match Vec::from_iter(content.split_whitespace())[..] {
                    [] => continue,
                    [old, new] if !content.contains(['"', '{', '}']) => {
                        match all.names.get(our_name(old)) {
                            Some(known) if known != our_name(new) => {
                                format!("{} already becomes {}", Quoted(old), Quoted(known))
                            }
                            _ => {
                                all = all.with_pair(old, new);
                                continue;
                            }
                        }
                    }
                    _ => "a line must have an old name and a new one, without quotes".to_owned(),
                };
                findings.add(codes::BAD_PAIR, || Finding::new(fault).span(span));
            }
            text.locate(&mut findings);
        }
        findings.into_result().map(|_| all)
    }

    /// The same, which also gives the nodes called `old` the name `new`. That may be the same, to set only the rest.
    #[must_use]
    pub fn with_pair(mut self, old: &str, new: &str) -> Self {
        self.names.insert(our_name(old).to_owned(), our_name(new).to_owned());
        self
    }

    /// Sets [`param2`](Self::param2).
    #[must_use]
    pub fn with_param2(self, param2: impl Into<Option<u8>>) -> Self {
        Self { param2: param2.into(), ..self }
    }

    /// Sets [`odds`](Self::odds).
    #[must_use]
    pub fn with_odds(self, odds: impl Into<Option<Odds>>) -> Self {
        Self { odds: odds.into(), ..self }
    }

    /// Sets [`force_place`](Self::force_place).
    #[must_use]
    pub fn with_force_place(self, force_place: impl Into<Option<bool>>) -> Self {
        Self { force_place: force_place.into(), ..self }
    }

    /// What becomes of a stored byte of odds.
    fn odds_byte(&self, stored: u8) -> u8 {
        let old = Extras::default().with_odds_byte(flip_odds(stored));
        let (odds, force_place) =
            (self.odds.unwrap_or(old.odds), self.force_place.unwrap_or(old.force_place));
        flip_odds(Extras { odds, force_place, ..old }.odds_byte())
    }
}

/// What one pair of a [`Substitution`] changed. Air has the engine's name here, `air`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Substituted {
    /// The name that matched.
    pub old: String,
    /// The name that they have now.
    pub new: String,
    /// How many cells changed; at least one.
    pub cells: usize,
}

impl Schematic {
    /// Replaces all names of `substitution` at once, so that two can be swapped, and says what changed, by old name.
    /// The nodes keep whatever it does not set. Takes O(cells) time.
    ///
    /// ```
    /// use weaschem::{Coord, Node, Odds, Schematic, Size, Substitution};
    ///
    /// let mut bush = Schematic::new("Bush", Size::new(2, 1, 1)?)?;
    /// bush.fill(Coord::ORIGIN, Coord::new(1, 0, 0), Some(Node::new("default:leaves").with_param2(1)))?;
    ///
    /// let thinner = Substitution::new().with_pair("default:leaves", "default:bush_leaves").with_odds(Odds::new(90));
    /// assert_eq!(bush.substitute(&thinner)?[0].cells, 2);
    /// assert_eq!(bush.get(Coord::ORIGIN), Some(Node::new("default:bush_leaves").with_param2(1)));
    /// # Ok::<(), weaschem::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is not enough memory. Nothing is then changed.
    pub fn substitute(&mut self, substitution: &Substitution) -> Result<Vec<Substituted>, Error> {
        let pair = |name: &str| substitution.names.get_key_value(our_name(name));
        let pairs = Vec::from_iter(self.palette.slots().map(|slot| pair(self.palette.name(slot)?)));
        if pairs.iter().all(Option::is_none) {
            return Ok(Vec::new());
        }
        let (state, empties) = (&mut self.state, substitution.odds == Some(Odds::NEVER));
        if !empties && substitution.odds_byte(0) != 0 {
            state.extras.odds.allocate()?;
        }
        let (mut changed, mut start) = (vec![0; pairs.len()], 0);
        let next_span = |state: &State, start| state.spans(start..state.size().volume()).next();
        while let Some(span) = next_span(state, start) {
            start = span.end;
            for index in span {
                let slot = usize::from(state.slots.as_slice()[index]);
                let Some((old, new)) = pairs[slot] else { continue };
                let before = (state.param2.as_slice()[index], state.extras.odds.get(index));
                let after =
                    (substitution.param2.unwrap_or(before.0), substitution.odds_byte(before.1));
                changed[slot] += usize::from(old != new || before != after);
                if empties {
                    state.fill(index..index + 1, (BLANK, 0));
                } else if before != after {
                    state.param2.as_mut_slice()[index] = after.0;
                    state.extras.odds.fill(index..index + 1, after.1)?;
                }
            }
        }
        let mut by_pair = BTreeMap::new();
        for (pair, cells) in pairs.into_iter().zip(changed).filter(|&(_, cells)| cells > 0) {
            *by_pair.entry(pair).or_insert(0) += cells;
        }
        self.palette.rename(|name| {
            pair(name).filter(|&pair| by_pair.contains_key(&Some(pair))).map(|(_, new)| &**new)
        });
        let told = by_pair.into_iter().filter_map(|(pair, cells)| {
            pair.map(|(old, new)| Substituted {
                old: engine_name(old).to_owned(),
                new: engine_name(new).to_owned(),
                cells,
            })
        });
        Ok(told.collect())
    }
}
