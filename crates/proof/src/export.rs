//! Exports the certificate of a DIMACS problem as LRAT or DRAT, while it is being written.
//!
//! Checkers of LRAT are stricter than ours: no clause may repeat a literal, each hint must be unit
//! in its turn, and the last must be the conflict. So each step is replayed, and its hints trimmed.

use std::io::{self, Write};

use quod_check::{Line, Lines, Parser};

use crate::formula::Formula;
use crate::literal::Lit;
use crate::text::Text;

/// A sink for a certificate, which writes a proof in another format to the sink behind it.
pub struct Exporter<W> {
    sink: W,
    lines: Lines,
    parser: Parser,
    translator: Translator,
}

struct Translator {
    has_hints: bool,
    /// The live clauses, by the numbers that the proof gives them.
    formula: Formula,
    clause_count: u64,
    /// The clauses of the problem that repeat a literal, in order. Each is followed in the proof by
    /// a copy that does not, and the copies take the first numbers after the problem's.
    copied: Vec<u64>,
    last_step: u64,
    is_refuted: bool,
    text: Text,
}

impl<W: Write> Exporter<W> {
    /// Writes LRAT text for the problem with these clauses.
    pub fn lrat<'a>(clauses: impl IntoIterator<Item = &'a [i32]>, sink: W) -> Exporter<W> {
        Exporter::new(clauses.into_iter().collect(), true, sink)
    }

    /// Writes DRAT text for the problem with these clauses.
    pub fn drat<'a>(clauses: impl IntoIterator<Item = &'a [i32]>, sink: W) -> Exporter<W> {
        Exporter::new(clauses.into_iter().collect(), false, sink)
    }

    fn new(clauses: Vec<&[i32]>, has_hints: bool, sink: W) -> Exporter<W> {
        let mut translator = Translator {
            has_hints,
            formula: Formula::new(clauses.iter().copied()),
            clause_count: clauses.len() as u64,
            copied: Vec::new(),
            last_step: clauses.len() as u64,
            is_refuted: false,
            text: Text::default(),
        };
        for (step, clause) in (1..).zip(clauses) {
            let is_shorter = |lits: &&[Lit]| has_hints && lits.len() < clause.len();
            if let Some(lits) = translator.formula.get(step).filter(is_shorter).map(<[_]>::to_vec) {
                translator.copied.push(step);
                translator.add(translator.last_step + 1, lits, &[step]);
            }
        }
        Exporter { sink, lines: Lines::default(), parser: Parser::default(), translator }
    }
}

impl<W: Write> Write for Exporter<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let translate = |line: &[u8]| self.translator.translate(self.parser.parse(line)?);
        self.lines.feed(bytes, translate).map_err(io::Error::other)?;
        self.translator.text.drain(|text| self.sink.write_all(text))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}

impl Translator {
    fn translate(&mut self, line: Line) -> Result<(), String> {
        match line {
            _ if self.is_refuted => {}
            Line::Resolve { step, literals, hints } => {
                let lits = self.formula.variables.clause(literals);
                let hints: Vec<u64> = hints.iter().map(|&hint| self.renumber(hint)).collect();
                if !self.add(self.renumber(step), lits, &hints) {
                    return Err(format!("step {step} does not follow from its hints"));
                }
            }
            Line::Delete(steps) => self.delete(steps),
            // The empty clause was in the problem, or the proof would have ended already.
            Line::Unsat(step) => {
                _ = self.add(self.last_step + 1, Vec::new(), &[self.renumber(step)])
            }
            Line::Header | Line::Comment(_) | Line::Values(_) | Line::Sat | Line::Unknown => {}
            _ => return Err("LRAT and DRAT are only for DIMACS problems".to_string()),
        }
        Ok(())
    }

    fn renumber(&self, step: u64) -> u64 {
        if step > self.clause_count {
            return step + self.copied.len() as u64;
        }
        self.copied.binary_search(&step).map_or(step, |copy| self.clause_count + 1 + copy as u64)
    }

    /// Writes a lemma, and says whether it follows. A tautology is of no use, and is left out.
    fn add(&mut self, step: u64, lits: Vec<Lit>, hints: &[u64]) -> bool {
        self.last_step = step;
        if self.has_hints {
            let Some(chain) = self.formula.refute(&lits, hints) else { return false };
            if chain.is_empty() {
                return true;
            }
            self.text.number(step).list(self.formula.variables.numbers(&lits)).list(chain);
        } else {
            self.text.list(self.formula.variables.numbers(&lits));
        }
        self.text.end_line();
        self.is_refuted = lits.is_empty();
        self.formula.insert(step, lits);
        true
    }

    fn delete(&mut self, steps: &[u64]) {
        let mut deleted = Vec::new();
        for &step in steps {
            let step = self.renumber(step);
            match self.formula.remove(step) {
                Some(_) if self.has_hints => deleted.push(step),
                Some(lits) if lits.len() > 1 => {
                    self.text.word("d").list(self.formula.variables.numbers(&lits)).end_line();
                }
                _ => {}
            }
        }
        if !deleted.is_empty() {
            self.text.number(self.last_step).word("d").list(deleted).end_line();
        }
    }
}
