//! How literals and formulae are written. No line grows with the problem: what is long is
//! abbreviated or ends in dots.

use quod_term::{Literal, TermId};
use rustc_hash::FxHashMap;

use super::Line;
use crate::{Formula, Formulas, Polarity, Shape};

/// An atom with more characters gets a letter, and an entry in the legend.
const ATOM_WIDTH: usize = 28;
/// The legend shows this many characters of an atom.
const LEGEND_WIDTH: usize = 400;

pub(super) struct Notation<'a> {
    name: &'a dyn Fn(TermId) -> String,
    atoms: FxHashMap<TermId, Line>,
    pub(super) legend: Vec<(Line, Line)>,
}

impl<'a> Notation<'a> {
    pub(super) fn new(name: &'a dyn Fn(TermId) -> String) -> Self {
        Notation { name, atoms: FxHashMap::default(), legend: Vec::new() }
    }

    pub(super) fn literal(&mut self, literal: Literal) -> Line {
        let atom = self.atoms.entry(literal.atom()).or_insert_with(|| {
            let name = (self.name)(literal.atom());
            let full = Line::new().atom(&name.chars().take(LEGEND_WIDTH).collect::<String>());
            if full.width() <= ATOM_WIDTH {
                return full;
            }
            let is_cut = name.chars().nth(LEGEND_WIDTH).is_some();
            let short = Line::new().indexed("a", self.legend.len() + 1);
            self.legend.push((short.clone(), if is_cut { full.math("…") } else { full }));
            short
        });
        if literal.is_positive() { atom.clone() } else { Line::new().math("¬").then(atom.clone()) }
    }

    /// The last `count` items, after dots if there are more.
    pub(super) fn last<T>(
        &mut self,
        items: &[T],
        count: usize,
        mut write: impl FnMut(&mut Self, &T) -> Line,
    ) -> Vec<Line> {
        let (hidden, shown) = items.split_at(items.len().saturating_sub(count));
        let dots = (!hidden.is_empty()).then(|| Line::new().math("…"));
        dots.into_iter().chain(shown.iter().map(|item| write(self, item))).collect()
    }

    /// `{a, b}`, with at most `count` members.
    pub(super) fn set(&mut self, literals: &[Literal], count: usize) -> Line {
        let dots = (literals.len() > count).then(|| Line::new().math("…"));
        let members = literals.iter().take(count).map(|&literal| self.literal(literal));
        Line::new().math("{").then(Line::list(members.chain(dots))).math("}")
    }

    /// The state of a run: each literal, with a mark if it is a decision.
    pub(super) fn trail(&mut self, entries: &[(Literal, bool)]) -> Line {
        let entries = self.last(entries, 24, |notation, &(literal, is_decision)| {
            notation.literal(literal).math(if is_decision { "ᵈ" } else { "" })
        });
        if entries.is_empty() { Line::new().math("∅") } else { Line::list(entries) }
    }

    /// The formula, as far as its first `connectives` go.
    pub(super) fn formula(
        &mut self,
        store: &Formulas,
        formula: Formula,
        connectives: usize,
    ) -> Line {
        self.operand(store, formula, None, &mut { connectives })
    }

    /// Each call spends from the budget, which bounds the recursion. `around` is the connective
    /// whose operand this is, and whether it is the right one, where the same needs no brackets.
    fn operand(
        &mut self,
        store: &Formulas,
        formula: Formula,
        around: Option<(&str, bool)>,
        budget: &mut usize,
    ) -> Line {
        let (symbol, left, right) = match store.shape(formula) {
            Shape::Literal(literal) => return self.literal(literal),
            Shape::True(Polarity::Positive) => return Line::new().math("⊤⁺"),
            Shape::True(Polarity::Negative) => return Line::new().math("⊤⁻"),
            Shape::False(Polarity::Positive) => return Line::new().math("⊥⁺"),
            Shape::False(Polarity::Negative) => return Line::new().math("⊥⁻"),
            _ if *budget == 0 => return Line::new().math("…"),
            Shape::And(Polarity::Positive, left, right) => (" ∧⁺ ", left, right),
            Shape::And(Polarity::Negative, left, right) => (" ∧⁻ ", left, right),
            Shape::Or(Polarity::Positive, left, right) => (" ∨⁺ ", left, right),
            Shape::Or(Polarity::Negative, left, right) => (" ∨⁻ ", left, right),
        };
        *budget -= 1;
        let line = self.operand(store, left, Some((symbol, false)), budget).math(symbol);
        let line = line.then(self.operand(store, right, Some((symbol, true)), budget));
        match around {
            Some(around) if around != (symbol, true) => Line::new().math("(").then(line).math(")"),
            _ => line,
        }
    }
}
