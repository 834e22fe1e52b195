//! A theory in one function: `before` is a strict partial order on the reals, unrelated to `<`.
//!
//! With arguments, this program is the whole `quod` command line with that theory added. Without,
//! it runs a small script.
//!
//!     cargo run --example strict_order -- --verify FILE

use std::collections::BTreeSet;
use std::process::ExitCode;

use quod::theory::*;

/// The theory, with its symbol and its checker.
pub fn extension() -> Extension {
    let declare = |signature: &mut Signature| {
        signature.symbol("before", &[SortId::REAL; 2], SortId::BOOL);
    };
    Extension::predicate("order", declare, || StrictOrder).checked_by(Checker)
}

struct StrictOrder;

impl Predicate for StrictOrder {
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        let classes = Classes::of(query)?;
        if let Some(conflict) = classes.conflict() {
            return Ok(conflict.into());
        }
        let pairs = |sign| {
            let signed = query.applications("before").filter(move |it| it.0.is_positive() == sign);
            signed.map(|(_, args)| [classes.find(args[0]), classes.find(args[1])])
        };
        let order = closure(pairs(true).collect(), || query.poll())?;
        if order.iter().any(|[a, b]| a == b) || pairs(false).any(|pair| order.contains(&pair)) {
            return Ok(Verdict::inconsistent());
        }
        Ok(Verdict::Consistent(Some(classes.values())))
    }

    /// The problem may say nothing of `before(a, c)`, but a model must be transitive.
    fn complete_model(&mut self, terms: &Terms, model: &mut Model) {
        let Some(before) = theory_symbol(terms, "before") else { return };
        let Ok(order) = closure(true_pairs(model, before), || Ok(())) else { return };
        order.into_iter().for_each(|pair| model.set(before, pair.into(), Value::Bool(true)));
    }
}

/// The least transitive relation that holds these pairs, by Warshall's method.
fn closure<T: Clone + Ord>(
    mut pairs: BTreeSet<[T; 2]>,
    poll: impl Fn() -> Result<(), StopReason>,
) -> Result<BTreeSet<[T; 2]>, StopReason> {
    for middle in pairs.iter().map(|[_, to]| to.clone()).collect::<BTreeSet<_>>() {
        poll()?;
        let [out_of, into]: [Vec<_>; 2] =
            [0, 1].map(|end| pairs.iter().filter(|pair| pair[end] == middle).cloned().collect());
        for [from, _] in into {
            pairs.extend(out_of.iter().map(|[_, to]| [from.clone(), to.clone()]));
        }
    }
    Ok(pairs)
}

fn true_pairs(model: &Model, before: SymbolId) -> BTreeSet<[Value; 2]> {
    let points = model.table(before).into_iter().flat_map(|table| &table.points);
    let holding = points.filter(|&(_, value)| *value == Value::Bool(true));
    holding.map(|(args, _)| [args[0].clone(), args[1].clone()]).collect()
}

/// The theory ends above. This part is optional: it lets `--verify` and `check` confirm answers.
struct Checker;

impl SmallChecker for Checker {
    fn name(&self) -> &str {
        "order"
    }

    /// A chain of `before` and `=`, with one `before` at least, must return to its start or
    /// contradict a negated `before`.
    fn check_lemma(&self, claim: &Claim) -> Result<(), Objection> {
        let before = theory_symbol(claim.terms, "before").map(Op::Apply);
        let (mut links, mut denied) = (Vec::new(), Vec::new());
        for literal in claim.hypotheses {
            let &[a, b] = claim.terms.args(literal.atom()) else { continue };
            match (claim.terms.op(literal.atom()), literal.is_positive()) {
                (Op::Eq, true) => links.extend([(a, b, false), (b, a, false)]),
                (op, true) if Some(op) == before => links.push((a, b, true)),
                (op, false) if Some(op) == before => denied.push((a, b)),
                _ => {}
            }
        }
        denied.extend(links.iter().map(|&(a, ..)| (a, a)));
        let is_chained = |&(from, to): &(TermId, TermId)| {
            let (mut reached, mut open) = (BTreeSet::new(), vec![(from, false)]);
            while let Some((term, is_strict)) = open.pop() {
                if reached.insert((term, is_strict)) {
                    let onward = links.iter().filter(|link| link.0 == term);
                    open.extend(onward.map(|link| (link.1, is_strict || link.2)));
                }
            }
            reached.contains(&(to, true))
        };
        denied.iter().any(is_chained).then_some(()).ok_or(Objection::new("there is no such chain"))
    }

    fn check_model(&self, found: &Interpretation) -> Result<(), Objection> {
        let before = theory_symbol(found.terms, "before").ok_or(Objection::Unchecked)?;
        let is_finite =
            found.model.table(before).is_none_or(|it| it.otherwise == Value::Bool(false));
        let pairs = true_pairs(found.model, before);
        let is_closed = |[a, b]: &[Value; 2]| {
            let mut onward = pairs.iter().filter(|pair| pair[0] == *b);
            a != b && onward.all(|[_, c]| pairs.contains(&[a.clone(), c.clone()]))
        };
        let is_order = is_finite && pairs.iter().all(is_closed);
        is_order.then_some(()).ok_or(Objection::new("before is not a strict order"))
    }
}

const DEMONSTRATION: &str = "\
(declare-const x Real) (declare-const y Real) (declare-const z Real)
(assert (and (before x y) (before y z) (<= x z)))
(check-sat)
(get-value ((before x z)))
(assert (<= z x))
(check-sat)
";

fn main() -> Result<ExitCode, quod::Error> {
    let mut options = quod::Options::default();
    options.extensions.push(extension());
    if std::env::args_os().len() > 1 {
        return Ok(quod_cli::run(options));
    }
    options.verify = true;
    let replies = quod::Solver::with_options(&options)?.run_script(DEMONSTRATION)?;
    print!("{DEMONSTRATION}\n{replies}");
    Ok(ExitCode::SUCCESS)
}

#[test]
fn runs() {
    let mut options = quod::Options::default();
    options.extensions.push(extension());
    options.verify = true;
    let replies = quod::Solver::with_options(&options).unwrap().run_script(DEMONSTRATION);
    assert_eq!(replies.unwrap(), "sat\n(((before x z) true))\nunsat\n");
}
