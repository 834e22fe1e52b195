//! What people are shown for a literal.
//!
//! An atom appears as the user wrote it. A variable that stands for a whole subformula is `#1`,
//! `#2` and so on, with a definition of its own, so no text grows with the depth of the formula.

use quod_smtlib::print;
use quod_term::{Literal, StopReason, TermId, Terms};
use rustc_hash::FxHashMap;

use crate::problem::Problem;

pub(crate) struct Names<'a> {
    terms: &'a Terms,
    /// The subformulae that have names, oldest first.
    gates: Vec<TermId>,
    texts: FxHashMap<TermId, String>,
}

impl<'a> Names<'a> {
    pub(crate) fn of(problem: &Problem<'a>) -> Result<Names<'a>, StopReason> {
        let terms = problem.terms;
        let mut open: Vec<_> = problem.clauses.iter().flatten().map(|l| l.atom()).collect();
        let (mut gates, mut texts) = (Vec::new(), FxHashMap::default());
        while let Some(atom) = open.pop() {
            problem.setup.stop.poll()?;
            texts.entry(atom).or_insert_with(|| {
                if !terms.is_connective(atom) || atom == TermId::TRUE {
                    return as_written(terms, atom);
                }
                gates.push(atom);
                open.extend(terms.args(atom).iter().map(|&arg| Literal::of(terms, arg).atom()));
                String::new()
            });
        }
        gates.sort_unstable();
        texts.extend(gates.iter().zip(1..).map(|(&gate, number)| (gate, format!("#{number}"))));
        Ok(Names { terms, gates, texts })
    }

    /// A literal of the problem.
    pub(crate) fn literal(&self, literal: Literal) -> String {
        let sign = if literal.is_positive() { "" } else { "¬" };
        format!("{sign}{}", self.texts[&literal.atom()])
    }

    /// The definition of each `#n`, such as `#2 := (and #1 ¬p)`.
    pub(crate) fn definitions(&self) -> impl Iterator<Item = String> {
        self.gates.iter().map(|&gate| {
            let args = self.terms.args(gate).iter().map(|&arg| Literal::of(self.terms, arg));
            let op = self.terms.op(gate).name().unwrap_or_default();
            format!("{} := ({op} {})", self.texts[&gate], self.list(args, " "))
        })
    }

    pub(crate) fn list(
        &self,
        literals: impl IntoIterator<Item = Literal>,
        between: &str,
    ) -> String {
        literals.into_iter().map(|literal| self.literal(literal)).collect::<Vec<_>>().join(between)
    }
}

/// The atom on one line. A DIMACS variable is its number.
pub fn as_written(terms: &Terms, atom: TermId) -> String {
    let is_number = |name: &str| !name.is_empty() && name.bytes().all(|it| it.is_ascii_digit());
    match terms.applied(atom) {
        Some(symbol) if terms.is_variable(atom) && is_number(&symbol.name) => {
            symbol.name.to_string()
        }
        _ => print::term(terms, atom).to_string().replace(char::is_control, " "),
    }
}
