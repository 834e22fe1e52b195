//! The sorts that a certificate has named, and the operators at home in them.
//!
//! A name means the newest declaration that has it. A wrong choice could make a step fail, but not
//! pass: every term is still built with all the checks of sorts.

use quod_term::{Operation, Origin, SortId, Terms};

#[derive(Default)]
pub(crate) struct Sorts(Vec<SortId>);

impl Sorts {
    /// `theory` is `@` for the standard, and empty for nobody. The numbers are indices and then sorts.
    pub(crate) fn define(
        &mut self,
        terms: &mut Terms,
        number: u64,
        [theory, name]: [&str; 2],
        numbers: &[u64],
    ) -> Result<(), String> {
        if number != self.0.len() as u64 + 1 {
            return Err(format!(
                "the next sort must be numbered {}, not {number}",
                self.0.len() + 1
            ));
        }
        let origin = match theory {
            "@" => Origin::Standard,
            "" => Origin::Uninterpreted,
            _ => Origin::Theory(theory.into()),
        };
        let unknown = || format!("the sort {name} is not declared");
        let sort = match numbers {
            &[width] if origin == Origin::Standard && name == "BitVec" => SortId::bit_vector(width),
            [] => {
                let mut sorts = (0..terms.sort_count()).rev().map(SortId::from_index);
                let is_it = |sort: &SortId| {
                    let info = terms.sort_info(*sort);
                    *info.name == *name && info.origin == origin && info.arguments.is_empty()
                };
                Ok(sorts.find(is_it).ok_or_else(unknown)?)
            }
            _ => {
                let found =
                    terms.families().rfind(|(_, it)| *it.name == *name && it.origin == origin);
                let (family, count) = found.map(|(id, it)| (id, it.indices)).ok_or_else(unknown)?;
                let (indices, arguments) = split_indices(numbers, count)?;
                let arguments =
                    arguments.iter().map(|&it| self.get(it)).collect::<Result<Vec<_>, _>>()?;
                terms.instance(family, &indices, &arguments)
            }
        };
        self.0.push(sort.map_err(|error| error.to_string())?);
        Ok(())
    }

    /// The operator of this name at a sort. It takes its indices off the front of `numbers`.
    pub(crate) fn operation(
        &self,
        terms: &Terms,
        sort: u64,
        name: &str,
        numbers: &mut &[u64],
    ) -> Result<Operation, String> {
        let home = self.get(sort)?;
        let operators = terms.meaning(home).map_or(&[][..], |meaning| meaning.operators());
        let position = operators.iter().position(|operator| *operator.name == *name);
        let lacks = || format!("the sort {} has no operator {name}", terms.describe_sort(home));
        let mut operation = Operation::new(home, position.ok_or_else(lacks)?);
        (operation.indices, *numbers) =
            split_indices(numbers, operators[operation.operator].indices)?;
        Ok(operation)
    }

    fn get(&self, number: u64) -> Result<SortId, String> {
        crate::names::at(&self.0, number).ok_or_else(|| format!("sort {number} is not defined"))
    }
}

fn split_indices(numbers: &[u64], count: usize) -> Result<(Vec<u32>, &[u64]), String> {
    let split = numbers.split_at_checked(count).and_then(|(indices, rest)| {
        Some((indices.iter().map(|&it| it.try_into().ok()).collect::<Option<_>>()?, rest))
    });
    split.ok_or_else(|| "an index is missing or too large".to_string())
}
