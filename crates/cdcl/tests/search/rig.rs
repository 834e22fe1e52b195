//! Drives a search as a solver would, and checks every answer that it gives.

use std::collections::HashMap;
use std::sync::Arc;

use quod_cdcl::{Outcome, Search, Tuning};
use quod_term::{Literal, Op, Origin, SortId, Symbol, TermId};
use quod_theory::engine::{Board, Factory, Lit, Proof, StepId, Theories};
use quod_theory::{Failure, Theory, Witness};

use crate::checker::Checker;
use crate::problems::{Clause, brute_force};

/// The name of the theory that owns the atoms.
pub const THEORY: &str = "toy";

const MOST_VARS_BY_FORCE: i32 = 13;

/// The term of each variable.
#[derive(Clone)]
pub struct Names(Vec<TermId>);

impl Names {
    pub fn literal(&self, lit: i32) -> Literal {
        Literal::new(self.0[lit.unsigned_abs() as usize - 1], lit > 0)
    }
}

#[derive(Default)]
struct Level {
    guard: Option<Lit>,
    clauses: Vec<Clause>,
}

pub struct Rig {
    pub board: Board,
    pub theories: Theories,
    pub search: Search,
    pub checker: Checker,
    pub names: Names,
    /// What the theory stands for.
    pub axioms: Vec<Clause>,
    /// Each is given to the search, without a guard, whenever its variable is made.
    pub definitions: HashMap<i32, Vec<Clause>>,
    levels: Vec<Level>,
}

impl Rig {
    /// The first `atoms` of the variables belong to a theory.
    pub fn new(tuning: Tuning, seed: u64, [atoms, vars]: [i32; 2], certify: bool) -> Rig {
        let (mut board, checker) = (Board::default(), Checker::default());
        if certify {
            board.proof = Proof::to(Box::new(checker.pipe.clone()));
        }
        let term = |var| {
            let origin =
                if var <= atoms { Origin::Theory(THEORY.into()) } else { Origin::Uninterpreted };
            let symbol = Symbol::new(format!("p{var}"), &[], SortId::BOOL, origin);
            let symbol = board.terms.declare(symbol);
            board.terms.apply(Op::Apply(symbol), &[]).unwrap()
        };
        Rig {
            names: Names((1..=vars).map(term).collect()),
            board,
            theories: Theories::default(),
            search: Search::new(tuning, seed, Arc::default()),
            checker,
            axioms: Vec::new(),
            definitions: HashMap::new(),
            levels: vec![Level::default()],
        }
    }

    /// Installs a theory, and sets it to work by showing it the first atom.
    pub fn install<T: Theory + 'static>(&mut self, make: impl Fn() -> T + Send + Sync + 'static) {
        let factory: Factory = Arc::new(move || Box::new(make()));
        self.theories = Theories::new(&[factory]).unwrap();
        self.lit(1);
    }

    pub fn depth(&self) -> usize {
        self.levels.len() - 1
    }

    pub fn lit(&mut self, lit: i32) -> Lit {
        let literal = self.names.literal(lit);
        let is_new = self.board.atoms.lit(literal).is_none();
        let made = self.theories.require(&mut self.board, literal).unwrap();
        for clause in
            self.definitions.get(&lit.abs()).filter(|_| is_new).cloned().unwrap_or_default()
        {
            self.give(&clause, 0);
        }
        made
    }

    pub fn assert(&mut self, clause: &[i32]) {
        self.give(clause, self.depth());
        self.levels.last_mut().unwrap().clauses.push(clause.to_vec());
    }

    /// Adds a clause under the guard of this level, without recording it for the checks.
    pub fn give(&mut self, clause: &[i32], level: usize) {
        self.search.backtrack_to_root(&mut self.theories);
        let mut lits: Vec<Lit> = clause.iter().map(|&lit| self.lit(lit)).collect();
        let step = self.input(&lits, level);
        lits.extend(self.levels[level].guard.map(|guard| !guard));
        self.search.add_clause(&mut self.board, &lits, step);
    }

    pub fn push(&mut self) {
        self.search.open_scope(&mut self.board, &mut self.theories).unwrap();
        let guard = self.board.guard_var();
        self.search.freeze(guard);
        self.levels.push(Level { guard: Some(Lit::new(guard, true)), clauses: Vec::new() });
    }

    pub fn pop(&mut self) {
        self.read_certificate();
        self.checker.pop(self.depth());
        self.levels.pop();
        self.search.close_scope(&mut self.board, &mut self.theories).unwrap();
    }

    /// Whether there is a model.
    pub fn check(&mut self, assumptions: &[i32]) -> Result<bool, Failure> {
        self.search.backtrack_to_root(&mut self.theories);
        let assumed: Vec<Lit> = assumptions.iter().map(|&lit| self.lit(lit)).collect();
        let guards = self.levels.iter().filter_map(|level| level.guard);
        let all: Vec<Lit> = guards.chain(assumed.iter().copied()).collect();
        let outcome = self.search.solve(&mut self.board, &mut self.theories, &all)?;
        self.read_certificate();
        let Outcome::Unsat { core, step } = outcome else {
            self.check_model(assumptions);
            return Ok(true);
        };
        assert!(core.iter().all(|lit| all.contains(lit)), "{core:?} is not assumed");
        let blamed = assumptions.iter().zip(&assumed).filter(|(_, lit)| core.contains(lit));
        self.check_by_force(&core, blamed.map(|(&lit, _)| vec![lit]).collect());
        self.check_refutation(core.into_iter().filter(|lit| assumed.contains(lit)), step);
        Ok(false)
    }

    pub fn counter(&self, name: &str) -> u64 {
        self.search.statistics().into_iter().find(|&(other, _)| other == name).unwrap().1
    }

    pub fn read_certificate(&mut self) {
        self.board.proof.flush().unwrap();
        self.checker.read();
    }

    fn input(&mut self, lits: &[Lit], level: usize) -> StepId {
        let Board { terms, atoms, proof, .. } = &mut self.board;
        let literals: Vec<Literal> = lits.iter().map(|&lit| atoms.literal(lit).unwrap()).collect();
        proof.lemma(terms, &literals, &[], &Witness::default(), &format!("input{level}"))
    }

    fn check_model(&self, assumptions: &[i32]) {
        let known = |lit: i32| self.board.atoms.lit(self.names.literal(lit));
        let holds = |&lit: &i32| known(lit).is_some_and(|lit| self.search.holds(lit));
        let definitions = self.definitions.iter().filter(|&(&var, _)| known(var).is_some());
        let asserted = self.levels.iter().flat_map(|level| &level.clauses);
        for clause in asserted.chain(&self.axioms).chain(definitions.flat_map(|(_, gate)| gate)) {
            assert!(clause.iter().any(holds), "{clause:?} is false");
            let is_two_valued = |lit: Lit| self.search.holds(lit) != self.search.holds(!lit);
            assert!(clause.iter().filter_map(|&lit| known(lit)).all(is_two_valued));
        }
        assert!(assumptions.iter().all(holds));
    }

    /// The levels and the assumptions in the core must have no model.
    fn check_by_force(&self, core: &[Lit], units: Vec<Clause>) {
        let vars = self.names.0.len() as i32;
        let is_blamed = |level: &&Level| level.guard.is_none_or(|guard| core.contains(&guard));
        let asserted = self.levels.iter().filter(is_blamed).flat_map(|level| &level.clauses);
        let valid = self.definitions.values().flatten().chain(&self.axioms);
        assert!(
            vars > MOST_VARS_BY_FORCE || !brute_force(vars, asserted.chain(valid).chain(&units))
        );
    }

    fn check_refutation(&mut self, core: impl Iterator<Item = Lit>, step: StepId) {
        if self.board.proof.is_on() {
            let mut hints: Vec<StepId> = core.map(|lit| self.input(&[lit], usize::MAX)).collect();
            let empty = self.board.proof.resolve(&[], &[&hints[..], &[step]].concat());
            self.read_certificate();
            assert!(self.checker.is_empty_clause(empty.to_bits()));
            hints.push(empty);
            self.board.proof.delete(&hints);
        }
    }
}
