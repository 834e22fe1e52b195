//! One circuit in two spellings: the connectives of a proof, and the gates of the checker.
//!
//! A gate comes after those that it reads, so its equality with its formula can be proved from theirs.

use quod_term::{BvOp, Literal, Op, SortId, TermId, Terms};
use quod_theory::Witness;
use rustc_hash::{FxHashMap, FxHashSet};

use super::derivation::{Derivation, Fact};
use crate::error::{Result, fault};
use crate::local::{Axiom, Clue, GateClause, LocalProver};

const GATE: &str = "bv/gate";

/// One bit, in both spellings.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Wire {
    pub(super) formula: TermId,
    gate: TermId,
}

impl Wire {
    pub(super) fn input(formula: TermId) -> Wire {
        Wire { formula, gate: formula }
    }

    pub(super) fn constant(value: bool) -> Wire {
        Wire::input(TermId::of_bool(value))
    }
}

struct Node {
    output: Wire,
    inputs: Vec<Wire>,
    /// The gates that lead from the inputs to the output.
    gates: Vec<TermId>,
}

pub(super) struct Circuit<'a> {
    pub(super) terms: &'a mut Terms,
    nodes: Vec<Node>,
}

impl<'a> Circuit<'a> {
    pub(super) fn new(terms: &'a mut Terms) -> Circuit<'a> {
        Circuit { terms, nodes: Vec::new() }
    }

    /// The wire of a formula that has this truth table over at most three inputs.
    pub(super) fn gate(&mut self, formula: TermId, table: u8, inputs: &[Wire]) -> Result<Wire> {
        let args: Vec<TermId> = inputs.iter().map(|input| input.gate).collect();
        let gate = self.terms.apply(Op::Bv(BvOp::Gate(table)), &args)?;
        Ok(self.add(Wire { formula, gate }, inputs, vec![gate]))
    }

    /// The wire that says that two words are equal.
    pub(super) fn equal(&mut self, a: &[Wire], b: &[Wire]) -> Result<Wire> {
        let mut bits = Vec::new();
        for (&a, &b) in a.iter().zip(b) {
            let formula = self.terms.apply(Op::Eq, &[a.formula, b.formula])?;
            bits.push(self.gate(formula, 0b1001, &[a, b])?);
        }
        let (mut gate, mut chain) = (bits[0].gate, Vec::new());
        for bit in &bits[1..] {
            gate = self.terms.apply(Op::Bv(BvOp::Gate(0b1000)), &[gate, bit.gate])?;
            chain.push(gate);
        }
        if chain.is_empty() {
            return Ok(bits[0]);
        }
        let conjuncts: Vec<TermId> = bits.iter().map(|bit| bit.formula).collect();
        let formula = self.terms.apply(Op::And, &conjuncts)?;
        Ok(self.add(Wire { formula, gate }, &bits, chain))
    }

    /// The word in both spellings, as terms with the sort of `like`.
    pub(super) fn results(&mut self, word: &[Wire], like: TermId) -> Result<[TermId; 2]> {
        if self.terms.sort(like) == SortId::BOOL {
            return Ok([word[0].formula, word[0].gate]);
        }
        let (formulae, gates): (Vec<_>, Vec<_>) =
            word.iter().map(|it| (it.formula, it.gate)).unzip();
        let from_bits = Op::Bv(BvOp::FromBits);
        Ok([self.terms.apply(from_bits, &formulae)?, self.terms.apply(from_bits, &gates)?])
    }

    /// All gates.
    pub(super) fn opened(&self) -> Vec<TermId> {
        self.nodes.iter().flat_map(|node| node.gates.iter().copied()).collect()
    }

    /// The equality of the two spellings, for each wire of the word that has two.
    pub(super) fn prove(
        self,
        derivation: &mut Derivation,
        prover: &mut LocalProver,
        word: &[Wire],
    ) -> Result<Vec<Fact>> {
        let (terms, mut facts) = (self.terms, FxHashMap::<Wire, Fact>::default());
        for Node { output, inputs, gates } in self.nodes {
            let mut premises: Vec<Fact> =
                inputs.iter().filter_map(|it| facts.get(it).cloned()).collect();
            let equality = terms.apply(Op::Eq, &[output.formula, output.gate])?;
            let mut connectives = connectives_above(terms, output.formula, &inputs);
            connectives.extend(premises.iter().map(|fact| fact.clause[0].atom()).chain([equality]));
            let clauses = connectives.into_iter().flat_map(|it| GateClause::all(terms, it));
            let clue = Clue { axioms: clauses.map(Axiom::Gate).collect(), pairs: Vec::new() };
            for clause in
                gates.iter().flat_map(|&gate| implications(terms, gate)).collect::<Vec<_>>()
            {
                premises.push(derivation.by(terms, &clause, &[], &Witness::by(GATE))?);
            }
            let clause = [Literal::new(equality, true)];
            match prover.prove(derivation, terms, &clause, &premises, clue)? {
                Some(fact) => facts.insert(output, fact.weakened(&clause)),
                None => return fault("a part of the circuit was not proved equal to its gate"),
            };
        }
        Ok(word.iter().filter_map(|wire| facts.get(wire).cloned()).collect())
    }

    fn add(&mut self, output: Wire, inputs: &[Wire], gates: Vec<TermId>) -> Wire {
        self.nodes.push(Node { output, inputs: inputs.to_vec(), gates });
        output
    }
}

/// The connectives of a formula, down to the inputs.
fn connectives_above(terms: &Terms, formula: TermId, inputs: &[Wire]) -> Vec<TermId> {
    let atom = |formula| Literal::of(terms, formula).atom();
    let mut seen: FxHashSet<TermId> = inputs.iter().map(|input| atom(input.formula)).collect();
    let (mut open, mut found) = (vec![formula], Vec::new());
    while let Some(term) = open.pop() {
        found.push(term);
        open.extend(terms.args(term).iter().map(|&arg| atom(arg)).filter(|&arg| seen.insert(arg)));
    }
    found
}

/// A clause for each least set of inputs whose values decide the gate. The gate comes first.
fn implications(terms: &Terms, gate: TermId) -> Vec<Vec<Literal>> {
    let (Op::Bv(BvOp::Gate(table)), args) = (terms.op(gate), terms.args(gate)) else {
        return Vec::new();
    };
    let (rows, value) = (0..1u8 << args.len(), |row: u8| table >> row & 1 == 1);
    let decides = |known: u8, row: u8| {
        rows.clone().all(|other| other & known != row & known || value(other) == value(row))
    };
    let mut clauses = Vec::new();
    for (known, row) in rows.clone().flat_map(|known| rows.clone().map(move |row| (known, row))) {
        let places = (0..args.len()).filter(|at| known >> at & 1 == 1);
        let is_least = places.clone().all(|at| !decides(known & !(1 << at), row));
        if row & !known == 0 && decides(known, row) && is_least {
            let inputs =
                places.map(|at| Literal::of(terms, args[at]).with_sign(row >> at & 1 == 0));
            clauses.push([Literal::new(gate, value(row))].into_iter().chain(inputs).collect());
        }
    }
    clauses
}
