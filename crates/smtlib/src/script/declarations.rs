//! The commands that give a name its meaning.

use quod_term::{Family, Op, Origin, Sort, SortId, Symbol, Terms};

use super::Script;
use crate::ErrorKind;
use crate::elaborate::Stacks;
use crate::scope::{Function, Meaning, NameId, Scope, SortMeaning};
use crate::syntax::Form;

impl Script {
    /// Declares an uninterpreted function or constant, as the command `declare-fun` does.
    pub fn declare_function(
        &mut self,
        name: &str,
        parameters: &[SortId],
        result: SortId,
        terms: &mut Terms,
    ) -> Result<(), ErrorKind> {
        let name = self.scope.names.intern(name.as_bytes());
        self.scope.claim(name)?;
        let meaning = declare_function(name, &mut self.scope, parameters, result, terms)?;
        self.scope.names.define(name, meaning);
        self.has_begun = true;
        Ok(())
    }

    /// Declares an uninterpreted sort without parameters, as the command `declare-sort` does.
    pub fn declare_sort(&mut self, name: &str, terms: &mut Terms) -> Result<(), ErrorKind> {
        let id = self.scope.names.intern(name.as_bytes());
        self.scope.claim_sort(id)?;
        let sort = terms.declare_sort(Sort::new(name, Origin::Uninterpreted));
        self.scope.sorts.define(id, SortMeaning::Sort(sort));
        self.has_begun = true;
        Ok(())
    }
}

/// Carries out a declaration or definition of `name`, whose sorts and terms are on the stacks.
#[inline]
pub(super) fn declare(
    form: Form,
    name: NameId,
    scope: &mut Scope,
    stacks: &mut Stacks,
    terms: &mut Terms,
) -> Result<(), ErrorKind> {
    if let Form::DeclareSort(_) | Form::DefineSort(_) = form {
        scope.claim_sort(name)?;
        let meaning = sort_meaning(scope.names.text(name), stacks, terms);
        scope.sorts.define(name, meaning);
        return Ok(());
    }
    scope.claim(name)?;
    let meaning = match form {
        Form::DefineFun(_) => define_function(name, scope, stacks, terms)?,
        _ => {
            let (&result, parameters) =
                stacks.sorts.split_last().expect("a declaration has a sort");
            declare_function(name, scope, parameters, result, terms)?
        }
    };
    scope.names.define(name, meaning);
    Ok(())
}

#[inline(always)]
fn declare_function(
    name: NameId,
    scope: &mut Scope,
    parameters: &[SortId],
    result: SortId,
    terms: &mut Terms,
) -> Result<Meaning, ErrorKind> {
    let name = scope.names.text(name);
    let symbol = terms.declare(Symbol::new(name, parameters, result, Origin::Uninterpreted));
    scope.declared.push(symbol);
    Ok(match parameters {
        [] => Meaning::Term(terms.apply(Op::Apply(symbol), &[])?),
        _ => Meaning::Function(Function::Op(Op::Apply(symbol))),
    })
}

fn define_function(
    name: NameId,
    scope: &mut Scope,
    stacks: &mut Stacks,
    terms: &mut Terms,
) -> Result<Meaning, ErrorKind> {
    let (result, body) = (stacks.sorts[0], stacks.terms[0]);
    let Some(template) = stacks.template.take() else { return Ok(Meaning::Term(body)) };
    let name = scope.names.text(name);
    let symbol = Symbol::new(name, template.parameters(), result, Origin::Uninterpreted);
    Ok(Meaning::Function(scope.macros.define(terms.declare(symbol), template, body)))
}

fn sort_meaning(name: &str, stacks: &Stacks, terms: &mut Terms) -> SortMeaning {
    match (stacks.sorts.first(), stacks.first_sort_parameter, stacks.count.unwrap_or(0)) {
        (Some(&body), None, _) => SortMeaning::Sort(body),
        (Some(&body), Some(first), _) => {
            SortMeaning::Alias { first: first.index(), arity: stacks.sort_parameters, body }
        }
        (None, _, 0) => {
            SortMeaning::Sort(terms.declare_sort(Sort::new(name, Origin::Uninterpreted)))
        }
        (None, _, arity) => SortMeaning::Family(terms.declare_family(Family::new(
            name,
            arity,
            Origin::Uninterpreted,
        ))),
    }
}
