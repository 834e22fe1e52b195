//! Checks what the kernel makes, with none of its code: each rule of a tree against the table of
//! LKp(T), and each step of a refutation by unit propagation.

use quod_sequent::Polarity::{Negative, Positive};
use quod_sequent::{Formula, Kernel, Resolver, Rule, Sequent, Shape, Side, Verdict, Walk};
use quod_term::{Literal, Stop};

use crate::world::{World, falsifies};

/// Checks the kernel's verdict, and says whether it is *provable*.
pub fn verdict(world: &World, kernel: &Kernel) -> bool {
    match kernel.verdict().expect("there is a verdict") {
        Verdict::Provable(proof) => {
            let (root, tree) = (kernel.sequent(), proof.tree().unwrap());
            Judge { world, root }
                .whole(tree.walk(), Claim { goals: root.goals().to_vec(), ..Claim::default() });
            true
        }
        Verdict::NotProvable(model) => {
            assert!(world.is_consistent(model.literals()));
            assert!(falsifies(model.literals(), kernel.sequent()));
            false
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Claim {
    stored: Vec<Formula>,
    positive: Vec<Literal>,
    is_focused: bool,
    goals: Vec<Formula>,
}

struct Judge<'a> {
    world: &'a World,
    root: &'a Sequent,
}

impl Judge<'_> {
    fn whole(&self, mut walk: Walk, claim: Claim) {
        let mut claims = vec![claim];
        while let Some(claim) = claims.pop() {
            let node = walk.advance().unwrap();
            let (stored, positive) = (node.stored.to_vec(), node.positive.to_vec());
            let shown =
                Claim { stored, positive, is_focused: node.is_focused, goals: node.goals.to_vec() };
            assert_eq!(shown, claim);
            let premises = self.premises(node.rule.expect("no leaf is open"), &claim);
            assert_eq!(premises.len(), node.rule.unwrap().premise_count());
            claims.extend(premises.into_iter().rev());
        }
        assert!(walk.advance().is_none());
    }

    fn premises(&self, rule: &Rule, claim: &Claim) -> Vec<Claim> {
        let gamma = [self.root.hypotheses(), &claim.stored].concat();
        let literals: Vec<_> = gamma.iter().filter_map(|it| it.as_literal()).collect();
        let in_p = |it| self.root.positive().contains(&it) || claim.positive.contains(&it);
        let is_positive = |formula: Formula| match self.root.formulas().shape(formula) {
            Shape::Literal(literal) => in_p(literal),
            shape => shape.polarity() == Some(Positive),
        };
        let rest = claim.goals.get(1..).unwrap_or_default();
        let premise = |is_focused, new: &[Formula]| Claim {
            is_focused,
            goals: [new, rest].concat(),
            ..claim.clone()
        };
        let top = claim.goals.first().map(|&goal| self.root.formulas().shape(goal));
        match (rule, claim.is_focused, top) {
            (Rule::AndPositive(side), true, Some(Shape::And(Positive, a, b))) => {
                let order = if *side == Side::Left { [a, b] } else { [b, a] };
                order.map(|it| premise(true, &[it])).to_vec()
            }
            (Rule::OrPositive(side), true, Some(Shape::Or(Positive, a, b))) => {
                vec![premise(true, &[if *side == Side::Left { a } else { b }])]
            }
            (Rule::TruePositive, true, Some(Shape::True(Positive))) => vec![],
            (Rule::Init1(_), true, Some(Shape::Literal(p))) if in_p(p) => {
                assert!(!self.world.is_consistent(&[&literals[..], &[!p]].concat()));
                vec![]
            }
            (Rule::Release, true, _) if !is_positive(claim.goals[0]) => {
                vec![premise(false, &claim.goals)]
            }
            (Rule::AndNegative, false, Some(Shape::And(Negative, a, b))) => {
                vec![premise(false, &[a]), premise(false, &[b])]
            }
            (Rule::OrNegative, false, Some(Shape::Or(Negative, a, b))) => {
                vec![premise(false, &[a, b])]
            }
            (Rule::FalseNegative, false, Some(Shape::False(Negative))) => vec![premise(false, &[])],
            (Rule::TrueNegative, false, Some(Shape::True(Negative))) => vec![],
            (&Rule::Pol(literal), false, _) if !in_p(!literal) => {
                vec![Claim {
                    positive: [&claim.positive[..], &[literal]].concat(),
                    ..claim.clone()
                }]
            }
            (Rule::Store, false, Some(shape)) => {
                let goal = claim.goals[0];
                assert!(is_positive(goal) || matches!(shape, Shape::Literal(it) if in_p(!it)));
                vec![Claim {
                    stored: [&claim.stored[..], &[!goal]].concat(),
                    ..premise(false, &[])
                }]
            }
            (&Rule::Select(it), false, None) if gamma.contains(&it) && is_positive(!it) => {
                vec![premise(true, &[!it])]
            }
            (Rule::Init2(_), false, None) if !self.world.is_consistent(&literals) => vec![],
            (&Rule::Cut(literal), false, None)
                if gamma.iter().any(|&it| self.occurs(literal, it)) =>
            {
                vec![premise(false, &[(!literal).into()]), premise(false, &[literal.into()])]
            }
            (Rule::Memo(theorem), false, None) => {
                assert!(theorem.hypotheses().iter().all(|it| gamma.contains(it)));
                let (stored, positive) =
                    (theorem.hypotheses().to_vec(), theorem.positive().to_vec());
                self.whole(theorem.walk(), Claim { stored, positive, ..Claim::default() });
                vec![]
            }
            _ => panic!("{rule:?} does not apply to {claim:?}"),
        }
    }

    fn occurs(&self, literal: Literal, formula: Formula) -> bool {
        match self.root.formulas().shape(formula) {
            Shape::Literal(other) => other.atom() == literal.atom(),
            shape => shape.operands().into_iter().flatten().any(|it| self.occurs(literal, it)),
        }
    }
}

/// Checks that the kernel's proof of `clauses ⊢` translates to a refutation of them.
pub fn refutation(world: &World, kernel: &Kernel, clauses: &[Vec<Literal>]) {
    let mut steps = Steps { world, clauses: clauses.to_vec() };
    let last = kernel.tree().unwrap().refute(&mut steps, &Stop::new()).unwrap();
    assert_eq!(steps.clauses[last], []);
}

struct Steps<'a> {
    world: &'a World,
    clauses: Vec<Vec<Literal>>,
}

impl Resolver for Steps<'_> {
    type Step = usize;

    fn input(&mut self, position: usize) -> usize {
        position
    }

    fn lemma(&mut self, inconsistent: &[Literal]) -> usize {
        assert!(!self.world.is_consistent(inconsistent));
        self.clauses.push(inconsistent.iter().map(|&literal| !literal).collect());
        self.clauses.len() - 1
    }

    fn resolve(&mut self, clause: &[Literal], hints: &[usize]) -> usize {
        let mut falsified = clause.to_vec();
        let is_tautology = clause.iter().any(|&literal| clause.contains(&!literal));
        let follows = is_tautology
            || hints.iter().any(|&hint| {
                let mut open = self.clauses[hint].clone();
                open.retain(|literal| !falsified.contains(literal));
                assert!(open.iter().all(|&literal| literal == open[0]), "a hint is not unit");
                falsified.extend(open.first().map(|&literal| !literal));
                open.is_empty()
            });
        assert!(follows);
        self.clauses.push(clause.to_vec());
        self.clauses.len() - 1
    }
}
