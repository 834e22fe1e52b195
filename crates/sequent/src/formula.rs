//! Polarised formulae, in negation normal form.
//!
//! A formula and its De Morgan dual share one node, so negation is free. A node comes after its
//! operands, so one pass in order visits a whole store without recursion.

mod translator;

use std::ops::Not;

use quod_term::{Literal, TermId};
use rustc_hash::FxHashSet;

pub use translator::Translator;

/// Which of its two versions a connective is. They mean the same, and have different rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    /// Decomposed under focus.
    Positive,
    /// Decomposed at once, by an invertible rule.
    Negative,
}

impl Not for Polarity {
    type Output = Polarity;

    fn not(self) -> Polarity {
        match self {
            Polarity::Positive => Polarity::Negative,
            Polarity::Negative => Polarity::Positive,
        }
    }
}

/// A literal, or a node of some [`Formulas`] or its negation. `!` is De Morgan duality.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Formula(u32);

const NEGATED: u32 = 1;
const COMPOUND: u32 = 2;

impl Formula {
    fn new(number: usize, flags: u32) -> Formula {
        let number = u32::try_from(number << 2).expect("there are fewer than 2^30 terms and nodes");
        Formula(number | flags)
    }

    /// The literal, if the formula is one.
    #[inline]
    pub fn as_literal(self) -> Option<Literal> {
        let atom = TermId::from_index(self.number());
        (self.0 & COMPOUND == 0).then(|| Literal::new(atom, !self.is_negated()))
    }

    /// A dense index. A formula and its negation are neighbours.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    fn number(self) -> usize {
        (self.0 >> 2) as usize
    }

    fn is_negated(self) -> bool {
        self.0 & NEGATED != 0
    }
}

impl From<Literal> for Formula {
    #[inline]
    fn from(literal: Literal) -> Formula {
        Formula::new(literal.atom().index(), if literal.is_positive() { 0 } else { NEGATED })
    }
}

impl Not for Formula {
    type Output = Formula;

    #[inline]
    fn not(self) -> Formula {
        Formula(self.0 ^ NEGATED)
    }
}

/// The top of a formula. These five are the whole language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A literal, whose polarity is the sequent's business.
    Literal(Literal),
    /// `∧+` or `∧−`.
    And(Polarity, Formula, Formula),
    /// `∨+` or `∨−`.
    Or(Polarity, Formula, Formula),
    /// `⊤+` or `⊤−`.
    True(Polarity),
    /// `⊥+` or `⊥−`.
    False(Polarity),
}

impl Shape {
    /// The polarity of the connective; a literal has none.
    pub fn polarity(self) -> Option<Polarity> {
        match self {
            Shape::Literal(_) => None,
            Shape::And(polarity, ..) | Shape::Or(polarity, ..) => Some(polarity),
            Shape::True(polarity) | Shape::False(polarity) => Some(polarity),
        }
    }

    /// The operands of `∧` or `∨`.
    pub fn operands(self) -> Option<[Formula; 2]> {
        match self {
            Shape::And(_, left, right) | Shape::Or(_, left, right) => Some([left, right]),
            _ => None,
        }
    }
}

/// A conjunction of two operands, or of none.
#[derive(Clone, Copy, Debug)]
struct Node(Polarity, Option<[Formula; 2]>);

/// A store of formulae. Its methods panic on a formula that it does not hold.
#[derive(Clone, Debug, Default)]
pub struct Formulas {
    nodes: Vec<Node>,
}

impl Formulas {
    /// An empty store. Literals need none.
    pub fn new() -> Formulas {
        Formulas::default()
    }

    /// `left ∧ right`.
    pub fn and(&mut self, polarity: Polarity, left: Formula, right: Formula) -> Formula {
        let is_held = |f: Formula| f.as_literal().is_some() || f.number() < self.nodes.len();
        assert!(is_held(left) && is_held(right), "an operand belongs to another store");
        self.add(Node(polarity, Some([left, right])))
    }

    /// `left ∨ right`.
    pub fn or(&mut self, polarity: Polarity, left: Formula, right: Formula) -> Formula {
        !self.and(!polarity, !left, !right)
    }

    /// `⊤` or `⊥`.
    pub fn constant(&mut self, polarity: Polarity, value: bool) -> Formula {
        if value { self.add(Node(polarity, None)) } else { !self.add(Node(!polarity, None)) }
    }

    /// The negative disjunction of the operands. That of one is `A ∨− ⊥−`, so it is always compound.
    pub fn disjunction(&mut self, operands: &[Formula]) -> Formula {
        let (others, last) = match operands {
            [others @ .., last] if !others.is_empty() => (others, *last),
            _ => (operands, self.constant(Polarity::Negative, false)),
        };
        others.iter().rfold(last, |rest, &first| self.or(Polarity::Negative, first, rest))
    }

    /// The [`disjunction`](Formulas::disjunction) of the literals, each taken once.
    pub fn clause(&mut self, literals: &[Literal]) -> Formula {
        let mut seen = FxHashSet::default();
        let distinct = literals.iter().filter(|&&literal| seen.insert(literal));
        self.disjunction(&distinct.map(|&literal| literal.into()).collect::<Vec<_>>())
    }

    /// The literals of a formula that has the form that [`clause`](Formulas::clause) gives.
    pub fn as_clause(&self, mut formula: Formula) -> Option<Vec<Literal>> {
        let mut literals = Vec::new();
        loop {
            match self.shape(formula) {
                Shape::Or(Polarity::Negative, first, rest) => {
                    literals.push(first.as_literal()?);
                    formula = rest;
                }
                Shape::Literal(last) if !literals.is_empty() => {
                    literals.push(last);
                    return Some(literals);
                }
                Shape::False(Polarity::Negative) => return Some(literals),
                _ => return None,
            }
        }
    }

    /// The top of the formula.
    #[inline]
    pub fn shape(&self, formula: Formula) -> Shape {
        if let Some(literal) = formula.as_literal() {
            return Shape::Literal(literal);
        }
        let Node(polarity, operands) = self.nodes[formula.number()];
        match (operands, formula.is_negated()) {
            (Some([left, right]), false) => Shape::And(polarity, left, right),
            (Some([left, right]), true) => Shape::Or(!polarity, !left, !right),
            (None, false) => Shape::True(polarity),
            (None, true) => Shape::False(!polarity),
        }
    }

    /// The three-valued truth of every formula. `holds` must not accept a literal and its negation.
    pub fn evaluate<F: Fn(Literal) -> bool>(&self, holds: F) -> Valuation<F> {
        let mut valuation = Valuation { holds, nodes: Vec::with_capacity(self.nodes.len()) };
        for Node(_, operands) in &self.nodes {
            let value = match operands.map(|pair| pair.map(|operand| valuation.of(operand))) {
                None | Some([Some(true), Some(true)]) => Some(true),
                Some([Some(false), _] | [_, Some(false)]) => Some(false),
                Some(_) => None,
            };
            valuation.nodes.push(value);
        }
        valuation
    }

    fn add(&mut self, node: Node) -> Formula {
        self.nodes.push(node);
        Formula::new(self.nodes.len() - 1, COMPOUND)
    }
}

/// The truth of the formulae of a store, under a set of literals.
pub struct Valuation<F> {
    holds: F,
    nodes: Vec<Option<bool>>,
}

impl<F: Fn(Literal) -> bool> Valuation<F> {
    /// The formula's truth, unless it hangs on literals that have no value.
    pub fn of(&self, formula: Formula) -> Option<bool> {
        match formula.as_literal() {
            Some(literal) if (self.holds)(literal) => Some(true),
            Some(literal) => (self.holds)(!literal).then_some(false),
            None => self.nodes[formula.number()].map(|value| value != formula.is_negated()),
        }
    }
}
