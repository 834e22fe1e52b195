//! Commands whose terms are built and whose declarations have taken effect.

use std::sync::Arc;

use quod_term::{SymbolId, TermId, Value};

/// A command that has been read without error. Keywords keep their colon.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// `assert`.
    Assert {
        /// The formula, with `let` and definitions expanded.
        formula: TermId,
        /// The `:named` labels of the whole formula, those of the outermost `!` first.
        labels: Vec<Arc<str>>,
    },
    /// `check-sat`, `check-sat-assuming`, or Z3's `check-sat-using`, whose tactic is not kept.
    CheckSat {
        /// The assumptions, which are formulae.
        assumptions: Vec<Written>,
    },
    /// Any declaration or definition.
    Declare,
    /// `push`.
    Push {
        /// How many levels.
        levels: usize,
    },
    /// `pop`, of levels that exist.
    Pop {
        /// How many levels.
        levels: usize,
        /// Whether declarations are global. If not, the store of terms may be truncated to what it
        /// was at the matching `push`.
        keep_terms: bool,
    },
    /// `reset-assertions`.
    ResetAssertions {
        /// Whether declarations are global. If not, the store of terms may be truncated to what it
        /// was before the first command.
        keep_terms: bool,
    },
    /// `reset`. The store of terms may be truncated to what it was before the first command.
    Reset,
    /// `set-logic`.
    SetLogic {
        /// Whether the name is a logic's. If not, the command had no effect.
        known: bool,
    },
    /// `set-info`. What it says is not kept.
    SetInfo,
    /// `set-option`. `:global-declarations` has taken effect; other options are the caller's.
    SetOption {
        /// The option.
        keyword: String,
        /// The value as it was written; empty if there is none.
        value: String,
    },
    /// `get-option`, with its keyword.
    GetOption(String),
    /// `get-info`, with its keyword.
    GetInfo(String),
    /// `echo`, with its string literal as it was written.
    Echo(String),
    /// `get-value`.
    GetValue {
        /// The terms.
        terms: Vec<Written>,
        /// The constants that stand in them for abstract values such as `(as @U_0 U)`.
        elements: Vec<(TermId, Value)>,
    },
    /// `get-assertions`.
    GetAssertions,
    /// `get-assignment`.
    GetAssignment,
    /// `get-model`.
    GetModel,
    /// `get-proof`.
    GetProof,
    /// `get-unsat-assumptions`.
    GetUnsatAssumptions,
    /// `get-unsat-core`.
    GetUnsatCore,
    /// `exit`.
    Exit,
    /// A `get-value` that names at least one declared function with parameters.
    GetInterpretations {
        /// What is asked, in order.
        items: Vec<Asked>,
        /// As for [`Command::GetValue`].
        elements: Vec<(TermId, Value)>,
    },
    /// Z3's `eval`.
    Eval {
        /// The term.
        term: Written,
        /// As for [`Command::GetValue`].
        elements: Vec<(TermId, Value)>,
        /// Whether `:completion true` was given.
        completion: bool,
    },
    /// Z3's `simplify`, with its term. Its options are not kept.
    Simplify(Written),
    /// Z3's `labels`, which asks about the [`Marker`]s.
    Labels,
}

/// One item of a `get-value`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Asked {
    /// A term.
    Term(Written),
    /// A declared function with parameters.
    Function {
        /// The function.
        symbol: SymbolId,
        /// Its name as it was written.
        text: String,
    },
}

/// A formula with Z3's attribute `:lblpos` or `:lblneg`. Unlike `:named`, these define no name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Marker {
    /// The value of the attribute.
    pub name: Arc<str>,
    /// The truth value for which `labels` reports it: true for `:lblpos`, false for `:lblneg`.
    pub polarity: bool,
    /// The formula.
    pub term: TermId,
}

/// A term that a reply must echo.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// The term.
    pub term: TermId,
    /// Its tokens as they were written, with single blanks and no comments between them.
    pub text: String,
}
