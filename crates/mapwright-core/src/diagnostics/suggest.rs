use super::quote::Quoted;

/// With the 100 findings kept of a code, these bound what spelling help costs for any input.
const MAX_CANDIDATES: usize = 5_000;
const MAX_WORD: usize = 48;

/// The candidate that `word` is most likely a misspelling of: the first of the nearest.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > MAX_WORD {
        return None;
    }
    let word = word.to_lowercase();
    let allowed = (word.chars().count() / 3).clamp(1, 3);
    (candidates.into_iter().take(MAX_CANDIDATES))
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed && distance < word.len())
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// The help "did you mean `hallway`?", if a candidate is close.
pub fn did_you_mean<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    closest(word, candidates).map(suggestion)
}

/// The help "did you mean `hallway`?".
pub fn suggestion(meant: &str) -> String {
    format!("did you mean {}?", Quoted(meant))
}
