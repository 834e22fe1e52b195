//! Turns formulae into clauses, by Tseitin's method with polarities (Plaisted and Greenbaum).
//!
//! A variable stands for its term, so the clauses that define one are valid, and only the clauses
//! of an assertion need its guard. A literal is *defined* once the clauses for "it implies its
//! formula" are made; the other direction is added if it is ever used. A connective that is used
//! once gets no variable: its clauses merge with its parent's.
//!
//! All work waits on one list, and the stop signal is polled only between its items. So an
//! interrupted run can be resumed.

#![forbid(unsafe_code)]

pub mod gate;
mod ite;
mod tuning;
mod uses;

use quod_term::{Literal, SortId, TermId, TermMap};
use quod_theory::Failure;
use quod_theory::engine::{Board, Lit, StepId, Theories};

use gate::Shape;
pub use tuning::Tuning;
pub use uses::Uses;

/// A literal that follows from the assertions.
#[derive(Clone, Copy, Debug)]
pub struct Fact {
    /// What holds.
    pub literal: Literal,
    /// The step for its unit clause.
    pub step: StepId,
}

/// Where the clauses go, and who hears of the atoms.
pub struct Output<'a> {
    /// The terms, the variables and the certificate.
    pub board: &'a mut Board,
    /// None if atoms are opaque.
    pub theories: Option<&'a mut Theories>,
    /// Whether the theories must judge both literals of each atom, even one that the formula does not
    /// depend on. An engine that takes them for a predicate needs that.
    pub both_signs: bool,
    /// Takes each clause, with its step.
    pub add_clause: &'a mut dyn FnMut(&mut Board, &[Lit], StepId),
}

/// Why a literal is to hold.
#[derive(Clone, Copy)]
enum Cause {
    /// It is asserted, under this guard if any.
    Asserted(Option<Lit>),
    /// This literal implies it.
    Gate(Literal),
}

/// "The cause implies the literal", to be turned into clauses.
#[derive(Clone, Copy)]
struct Goal {
    cause: Cause,
    literal: Literal,
    /// None if the cause is the literal itself.
    step: Option<StepId>,
}

/// The list of goals, and the definitions that have been made.
pub struct Clausifier {
    tuning: Tuning,
    /// The terms that it has been given.
    pub uses: Uses,
    /// By sign, whether a literal is defined. An `ite` term is defined in both.
    defined: TermMap<[bool; 2]>,
    /// For each open scope, the literals defined in it.
    scopes: Vec<Vec<Literal>>,
    goals: Vec<Goal>,
    /// Goals of definitions, which wait until the assertion at hand is done.
    definitions: Vec<Literal>,
    /// The clause being built, and the steps that derive it, last first.
    clause: Vec<Literal>,
    hints: Vec<StepId>,
    open: Vec<Literal>,
    lits: Vec<Lit>,
    spent: Vec<StepId>,
    /// Whether the list, or that of the theories, may have an item.
    is_busy: bool,
    /// How many clauses it has made.
    pub clause_count: u64,
}

impl Clausifier {
    /// A clausifier with an empty list.
    pub fn new(tuning: &Tuning) -> Clausifier {
        Clausifier {
            tuning: tuning.clone(),
            uses: Uses::default(),
            defined: TermMap::new(),
            scopes: Vec::new(),
            goals: Vec::new(),
            definitions: Vec::new(),
            clause: Vec::new(),
            hints: Vec::new(),
            open: Vec::new(),
            lits: Vec::new(),
            spent: Vec::new(),
            is_busy: false,
            clause_count: 0,
        }
    }

    /// Puts facts on the list. They are to hold whenever the guard does.
    pub fn assert(&mut self, board: &Board, facts: &[Fact], guard: Option<Lit>) {
        self.is_busy = true;
        for &Fact { literal, step } in facts.iter().rev() {
            self.uses.count(&board.terms, literal.atom());
            self.goals.push(Goal { cause: Cause::Asserted(guard), literal, step: Some(step) });
        }
    }

    /// A Boolean literal that implies `literal` once the list is done.
    pub fn name(&mut self, output: &mut Output, literal: Literal) -> Result<Lit, Failure> {
        self.is_busy = true;
        self.uses.count(&output.board.terms, literal.atom());
        self.lit(output, literal)
    }

    /// Emits a valid clause, whose literals are defined once the list is done.
    pub fn add_clause(
        &mut self,
        output: &mut Output,
        literals: &[Literal],
        step: StepId,
    ) -> Result<(), Failure> {
        self.lits = literals.iter().map(|&it| self.name(output, it)).collect::<Result<_, _>>()?;
        self.emit(output, step);
        Ok(())
    }

    /// Does one item of the list, and says whether there was one. After a failure the clauses are
    /// incomplete until the current scope closes.
    pub fn step(&mut self, output: &mut Output) -> Result<bool, Failure> {
        let next_undefined = |output: &mut Output| output.theories.as_mut()?.next_undefined();
        if let Some(literal) = self.definitions.pop() {
            self.expand(output, Goal { cause: Cause::Gate(literal), literal, step: None })?;
        } else if let Some(term) = next_undefined(output) {
            self.define_term(output, term)?;
        } else if let Some(goal) = self.goals.pop() {
            self.reach(output, goal)?;
        } else {
            output.board.proof.delete(&self.spent);
            self.spent.clear();
            self.is_busy = false;
            return Ok(false);
        }
        Ok(true)
    }

    /// Whether the list may have an item.
    pub fn has_work(&self) -> bool {
        self.is_busy
    }

    /// Starts a scope. The list must be done.
    pub fn open_scope(&mut self) {
        self.scopes.push(Vec::new());
    }

    /// Forgets the definitions of the top scope, and all terms beyond this count.
    pub fn close_scope(&mut self, term_count: usize) {
        for literal in self.scopes.pop().unwrap_or_default() {
            self.defined.entry(literal.atom())[usize::from(literal.is_positive())] = false;
        }
        self.goals.clear();
        self.definitions.clear();
        self.uses.truncate(term_count);
    }

    /// Marks a literal as defined, and says whether it was not.
    #[inline]
    fn mark(&mut self, literal: Literal) -> bool {
        let defined = &mut self.defined.entry(literal.atom())[usize::from(literal.is_positive())];
        let is_new = !std::mem::replace(defined, true);
        if let Some(scope) = self.scopes.last_mut().filter(|_| is_new) {
            scope.push(literal);
        }
        is_new
    }

    #[inline]
    fn lit(&mut self, output: &mut Output, literal: Literal) -> Result<Lit, Failure> {
        if self.mark(literal) {
            if output.board.terms.is_connective(literal.atom()) {
                self.definitions.push(literal);
                if self.tuning.polarity == 0 && self.mark(!literal) {
                    self.definitions.push(!literal);
                }
                if let Some(theories) =
                    output.theories.as_mut().filter(|_| self.tuning.idle_gates == 1)
                {
                    let is_one_sided = self.defined.get(literal.atom()) != [true; 2];
                    theories.set_idle_value(
                        literal.atom(),
                        is_one_sided.then_some(!literal.is_positive()),
                    );
                }
            } else if let Some(theories) = &mut output.theories {
                theories.require(output.board, literal)?;
                if output.both_signs {
                    theories.require(output.board, !literal)?;
                }
            }
        }
        Ok(output.board.lit(literal))
    }

    fn define_term(&mut self, output: &mut Output, term: TermId) -> Result<(), Failure> {
        if output.board.terms.sort(term) == SortId::BOOL {
            let literal = Literal::of(&output.board.terms, term);
            self.lit(output, literal)?;
            self.lit(output, !literal)?;
        } else if self.mark(Literal::new(term, true)) {
            let max_path = self.tuning.inline_ite;
            for (clause, step) in
                ite::define(output.board, &self.uses, term, max_path, &mut self.spent)?
            {
                self.lits.clear();
                for literal in clause {
                    let lit = self.lit(output, literal)?;
                    self.lits.push(lit);
                }
                self.emit(output, step);
            }
        }
        Ok(())
    }

    fn inlined_shape(&self, board: &Board, literal: Literal) -> Option<Shape> {
        let is_private = self.tuning.inline_gates == 1
            && !self.uses.is_shared(literal.atom())
            && board.atoms.lit(literal).is_none();
        is_private.then(|| gate::shape(&board.terms, literal)).flatten()
    }

    fn reach(&mut self, output: &mut Output, goal: Goal) -> Result<(), Failure> {
        if self.inlined_shape(output.board, goal.literal).is_some() {
            return self.expand(output, goal);
        }
        self.start_clause(goal);
        self.open.push(goal.literal);
        self.finish_clause(output, goal.cause)
    }

    /// Replaces the goal's literal, of a connective, by what it says.
    fn expand(&mut self, output: &mut Output, goal: Goal) -> Result<(), Failure> {
        let gate = goal.literal;
        match gate::shape(&output.board.terms, gate) {
            Some(Shape::All) => {
                for position in (0..output.board.terms.args(gate.atom()).len()).rev() {
                    let literal = gate::operand(&output.board.terms, gate, position);
                    let step = Some(self.project(output.board, goal, literal, position));
                    self.goals.push(Goal { cause: goal.cause, literal, step });
                }
            }
            Some(Shape::Any) => {
                self.start_clause(goal);
                self.unfold(output.board, gate);
                self.finish_clause(output, goal.cause)?;
            }
            Some(Shape::Cases(cases)) => {
                for [first, second] in cases {
                    self.start_clause(goal);
                    self.open.extend([second, first]);
                    self.explain(output.board, gate, 0);
                    self.finish_clause(output, goal.cause)?;
                }
            }
            None if gate == Literal::FALSE => {
                let Board { terms, proof, .. } = &mut *output.board;
                let step = proof.lemma(terms, &[!gate], &[], &gate::witness(gate, None), "");
                self.lits.clear();
                self.lits.push(output.board.lit(!gate));
                self.emit(output, step);
            }
            None => debug_assert_eq!(gate, Literal::TRUE, "n-ary forms have been spelt out"),
        }
        Ok(())
    }

    /// The step for "the goal's cause implies this conjunct of its literal".
    fn project(&mut self, board: &mut Board, goal: Goal, literal: Literal, at: usize) -> StepId {
        let Board { terms, proof, .. } = board;
        if !proof.is_on() {
            return StepId::NONE;
        }
        let witness = gate::witness(goal.literal, Some(at));
        let lemma = proof.lemma(terms, &[!goal.literal, literal], &[], &witness, "");
        self.spent.push(lemma);
        let Some(premise) = goal.step else { return lemma };
        let step = match goal.cause {
            Cause::Asserted(_) => proof.resolve_literals(terms, &[literal], &[lemma, premise]),
            Cause::Gate(top) => proof.resolve_literals(terms, &[!top, literal], &[lemma, premise]),
        };
        self.spent.push(step);
        step
    }

    fn start_clause(&mut self, goal: Goal) {
        self.open.clear();
        self.hints.clear();
        self.hints.extend(goal.step);
    }

    /// Opens the operands of a disjunction.
    fn unfold(&mut self, board: &mut Board, gate: Literal) {
        let (start, count) = (self.open.len(), board.terms.args(gate.atom()).len());
        self.open.extend((0..count).rev().map(|at| gate::operand(&board.terms, gate, at)));
        self.explain(board, gate, start);
    }

    /// Adds the hint that `gate` implies one of the open literals from `start` on.
    #[inline]
    fn explain(&mut self, board: &mut Board, gate: Literal, start: usize) {
        if board.proof.is_on() {
            let clause = [&[!gate], &self.open[start..]].concat();
            let step =
                board.proof.lemma(&board.terms, &clause, &[], &gate::witness(gate, None), "");
            self.hints.push(step);
            self.spent.push(step);
        }
    }

    /// Emits the clause that the cause implies one of the open literals.
    fn finish_clause(&mut self, output: &mut Output, cause: Cause) -> Result<(), Failure> {
        self.clause.clear();
        while let Some(literal) = self.open.pop() {
            match self.inlined_shape(output.board, literal) {
                Some(Shape::Any) => self.unfold(output.board, literal),
                _ => self.clause.push(literal),
            }
        }
        self.lits.clear();
        self.lits.extend(match cause {
            Cause::Asserted(guard) => guard.map(|guard| !guard),
            Cause::Gate(gate) => Some(output.board.lit(!gate)),
        });
        for position in 0..self.clause.len() {
            let lit = self.lit(output, self.clause[position])?;
            self.lits.push(lit);
        }
        // The search owns the steps of its clauses, so a hint is copied unless it was made for this.
        let step = match self.hints[..] {
            [only] if self.spent.last() == Some(&only) => self.spent.pop().unwrap_or(only),
            _ => {
                self.hints.reverse();
                output.board.proof.resolve(&self.lits, &self.hints)
            }
        };
        self.emit(output, step);
        Ok(())
    }

    fn emit(&mut self, output: &mut Output, step: StepId) {
        self.clause_count += 1;
        (output.add_clause)(output.board, &self.lits, step);
    }
}
