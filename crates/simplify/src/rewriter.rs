//! Rewrites a term from the bottom up, under the substitution, and proves the result equal to it.
//!
//! A result contains no eliminated variable. Results are remembered; eliminating a variable starts
//! a new *epoch*, in which an older result is trusted only if it is frozen.

use quod_term::{Literal, Op, TermId, TermMap, Terms};
use quod_theory::engine::{RewriteRule, Rewritten, StepId, rule};
use quod_theory::{Failure, Witness};

use crate::substitution::Substitution;
use crate::workbench::{Equal, Workbench};
use crate::{Effort, boolean, expand};

#[derive(Clone, Copy)]
struct Entry {
    result: TermId,
    /// Zero if the term has no result.
    epoch: u32,
    step: StepId,
}

impl Default for Entry {
    fn default() -> Entry {
        Entry { result: TermId::TRUE, epoch: 0, step: StepId::NONE }
    }
}

enum Task {
    Enter(TermId),
    /// The arguments of the term have their results.
    Rebuild(TermId),
    /// The term has the result of the term that it equals.
    Follow(TermId, Equal),
}

pub(crate) struct Rewriter {
    effort: Effort,
    max_distinct: u32,
    /// Each rule, and how often it has applied.
    rules: Vec<(Box<dyn RewriteRule>, u64)>,
    entries: TermMap<Entry>,
    epoch: u32,
    /// For each open scope, the terms that got a result in it.
    scopes: Vec<Vec<TermId>>,
    tasks: Vec<Task>,
    args: Vec<TermId>,
    premises: Vec<StepId>,
    literals: Vec<Literal>,
}

impl Rewriter {
    pub(crate) fn new(
        effort: Effort,
        max_distinct: u32,
        rules: Vec<Box<dyn RewriteRule>>,
    ) -> Rewriter {
        Rewriter {
            effort,
            max_distinct,
            rules: rules.into_iter().map(|rule| (rule, 0)).collect(),
            entries: TermMap::new(),
            epoch: 1,
            scopes: Vec::new(),
            tasks: Vec::new(),
            args: Vec::new(),
            premises: Vec::new(),
            literals: Vec::new(),
        }
    }

    pub(crate) fn rule_counts(&self) -> impl Iterator<Item = (&'static str, u64)> {
        self.rules.iter().map(|(rule, count)| (rule.name(), *count))
    }

    pub(crate) fn start_epoch(&mut self) {
        self.epoch += 1;
    }

    pub(crate) fn open_scope(&mut self) {
        self.scopes.push(Vec::new());
    }

    pub(crate) fn close_scope(&mut self) {
        self.rules.iter_mut().for_each(|(rule, _)| rule.forget());
        for term in self.scopes.pop().unwrap_or_default() {
            self.entries.set(term, Entry::default());
        }
    }

    pub(crate) fn rewrite(
        &mut self,
        bench: &mut Workbench,
        substitution: &Substitution,
        root: TermId,
    ) -> Result<Equal, Failure> {
        self.tasks.clear();
        self.tasks.push(Task::Enter(root));
        while let Some(task) = self.tasks.pop() {
            bench.board.stop.poll()?;
            match task {
                Task::Enter(term) if self.is_done(bench, term) => {}
                Task::Enter(term) => self.enter(bench, substitution, term),
                Task::Rebuild(term) => self.rebuild(bench, term)?,
                Task::Follow(term, equal) => self.follow(bench, term, equal),
            }
        }
        Ok(self.result(root))
    }

    #[inline]
    fn is_done(&self, bench: &Workbench, term: TermId) -> bool {
        let entry = self.entries.get(term);
        entry.epoch == self.epoch || entry.epoch != 0 && bench.uses.is_used(entry.result)
    }

    fn result(&self, term: TermId) -> Equal {
        let entry = self.entries.get(term);
        Equal { term: entry.result, step: entry.step }
    }

    fn finish(&mut self, term: TermId, result: TermId, step: StepId) {
        self.entries.set(term, Entry { result, epoch: self.epoch, step });
        if let Some(scope) = self.scopes.last_mut() {
            scope.push(term);
        }
    }

    fn enter(&mut self, bench: &Workbench, substitution: &Substitution, term: TermId) {
        let terms = &bench.board.terms;
        let args = terms.args(term);
        if args.is_empty() {
            match substitution.get(term) {
                Some(solution) => self.redirect(term, solution),
                None => self.finish(term, term, StepId::NONE),
            }
        } else if terms.constant(term).is_some()
            || self.effort == Effort::Skeleton && !terms.is_connective(term)
        {
            self.finish(term, term, StepId::NONE);
        } else {
            self.tasks.push(Task::Rebuild(term));
            for &arg in args.iter().rev() {
                if !self.is_done(bench, arg) {
                    self.tasks.push(Task::Enter(arg));
                }
            }
        }
    }

    fn redirect(&mut self, term: TermId, equal: Equal) {
        self.tasks.extend([Task::Follow(term, equal), Task::Enter(equal.term)]);
    }

    fn follow(&mut self, bench: &mut Workbench, term: TermId, equal: Equal) {
        let next = self.result(equal.term);
        let step = if next.term == equal.term {
            equal.step
        } else {
            bench.congruence([term, next.term], &[equal.step, next.step], None)
        };
        self.finish(term, next.term, step);
    }

    fn rebuild(&mut self, bench: &mut Workbench, term: TermId) -> Result<(), Failure> {
        self.args.clear();
        self.premises.clear();
        for &arg in bench.board.terms.args(term) {
            let result = self.result(arg);
            self.args.push(result.term);
            if result.term != arg {
                self.premises.push(result.step);
            }
        }
        let terms = &mut bench.board.terms;
        let rebuilt = match self.premises[..] {
            [] => term,
            _ => terms.apply(terms.op(term), &self.args)?,
        };
        let known = self.entries.get(rebuilt);
        let is_normal = known.epoch != 0 && known.result == rebuilt;
        let top = if is_normal { None } else { self.rewrite_top(bench, rebuilt)? };
        self.premises.extend(top.map(|(equal, _)| equal.step));
        let result = top.map_or(rebuilt, |(equal, _)| equal.term);
        let step = match top {
            _ if rebuilt != term => {
                bench.congruence([term, result], &self.premises, Some([term, rebuilt]))
            }
            Some((equal, _)) => equal.step,
            None => StepId::NONE,
        };
        if let Some((_, Finality::Again)) = top {
            self.redirect(term, Equal { term: result, step });
        } else {
            self.finish(term, result, step);
            if result != term && !self.is_done(bench, result) {
                self.finish(result, result, StepId::NONE);
            }
        }
        Ok(())
    }

    fn rewrite_top(
        &mut self,
        bench: &mut Workbench,
        term: TermId,
    ) -> Result<Option<(Equal, Finality)>, Failure> {
        let is_owned = bench.board.terms.op(term) == Op::Distinct
            && bench.theories.interprets(bench.board, term);
        let max_distinct = if is_owned { 2 } else { self.max_distinct as usize };
        let terms = &mut bench.board.terms;
        let mut result = expand::expand(terms, term, max_distinct)?;
        if result.is_none() && self.effort == Effort::Full {
            result = boolean::simplify(terms, term, &mut self.literals)?;
            if result.is_none() {
                if is_at_ite(terms, term)
                    && let Some(equal) = self.apply_rules(bench, term)?
                {
                    return Ok(Some((equal, Finality::Again)));
                }
                if bench.board.terms.is_connective(term) {
                    return Ok(None);
                }
                if let Some(rewritten) = self.rewrite_atom(bench, term)? {
                    return Ok(Some(rewritten));
                }
                // Arithmetic has its own order of sides.
                let terms = &mut bench.board.terms;
                if terms.args(term).iter().all(|&arg| !terms.op(arg).is_arithmetic()) {
                    result = boolean::orient(terms, term)?;
                }
            }
        } else if result.is_none()
            && let Some(Rewritten { term, step, .. }) = bench.theories.expand(bench.board, term)?
        {
            return Ok(Some((Equal { term, step: bench.keep(step) }, Finality::Again)));
        }
        Ok(result.map(|result| {
            let step = bench.equality([term, result], &[], &Witness::by(rule::REWRITE));
            (Equal { term: result, step }, Finality::Again)
        }))
    }

    fn apply_rules(
        &mut self,
        bench: &mut Workbench,
        term: TermId,
    ) -> Result<Option<Equal>, Failure> {
        for (rule, count) in &mut self.rules {
            if let Some(replacement) = rule.apply(&mut bench.board.terms, term)? {
                *count += 1;
                return Ok(Some(bench.replace(term, replacement)));
            }
        }
        Ok(None)
    }

    /// Leaves the term to its theory.
    fn rewrite_atom(
        &mut self,
        bench: &mut Workbench,
        term: TermId,
    ) -> Result<Option<(Equal, Finality)>, Failure> {
        let Some(Rewritten { term, step, is_final, .. }) =
            bench.theories.rewrite(bench.board, term)?
        else {
            return Ok(None);
        };
        let terms = &bench.board.terms;
        let atom = Literal::of(terms, term).atom();
        let is_wanted = is_at_ite(terms, atom)
            && self.rules.iter_mut().any(|(rule, _)| rule.wants(terms, atom));
        let finality = if is_final && !is_wanted { Finality::Final } else { Finality::Again };
        Ok(Some((Equal { term, step: bench.keep(step) }, finality)))
    }
}

/// Whether the rules see this term. Most are not worth a call to each.
#[inline(always)]
fn is_at_ite(terms: &Terms, term: TermId) -> bool {
    let is_ite = |&it: &TermId| matches!(terms.op(it), Op::Ite);
    match terms.op(term) {
        Op::And | Op::Or | Op::Not => false,
        _ => is_ite(&term) || terms.args(term).iter().any(is_ite),
    }
}

/// Whether the result of a rewrite at the top must be simplified in turn.
#[derive(Clone, Copy)]
enum Finality {
    Final,
    Again,
}
