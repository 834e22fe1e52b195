//! A datatype: the finite trees that its constructors build.
//!
//! The operators are the constructors, then a tester for each, and then the selectors, one for each
//! part. A value's tag is its constructor. A selector on another constructor is unspecified.

use std::ops::Range;
use std::sync::Arc;

use quod_term::{
    Constructors, Meaning, Numbering, Operation, Operator, Slot, SortId, Terms, Value,
};

struct Trees {
    operators: Vec<Operator>,
    /// For each constructor, the parts that are its fields.
    fields: Vec<Range<usize>>,
}

/// The meaning of a datatype with these constructors.
pub fn meaning(constructors: &Constructors) -> Arc<dyn Meaning> {
    let (mut operators, mut fields) = (Vec::new(), Vec::<Range<usize>>::new());
    for (name, selectors) in constructors {
        let start = fields.last().map_or(0, |last| last.end);
        fields.push(start..start + selectors.len());
        let parameters: Vec<Slot> = (start..start + selectors.len()).map(Slot::Part).collect();
        operators.push(Operator::new(name, &parameters, Slot::Home));
    }
    for (name, _) in constructors {
        let mut tester =
            Operator::new(&format!("is|{name}"), &[Slot::Home], Slot::Standard(SortId::BOOL));
        tester.synonym = Some(format!("is-{name}").into());
        operators.push(tester);
    }
    let selectors = constructors.iter().flat_map(|(_, selectors)| selectors).enumerate();
    operators
        .extend(selectors.map(|(part, name)| Operator::new(name, &[Slot::Home], Slot::Part(part))));
    Arc::new(Trees { operators, fields })
}

impl Trees {
    fn sorts<'a>(&self, terms: &'a Terms, sort: SortId, constructor: usize) -> &'a [SortId] {
        &terms.parts(sort)[self.fields[constructor].clone()]
    }

    fn count(&self, terms: &Terms, sort: SortId, constructor: usize) -> Option<u32> {
        self.sorts(terms, sort, constructor)
            .iter()
            .try_fold(1u32, |count, &it| count.checked_mul(terms.size(it)?))
    }

    /// The digits of the number choose the fields.
    fn build(
        &self,
        terms: &Terms,
        sort: SortId,
        constructor: usize,
        mut number: u32,
        of_part: &mut Numbering,
    ) -> Option<Value> {
        let fields = self.sorts(terms, sort, constructor).iter().map(|&field| {
            let digit;
            (digit, number) =
                terms.size(field).map_or((number, 0), |size| (number % size, number / size));
            of_part(field, digit)
        });
        Some(Value::compound(sort, constructor, fields.collect::<Option<_>>()?))
    }
}

impl Meaning for Trees {
    fn operators(&self) -> &[Operator] {
        &self.operators
    }

    fn evaluate(&self, _: &Terms, operation: &Operation, args: &[&Value]) -> Option<Value> {
        let (operator, count) = (operation.operator, self.fields.len());
        if operator < count {
            return Some(Value::compound(
                operation.home,
                operator,
                args.iter().copied().cloned().collect(),
            ));
        }
        let (constructor, fields) = args[0].as_compound()?;
        match operator.checked_sub(2 * count) {
            None => Some(Value::Bool(constructor == operator - count)),
            Some(part) => fields.get(part.checked_sub(self.fields[constructor].start)?).cloned(),
        }
    }

    fn size(&self, terms: &Terms, sort: SortId) -> Option<u32> {
        (0..self.fields.len())
            .try_fold(0u32, |size, it| size.checked_add(self.count(terms, sort, it)?))
    }

    /// The constructor with the lowest value comes first. So a field is asked for a smaller number, or
    /// has a lower first value, and the recursion ends.
    fn value(
        &self,
        terms: &Terms,
        sort: SortId,
        mut number: u32,
        of_part: &mut Numbering,
    ) -> Option<Value> {
        let constructors = 0..self.fields.len();
        let firsts = constructors.clone().filter_map(|it| self.build(terms, sort, it, 0, of_part));
        let (lowest, _) = firsts.min_by_key(Value::height)?.as_compound()?;
        for constructor in [lowest].into_iter().chain(constructors.filter(|&it| it != lowest)) {
            match self.count(terms, sort, constructor) {
                Some(count) if count <= number => number -= count,
                _ => return self.build(terms, sort, constructor, number, of_part),
            }
        }
        None
    }

    fn spell(&self, value: &Value) -> Vec<(Operation, Vec<Value>)> {
        let spelling =
            |(tag, fields): (usize, &[Value])| (Operation::new(value.sort(), tag), fields.to_vec());
        value.as_compound().map(spelling).into_iter().collect()
    }

    fn is_inductive(&self) -> bool {
        true
    }
}
