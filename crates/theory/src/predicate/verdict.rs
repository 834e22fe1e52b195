//! What a predicate answers.

use std::collections::BTreeMap;

use quod_term::{Literal, TermId, Value};

use crate::Witness;

/// Values of terms. For a sort that the theory does not own, only their equality matters.
pub type Values = BTreeMap<TermId, Value>;

/// The answer of a [`Predicate`](crate::Predicate). These three cases are all that there can be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The literals have a model. Values, if given, come from one such model, and include those of
    /// [`Query::wanted`](crate::Query::wanted).
    Consistent(Option<Values>),
    /// The literals have no model.
    Inconsistent(Conflict),
    /// The predicate cannot tell, for this reason.
    Unknown(String),
}

/// What is known of an inconsistency.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// Some of the literals, inconsistent by themselves. If it is empty, none is singled out, and
    /// [`Query::ask`](crate::Query::ask) looks for a subset by asking again.
    pub subset: Vec<Literal>,
    /// The evidence for the lemma that negates the subset, or else all the literals, in order.
    pub witness: Witness,
}

impl Verdict {
    /// Consistent, without values.
    pub fn consistent() -> Verdict {
        Verdict::Consistent(None)
    }

    /// Inconsistent, without saying which literals are to blame.
    pub fn inconsistent() -> Verdict {
        Verdict::Inconsistent(Conflict::default())
    }

    /// Whether this is [`Verdict::Consistent`].
    pub fn is_consistent(&self) -> bool {
        matches!(self, Verdict::Consistent(_))
    }

    /// Whether this is [`Verdict::Inconsistent`].
    pub fn is_inconsistent(&self) -> bool {
        matches!(self, Verdict::Inconsistent(_))
    }
}

impl Conflict {
    /// These literals are inconsistent.
    pub fn among(subset: impl IntoIterator<Item = Literal>) -> Conflict {
        Conflict { subset: subset.into_iter().collect(), witness: Witness::default() }
    }

    /// The same conflict with this witness.
    pub fn with_witness(self, witness: Witness) -> Conflict {
        Conflict { witness, ..self }
    }
}

impl From<Conflict> for Verdict {
    fn from(conflict: Conflict) -> Verdict {
        Verdict::Inconsistent(conflict)
    }
}
