//! Reduces a list to a small part that keeps some property.

/// A part of `items`, in order and not empty, of which `keeps` holds. It is taken to hold of them
/// all. If supersets keep the property too, no single item of the result can be dropped.
///
/// It drops halves, then quarters and so on, so k items out of n cost about 2k·log n calls. The
/// result is the last list of which `keeps` held.
pub(crate) fn shrink<T: Clone, E>(
    mut items: Vec<T>,
    mut keeps: impl FnMut(&[T]) -> Result<bool, E>,
) -> Result<Vec<T>, E> {
    let mut width = items.len();
    while width > 1 {
        width = width.div_ceil(2);
        // Late items go first: a conflict among early literals lets the search jump further back.
        let mut end = items.len();
        while end > 0 {
            let start = end.saturating_sub(width);
            let rest = [&items[..start], &items[end..]].concat();
            if !rest.is_empty() && keeps(&rest)? {
                items = rest;
            }
            end = start;
        }
    }
    Ok(items)
}

#[cfg(test)]
mod tests {
    use super::shrink;

    #[test]
    fn finds_three_among_a_thousand_in_few_calls() {
        let mut calls = 0;
        let kept = shrink((0..1000).collect(), |items: &[u32]| {
            calls += 1;
            Ok::<_, ()>([7, 500, 999].iter().all(|needed| items.contains(needed)))
        });
        assert_eq!(kept, Ok(vec![7, 500, 999]));
        assert!(calls < 80, "{calls} calls");
    }
}
