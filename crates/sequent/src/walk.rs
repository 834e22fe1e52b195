//! Visits the nodes of a proof tree in preorder, recomputing the sequent of each.

use quod_term::Literal;

use crate::kernel::Rules;
use crate::{Formula, Formulas, Rule, Sequent, Side, Theorem, Tree};

/// A node of a tree: a sequent, and the rule that concludes it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Node<'w, 't> {
    /// The rule; none at an open leaf.
    pub rule: Option<&'t Rule>,
    /// How many rules lie between the node and the start of the walk.
    pub height: usize,
    /// Γ beyond that of the root sequent, oldest first.
    pub stored: &'w [Formula],
    /// P beyond that of the root sequent, oldest first.
    pub positive: &'w [Literal],
    /// Whether the one formula of `goals` is in focus.
    pub is_focused: bool,
    /// The right-hand side.
    pub goals: &'w [Formula],
}

/// A sequent that is yet to be visited. Its Γ and P are prefixes of the walk's, and what the rule
/// below it added.
#[derive(Clone, Default)]
struct Pending {
    height: usize,
    stored: (usize, Option<Formula>),
    positive: (usize, Option<Literal>),
    is_focused: bool,
    goals: Vec<Formula>,
}

/// A walk over a tree. It does not enter the theorems of [`Rule::Memo`], which have their own.
pub struct Walk<'t> {
    formulas: &'t Formulas,
    rules: Rules<'t>,
    pending: Vec<Pending>,
    current: Pending,
    stored: Vec<Formula>,
    positive: Vec<Literal>,
}

impl Tree {
    /// Starts at the root.
    pub fn walk(&self) -> Walk<'_> {
        Walk::new(self.sequent(), self.rules(), &[], &[], self.sequent().goals())
    }
}

impl Theorem {
    /// Starts at the theorem's own sequent. If its kernel did not record, that is an open leaf.
    pub fn walk(&self) -> Walk<'_> {
        Walk::new(self.root(), self.rules(), self.hypotheses(), self.positive(), &[])
    }
}

impl<'t> Walk<'t> {
    fn new(
        root: &'t Sequent,
        rules: Rules<'t>,
        stored: &[Formula],
        positive: &[Literal],
        goals: &[Formula],
    ) -> Self {
        let first = Pending {
            stored: (stored.len(), None),
            positive: (positive.len(), None),
            goals: goals.to_vec(),
            ..Pending::default()
        };
        Walk {
            formulas: root.formulas(),
            rules,
            pending: vec![first],
            current: Pending::default(),
            stored: stored.to_vec(),
            positive: positive.to_vec(),
        }
    }

    /// The next node. Each comes before its premises.
    pub fn advance(&mut self) -> Option<Node<'_, 't>> {
        self.current = self.pending.pop()?;
        self.stored.truncate(self.current.stored.0);
        self.stored.extend(self.current.stored.1);
        self.positive.truncate(self.current.positive.0);
        self.positive.extend(self.current.positive.1);
        let rule = self.rules.next();
        if let Some(rule) = rule {
            self.open_premises(rule);
        }
        let Pending { height, is_focused, ref goals, .. } = self.current;
        Some(Node {
            rule,
            height,
            stored: &self.stored,
            positive: &self.positive,
            is_focused,
            goals,
        })
    }

    fn open_premises(&mut self, rule: &Rule) {
        let goals = &self.current.goals[..];
        let (first, rest) = (goals.first().copied(), goals.get(1..).unwrap_or_default());
        let operands = first.and_then(|goal| self.formulas.shape(goal).operands());
        let premise = |is_focused, new: &[Formula]| Pending {
            height: self.current.height + 1,
            stored: (self.stored.len(), None),
            positive: (self.positive.len(), None),
            is_focused,
            goals: [new, rest].concat(),
        };
        let (focused, unfocused) = (|goal| premise(true, &[goal]), |new| premise(false, new));
        let (first, second) = match (rule, operands) {
            (Rule::AndPositive(Side::Left), Some([a, b])) => (focused(a), Some(focused(b))),
            (Rule::AndPositive(Side::Right), Some([a, b])) => (focused(b), Some(focused(a))),
            (Rule::OrPositive(Side::Left), Some([a, _])) => (focused(a), None),
            (Rule::OrPositive(Side::Right), Some([_, b])) => (focused(b), None),
            (Rule::AndNegative, Some([a, b])) => (premise(false, &[a]), Some(premise(false, &[b]))),
            (Rule::OrNegative, Some(both)) => (premise(false, &both), None),
            (Rule::Release, _) => (unfocused(goals), None),
            (Rule::FalseNegative, _) => (unfocused(&[]), None),
            (&Rule::Select(hypothesis), _) => (focused(!hypothesis), None),
            (&Rule::Cut(literal), _) => {
                (premise(false, &[(!literal).into()]), Some(premise(false, &[literal.into()])))
            }
            (&Rule::Pol(literal), _) => {
                let positive = (self.positive.len(), Some(literal));
                (Pending { positive, ..unfocused(first.as_slice()) }, None)
            }
            (Rule::Store, _) => {
                let stored = (self.stored.len(), first.map(|goal| !goal));
                (Pending { stored, ..unfocused(&[]) }, None)
            }
            _ => return,
        };
        self.pending.extend(second.into_iter().chain([first]));
    }
}
