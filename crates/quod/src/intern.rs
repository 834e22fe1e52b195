//! Carries terms between their user and a solver's store.
//!
//! Each node remembers its id, and the level that was on top when it got it. While that level
//! lives, so does the id, and every symbol under it. So a shared subterm is taken in once, and the
//! solver keeps no table that would outgrow a `pop`.

use std::sync::PoisonError;

use quod_smtlib::Script;
use quod_term::{Op, PostOrder, TermError, TermId, Terms, Value};
use rustc_hash::FxHashMap;

use crate::Error;
use crate::term::Head;
use crate::token::{Interned, Token};
use crate::{Function, Sort, Term, overload};

/// The identity of one solver, and of each of its levels.
pub(crate) struct Interner {
    pub owner: Token,
    /// The bottom level, and then the pushed ones.
    levels: Vec<Token>,
}

impl Interner {
    pub fn new() -> Interner {
        Interner { owner: Token::default(), levels: vec![Token::default()] }
    }

    /// Follows a `push` or a `pop` to this many pushed levels.
    pub fn set_level(&mut self, level: usize) {
        self.levels.resize_with(level + 1, Token::default);
    }

    /// Trusts no remembered id any more.
    pub fn forget(&mut self, level: usize) {
        self.levels.clear();
        self.set_level(level);
    }

    pub fn intern(&self, root: &Term, script: &Script, terms: &mut Terms) -> Result<TermId, Error> {
        // Each term is met twice: before its arguments, and when their ids are on top of `ids`.
        let (mut pending, mut ids) = (vec![(root, false)], Vec::new());
        while let Some((term, has_arguments)) = pending.pop() {
            if has_arguments {
                let first = ids.len() - term.0.arguments.len();
                let id = match &term.0.head {
                    Head::Real(value) => overload::number(terms, value, true)?,
                    Head::Integer(value) => {
                        overload::number(terms, value, script.has_real_numerals())?
                    }
                    Head::Numeral(value) => {
                        terms.of_value(value).ok_or(TermError::ForeignNumeral)?
                    }
                    Head::Fit(width) => overload::fit(terms, ids[first], *width)?,
                    Head::Op(op) => overload::apply(terms, *op, &mut ids[first..])?,
                    Head::Operator { home, name, indices } => {
                        let home = home
                            .as_ref()
                            .map(|it| it.id(&self.owner, script, terms))
                            .transpose()?;
                        let home = home.unwrap_or_else(|| terms.sort(ids[first]));
                        overload::operate(terms, home, name, indices, &mut ids[first..])?
                    }
                    Head::Function(function) => {
                        let symbol = function.id(&self.owner, script, terms)?;
                        overload::apply(terms, Op::Apply(symbol), &mut ids[first..])?
                    }
                };
                ids.truncate(first);
                ids.push(id);
                self.remember(term, id);
            } else if let Some(id) = self.recall(term) {
                ids.push(id);
            } else {
                pending.push((term, true));
                pending.extend(term.0.arguments.iter().rev().map(|argument| (argument, false)));
            }
        }
        Ok(ids[0])
    }

    /// The term of the store with this id, as its user holds it.
    pub fn export(&self, root: TermId, terms: &Terms) -> Term {
        let mut exported = FxHashMap::<TermId, Term>::default();
        let mut walk = PostOrder::new(root);
        while let Some(id) = walk.next(terms, |id| exported.contains_key(&id)) {
            let head = match (terms.op(id), terms.numeral(id)) {
                (_, Some(Value::Real(number))) => Head::Real(number),
                (_, Some(value)) => Head::Numeral(value),
                (Op::Apply(symbol), _) => match (symbol.division(), terms.operation(id)) {
                    (Some(op), _) => Head::Op(op),
                    (_, Some(operation)) => Head::Operator {
                        home: Some(Sort::new(&self.owner, terms, operation.home)),
                        name: terms.symbol(symbol).name.clone(),
                        indices: operation.indices.clone(),
                    },
                    _ => Head::Function(Function::new(&self.owner, terms, symbol)),
                },
                (op, _) => Head::Op(op),
            };
            let arguments = terms.args(id).iter().map(|id| exported[id].clone()).collect();
            exported.insert(id, Term::new(head, arguments));
        }
        exported[&root].clone()
    }

    fn recall(&self, term: &Term) -> Option<TermId> {
        let interned = term.0.interned.lock().unwrap_or_else(PoisonError::into_inner);
        let Interned { id, depth, level } = interned.as_ref()?;
        (self.levels.get(*depth) == Some(level)).then_some(*id)
    }

    fn remember(&self, term: &Term, id: TermId) {
        let depth = self.levels.len() - 1;
        let interned = Interned { id, depth, level: self.levels[depth].clone() };
        *term.0.interned.lock().unwrap_or_else(PoisonError::into_inner) = Some(interned);
    }
}
