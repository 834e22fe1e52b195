//! Random problems over a few atoms of one theory.

use fastrand::Rng;
use quod_sequent::{Formula, Formulas, Polarity, Sequent, Shape};
use quod_term::{Literal, Op, Origin, Sort, SortId, Symbol, TermId, Terms};
use quod_theory::{Predicate, Query, Syntactic};

#[derive(Clone, Copy, Debug)]
pub enum Theory {
    Syntactic,
    Euf,
    Lra,
}

pub const THEORIES: [Theory; 3] = [Theory::Syntactic, Theory::Euf, Theory::Lra];

pub struct World {
    pub theory: Theory,
    pub terms: Terms,
    pub atoms: Vec<Literal>,
}

impl World {
    pub fn propositional(count: usize) -> World {
        World::new(Theory::Syntactic, count, &mut Rng::with_seed(0))
    }

    pub fn new(theory: Theory, count: usize, rng: &mut Rng) -> World {
        let mut terms = Terms::new();
        let pool = match theory {
            Theory::Syntactic => Vec::new(),
            Theory::Euf => individuals(&mut terms),
            Theory::Lra => sums(&mut terms),
        };
        let mut atoms = Vec::new();
        while atoms.len() < count {
            let op = [Op::Le, Op::Lt, Op::Eq][rng.usize(..3)];
            let mut sides = || [(); 2].map(|()| pool[rng.usize(..pool.len())]);
            let atom = match theory {
                Theory::Syntactic => {
                    terms.declare_variable(&format!("p{}", atoms.len()), SortId::BOOL)
                }
                Theory::Euf => terms.apply(Op::Eq, &sides()).unwrap(),
                Theory::Lra => terms.apply(op, &sides()).unwrap(),
            };
            let is_trivial = matches!(terms.args(atom), [left, right] if left == right);
            if !is_trivial && !atoms.contains(&Literal::new(atom, true)) {
                atoms.push(Literal::new(atom, true));
            }
        }
        World { theory, terms, atoms }
    }

    pub fn predicate(&self) -> Box<dyn Predicate> {
        match self.theory {
            Theory::Syntactic => Box::new(Syntactic),
            Theory::Euf => Box::new(quod_euf::Reference),
            Theory::Lra => Box::new(quod_arith::Reference),
        }
    }

    pub fn is_consistent(&self, literals: &[Literal]) -> bool {
        !literals.iter().any(|&literal| literals.contains(&!literal))
            && self.predicate().check(&Query::new(&self.terms, literals)).unwrap().is_consistent()
    }

    /// Whether a consistent row of the truth table passes the test.
    pub fn has_row(&self, mut test: impl FnMut(&[Literal]) -> bool) -> bool {
        (0..1u32 << self.atoms.len()).any(|bits| {
            let signed =
                self.atoms.iter().zip(0..).map(|(it, bit)| it.with_sign(bits >> bit & 1 == 1));
            let row: Vec<_> = signed.collect();
            test(&row) && self.is_consistent(&row)
        })
    }

    pub fn is_satisfiable(&self, clauses: &[Vec<Literal>]) -> bool {
        self.has_row(|row| satisfies(row, clauses))
    }

    pub fn is_valid(&self, sequent: &Sequent) -> bool {
        !self.has_row(|row| falsifies(row, sequent))
    }

    pub fn literal(&self, rng: &mut Rng) -> Literal {
        self.atoms[rng.usize(..self.atoms.len())].with_sign(rng.bool())
    }

    /// Clauses may repeat a literal or have both of its signs, and a few are units or empty.
    pub fn clauses(&self, count: usize, rng: &mut Rng) -> Vec<Vec<Literal>> {
        let length = |rng: &mut Rng| match rng.usize(..300) {
            0 => 0,
            1..20 => 1,
            20..150 => 2,
            _ => 3,
        };
        (0..count).map(|_| (0..length(rng)).map(|_| self.literal(rng)).collect()).collect()
    }

    pub fn formula(&self, store: &mut Formulas, depth: usize, rng: &mut Rng) -> Formula {
        match rng.usize(..20) {
            0 => store.constant(polarity(rng), rng.bool()),
            kind if depth == 0 || kind < 4 => self.literal(rng).into(),
            kind => {
                let [left, right] = [(); 2].map(|()| self.formula(store, depth - 1, rng));
                if kind < 12 {
                    store.and(polarity(rng), left, right)
                } else {
                    store.or(polarity(rng), left, right)
                }
            }
        }
    }

    /// A sequent with every connective, and random polarities.
    pub fn sequent(&self, rng: &mut Rng) -> Sequent {
        let mut store = Formulas::new();
        let formulae: Vec<_> =
            (0..rng.usize(1..6)).map(|_| self.formula(&mut store, 3, rng)).collect();
        let sequent = formulae.into_iter().fold(Sequent::new(store), |sequent, formula| {
            if rng.bool() { sequent.assuming(formula) } else { sequent.proving(formula) }
        });
        self.polarise_some(sequent, rng)
    }

    pub fn polarise_some(&self, sequent: Sequent, rng: &mut Rng) -> Sequent {
        (0..rng.usize(..6)).fold(sequent, |sequent, _| sequent.polarising(self.literal(rng)))
    }

    pub fn name(&self, atom: TermId) -> String {
        self.terms.applied(atom).unwrap().name.to_string()
    }
}

fn individuals(terms: &mut Terms) -> Vec<TermId> {
    let sort = terms.declare_sort(Sort::new("U", Origin::Uninterpreted));
    let f = terms.declare(Symbol::new("f", &[sort], sort, Origin::Uninterpreted));
    let [a, b] = ["a", "b"].map(|name| terms.declare_variable(name, sort));
    let [fa, fb] = [a, b].map(|arg| terms.apply(Op::Apply(f), &[arg]).unwrap());
    vec![a, b, fa, fb]
}

fn sums(terms: &mut Terms) -> Vec<TermId> {
    let [x, y] = ["x", "y"].map(|name| terms.declare_variable(name, SortId::REAL));
    vec![x, y, terms.apply(Op::Add, &[x, y]).unwrap(), terms.number(1.into())]
}

pub fn polarity(rng: &mut Rng) -> Polarity {
    if rng.bool() { Polarity::Positive } else { Polarity::Negative }
}

pub fn satisfies(literals: &[Literal], clauses: &[Vec<Literal>]) -> bool {
    clauses.iter().all(|clause| clause.iter().any(|literal| literals.contains(literal)))
}

pub fn falsifies(literals: &[Literal], sequent: &Sequent) -> bool {
    let holds = |formula| is_true(literals, sequent.formulas(), formula);
    sequent.hypotheses().iter().all(|&it| holds(it)) && sequent.goals().iter().all(|&it| holds(!it))
}

pub fn is_true(literals: &[Literal], store: &Formulas, formula: Formula) -> bool {
    match store.shape(formula) {
        Shape::Literal(literal) => literals.contains(&literal),
        Shape::And(_, a, b) => is_true(literals, store, a) && is_true(literals, store, b),
        Shape::Or(_, a, b) => is_true(literals, store, a) || is_true(literals, store, b),
        Shape::True(_) => true,
        Shape::False(_) => false,
    }
}

pub fn pigeonhole(pigeons: usize, holes: usize) -> (World, Vec<Vec<Literal>>) {
    let world = World::propositional(pigeons * holes);
    let mut clauses: Vec<_> = world.atoms.chunks(holes).map(<[_]>::to_vec).collect();
    for hole in 0..holes {
        for (first, second) in (0..pigeons).flat_map(|j| (0..j).map(move |i| (i, j))) {
            clauses.push([first, second].map(|it| !world.atoms[it * holes + hole]).to_vec());
        }
    }
    (world, clauses)
}

/// Counts two kinds of case, and fails unless each is at least a fifth of them.
#[derive(Default)]
pub struct Balance([usize; 2]);

impl Balance {
    pub fn count(&mut self, case: bool) {
        self.0[usize::from(case)] += 1;
    }

    pub fn assert_fair(&self) {
        assert!(self.0[0].min(self.0[1]) * 5 >= self.0[0] + self.0[1], "{:?}", self.0);
    }
}
