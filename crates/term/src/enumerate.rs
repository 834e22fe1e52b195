//! The values of a sort, by number.

use rustc_hash::FxHashMap;

use crate::{SortId, Terms, Value};

/// Numbers the values of each sort. It remembers them, so that asking for them in order takes
/// little work and no deep recursion, even if each holds the one before.
#[derive(Debug, Default)]
pub struct Enumerator {
    values: FxHashMap<(SortId, u32), Option<Value>>,
}

impl Enumerator {
    /// The value with this number, unless the sort has too few. Different numbers give different values.
    pub fn value(&mut self, terms: &Terms, sort: SortId, number: u32) -> Option<Value> {
        match terms.meaning(sort) {
            _ if terms.size(sort).is_some_and(|size| number >= size) => None,
            _ if number == 0 => Some(terms.default_value(sort)),
            None if sort == SortId::BOOL => Some(Value::Bool(true)),
            None if sort.is_standard() => Value::of_number(sort, i64::from(number).into()),
            None => Some(Value::Element(sort, number)),
            Some(meaning) => {
                if let Some(value) = self.values.get(&(sort, number)) {
                    return value.clone();
                }
                let value =
                    meaning.value(terms, sort, number, &mut |part, it| self.value(terms, part, it));
                self.values.insert((sort, number), value.clone());
                value
            }
        }
    }
}
