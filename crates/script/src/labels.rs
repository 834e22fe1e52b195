//! Z3's `labels`, from which Boogie learns the failing assertion and the path to it.
//!
//! A model also gives values to the labels on paths that play no part. So only those are reported
//! that are *relevant*: a true disjunction needs one true disjunct, and the others are not entered.

use quod_smtlib::print;
use quod_term::{Evaluator, Op, TermId, Value};
use rustc_hash::FxHashSet;

use crate::{Interpreter, Refusal, Reply};
use quod_session::{Answer, Error};

impl Interpreter {
    pub(crate) fn labels(&mut self) -> Result<Reply, Refusal> {
        // Boogie asks after `unknown` too, and takes an error for a failure of the prover.
        if let Some((Answer::Unknown(_), _)) = self.last_query {
            return Ok(Reply::Text("(labels)".into()));
        }
        self.require_whole_problem()?;
        let mut open: Vec<TermId> = self.session.formulae().collect();
        let (terms, model, skeleton) = self.session.interpretation()?;
        let mut evaluator = Evaluator::new(self.stop.clone());
        skeleton.iter().for_each(|&(atom, holds)| evaluator.fix(atom, Value::Bool(holds)));
        let mut holds = |term| -> Result<bool, Error> {
            Ok(evaluator.evaluate(terms, model, term)? == Value::Bool(true))
        };
        let mut relevant = FxHashSet::default();
        while let Some(term) = open.pop() {
            if !relevant.insert(term) {
                continue;
            }
            let (op, args) = (terms.op(term), terms.args(term));
            match op {
                Op::Ite => open.extend([args[0], args[if holds(args[0])? { 1 } else { 2 }]]),
                Op::And | Op::Or | Op::Implies if holds(term)? == (op != Op::And) => {
                    for (position, &arg) in args.iter().enumerate() {
                        let decides =
                            op == Op::Or || op == Op::Implies && position + 1 == args.len();
                        if holds(arg)? == decides {
                            open.push(arg);
                            break;
                        }
                    }
                }
                _ => open.extend(args),
            }
        }
        let (mut text, mut named) = ("(labels".to_string(), FxHashSet::default());
        for marker in self.script.markers().iter().filter(|it| relevant.contains(&it.term)) {
            if holds(marker.term)? == marker.polarity && named.insert(&marker.name) {
                text += &format!(" {}", print::symbol(&marker.name));
            }
        }
        Ok(Reply::Text(text + ")"))
    }
}
