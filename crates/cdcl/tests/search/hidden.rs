//! A theory whose axioms are clauses that the search does not know, and that reveals them in every
//! way that its contract allows, at random: early or late, as conflicts, implied literals or lemmas
//! with new atoms. It also checks the search's side of the contract.

use std::collections::{HashMap, HashSet};

use fastrand::Rng;
use quod_term::{Literal, StopReason, TermId};
use quod_theory::{Context, Failure, Halt, Lemma, Theory};

use crate::rig::THEORY;

pub struct Hidden {
    /// Over the theory's atoms.
    axioms: Vec<Vec<Literal>>,
    /// Over any variables, so they can only be lemmas.
    untold: Vec<Vec<Literal>>,
    random: Rng,
    /// Out of 256, the chance to act on an axiom before the final check.
    zeal: u8,
    registered: HashSet<TermId>,
    asserted: Vec<Literal>,
    /// Each literal implied, with its axiom.
    implied: Vec<(Literal, usize)>,
    /// For each level, the lengths of those two.
    levels: Vec<[usize; 2]>,
    /// How often each axiom has been a lemma.
    lemmas: HashMap<usize, u32>,
    is_in_conflict: bool,
}

impl Hidden {
    pub fn new(axioms: Vec<Vec<Literal>>, untold: Vec<Vec<Literal>>, seed: u64) -> Hidden {
        let mut random = Rng::with_seed(seed);
        Hidden {
            axioms,
            untold,
            zeal: [0, 20, 128, 255][random.usize(..4)],
            random,
            registered: HashSet::new(),
            asserted: Vec::new(),
            implied: Vec::new(),
            levels: Vec::new(),
            lemmas: HashMap::new(),
            is_in_conflict: false,
        }
    }

    /// The literals of an axiom that are not false.
    fn open(&self, axiom: usize) -> Vec<Literal> {
        self.axioms[axiom].iter().copied().filter(|&lit| !self.asserted.contains(&!lit)).collect()
    }

    fn conflict(&mut self, axiom: usize) -> Result<(), Halt> {
        self.is_in_conflict = true;
        Err(Lemma::new(self.axioms[axiom].clone()).into())
    }

    fn lemma(&mut self, axiom: usize, cx: &mut Context) {
        let (lemma, count) =
            (Lemma::new(self.axioms[axiom].clone()), self.lemmas.entry(axiom).or_default());
        *count += 1;
        if *count == 1 { cx.add_redundant_lemma(lemma) } else { cx.add_lemma(lemma) }
    }

    fn imply(&mut self, literal: Literal, axiom: usize, cx: &mut Context) {
        self.implied.push((literal, axiom));
        cx.imply(literal);
    }

    fn inspect(&mut self, cx: &mut Context) -> Result<(), Halt> {
        assert!(!self.is_in_conflict, "a conflict must be followed by a pop");
        for axiom in 0..self.axioms.len() {
            if self.random.u8(..) >= self.zeal {
                continue;
            }
            match self.open(axiom)[..] {
                _ if self.random.u8(..) < 4 && !self.lemmas.contains_key(&axiom) => {
                    self.lemma(axiom, cx)
                }
                [] if self.random.bool() || self.axioms[axiom].is_empty() => {
                    self.conflict(axiom)?
                }
                [] => self.imply(self.axioms[axiom][0], axiom, cx),
                [last] if self.registered.contains(&last.atom()) => self.imply(last, axiom, cx),
                _ => {}
            }
        }
        Ok(())
    }
}

impl Theory for Hidden {
    fn name(&self) -> &str {
        THEORY
    }

    fn register(&mut self, atom: TermId, _: &mut Context) -> Result<(), Failure> {
        self.registered.insert(atom);
        Ok(())
    }

    fn assert(&mut self, literal: Literal, cx: &mut Context) -> Result<(), Halt> {
        assert!(!self.is_in_conflict && !self.asserted.contains(&!literal));
        self.asserted.push(literal);
        if self.random.u8(..) < 20 { self.inspect(cx) } else { Ok(()) }
    }

    fn push(&mut self) {
        assert!(!self.is_in_conflict);
        self.levels.push([self.asserted.len(), self.implied.len()]);
    }

    fn pop(&mut self, levels: usize) {
        let [asserted, implied] = self.levels.drain(self.levels.len() - levels..).next().unwrap();
        self.asserted.truncate(asserted);
        self.implied.truncate(implied);
        self.is_in_conflict = false;
    }

    fn propagate(&mut self, cx: &mut Context) -> Result<(), Halt> {
        match self.random.u8(..) {
            0 => return Err(StopReason::Timeout.into()),
            1..10 => self.untold.pop().into_iter().for_each(|lits| cx.add_lemma(Lemma::new(lits))),
            _ => {}
        }
        self.inspect(cx)
    }

    fn explain(&mut self, literal: Literal, _: &mut Context) -> Option<Lemma> {
        let &(_, axiom) = self.implied.iter().find(|&&(implied, _)| implied == literal)?;
        Some(Lemma::new(self.axioms[axiom].clone()))
    }

    fn final_check(&mut self, cx: &mut Context) -> Result<(), Halt> {
        assert!(!self.is_in_conflict);
        let atoms: HashSet<TermId> = self.asserted.iter().map(|literal| literal.atom()).collect();
        assert_eq!(atoms, self.registered, "every atom must have a value");
        self.untold.drain(..).for_each(|lits| cx.add_lemma(Lemma::new(lits)));
        for axiom in 0..self.axioms.len() {
            match self.open(axiom) {
                open if open.iter().any(|literal| self.asserted.contains(literal)) => {}
                open if open.is_empty() && self.random.bool() => self.conflict(axiom)?,
                _ => self.lemma(axiom, cx),
            }
        }
        Ok(())
    }

    fn suggest_phase(&mut self, _: TermId) -> Option<bool> {
        self.random.bool().then(|| self.random.bool())
    }

    fn open_scope(&mut self) {
        assert!(self.levels.is_empty());
    }
}
