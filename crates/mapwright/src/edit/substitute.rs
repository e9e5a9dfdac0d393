//! Replacing nodes in a file of any format of schematic.

use mapwright_core::{Changes, Error, ReadOptions, Report};
use weaschem::{Substituted, Substitution};

use crate::read::input::Input;

/// A file after a [`Substitution`]. Nothing has been written yet.
#[derive(Clone)]
#[non_exhaustive]
#[must_use = "nothing is written until `changes.write()` is called"]
pub struct SubstitutedFile {
    /// What the input is to hold.
    pub bytes: Vec<u8>,
    /// The file, if it changes and the input is one.
    pub changes: Changes,
    /// What changed, by old name.
    pub substituted: Vec<Substituted>,
    /// What writing it loses, such as the comments of a `.we`, or odds that it has no place for.
    pub losses: Report,
}

mapwright_core::brief_debug!(SubstitutedFile, |own| {
    bytes: own.bytes.len(),
    changes: own.changes,
    substituted: own.substituted,
    losses: own.losses,
});

impl Input<'_> {
    /// [Substitutes](weaschem::Schematic::substitute) nodes in a schematic, which keeps its format and compression.
    /// Without a match it keeps its bytes.
    ///
    /// ```
    /// use mapwright::{Input, ReadOptions, weaschem::Substitution};
    ///
    /// let clearing = Substitution::new().with_pair("default:leaves", "air");
    /// let result = Input::bytes(b"0 0 0 default:leaves 0 0").substitute(&clearing, &ReadOptions::default())?;
    /// assert!(result.substituted[0].cells == 1 && result.bytes.ends_with(br#""air"}}"#));
    /// result.changes.write()?; // for an input from a path, this saves it
    /// # Ok::<(), mapwright::Error>(())
    /// ```
    ///
    /// # Errors
    /// If it is not a valid schematic, its format cannot hold a new name, or it is a hand-written Lua file.
    pub fn substitute(
        self,
        substitution: &Substitution,
        options: &ReadOptions,
    ) -> Result<SubstitutedFile, Error> {
        let (opening, mut files) = self.open(options)?;
        let (mut document, _) = opening.check(options, &mut files).into_result()?;
        let work = |files: &mut _| {
            let substituted = document.try_schematic_mut()?.substitute(substitution)?;
            if substituted.is_empty() {
                return Ok((substituted, Report::default()));
            } else if opening.is_file {
                weaschem::lua::protect(&opening.main)?;
            }
            Ok((substituted, document.put_whole(&opening.main, options, files)?))
        };
        let (substituted, losses) = work(&mut files).map_err(|error| opening.named(error))?;
        let bytes = files.get(&opening.main).unwrap_or_default().to_vec();
        Ok(SubstitutedFile { bytes, changes: files.changes(), substituted, losses })
    }
}
