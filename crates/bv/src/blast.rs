//! Bit-blasting: the clauses for "this literal implies what it says".
//!
//! A bit is a literal: a constant, a bit of a variable, a Boolean argument, or a gate. A literal is
//! *defined* once it is on a list or has its clauses, and each gate in a clause is defined with the
//! sign that it has there. So a gate that no atom depends on costs no clause.

mod arithmetic;
mod cover;
mod gates;
mod operators;
mod words;

use std::collections::VecDeque;

use quod_term::{BvOp, Literal, Op, TermMap, Terms};
use quod_theory::{Encoding, Failure, Witness};

use crate::syntax::rule;
use crate::{Tuning, reference};
use cover::Covers;
use gates::Gates;
use words::Words;

/// The search takes the clauses in batches of about this many, which stay in the cache.
const BATCH: u64 = 1024;

struct Scope {
    log: usize,
    words: words::Mark,
    atoms: VecDeque<Literal>,
    gates: Vec<Literal>,
}

pub(crate) struct Blaster {
    polarity: u32,
    tabulates: bool,
    words: Words,
    covers: Covers,
    /// By sign.
    is_defined: TermMap<[bool; 2]>,
    /// The literals defined since the first open scope began.
    log: Vec<Literal>,
    scopes: Vec<Scope>,
    /// The literals that wait for their clauses.
    atoms: VecDeque<Literal>,
    gates: Vec<Literal>,
    clause: Vec<Literal>,
    atom_count: u64,
    clause_count: u64,
}

impl Blaster {
    pub(crate) fn new(tuning: &Tuning, tabulates: bool) -> Blaster {
        Blaster {
            polarity: tuning.polarity,
            tabulates,
            words: Words::default(),
            covers: Covers::new(tuning.implied_clauses == 1),
            is_defined: TermMap::new(),
            log: Vec::new(),
            scopes: Vec::new(),
            atoms: VecDeque::new(),
            gates: Vec::new(),
            clause: Vec::new(),
            atom_count: 0,
            clause_count: 0,
        }
    }

    /// Defines a literal of a gate, or of an atom on bit-vectors.
    #[inline]
    pub(crate) fn require(&mut self, terms: &Terms, literal: Literal) {
        let is_gate = table(terms, literal).is_some();
        let is_one_sided = self.polarity > u32::from(is_gate);
        for literal in [literal, !literal].into_iter().take(2 - usize::from(is_one_sided)) {
            let entry = self.is_defined.entry(literal.atom());
            if std::mem::replace(&mut entry[usize::from(literal.is_positive())], true) {
                continue;
            }
            if !self.scopes.is_empty() {
                self.log.push(literal);
            }
            if is_gate { self.gates.push(literal) } else { self.atoms.push_back(literal) }
        }
    }

    /// Adds a batch of clauses, unless none is owed.
    pub(crate) fn encode(&mut self, encoding: &mut Encoding) -> Result<(), Failure> {
        let (end, witness) = (self.clause_count + BATCH, Witness::by(rule::GATE));
        while self.clause_count < end {
            encoding.stop().poll()?;
            if let Some(gate) = self.gates.pop() {
                self.define_gate(gate, &witness, encoding);
            } else if let Some(&literal) = self.atoms.front() {
                if !(self.tabulates && reference::tabulate(literal, encoding)?) {
                    self.define_atom(literal, encoding)?;
                }
                self.atoms.pop_front();
                self.atom_count += 1;
            } else {
                break;
            }
        }
        Ok(())
    }

    pub(crate) fn open_scope(&mut self) {
        let (atoms, gates) = (self.atoms.clone(), self.gates.clone());
        self.scopes.push(Scope { log: self.log.len(), words: self.words.mark(), atoms, gates });
    }

    /// What waited when the scope opened waits again, as its clauses end with the scope.
    pub(crate) fn close_scope(&mut self) {
        let Some(scope) = self.scopes.pop() else { return };
        for literal in self.log.drain(scope.log..) {
            self.is_defined.entry(literal.atom())[usize::from(literal.is_positive())] = false;
        }
        self.words.truncate(scope.words);
        (self.atoms, self.gates) = (scope.atoms, scope.gates);
    }

    pub(crate) fn statistics(&self) -> Vec<(&'static str, u64)> {
        vec![("literals", self.atom_count), ("clauses", self.clause_count)]
    }

    fn define_gate(&mut self, gate: Literal, witness: &Witness, encoding: &mut Encoding) {
        let terms = encoding.terms();
        let mut inputs = [Literal::FALSE; 3];
        for (input, &arg) in inputs.iter_mut().zip(terms.args(gate.atom())) {
            *input = Literal::of(terms, arg);
        }
        let table = table(terms, gate).expect("only gates are on this list");
        for cube in self.covers.of(!table) {
            self.add(gate, cube.literals(inputs).map(|input| !input), witness, encoding);
        }
    }

    fn define_atom(&mut self, literal: Literal, encoding: &mut Encoding) -> Result<(), Failure> {
        let (atom, stop) = (literal.atom(), encoding.stop().clone());
        let gates = &mut Gates { terms: encoding.terms(), stop: &stop };
        for position in 0..gates.terms.args(atom).len() {
            self.words.blast(gates, gates.terms.args(atom)[position])?;
        }
        let args = gates.terms.args(atom).iter();
        let args: Vec<Vec<Literal>> =
            args.map(|&it| self.words.of(gates.terms, it).into()).collect();
        let witness = Witness::by(rule::BLAST);
        if let Op::Bv(op) = gates.terms.op(atom) {
            let output = gates.predicate(op, &args)?.with_sign(literal.is_positive());
            if output != literal {
                self.add(literal, [output], &witness, encoding);
            }
        } else if literal.is_positive() {
            self.define_equality(literal, [&args[0], &args[1]], encoding);
        } else {
            let differences = gates.zip(&args[0], &args[1], |a, b| a ^ b)?;
            self.add(literal, differences, &witness, encoding);
        }
        Ok(())
    }

    /// An equality that holds needs no gate: it ties each bit to its counterpart.
    fn define_equality(&mut self, equality: Literal, sides: [&[Literal]; 2], to: &mut Encoding) {
        let mut witness = Witness::by(rule::BLAST);
        for (position, (&a, &b)) in (0i64..).zip(sides[0].iter().zip(sides[1])) {
            if to.wants_witnesses() {
                witness.numbers = vec![position.into()];
            }
            if a != b {
                self.add(equality, [!a, b], &witness, to);
                self.add(equality, [a, !b], &witness, to);
            }
        }
    }

    /// Adds the clause that `premise` implies one of `options`, and defines the gates among those.
    #[inline]
    fn add(
        &mut self,
        premise: Literal,
        options: impl IntoIterator<Item = Literal>,
        witness: &Witness,
        encoding: &mut Encoding,
    ) {
        self.clause.clear();
        self.clause.push(!premise);
        self.clause.extend(options.into_iter().filter(|&option| option != Literal::FALSE));
        if self.clause.contains(&Literal::TRUE) {
            return;
        }
        encoding.add_clause(&self.clause, witness);
        self.clause_count += 1;
        for position in 1..self.clause.len() {
            if table(encoding.terms(), self.clause[position]).is_some() {
                self.require(encoding.terms(), self.clause[position]);
            }
        }
    }
}

/// The truth table of a literal of a gate.
#[inline]
fn table(terms: &Terms, literal: Literal) -> Option<u8> {
    let Op::Bv(BvOp::Gate(table)) = terms.op(literal.atom()) else { return None };
    Some(if literal.is_positive() { table } else { !table })
}
