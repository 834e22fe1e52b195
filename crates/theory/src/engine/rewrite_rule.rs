//! Rewrites around `ite` that pay only for the sorts of one theory, which therefore keeps them.

use quod_term::{TermError, TermId, Terms};

use crate::Witness;

/// A local rewrite that a theory lends to the simplifier. It sees each `ite`, and each term but `and`,
/// `or` and `not` that has one as an argument. That is once the arguments are simplified, and before the
/// term's own theory does. What it makes is simplified in turn.
pub trait RewriteRule: Send {
    /// The name of its counter.
    fn name(&self) -> &'static str;

    /// An equal term, if the rule applies.
    fn apply(&mut self, terms: &mut Terms, term: TermId) -> Result<Option<Replacement>, TermError>;

    /// Whether the rule wants to see this atom, which a theory has made and would take as it is.
    fn wants(&mut self, _terms: &Terms, _atom: TermId) -> bool {
        false
    }

    /// Drops all that it remembers of terms, as some are about to end.
    fn forget(&mut self) {}
}

/// The result of a [`RewriteRule`].
pub struct Replacement {
    /// The new term.
    pub term: TermId,
    /// Why the two are equal.
    pub witness: Witness,
    /// The equations that the witness rests on. The rule `rewrite` confirms each.
    pub premises: Vec<[TermId; 2]>,
}

impl Replacement {
    /// A replacement that this rule of certificates confirms by itself.
    pub fn by(rule: &'static str, term: TermId) -> Replacement {
        Replacement { term, witness: Witness::by(rule), premises: Vec::new() }
    }
}
