//! Writes the steps of a certificate as they are made, in the format of `docs/certificates.md`.
//!
//! A term is defined in the certificate the first time that a step mentions it. When no
//! certificate is wanted, every method returns at once.

mod values;

use std::io::{self, Write};

use quod_term::{Literal, Model, Op, PostOrder, SortId, SymbolId, TermId, TermMap, Terms, Value};
use rustc_hash::FxHashMap;

use super::{Lit, Var};
use crate::Witness;

/// The names of the built-in rules.
pub mod rule {
    /// The meaning of one connective, `ite` or `distinct`, given as the witness's term.
    pub const CLAUSIFY: &str = "clausify";
    /// A Boolean simplification at the top of a term.
    pub const REWRITE: &str = "rewrite";
    /// Two arithmetic terms, or atoms, with the same linear normal form.
    pub const LINEAR: &str = "linear";
    /// Reasoning on equality. The witness lists pairs of applications that are congruent.
    pub const CONGRUENCE: &str = "congruence";
    /// A sum of linear constraints that is absurd. The witness has a factor for each.
    pub const FARKAS: &str = "farkas";
    /// Two terms of which neither is larger are equal.
    pub const TRICHOTOMY: &str = "trichotomy";
    /// A clause that breaks a symmetry of the query. It is not implied, and expires with the query.
    pub const SYMMETRY: &str = "symmetry";

    /// Like [`FARKAS`], after rounding each constraint on integers. With a witness term, an atom,
    /// there is one sum for each of its values.
    pub const CUT: &str = "cut";
    /// Like [`LINEAR`] or [`TRICHOTOMY`], after rounding each constraint on integers.
    pub const ROUND: &str = "round";
    /// The meaning of one `div`, `mod`, `abs`, `to_int` or `is_int`, given as the witness's term.
    pub const PIECEWISE: &str = "piecewise";
    /// The comparison of a tree of `ite` with a constant is the disjunction of its cases.
    pub const CASES: &str = "cases";

    pub(super) const ALL: [&str; 11] = [
        CLAUSIFY, REWRITE, LINEAR, CONGRUENCE, FARKAS, TRICHOTOMY, SYMMETRY, CUT, ROUND, PIECEWISE,
        CASES,
    ];
}

const HEADER: &[u8] = b"quod-certificate 1\n";

/// Bytes are handed to the sink in pieces of about this size.
const BUFFER_BYTES: usize = 1 << 16;

/// How many values of DIMACS variables go on one line.
const LITERALS_PER_LINE: usize = 16;

/// The name of a clause in the certificate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StepId(u64);

impl StepId {
    /// What every step is called when no certificate is being written.
    pub const NONE: StepId = StepId(0);

    /// The number, for a search that packs it into its clauses.
    #[inline]
    pub fn to_bits(self) -> u64 {
        self.0
    }

    /// The inverse of [`to_bits`](StepId::to_bits).
    #[inline]
    pub fn from_bits(bits: u64) -> StepId {
        StepId(bits)
    }
}

/// The certificate being written, or nothing.
#[derive(Default)]
pub struct Proof(Option<Box<Writer>>);

struct Writer {
    sink: Box<dyn Write + Send>,
    buffer: Vec<u8>,
    /// The first failure to write. Later output is dropped, and `flush` reports it.
    error: Option<io::Error>,
    last_step: u64,
    last_name: u64,
    /// Zero for a term that has not been defined.
    term_names: TermMap<u64>,
    last_sort: u64,
    sort_names: FxHashMap<SortId, u64>,
    /// Zero for a guard.
    var_names: Vec<u64>,
    /// What to call a symbol whose own name will not do. A fresh constant has no name.
    aliases: FxHashMap<SymbolId, Option<String>>,
    walk: PostOrder,
}

impl Proof {
    /// Starts a certificate. This must come before any Boolean variable is made.
    pub fn to(sink: Box<dyn Write + Send>) -> Proof {
        Proof(Some(Box::new(Writer {
            sink,
            buffer: HEADER.to_vec(),
            error: None,
            last_step: 0,
            last_name: 0,
            term_names: TermMap::new(),
            last_sort: 0,
            sort_names: FxHashMap::default(),
            var_names: Vec::new(),
            aliases: FxHashMap::default(),
            walk: PostOrder::default(),
        })))
    }

    /// Whether a certificate is being written.
    #[inline]
    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    /// Gives the steps 1 to `count` to the clauses of a DIMACS problem, in their order.
    pub fn reserve_dimacs_clauses(&mut self, count: u64) {
        self.with(|writer| writer.last_step = count);
    }

    /// The unit clause of an assertion, or of an assumption of the current query.
    pub fn assume(&mut self, terms: &Terms, formula: TermId) -> StepId {
        self.with(|writer| {
            let name = writer.define(terms, formula);
            let step = writer.begin(b'a');
            writer.number(name);
            writer.end();
            step
        })
    }

    /// The unit clause `(= constant term)`, for a constant that no assertion and no step has
    /// mentioned, and that `term` does not contain.
    pub fn define_constant(&mut self, terms: &Terms, constant: TermId, term: TermId) -> StepId {
        self.with(|writer| {
            let meaning = writer.define(terms, term);
            writer.last_name += 1;
            writer.term_names.set(constant, writer.last_name);
            if let Op::Apply(symbol) = terms.op(constant) {
                writer.aliases.insert(symbol, None);
            }
            let step = writer.begin(b'f');
            writer.number(writer.last_name);
            writer.number(meaning);
            writer.end();
            step
        })
    }

    /// Says where the next steps come from. The checker quotes it if it rejects one of them.
    pub fn comment(&mut self, text: &str) {
        self.with(|writer| {
            writer.buffer.extend(b"c ");
            writer.buffer.extend(text.bytes().map(|byte| byte.max(b' ')));
            writer.end();
        });
    }

    /// Calls a symbol by another name, before any step mentions it.
    pub fn alias(&mut self, symbol: SymbolId, name: &str) {
        self.with(|writer| _ = writer.aliases.insert(symbol, Some(name.to_string())));
    }

    /// A clause that follows by unit propagation: with its literals false, each of `hints` in turn
    /// has at most one literal that is not false, and the last has none.
    pub fn resolve(&mut self, clause: &[Lit], hints: &[StepId]) -> StepId {
        self.with(|writer| {
            let step = writer.begin(b'r');
            for lit in clause {
                match writer.var_names[lit.var().index()] {
                    0 => {}
                    name => writer.signed(name, lit.is_positive()),
                }
            }
            writer.number(0);
            writer.steps(hints);
            writer.end();
            step
        })
    }

    /// Like [`resolve`](Proof::resolve), for literals that need not have Boolean variables.
    pub fn resolve_literals(
        &mut self,
        terms: &Terms,
        clause: &[Literal],
        hints: &[StepId],
    ) -> StepId {
        self.with(|writer| {
            clause.iter().for_each(|literal| _ = writer.define(terms, literal.atom()));
            let step = writer.begin(b'r');
            writer.literals(clause);
            writer.steps(hints);
            writer.end();
            step
        })
    }

    /// A clause that a small checker derives from `premises`, which are unit clauses. The witness's
    /// rule checks it, or else the rule named `theory`.
    pub fn lemma(
        &mut self,
        terms: &Terms,
        clause: &[Literal],
        premises: &[StepId],
        witness: &Witness,
        theory: &str,
    ) -> StepId {
        self.with(|writer| {
            clause.iter().for_each(|literal| _ = writer.define(terms, literal.atom()));
            let step = writer.begin_lemma(terms, witness, theory);
            writer.literals(clause);
            writer.end_lemma(premises, witness);
            step
        })
    }

    /// Like [`lemma`](Proof::lemma), for the unit clause `(= left right)`. That term is not built,
    /// so writing a certificate does not disturb the order of the solver's terms.
    pub fn equality(
        &mut self,
        terms: &Terms,
        sides: [TermId; 2],
        premises: &[StepId],
        witness: &Witness,
        theory: &str,
    ) -> StepId {
        self.with(|writer| {
            let equality = writer.define_equality(terms, sides);
            let step = writer.begin_lemma(terms, witness, theory);
            writer.number(equality);
            writer.number(0);
            writer.end_lemma(premises, witness);
            step
        })
    }

    /// From the step that proves `(= from to)` for two formulae, the clause `¬from ∨ to`; or, if
    /// not `positive`, the clause `from ∨ ¬to`.
    pub fn implication(
        &mut self,
        terms: &Terms,
        [from, to]: [TermId; 2],
        positive: bool,
        equality: StepId,
    ) -> StepId {
        self.with(|writer| {
            let gate = writer.define_equality(terms, [from, to]);
            let clause = [
                Literal::of(terms, from).with_sign(!positive),
                Literal::of(terms, to).with_sign(positive),
            ];
            clause.iter().for_each(|literal| _ = writer.define(terms, literal.atom()));
            let step = writer.begin(b'l');
            writer.word(rule::CLAUSIFY);
            writer.literals(&clause);
            writer.steps(&[equality]);
            writer.number(gate);
            writer.number(0);
            writer.end();
            step
        })
    }

    /// Says that no later step uses these clauses.
    pub fn delete(&mut self, steps: &[StepId]) {
        if !steps.is_empty() {
            self.with(|writer| {
                writer.buffer.push(b'd');
                writer.steps(steps);
                writer.end();
            });
        }
    }

    /// Ends the section of a query with `unsat`, and the step that derived the empty clause.
    pub fn conclude_unsat(&mut self, empty_clause: StepId) {
        self.with(|writer| {
            writer.buffer.extend(b"unsat");
            writer.number(empty_clause.0);
            writer.end();
        });
    }

    /// Ends the section of a query with `sat`, and a model of its assertions and assumptions.
    pub fn conclude_sat(&mut self, terms: &Terms, model: &Model) {
        self.with(|writer| {
            writer.model(terms, model);
            writer.buffer.extend(b"sat\n");
        });
    }

    /// Ends the section of a query with values for its atoms, under which the assertions and
    /// assumptions hold if the meaning of the atoms is ignored.
    pub fn conclude_skeleton(&mut self, terms: &Terms, atoms: &[(TermId, bool)]) {
        self.with(|writer| {
            atoms.iter().for_each(|&(atom, _)| _ = writer.define(terms, atom));
            writer.buffer.extend(b"skeleton");
            for &(atom, holds) in atoms {
                writer.signed(writer.term_names.get(atom), holds);
            }
            writer.number(0);
            writer.end();
        });
    }

    /// Ends the section of a DIMACS problem with `sat`, and the literals that are true.
    pub fn conclude_dimacs(&mut self, true_literals: &[i32]) {
        self.with(|writer| {
            for literals in true_literals.chunks(LITERALS_PER_LINE) {
                writer.buffer.push(b'v');
                for &literal in literals {
                    writer.signed(literal.unsigned_abs().into(), literal > 0);
                }
                writer.number(0);
                writer.end();
            }
            writer.buffer.extend(b"sat\n");
        });
    }

    /// Ends the section of a query with `unknown`.
    pub fn conclude_unknown(&mut self) {
        self.with(|writer| writer.buffer.extend(b"unknown\n"));
    }

    /// Forgets the names of all but the first `term_count` terms, whose ids will be used again, and those
    /// of all sorts.
    pub fn truncate_terms(&mut self, term_count: usize) {
        self.with(|writer| {
            writer.term_names.truncate(term_count);
            writer.sort_names.clear();
        });
    }

    /// Forgets what was said of all but the first `symbol_count` symbols.
    pub fn truncate_symbols(&mut self, symbol_count: usize) {
        self.with(|writer| writer.aliases.retain(|symbol, _| symbol.index() < symbol_count));
    }

    /// Starts afresh in the same stream, for a solver that has forgotten all its clauses.
    pub fn restart(&mut self) {
        self.with(|writer| {
            writer.buffer.extend(HEADER);
            (writer.last_step, writer.last_name, writer.last_sort) = (0, 0, 0);
            writer.sort_names.clear();
            writer.term_names.truncate(0);
            writer.aliases.retain(|_, alias| alias.is_some());
        });
    }

    /// Hands all that was written to the sink, and reports the first failure to write.
    pub fn flush(&mut self) -> io::Result<()> {
        let Some(writer) = &mut self.0 else { return Ok(()) };
        writer.drain();
        match &writer.error {
            Some(error) => Err(io::Error::new(error.kind(), error.to_string())),
            None => writer.sink.flush(),
        }
    }

    pub(super) fn name_atom(&mut self, terms: &Terms, var: Var, atom: TermId) {
        let name = self.with(|writer| writer.define(terms, atom));
        self.name(var, name);
    }

    pub(super) fn name(&mut self, var: Var, name: u64) {
        self.with(|writer| {
            writer.var_names.truncate(var.index());
            writer.var_names.push(name);
        });
    }

    #[inline]
    fn with<T: Default>(&mut self, write: impl FnOnce(&mut Writer) -> T) -> T {
        self.0.as_deref_mut().map(write).unwrap_or_default()
    }
}

impl Writer {
    fn define(&mut self, terms: &Terms, root: TermId) -> u64 {
        if self.term_names.get(root) == 0 {
            self.walk.restart(root);
            while let Some(term) = self.walk.next(terms, |term| self.term_names.get(term) != 0) {
                if let Some(operation) = terms.operation(term) {
                    self.define_sort(terms, operation.home);
                }
                let name = self.begin_term();
                self.head(terms, term);
                terms.args(term).iter().for_each(|&arg| self.number(self.term_names.get(arg)));
                self.end();
                self.term_names.set(term, name);
            }
        }
        self.term_names.get(root)
    }

    fn head(&mut self, terms: &Terms, term: TermId) {
        if let Some(operation) = terms.operation(term) {
            self.word("#op");
            return self.operation(terms, operation);
        }
        _ = match (terms.op(term), terms.numeral(term)) {
            (_, Some(Value::Real(value))) => write!(self.buffer, " # {value}"),
            (_, Some(Value::Int(value))) => write!(self.buffer, " #int {value}"),
            (_, Some(Value::BitVector(value))) => {
                write!(self.buffer, " #bv {} {}", value.width(), value.unsigned())
            }
            (Op::Apply(symbol), _) if symbol.division().is_none() => {
                self.word("@");
                return self.symbol(terms, symbol);
            }
            (Op::Apply(symbol), _) => return self.word(&terms.symbol(symbol).name),
            (op, _) => write!(self.buffer, " {op}"),
        };
    }

    fn define_equality(&mut self, terms: &Terms, sides: [TermId; 2]) -> u64 {
        let sides = sides.map(|side| self.define(terms, side));
        let name = self.begin_term();
        self.word("=");
        sides.into_iter().for_each(|side| self.number(side));
        self.end();
        name
    }

    fn begin_term(&mut self) -> u64 {
        self.last_name += 1;
        self.buffer.push(b't');
        self.number(self.last_name);
        self.last_name
    }

    fn begin(&mut self, kind: u8) -> StepId {
        self.last_step += 1;
        self.buffer.push(kind);
        self.number(self.last_step);
        StepId(self.last_step)
    }

    fn begin_lemma(&mut self, terms: &Terms, witness: &Witness, theory: &str) -> StepId {
        witness.terms.iter().for_each(|&term| _ = self.define(terms, term));
        let step = self.begin(b'l');
        match witness.rule {
            Some(rule) if rule::ALL.contains(&rule) || theory.is_empty() => self.word(rule),
            Some(rule) if rule != theory => self.word(&format!("{theory}/{rule}")),
            _ => self.word(theory),
        }
        step
    }

    fn end_lemma(&mut self, premises: &[StepId], witness: &Witness) {
        self.steps(premises);
        witness.terms.iter().for_each(|&term| self.number(self.term_names.get(term)));
        self.number(0);
        for number in &witness.numbers {
            match number.as_words() {
                Some((integer, 1)) => self.signed(integer.unsigned_abs(), integer >= 0),
                _ => _ = write!(self.buffer, " {number}"),
            }
        }
        self.end();
    }

    fn literals(&mut self, clause: &[Literal]) {
        clause.iter().for_each(|literal| {
            self.signed(self.term_names.get(literal.atom()), literal.is_positive())
        });
        self.number(0);
    }

    fn steps(&mut self, steps: &[StepId]) {
        steps.iter().for_each(|step| self.number(step.0));
        self.number(0);
    }

    fn symbol(&mut self, terms: &Terms, symbol: SymbolId) {
        match self.aliases.get(&symbol).cloned().flatten() {
            Some(alias) => self.word(&alias),
            None => self.word(&terms.symbol(symbol).name),
        }
    }

    /// Spaces, control characters, `"` and `%` are written as `%` and two hexadecimal digits, and
    /// the empty word as `%` alone.
    fn word(&mut self, word: &str) {
        self.buffer.extend(if word.is_empty() { &b" %"[..] } else { b" " });
        for byte in word.bytes() {
            if byte <= b' ' || matches!(byte, b'"' | b'%' | 0x7f) {
                _ = write!(self.buffer, "%{byte:02x}");
            } else {
                self.buffer.push(byte);
            }
        }
    }

    #[inline]
    fn number(&mut self, number: u64) {
        self.signed(number, true);
    }

    #[inline]
    fn signed(&mut self, number: u64, positive: bool) {
        self.buffer.push(b' ');
        if !positive {
            self.buffer.push(b'-');
        }
        self.buffer.extend(itoa::Buffer::new().format(number).as_bytes());
    }

    fn end(&mut self) {
        self.buffer.push(b'\n');
        if self.buffer.len() >= BUFFER_BYTES {
            self.drain();
        }
    }

    fn drain(&mut self) {
        if self.error.is_none() {
            self.error = self.sink.write_all(&self.buffer).err();
        }
        self.buffer.clear();
    }
}
