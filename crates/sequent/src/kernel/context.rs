//! Γ and P, as one stack.
//!
//! Both only grow from the root towards a leaf. So the context of each sequent on the current
//! branch is a prefix of the stack, and a position names an entry for as long as that prefix lasts.

use std::sync::Arc;

use quod_term::Literal;

use crate::{Formula, Sequent};

pub(super) type Position = u32;

/// Marks a member of no prefix.
const ABSENT: Position = Position::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Entry {
    Hypothesis(Formula),
    Positive(Literal),
}

/// What is known of one formula: the first position at which each thing became true of it.
#[derive(Clone, Copy)]
struct Marks {
    hypothesis: Position,
    positive: Position,
    /// It or its negation is a subformula of a hypothesis.
    mentioned: Position,
}

const UNMARKED: Marks = Marks { hypothesis: ABSENT, positive: ABSENT, mentioned: ABSENT };

pub(super) struct Context {
    sequent: Arc<Sequent>,
    entries: Vec<Entry>,
    hypotheses: Vec<Formula>,
    literals: Vec<Literal>,
    marks: Vec<Marks>,
    /// The formulae that are marked as mentioned, in the order of their marks.
    mentioned: Vec<Formula>,
}

impl Context {
    /// The context at the root.
    pub(super) fn new(sequent: Arc<Sequent>) -> Context {
        let (entries, hypotheses, literals, marks, mentioned) = Default::default();
        let mut context =
            Context { sequent: sequent.clone(), entries, hypotheses, literals, marks, mentioned };
        sequent.hypotheses().iter().for_each(|&formula| context.push(Entry::Hypothesis(formula)));
        sequent.positive().iter().for_each(|&literal| context.push(Entry::Positive(literal)));
        context
    }

    pub(super) fn len(&self) -> Position {
        self.entries.len() as Position
    }

    pub(super) fn entry(&self, position: Position) -> Entry {
        self.entries[position as usize]
    }

    pub(super) fn hypotheses(&self) -> &[Formula] {
        &self.hypotheses
    }

    pub(super) fn literals(&self) -> &[Literal] {
        &self.literals
    }

    #[inline]
    pub(super) fn position(&self, entry: Entry) -> Option<Position> {
        let position = match entry {
            Entry::Hypothesis(formula) => self.marks(formula).hypothesis,
            Entry::Positive(literal) => self.marks(literal.into()).positive,
        };
        (position != ABSENT).then_some(position)
    }

    /// The position of the literal, or of its negation, in P.
    pub(super) fn polarity_of(&self, literal: Literal) -> Option<Position> {
        self.position(Entry::Positive(literal)).or(self.position(Entry::Positive(!literal)))
    }

    /// The position of the first hypothesis in which the literal, or its negation, occurs.
    pub(super) fn mention_of(&self, literal: Literal) -> Option<Position> {
        Some(self.marks(unsigned(literal.into())).mentioned).filter(|&position| position != ABSENT)
    }

    pub(super) fn push(&mut self, entry: Entry) {
        let position = self.len();
        let is_new = self.position(entry).is_none();
        if is_new {
            *self.mark_of(entry) = position;
        }
        if let Entry::Hypothesis(formula) = entry {
            self.hypotheses.push(formula);
            self.literals.extend(formula.as_literal().filter(|_| is_new));
            self.mention(formula, position);
        }
        self.entries.push(entry);
    }

    pub(super) fn truncate(&mut self, len: Position) {
        for position in (len..self.len()).rev() {
            let entry = self.entry(position);
            let is_first = self.position(entry) == Some(position);
            if is_first {
                *self.mark_of(entry) = ABSENT;
            }
            if let Entry::Hypothesis(formula) = entry {
                self.hypotheses.pop();
                self.literals.pop_if(|_| is_first && formula.as_literal().is_some());
            }
        }
        self.entries.truncate(len as usize);
        while let Some(formula) = self.mentioned.pop_if(|f| self.marks[f.index()].mentioned >= len)
        {
            self.marks[formula.index()].mentioned = ABSENT;
        }
    }

    /// Marks the subformulae that no earlier hypothesis has. The list of marks is its own queue.
    fn mention(&mut self, formula: Formula, position: Position) {
        let mut next = self.mentioned.len();
        self.mention_top(formula, position);
        while let Some(&formula) = self.mentioned.get(next) {
            next += 1;
            for operand in self.sequent.formulas().shape(formula).operands().into_iter().flatten() {
                self.mention_top(operand, position);
            }
        }
    }

    fn mention_top(&mut self, formula: Formula, position: Position) {
        let marks = self.marks_mut(unsigned(formula));
        if marks.mentioned == ABSENT {
            marks.mentioned = position;
            self.mentioned.push(unsigned(formula));
        }
    }

    #[inline]
    fn marks(&self, formula: Formula) -> &Marks {
        self.marks.get(formula.index()).unwrap_or(&UNMARKED)
    }

    fn marks_mut(&mut self, formula: Formula) -> &mut Marks {
        if formula.index() >= self.marks.len() {
            self.marks.resize(formula.index() + 1, UNMARKED);
        }
        &mut self.marks[formula.index()]
    }

    fn mark_of(&mut self, entry: Entry) -> &mut Position {
        match entry {
            Entry::Hypothesis(formula) => &mut self.marks_mut(formula).hypothesis,
            Entry::Positive(literal) => &mut self.marks_mut(literal.into()).positive,
        }
    }
}

fn unsigned(formula: Formula) -> Formula {
    formula.min(!formula)
}
