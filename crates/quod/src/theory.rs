//! All that the author of a theory needs: `use quod::theory::*`.
//!
//! | to | use |
//! |---|---|
//! | register a theory, and declare its sorts and symbols | [`Extension`], [`Signature`] |
//! | decide it in one function | [`Predicate`], [`Query`], [`Verdict`], [`Classes`] |
//! | decide it incrementally | [`Theory`], [`Context`], [`Lemma`], [`Halt`], [`Encoding`] |
//! | decide it by correcting whole models | [`Refiner`], [`Candidate`], [`Lemmas`], [`Recipe`] |
//! | give it sorts with parameters, and values | [`Meaning`], [`Operator`], [`Slot`], [`Operation`] |
//! | lend the simplifier a rewrite around `ite` | [`RewriteRule`], [`Replacement`] |
//! | read terms and write models | [`Terms`], [`Literal`], [`Model`], [`theory_symbol`] |
//! | read integers and bit-vectors | [`Value`], [`BitVector`], [`BvOp`] |
//! | have its answers checked | [`SmallChecker`], [`Claim`], [`Interpretation`] |
//! | test it | [`Kit`] |
//! | read or run finished predicates | [`Syntactic`], [`ReferenceEuf`], [`ReferenceArithmetic`] |

pub use quod_arith::Reference as ReferenceArithmetic;
pub use quod_check::{Claim, Interpretation, Objection, SmallChecker};
pub use quod_euf::Reference as ReferenceEuf;
pub use quod_session::{Extension, Signature};
pub use quod_term::{
    BitVector, BvOp, Enumerator, Literal, Meaning, Model, Numbering, Op, Operation, Operator,
    Origin, Rational, Slot, Sort, SortId, Stop, StopReason, Symbol, SymbolId, Table, TermError,
    TermId, TermMap, Terms, Value,
};
pub use quod_theory::conformance::{Counterexample, Kit, Tally};
pub use quod_theory::engine::{Replacement, RewriteRule, rule};
pub use quod_theory::{
    Candidate, ClassId, Classes, Conflict, Context, Encoding, Failure, Halt, Lemma, Lemmas,
    Predicate, Query, Recipe, Refiner, Rewrite, Syntactic, Theory, Values, Verdict, Witness,
    theory_symbol,
};
