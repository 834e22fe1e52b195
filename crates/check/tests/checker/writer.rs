//! Writes single lemmas over a fixed signature.

use std::collections::HashMap;
use std::fmt::Write;

use quod_check::{Error, Report, Settings, check};
use quod_smtlib::{Input, Script};
use quod_term::{Op, PostOrder, Stop, TermId, Terms};

const DECLARATIONS: &str = "(declare-sort U 0)
    (declare-const p Bool) (declare-const q Bool) (declare-const r Bool) (declare-const s Bool)
    (declare-const a U) (declare-const b U) (declare-const c U) (declare-const d U)
    (declare-const x Real) (declare-const y Real) (declare-const z Real)
    (declare-fun f (U) U) (declare-fun g (U) U) (declare-fun h (Bool) U) (declare-fun k (U U) Bool)";

pub fn run(problem: &str, certificate: &str, settings: &Settings) -> Result<Report, Error> {
    check(&mut Input::from_text("problem", problem), certificate.as_bytes(), settings)
}

pub struct Writer {
    pub terms: Terms,
    pub script: Script,
    problem: String,
}

impl Writer {
    /// Numerals are real.
    pub fn new() -> Writer {
        Writer::of(format!("(set-logic QF_UFLRA) {DECLARATIONS} (check-sat)"))
    }

    /// Numerals are integers, as are `i` and `j`.
    pub fn with_integers() -> Writer {
        Writer::of(format!(
            "{DECLARATIONS} (declare-const i Int) (declare-const j Int) (check-sat)"
        ))
    }

    fn of(problem: String) -> Writer {
        let mut terms = Terms::new();
        let mut script = Script::new(&terms, Stop::new());
        let mut input = Input::from_text("declarations", problem.as_str());
        while script.next(&mut input, &mut terms).unwrap().is_some() {}
        drop(input);
        Writer { terms, script, problem }
    }

    /// The terms of a list whose items are separated by commas.
    pub fn parse(&mut self, list: &str) -> Vec<TermId> {
        let items = list.split(',').filter(|item| !item.trim().is_empty());
        items.map(|item| self.script.term(item, &mut self.terms).unwrap()).collect()
    }

    pub fn accepts(
        &self,
        rule: &str,
        clause: &[TermId],
        witness: &[TermId],
        numbers: &str,
    ) -> bool {
        let (mut text, mut names) = ("quod-certificate 1\n".to_string(), HashMap::new());
        let [clause, witness] = [clause, witness].map(|terms| {
            let names = terms.iter().map(|&term| self.define(term, &mut names, &mut text));
            names.map(|name| format!("{name} ")).collect::<String>()
        });
        writeln!(text, "l 1 {rule} {clause}0 0 {witness}0 {numbers}\nunknown").unwrap();
        match run(&self.problem, &text, &Settings::default()) {
            Ok(report) => report.unchecked.is_empty(),
            Err(Error::Invalid(rejection)) if rejection.step == Some(1) => false,
            Err(error) => panic!("{error}\n{text}"),
        }
    }

    fn define(&self, root: TermId, names: &mut HashMap<TermId, usize>, text: &mut String) -> usize {
        let mut walk = PostOrder::new(root);
        while let Some(term) = walk.next(&self.terms, |term| names.contains_key(&term)) {
            let head = match self.terms.op(term) {
                Op::Number(_) => format!("# {}", self.terms.constant(term).unwrap()),
                Op::Integer(_) => format!("#int {}", self.terms.constant(term).unwrap()),
                Op::Apply(symbol) => format!("@ {}", self.terms.symbol(symbol).name),
                op => op.name().unwrap().to_string(),
            };
            let args: String =
                self.terms.args(term).iter().map(|arg| format!(" {}", names[arg])).collect();
            names.insert(term, names.len() + 1);
            writeln!(text, "t {} {head}{args}", names.len()).unwrap();
        }
        names[&root]
    }
}
