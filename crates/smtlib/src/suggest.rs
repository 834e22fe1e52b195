//! Suggestions for misspelt names.

/// Longer names come from programs, which do not misspell.
const MAX_LENGTH: usize = 64;

/// The first of the candidates that are fewest edits from `name`, if it is near enough to be what
/// was meant. Any two short names are near, so those must differ in case alone.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let allowed = match name.len() {
        0..=2 => 0,
        3..=5 => 1,
        6..=MAX_LENGTH => 2,
        _ => return None,
    };
    let distance = |candidate: &str| match name.eq_ignore_ascii_case(candidate) {
        true => 0,
        false => strsim::osa_distance(name, candidate),
    };
    candidates
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| (distance(candidate), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
