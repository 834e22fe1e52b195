//! Draws a DPLL derivation. The checker recomputes the sequents, so only valid rules are drawn.

use quod_term::{Literal, TermId};

use super::notation::Notation;
use super::{Canvas, Drawing, Line, Top};
use crate::derivation::{ClauseId, Replay, Rule};

/// How many literals of Γ, clauses of Δ, and literals of a clause a sequent shows.
const SHOWN: usize = 6;

impl Drawing {
    /// Draws the first `limit` nodes of the derivation of `∅ ⊢ clauses` that starts with these
    /// rules. Where they end, or one does not apply, the leaves stay open. `name` gives the text of
    /// an atom.
    pub fn of_derivation(
        clauses: &[Vec<Literal>],
        rules: &[Rule],
        name: &dyn Fn(TermId) -> String,
        limit: usize,
    ) -> Drawing {
        let (mut notation, mut canvas) = (Notation::new(name), Canvas::new(limit));
        let (mut replay, mut rules) = (Replay::new(clauses), rules);
        let mut decisions = Vec::new();
        while !replay.is_complete() && !canvas.is_full() {
            let entries = replay.literals().iter().map(|it| (*it, decisions.contains(it)));
            canvas.reach(|| notation.trail(&entries.collect::<Vec<_>>()));
            let conclusion = sequent(&mut notation, &replay);
            let next =
                rules.split_off_first().map(|&rule| (rule, detail(&mut notation, &replay, rule)));
            let Some((rule, detail)) = next.filter(|&(rule, _)| replay.apply(rule)) else {
                rules = &[];
                canvas.add(conclusion, Top::Open, 0);
                replay.close();
                continue;
            };
            canvas.begin_step(rule.name(), detail);
            let (label, premise_count) = match rule {
                Rule::Conflict(_) => {
                    decisions.pop();
                    (Line::word_of("Conflict"), 0)
                }
                Rule::Split(literal) => {
                    decisions.push(literal);
                    (Line::word_of("Split ").then(notation.literal(literal)), 2)
                }
                Rule::Unit(_, literal) | Rule::Elim(_, literal) | Rule::Red(_, literal) => {
                    (Line::word_of(rule.name()).word(" ").then(notation.literal(literal)), 1)
                }
            };
            canvas.add(conclusion, Top::Rule(label), premise_count);
        }
        canvas.finish(["A DPLL derivation", "A partial DPLL derivation"], notation.legend)
    }
}

fn sequent(notation: &mut Notation, replay: &Replay) -> Line {
    let literals = notation.last(replay.literals(), SHOWN, |it, &literal| it.literal(literal));
    let mut clauses = replay.clauses();
    let mut right: Vec<_> =
        clauses.by_ref().take(SHOWN).map(|(_, clause)| notation.set(clause, SHOWN)).collect();
    right.extend(clauses.next().map(|_| Line::new().math("…")));
    let side = |items: Vec<Line>| match items.is_empty() {
        true => Line::new().math("∅"),
        false => Line::list(items),
    };
    side(literals).math(" ⊢ ").then(side(right))
}

/// What the rule acts on, before it does.
fn detail(notation: &mut Notation, replay: &Replay, rule: Rule) -> Line {
    let clause = |id: ClauseId| replay.clause(id).unwrap_or_default();
    match rule {
        Rule::Conflict(id) => Line::word_of(&format!("clause {} is empty", id.index() + 1)),
        Rule::Unit(_, literal) | Rule::Split(literal) => notation.literal(literal),
        Rule::Elim(id, literal) => {
            notation.set(clause(id), SHOWN).word(" holds by ").then(notation.literal(literal))
        }
        Rule::Red(id, literal) => {
            notation.set(clause(id), SHOWN).word(" loses ").then(notation.literal(!literal))
        }
    }
}
