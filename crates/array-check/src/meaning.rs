//! The sort `(Array Index Element)`: all functions from indices to elements.
//!
//! A value is a default and a finite map of exceptions. The default is the commonest element, and
//! the least of those if there is a tie. So equal arrays have one form, over a finite index sort too.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use quod_term::Slot::{Home, Part};
use quod_term::{
    Enumerator, Meaning, Numbering, Operation, Operator, Origin, Rational, SortId, TermId, Terms,
    Value,
};

use crate::{NAME, map};

/// `(select array index)`.
pub const SELECT: usize = 0;
/// `(store array index element)`.
pub const STORE: usize = 1;
/// `((as const Sort) element)`.
pub const CONST: usize = 2;
/// `(@diff a b)`: an index at which two arrays differ, if they do.
pub const DIFF: usize = 3;

static OPERATORS: LazyLock<[Operator; 4]> = LazyLock::new(|| {
    [
        Operator::new("select", &[Home, Part(0)], Part(1)),
        Operator::new("store", &[Home, Part(0), Part(1)], Home),
        Operator::new("const", &[Part(1)], Home),
        Operator::new("@diff", &[Home, Home], Part(0)).hidden(),
    ]
});

/// The meaning of the family `Array`, which takes two sorts.
pub struct Arrays;

/// Which of our operators is at the top of a term, if any.
#[inline]
pub fn operator_of(terms: &Terms, term: TermId) -> Option<usize> {
    let symbol = terms.applied(term)?;
    Some(symbol.operation.as_ref().filter(|_| symbol.origin.is_theory(NAME))?.operator)
}

/// Whether a sort has more than so many values in every model. An uninterpreted sort may have one.
pub fn has_more_than(terms: &Terms, sort: SortId, count: usize) -> bool {
    let is_fixed = |sort: SortId| {
        let info = terms.sort_info(sort);
        info.origin == Origin::Standard || info.size.is_some() || terms.meaning(sort).is_some()
    };
    match terms.size(sort) {
        Some(size) => size as usize > count,
        None => count == 0 || is_fixed(sort) && terms.all_parts(sort).into_iter().all(is_fixed),
    }
}

struct Array {
    sort: SortId,
    default: Value,
    exceptions: Value,
    count: i64,
}

impl Array {
    fn constant(sort: SortId, default: Value) -> Array {
        Array { sort, default, exceptions: map::empty(sort), count: 0 }
    }

    fn of(value: &Value) -> Option<Array> {
        let (_, [default, exceptions, count]) = value.as_compound()? else { return None };
        let (count, _) = count.as_number()?.as_words()?;
        Some(Array {
            sort: value.sort(),
            default: default.clone(),
            exceptions: exceptions.clone(),
            count,
        })
    }

    fn get(&self, index: &Value) -> &Value {
        map::get(&self.exceptions, index).unwrap_or(&self.default)
    }

    fn set(&mut self, index: &Value, element: &Value) {
        let exception = Some(element).filter(|&element| *element != self.default);
        self.count += i64::from(exception.is_some()) - i64::from(*self.get(index) != self.default);
        self.exceptions = map::set(&self.exceptions, index, exception);
    }

    fn finish(mut self, terms: &Terms) -> Option<Value> {
        let index_sort = terms.parts(self.sort)[0];
        if let Some(size) = terms.size(index_sort).filter(|&size| i64::from(size) <= 2 * self.count)
        {
            let mut counts = BTreeMap::from([(&self.default, i64::from(size) - self.count)]);
            map::entries(&self.exceptions)
                .into_iter()
                .for_each(|it| *counts.entry(&it[1]).or_default() += 1);
            let (commonest, _) = counts.into_iter().rev().max_by_key(|&(_, count)| count)?;
            if *commonest != self.default {
                let (mut same, mut indices) =
                    (Array::constant(self.sort, commonest.clone()), Enumerator::default());
                for number in 0..size {
                    let index = indices.value(terms, index_sort, number)?;
                    same.set(&index, self.get(&index));
                }
                self = same;
            }
        }
        Some(self.into_value())
    }

    fn into_value(self) -> Value {
        let count = Value::Int(Rational::from(self.count));
        Value::compound(self.sort, 0, vec![self.default, self.exceptions, count])
    }
}

impl Meaning for Arrays {
    fn operators(&self) -> &[Operator] {
        &*OPERATORS
    }

    fn evaluate(&self, terms: &Terms, operation: &Operation, args: &[&Value]) -> Option<Value> {
        match (operation.operator, args) {
            (SELECT, [array, index]) => Some(Array::of(array)?.get(index).clone()),
            (STORE, [array, index, element]) => {
                let mut array = Array::of(array)?;
                array.set(index, element);
                array.finish(terms)
            }
            (CONST, &[element]) => {
                Some(Array::constant(operation.home, element.clone()).into_value())
            }
            _ => None,
        }
    }

    fn size(&self, terms: &Terms, sort: SortId) -> Option<u32> {
        let &[index, element] = terms.parts(sort) else { return None };
        if terms.size(element)? == 1 {
            Some(1)
        } else {
            terms.size(element)?.checked_pow(terms.size(index)?)
        }
    }

    /// The digits of the number are the elements at the first indices.
    fn value(
        &self,
        terms: &Terms,
        sort: SortId,
        number: u32,
        of_part: &mut Numbering,
    ) -> Option<Value> {
        let &[index, element] = terms.parts(sort) else { return None };
        let mut array = Array::constant(sort, of_part(element, 0)?);
        let (base, mut rest, mut place) =
            (terms.size(element).map_or(u64::MAX, u64::from), u64::from(number), 0);
        while rest > 0 {
            array.set(&of_part(index, place)?, &of_part(element, (rest % base) as u32)?);
            (rest, place) = (rest / base, place + 1);
        }
        array.finish(terms)
    }

    fn spell(&self, value: &Value) -> Vec<(Operation, Vec<Value>)> {
        let Some(Array { sort, default, exceptions, .. }) = Array::of(value) else {
            return Vec::new();
        };
        let stores = map::entries(&exceptions)
            .into_iter()
            .map(|it| (Operation::new(sort, STORE), it.to_vec()));
        [(Operation::new(sort, CONST), vec![default])].into_iter().chain(stores).collect()
    }

    /// Agreement on which bit-vectors are equal costs circuits, and most of it no array needs.
    fn is_opaque(&self, terms: &Terms, home: SortId) -> bool {
        terms.parts(home)[0].width().is_some()
    }
}
