//! The operators of families, whose homes follow from their arguments or from `as`.

use quod_term::{FamilyId, Op, Operation, Slot, SortId, TermError, TermId};

use super::Elaborator;
use crate::scope::{Meaning, NameId};
use crate::{ErrorKind, print};

/// An operator of a family, with its indices.
pub(crate) struct Overloaded {
    pub family: FamilyId,
    pub operator: usize,
    pub indices: Vec<u32>,
}

impl Elaborator<'_> {
    pub(super) fn overloaded(&self, name: NameId) -> Option<Overloaded> {
        let Meaning::Operator(family, operator, _) = self.scope.names.meaning(name) else {
            return None;
        };
        Some(Overloaded { family, operator: operator as usize, indices: Vec::new() })
    }

    /// What `(_ name index...)` means, if a family has such an operator.
    pub(super) fn indexed_operator(&self, name: NameId, indices: &[&[u8]]) -> Option<Overloaded> {
        let names = &self.scope.names;
        if let (Some(indices), Some(operator)) = (numerals(indices), self.overloaded(name)) {
            return Some(Overloaded { indices, ..operator });
        }
        let [index] = indices else { return None };
        let symbol = crate::input::decode(index);
        self.overloaded(names.find(&format!(
            "{}|{}",
            names.text(name),
            symbol.trim_matches('|')
        ))?)
    }

    /// `result` is the sort that `as` gives.
    pub(super) fn operate(
        &mut self,
        which: Overloaded,
        mut args: Vec<TermId>,
        result: Option<SortId>,
    ) -> Result<TermId, ErrorKind> {
        let home = self.home(&which, &args, result)?;
        let mut operation = Operation::new(home, which.operator);
        operation.indices = which.indices;
        let symbol = self.terms.symbol_for(&operation)?;
        for (position, arg) in args.iter_mut().enumerate() {
            if self.terms.symbol(symbol).parameters.get(position) == Some(&SortId::REAL) {
                *arg = self.widen(*arg)?;
            }
        }
        self.op(Op::Apply(symbol), &args)
    }

    fn home(
        &mut self,
        which: &Overloaded,
        args: &[TermId],
        result: Option<SortId>,
    ) -> Result<SortId, ErrorKind> {
        let sorts: Vec<SortId> = args.iter().map(|&arg| self.terms.sort(arg)).collect();
        let operator = self.terms.family(which.family).operators()[which.operator].clone();
        let name = print::indexed_name(&operator.name, &[]).to_string();
        if operator.parameters.len() != args.len() {
            let count = operator.parameters.len();
            let expected = format!("{count} argument{}", if count == 1 { "" } else { "s" });
            return Err(TermError::Arity { operator: name, expected, found: args.len() }.into());
        }
        let is_ours = |terms: &quod_term::Terms, sort| {
            terms.sort_info(sort).instance.as_ref().is_some_and(|it| it.family == which.family)
        };
        if let Some(home) =
            result.filter(|&it| operator.result == Slot::Home && is_ours(self.terms, it))
        {
            return Ok(home);
        }
        if let Some(home) = self.terms.infer_home(which.family, which.operator, &sorts)? {
            return self.scope.sorts.mention(self.terms, home);
        }
        let (terms, family) = (&*self.terms, &self.terms.family(which.family).name);
        if let Some(position) = operator.parameters.iter().position(|&slot| slot == Slot::Home) {
            let (expected, found) =
                (format!("({family} ...)"), terms.describe_sort(sorts[position]));
            return Err(TermError::Sort { operator: name, position, expected, found }.into());
        }
        // Z3 reads a bare `nil` if the script has only one sort of lists.
        let is_generic =
            |sort| terms.all_parts(sort).iter().any(|&it| terms.sort_info(it).name.ends_with('|'));
        let mut homes =
            self.scope.sorts.mentioned.iter().filter(|&&it| is_ours(terms, it) && !is_generic(it));
        match (homes.next(), homes.next()) {
            (Some(&home), None) if args.is_empty() => Ok(home),
            _ => Err(ErrorKind::Refused(format!(
                "{name} needs a sort of {family}: write (as {name} ({family} ...))"
            ))),
        }
    }
}

pub(super) fn numerals(indices: &[&[u8]]) -> Option<Vec<u32>> {
    indices.iter().map(|index| str::from_utf8(index).ok()?.parse().ok()).collect()
}
