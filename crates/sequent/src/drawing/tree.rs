//! Draws a tree of LKp(T), and reads a run of DPLL(T) from it.
//!
//! The root's hypotheses are φ. P is not shown, as it is the literals of the Pol rules below. A
//! theorem of the memo table is drawn above its first use, as a numbered lemma.

use std::collections::BTreeSet;

use quod_term::{Literal, TermId};
use rustc_hash::FxHashMap;

use super::notation::Notation;
use super::{Canvas, Drawing, Line, Top};
use crate::{Formula, Node, Rule, Sequent, Theorem, Tree};

/// How many formulae a side of a sequent shows.
const FORMULAE: usize = 6;
/// How many connectives a formula shows in a sequent, and in the legend.
const CONNECTIVES: [usize; 2] = [6, 40];
/// The legend lists all of φ if it has at most this many members, and otherwise those selected.
const SMALL_PROBLEM: usize = 40;

impl Drawing {
    /// Draws the first `limit` nodes of a tree. `name` gives the text of an atom.
    pub fn of_tree(tree: &Tree, name: &dyn Fn(TermId) -> String, limit: usize) -> Drawing {
        let root = tree.sequent();
        let mut artist = Artist {
            root,
            notation: Notation::new(name),
            canvas: Canvas::new(limit),
            positions: root.hypotheses().iter().copied().zip(0..).collect(),
            selected: BTreeSet::new(),
            lemmas: FxHashMap::default(),
            cuts: Vec::new(),
        };
        let mut walks = vec![(tree.walk(), 0)];
        while let Some((walk, base)) = walks.last_mut().filter(|_| !artist.canvas.is_full()) {
            match walk.advance() {
                Some(node) => {
                    let height = *base + node.height;
                    let lemma = artist.draw(&node, height);
                    walks.extend(lemma.map(|lemma| (lemma.walk(), height + 1)));
                }
                None => _ = walks.pop(),
            }
        }
        artist.finish()
    }
}

/// A cut below the node at hand.
struct Cut {
    height: usize,
    literal: Literal,
    premises_entered: usize,
}

struct Artist<'a> {
    root: &'a Sequent,
    notation: Notation<'a>,
    canvas: Canvas,
    positions: FxHashMap<Formula, usize>,
    selected: BTreeSet<usize>,
    /// The number of each theorem that has been drawn.
    lemmas: FxHashMap<usize, usize>,
    cuts: Vec<Cut>,
}

impl Artist<'_> {
    /// Draws one node, and returns the theorem to draw above it, if any.
    fn draw<'t>(&mut self, node: &Node<'_, 't>, height: usize) -> Option<&'t Theorem> {
        self.cuts.truncate(self.cuts.partition_point(|cut| cut.height < height));
        if let Some(cut) = self.cuts.last_mut().filter(|cut| cut.height + 1 == height) {
            cut.premises_entered += 1;
        }
        let is_developed = node.goals.is_empty();
        if is_developed {
            let state = self.state(node);
            self.canvas.reach(|| state);
        }
        let sequent = self.sequent(node);
        let Some(rule) = node.rule else {
            self.canvas.add(sequent, Top::Open, 0);
            return None;
        };
        let lemma = match rule {
            Rule::Memo(theorem) if !self.lemmas.contains_key(&theorem.identity()) => {
                self.lemmas.insert(theorem.identity(), self.lemmas.len() + 1);
                Some(theorem)
            }
            _ => None,
        };
        if is_developed {
            let (name, detail) = self.transition(rule, node, lemma.is_some());
            self.canvas.begin_step(name, detail);
        }
        if let &Rule::Cut(literal) = rule {
            self.cuts.push(Cut { height, literal, premises_entered: 0 });
        }
        let label = self.label(rule, lemma.is_some());
        self.canvas.add(sequent, Top::Rule(label), rule.premise_count() + lemma.iter().len());
        lemma
    }

    fn sequent(&mut self, node: &Node) -> Line {
        let store = self.root.formulas();
        let write = |notation: &mut Notation, &formula: &Formula| {
            notation.formula(store, formula, CONNECTIVES[0])
        };
        let given = (!self.root.hypotheses().is_empty()).then(|| Line::new().math("φ"));
        let stored = self.notation.last(node.stored, FORMULAE, write);
        let left = Line::list(given.into_iter().chain(stored));
        let left = if left.is_empty() { left.math("⊢") } else { left.math(" ⊢") };
        let shown = node.goals.iter().take(FORMULAE).map(|goal| write(&mut self.notation, goal));
        let dots = (node.goals.len() > FORMULAE).then(|| Line::new().math("…"));
        match Line::list(shown.chain(dots)) {
            right if node.is_focused => left.math(" [").then(right).math("]"),
            right if right.is_empty() => left,
            right => left.math(" ").then(right),
        }
    }

    fn label(&mut self, rule: &Rule, is_new_lemma: bool) -> Line {
        match rule {
            &Rule::Pol(literal) => Line::word_of("Pol ").then(self.notation.literal(literal)),
            &Rule::Select(formula) if self.positions.contains_key(&formula) => {
                Line::word_of("Select ").then(self.hypothesis(formula))
            }
            Rule::Memo(theorem) => {
                let number = self.lemmas[&theorem.identity()];
                Line::word_of(if is_new_lemma { "Lemma " } else { "Memo " }).indexed("L", number)
            }
            Rule::Init1(_) => Line::word_of("Init").math("₁"),
            Rule::Init2(_) => Line::word_of("Init").math("₂"),
            _ if rule.name().is_ascii() => Line::word_of(rule.name()),
            _ => Line::new().math(&rule.name().replace('+', "⁺").replace('−', "⁻")),
        }
    }

    /// The step of DPLL(T) that starts with this rule at a developed sequent.
    fn transition(&mut self, rule: &Rule, node: &Node, is_new_lemma: bool) -> (&'static str, Line) {
        let has_decision = self.cuts.iter().any(|cut| cut.premises_entered == 1);
        let [retreat, theory_retreat] =
            if has_decision { ["Backtrack", "Backtrack_T"] } else { ["Fail", "Fail_T"] };
        match rule {
            &Rule::Cut(literal) => ("Decide", self.notation.literal(literal)),
            &Rule::Pol(literal) => ("Propagate_T", self.notation.literal(literal)),
            Rule::Init2(set) => {
                (theory_retreat, self.notation.set(set, FORMULAE).word(" is inconsistent"))
            }
            Rule::Memo(theorem) => {
                let lemma = Line::new().indexed("L", self.lemmas[&theorem.identity()]);
                match is_new_lemma {
                    true => ("Learn", lemma.word(", from only the literals that it needs")),
                    false => (retreat, Line::word_of("by ").then(lemma)),
                }
            }
            &Rule::Select(formula) => {
                let mut open = self.root.formulas().as_clause(formula);
                open.iter_mut().for_each(|it| it.retain(|&other| !node.positive.contains(&!other)));
                let hypothesis = self.hypothesis(formula);
                match open.as_deref() {
                    Some([]) => (retreat, hypothesis.word(" is false")),
                    Some(&[unit]) if !node.stored.contains(&(!unit).into()) => {
                        ("Propagate", self.notation.literal(unit).word(" by ").then(hypothesis))
                    }
                    _ => ("Select", hypothesis),
                }
            }
            _ => (rule.name(), Line::new()),
        }
    }

    /// Δ is P, if that has every stored literal, as it does in the bisimulation; or else lit(Γ).
    fn state(&mut self, node: &Node) -> Line {
        let mut literals: Vec<_> = node.stored.iter().filter_map(|it| it.as_literal()).collect();
        if literals.iter().all(|literal| node.positive.contains(literal)) {
            literals = node.positive.to_vec();
        }
        let is_decision = |literal| {
            self.cuts.iter().any(|cut| cut.literal == literal && cut.premises_entered == 1)
        };
        let entries: Vec<_> = literals.into_iter().map(|it| (it, is_decision(it))).collect();
        self.notation.trail(&entries)
    }

    fn hypothesis(&mut self, formula: Formula) -> Line {
        let Some(&position) = self.positions.get(&formula) else {
            return self.notation.formula(self.root.formulas(), formula, CONNECTIVES[0]);
        };
        self.selected.insert(position);
        Line::new().indexed("C", position + 1)
    }

    fn finish(mut self) -> Drawing {
        let (hypotheses, mut legend) = (self.root.hypotheses(), Vec::new());
        if hypotheses.len() <= SMALL_PROBLEM {
            self.selected.extend(0..hypotheses.len());
        }
        let name = |number| Line::new().indexed("C", number);
        let members = match hypotheses.len() {
            count @ ..4 => Line::list((1..=count).map(name)),
            count => Line::list([name(1), Line::new().math("…"), name(count)]),
        };
        legend.extend((!members.is_empty()).then(|| (Line::new().math("φ"), members)));
        for &position in &self.selected {
            let store = self.root.formulas();
            let formula = self.notation.formula(store, hypotheses[position], CONNECTIVES[1]);
            legend.push((name(position + 1), formula));
        }
        legend.append(&mut self.notation.legend);
        self.canvas.finish(["A proof in LKp(T)", "A partial proof in LKp(T)"], legend)
    }
}
