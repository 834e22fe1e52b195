//! The steps of the tuned search as lines of text, each led by the name of its part.
//!
//! An atom appears as the simplifier has left it. A subformula is `#n`, and is defined before the
//! first line that has it. A variable without a term, such as one that guards a level, is `vn`.

use quod_cdcl::{Event, Observer};
use quod_study::as_written;
use quod_term::{Literal, TermId, Terms};
use quod_theory::engine::{Board, Lit};
use rustc_hash::FxHashMap;

use crate::{Options, Trace, TracePart};

struct Tracer {
    sink: Trace,
    parts: Vec<TracePart>,
    /// What each `#n` was last said to be. After a `pop`, a number may be used again.
    definitions: FxHashMap<TermId, String>,
}

pub(super) fn observer(options: &Options) -> Option<Observer> {
    let (sink, parts) = (options.trace.clone()?, options.trace_parts.clone());
    let mut tracer = Tracer { sink, parts, definitions: FxHashMap::default() };
    Some(Box::new(move |board, event| tracer.write(board, event)))
}

impl Tracer {
    fn write(&mut self, board: &Board, event: Event) {
        let part = match event {
            Event::Clause(_) => TracePart::Clauses,
            Event::Decide(..) => TracePart::Decide,
            Event::Propagate(..) => TracePart::Propagate,
            Event::Conflict(_) | Event::Learn(..) => TracePart::Learn,
            Event::Maintain(..) => TracePart::Schedule,
            _ => TracePart::Theory,
        };
        if !self.parts.is_empty() && !self.parts.contains(&part) {
            return;
        }
        let mut text = |lits: &[Lit]| match lits {
            [] => "false".to_string(),
            _ => lits.iter().map(|&lit| self.lit(board, lit)).collect::<Vec<_>>().join(" ∨ "),
        };
        let line = match event {
            Event::Clause(clause) => text(clause),
            Event::Decide(lit, level) => format!("{}  at level {level}", text(&[lit])),
            Event::Propagate(lit, reason) => format!("{}  by {}", text(&[lit]), text(reason)),
            Event::Imply(lit) => format!("implies {}", text(&[lit])),
            Event::TheoryConflict(clause) => format!("objects with {}", text(clause)),
            Event::Lemma(clause) => format!("adds {}", text(clause)),
            Event::Conflict(clause) => format!("conflict in {}", text(clause)),
            Event::Learn(clause, level) => format!("{}  and jump to level {level}", text(clause)),
            Event::Maintain(work, count) => format!("{work}, with {count} clauses"),
            _ => return,
        };
        (self.sink)(&format!("{:<10}{line}", format!("{part:?}").to_lowercase()));
    }

    fn lit(&mut self, board: &Board, lit: Lit) -> String {
        let Some(literal) = board.atoms.literal(lit) else {
            return format!("{}v{}", sign(lit.is_positive()), lit.var().index());
        };
        let (terms, atom) = (&board.terms, literal.atom());
        if is_gate(terms, atom) {
            let args = terms.args(atom).iter().map(|&arg| name(terms, Literal::of(terms, arg)));
            let definition = format!("({} {})", terms.op(atom), args.collect::<Vec<_>>().join(" "));
            if self.definitions.insert(atom, definition.clone()).as_ref() != Some(&definition) {
                (self.sink)(&format!("{:<10}#{} := {definition}", "where", atom.index()));
            }
        }
        name(terms, literal)
    }
}

fn is_gate(terms: &Terms, atom: TermId) -> bool {
    terms.is_connective(atom) && atom != TermId::TRUE
}

fn name(terms: &Terms, literal: Literal) -> String {
    let (sign, atom) = (sign(literal.is_positive()), literal.atom());
    if is_gate(terms, atom) {
        format!("{sign}#{}", atom.index())
    } else {
        format!("{sign}{}", as_written(terms, atom))
    }
}

fn sign(is_positive: bool) -> &'static str {
    if is_positive { "" } else { "¬" }
}
