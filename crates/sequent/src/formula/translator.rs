//! From Boolean terms to polarised formulae, with no new atom and in linear size.

use quod_term::{Literal, Op, PostOrder, TermId, TermMap, Terms};

use super::{Formula, Formulas, Polarity};

/// Translates terms into one store, each shared subterm once.
pub struct Translator<'a, P> {
    terms: &'a Terms,
    formulas: &'a mut Formulas,
    polarity: P,
    known: TermMap<Option<Formula>>,
}

impl<'a, P: FnMut() -> Polarity> Translator<'a, P> {
    /// `polarity` is asked for the polarity of each conjunction that is made. A disjunction is the
    /// dual of a conjunction, and so gets the opposite of the answer.
    pub fn new(terms: &'a Terms, formulas: &'a mut Formulas, polarity: P) -> Self {
        Translator { terms, formulas, polarity, known: TermMap::new() }
    }

    /// Takes `term` for an atom from now on, whatever its operator.
    pub fn keep_opaque(&mut self, term: TermId) {
        self.known.set(term, Some(Literal::new(term, true).into()));
    }

    /// The formula that says what this Boolean term says.
    pub fn translate(&mut self, term: TermId) -> Formula {
        let mut walk = PostOrder::new(term);
        while let Some(next) = walk.next(self.terms, |term| self.lookup(term).is_some()) {
            let formula = self.connective(next);
            self.known.set(next, Some(formula));
        }
        self.lookup(term).expect("the walk ends at its root")
    }

    fn lookup(&self, term: TermId) -> Option<Formula> {
        let is_atom = !self.terms.is_connective(term);
        self.known.get(term).or_else(|| is_atom.then(|| Literal::new(term, true).into()))
    }

    fn connective(&mut self, term: TermId) -> Formula {
        let args: Vec<_> = self.terms.args(term).iter().flat_map(|&arg| self.lookup(arg)).collect();
        match (self.terms.op(term), &args[..]) {
            (Op::True | Op::And, _) => self.all(args),
            (Op::False | Op::Or, _) => !self.all(args.iter().map(|&arg| !arg).collect()),
            (Op::Not, &[arg]) => !arg,
            (Op::Implies, [premises @ .., last]) => !self.all([premises, &[!*last]].concat()),
            (Op::Ite, &[condition, then, otherwise]) => self.choice(condition, then, otherwise),
            (Op::Distinct, &[left, right]) => self.choice(left, !right, right),
            (Op::Xor, [first, rest @ ..]) => {
                rest.iter().fold(*first, |sum, &arg| self.choice(sum, !arg, arg))
            }
            (Op::Eq, _) => {
                let links = args.windows(2).map(|pair| self.choice(pair[0], pair[1], !pair[1]));
                let links = links.collect();
                self.all(links)
            }
            // Three truth values cannot all differ.
            (Op::Distinct, _) => !self.all(Vec::new()),
            _ => Literal::new(term, true).into(),
        }
    }

    fn choice(&mut self, condition: Formula, then: Formula, otherwise: Formula) -> Formula {
        let cases = vec![!self.and(condition, !then), !self.and(!condition, !otherwise)];
        self.all(cases)
    }

    fn all(&mut self, operands: Vec<Formula>) -> Formula {
        let conjunction = operands.into_iter().rev().reduce(|rest, first| self.and(first, rest));
        conjunction.unwrap_or_else(|| self.formulas.constant((self.polarity)(), true))
    }

    fn and(&mut self, left: Formula, right: Formula) -> Formula {
        self.formulas.and((self.polarity)(), left, right)
    }
}
