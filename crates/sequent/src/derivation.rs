//! The DPLL proof system: a search that returns a model or a derivation, a checker that shares
//! nothing with the search, and the translation to tree resolution.
//!
//! A sequent `Γ ⊢ Δ` says that the literals Γ and the clauses Δ have no common model. No rule makes
//! two clauses of one, so each clause of Δ is named by the input clause that it is left of. Atoms
//! are opaque: the system is propositional.
//!
//! ```
//! use quod_sequent::derivation::{Detail, Outcome, derive};
//! use quod_term::{Literal, SortId, Stop, Terms};
//!
//! let p = Literal::new(Terms::new().declare_variable("p", SortId::BOOL), true);
//! let (clauses, stop) = ([vec![p], vec![!p]], Stop::new());
//! let Outcome::Refuted(derivation) = derive(&clauses, Detail::Lean, &stop)? else { panic!() };
//! derivation.check(&clauses, &stop)?;
//! let names: Vec<_> = derivation.rules().iter().map(|rule| rule.name()).collect();
//! assert_eq!(names, ["Unit", "Red", "Conflict"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod resolution;
mod search;

use quod_term::{Literal, Stop, StopReason};

pub use check::CheckError;
pub(crate) use check::Replay;
pub use resolution::{Resolution, ResolutionTree, Translation};
pub use search::{Progress, Search};

quod_term::index_type! {
    /// The position of a clause in the input, which also names what is left of that clause.
    pub struct ClauseId
}

/// A rule, read from its conclusion to its premises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// The clause is empty. There is no premise.
    Conflict(ClauseId),
    /// The clause is this literal alone, which moves to Γ.
    Unit(ClauseId, Literal),
    /// The clause shares this literal with Γ, and is dropped.
    Elim(ClauseId, Literal),
    /// This literal is in Γ, so the clause loses its negation.
    Red(ClauseId, Literal),
    /// The first premise adds this literal to Γ, and the second its negation.
    Split(Literal),
}

impl Rule {
    /// The name of the rule.
    pub fn name(self) -> &'static str {
        match self {
            Rule::Conflict(_) => "Conflict",
            Rule::Unit(..) => "Unit",
            Rule::Elim(..) => "Elim",
            Rule::Red(..) => "Red",
            Rule::Split(_) => "Split",
        }
    }
}

/// `Γ ⊢ Δ`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sequent {
    /// Γ, oldest first.
    pub literals: Vec<Literal>,
    /// Δ, in the order of the input.
    pub clauses: Vec<(ClauseId, Vec<Literal>)>,
}

/// How much a derivation stores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// The rules alone. Sequents are recomputed when the derivation is checked or drawn.
    Lean,
    /// The rules, and the sequent that each concludes.
    Full,
}

/// A tree of rules, stored in preorder. It claims nothing until it is [checked](Derivation::check).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    rules: Vec<Rule>,
    sequents: Option<Vec<Sequent>>,
}

impl Derivation {
    /// The lean derivation with these rules: each comes before those of its premises.
    pub fn lean(rules: Vec<Rule>) -> Derivation {
        Derivation { rules, sequents: None }
    }

    /// The full derivation with these rules and their conclusions, in the same order.
    pub fn full(nodes: impl IntoIterator<Item = (Rule, Sequent)>) -> Derivation {
        let (rules, sequents) = nodes.into_iter().unzip();
        Derivation { rules, sequents: Some(sequents) }
    }

    /// The rules, in preorder.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The conclusion of each rule, if the derivation is full.
    pub fn sequents(&self) -> Option<&[Sequent]> {
        self.sequents.as_deref()
    }

    /// The bytes that the rules and sequents take, without the allocator's overhead.
    pub fn bytes(&self) -> usize {
        let sequent = |sequent: &Sequent| {
            let literals = sequent.clauses.iter().map(|(_, clause)| size_of_val(&clause[..]));
            size_of::<Sequent>()
                + size_of_val(&sequent.literals[..])
                + size_of_val(&sequent.clauses[..])
                + literals.sum::<usize>()
        };
        size_of_val(&self.rules[..]) + self.sequents.iter().flatten().map(sequent).sum::<usize>()
    }
}

/// What the search finds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Consistent literals, of which each clause has one.
    Model(Vec<Literal>),
    /// A derivation of `∅ ⊢ clauses`.
    Refuted(Derivation),
}

/// Finds a model of the clauses, or a derivation which shows that there is none.
pub fn derive(
    clauses: &[Vec<Literal>],
    detail: Detail,
    stop: &Stop,
) -> Result<Outcome, StopReason> {
    let mut search = Search::new(clauses);
    let mut rules = Vec::new();
    let mut sequents = (detail == Detail::Full).then(Vec::new);
    loop {
        stop.poll()?;
        let conclusion = sequents.is_some().then(|| search.sequent());
        match search.step() {
            Progress::Applied(rule) => rules.push(rule),
            Progress::Satisfied => return Ok(Outcome::Model(search.literals().to_vec())),
            Progress::Refuted => return Ok(Outcome::Refuted(Derivation { rules, sequents })),
        }
        if let Some(sequents) = &mut sequents {
            sequents.extend(conclusion);
        }
    }
}
