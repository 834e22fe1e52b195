//! Drives the theory as a search would, and compares it with a closure computed from scratch.

use std::sync::Arc;

use fastrand::Rng;
use quod_term::{Literal, Op, Origin, Sort, SortId, Symbol, SymbolId, TermId, Terms};
use quod_theory::engine::{Board, Factory, Implied, Lit, Theories, TheoryClause};

use crate::{Euf, Tuning};

/// Whether the literals are consistent, if a false `distinct` is taken to say nothing, and a
/// formula has no value but the one that they give it.
fn is_consistent(terms: &Terms, literals: &[Literal]) -> bool {
    let all: Vec<TermId> = (0..terms.term_count()).map(TermId::from_index).collect();
    let mut class: Vec<usize> = (0..all.len()).collect();
    let merge = |class: &mut Vec<usize>, a: TermId, b: TermId| {
        let (from, to) = (class[a.index()], class[b.index()]);
        class.iter_mut().filter(|label| **label == from).for_each(|label| *label = to);
        from != to
    };
    for &literal in literals {
        let args = terms.args(literal.atom());
        if literal.is_positive() && terms.op(literal.atom()) == Op::Eq {
            merge(&mut class, args[0], args[1]);
        }
        for &term in all.iter().filter(|&&term| Literal::of(terms, term).atom() == literal.atom()) {
            merge(&mut class, term, TermId::of_bool(Literal::of(terms, term) == literal));
        }
    }
    let is_open = |term| {
        terms.sort(term) == SortId::BOOL && literals.iter().all(|literal| literal.atom() != term)
    };
    let applications: Vec<TermId> =
        all.into_iter().filter(|&term| terms.applied(term).is_some() && !is_open(term)).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (&a, &b) in applications.iter().flat_map(|a| applications.iter().map(move |b| (a, b))) {
            let mut pairs = terms.args(a).iter().zip(terms.args(b));
            if a < b
                && terms.op(a) == terms.op(b)
                && pairs.all(|(x, y)| class[x.index()] == class[y.index()])
            {
                changed |= merge(&mut class, a, b);
            }
        }
    }
    let is_violated = |literal: &Literal| {
        let args = terms.args(literal.atom());
        let collides = (0..args.len())
            .any(|i| (0..i).any(|j| class[args[i].index()] == class[args[j].index()]));
        collides
            && terms.op(literal.atom()) == if literal.is_positive() { Op::Distinct } else { Op::Eq }
    };
    class[0] != class[1] && !literals.iter().any(is_violated)
}

struct Rig {
    board: Board,
    theories: Theories,
    sort: SortId,
    trail: Vec<Lit>,
    /// Each implied literal, with its position on the trail.
    implied: Vec<(usize, Implied)>,
    levels: Vec<usize>,
}

impl Rig {
    fn new(tuning: Tuning) -> Rig {
        let factory: Factory = Arc::new(move || Box::new(Euf::new(tuning.clone())));
        let mut board = Board::default();
        let sort = board.terms.declare_sort(Sort::new("U", Origin::Uninterpreted));
        let theories = Theories::new(&[factory]).unwrap();
        Rig { board, theories, sort, trail: Vec::new(), implied: Vec::new(), levels: Vec::new() }
    }

    fn constants(&mut self, count: usize) -> Vec<TermId> {
        (0..count).map(|_| self.board.terms.declare_variable("c", self.sort)).collect()
    }

    fn function(&mut self, parameters: &[SortId], result: SortId) -> SymbolId {
        self.board.terms.declare(Symbol::new("f", parameters, result, Origin::Uninterpreted))
    }

    fn apply(&mut self, op: Op, args: &[TermId]) -> TermId {
        self.board.terms.apply(op, args).unwrap()
    }

    fn register(&mut self, atom: TermId) -> Lit {
        self.theories.require(&mut self.board, Literal::new(atom, true)).unwrap()
    }

    fn literals(&self, lits: impl IntoIterator<Item = Lit>) -> Vec<Literal> {
        lits.into_iter().map(|lit| self.board.atoms.literal(lit).unwrap()).collect()
    }

    fn decide(&mut self, lit: Lit) -> Option<TheoryClause> {
        self.theories.push_level();
        self.levels.push(self.trail.len());
        self.trail.push(lit);
        self.propagate()
    }

    fn propagate(&mut self) -> Option<TheoryClause> {
        loop {
            let conflict = self.theories.propagate(&mut self.board, &self.trail).unwrap();
            let mut is_done = true;
            if conflict.is_some() {
                return conflict;
            }
            while let Some(lemma) = self.theories.next_lemma() {
                self.assert_valid(&lemma);
                is_done = false;
            }
            while let Some(implied) = self.theories.next_implied() {
                is_done = false;
                if self.trail.contains(&!implied.lit) {
                    return Some(self.theories.explain(&mut self.board, implied).unwrap());
                } else if !self.trail.contains(&implied.lit) {
                    self.implied.push((self.trail.len(), implied));
                    self.trail.push(implied.lit);
                }
            }
            if is_done {
                return None;
            }
        }
    }

    fn pop(&mut self, levels: usize) {
        self.theories.pop_levels(levels);
        let kept = self.levels.drain(self.levels.len() - levels..).next();
        self.shorten(kept.unwrap_or(self.trail.len()));
    }

    fn shorten(&mut self, length: usize) {
        self.trail.truncate(length);
        self.implied.retain(|&(position, _)| position < length);
    }

    fn assert_valid(&self, clause: &TheoryClause) {
        let negated = self.literals(clause.lits.iter().map(|&lit| !lit));
        let terms = &self.board.terms;
        if !negated[0].is_positive() && terms.op(negated[0].atom()) == Op::Distinct {
            let &[a, b, c] = terms.args(negated[0].atom()) else { unreachable!() };
            for sides in [[a, b], [a, c], [b, c]] {
                let spelt = |literal: &Literal| {
                    let args = terms.args(literal.atom());
                    !literal.is_positive() && (args == sides || args == [sides[1], sides[0]])
                };
                assert!(negated[1..].iter().any(spelt), "{negated:?} lacks {sides:?}");
            }
        } else {
            assert!(!is_consistent(terms, &negated), "{negated:?} is consistent");
        }
    }

    /// Checks what the theory has said of the trail, and returns whether that was a conflict.
    fn audit(&mut self, conflict: Option<TheoryClause>) -> bool {
        if let Some(&(position, implied)) =
            self.implied.get(self.trail.len() % self.implied.len().max(1))
        {
            let reason = self.theories.explain(&mut self.board, implied).unwrap();
            self.assert_valid(&reason);
            let is_older = |&lit: &Lit| self.trail[..position].contains(&!lit);
            assert!(reason.lits[1..].iter().all(is_older), "{reason:?} in {:?}", self.trail);
        }
        match &conflict {
            Some(clause) => {
                self.assert_valid(clause);
                assert!(clause.lits.iter().all(|&lit| self.trail.contains(&!lit)));
            }
            None => assert!(is_consistent(&self.board.terms, &self.literals(self.trail.clone()))),
        }
        conflict.is_some()
    }
}

/// Random terms and atoms, over one function of each kind.
#[derive(Clone)]
struct Pool {
    symbols: [SymbolId; 5],
    terms: Vec<TermId>,
    atoms: Vec<TermId>,
}

impl Pool {
    fn new(rig: &mut Rig) -> Pool {
        let (u, b) = (rig.sort, SortId::BOOL);
        let ranks: [(&[SortId], SortId); 5] =
            [(&[u], u), (&[u, u], u), (&[u, u, u], u), (&[b], u), (&[u], b)];
        let symbols = ranks.map(|(parameters, result)| rig.function(parameters, result));
        Pool { symbols, terms: rig.constants(4), atoms: Vec::new() }
    }

    fn grow(&mut self, rig: &mut Rig, random: &mut Rng) {
        let [a, b, c] = [(); 3].map(|()| self.terms[random.usize(..self.terms.len())]);
        let [unary, binary, ternary, of_formula, predicate] = self.symbols.map(Op::Apply);
        match random.u32(..16) {
            0 | 1 => self.terms.push(rig.apply(unary, &[a])),
            2 => self.terms.push(rig.apply(binary, &[a, b])),
            3 => {
                let mut formula = random.choice(&self.atoms).copied().unwrap_or(TermId::FALSE);
                if formula != TermId::FALSE && random.bool() {
                    formula = rig.apply(Op::Not, &[formula]);
                }
                self.terms.push(rig.apply(of_formula, &[formula]));
            }
            4 | 5 => self.atoms.push(rig.apply(predicate, &[a])),
            7 => self.terms.push(rig.apply(ternary, &[a, b, a])),
            6 => self.atoms.push(rig.apply(Op::Distinct, &[a, b, c])),
            _ => self.atoms.push(rig.apply(Op::Eq, &[a, b])),
        }
        self.atoms.last().map(|&atom| rig.register(atom));
    }

    /// Decides, registers and backtracks at random, and returns how many conflicts there were.
    fn exercise(&mut self, rig: &mut Rig, random: &mut Rng) -> usize {
        let mut conflicts = 0;
        for _ in 0..60 {
            if random.u32(..3) == 0 {
                self.grow(rig, random);
            }
            let mut outcome = rig.propagate();
            let open: Vec<Lit> = (0..2 * rig.board.atoms.var_count())
                .map(Lit::from_index)
                .filter(|&lit| !rig.trail.contains(&lit) && !rig.trail.contains(&!lit))
                .filter(|&lit| rig.board.atoms.literal(lit) != Some(Literal::FALSE))
                .collect();
            if let (None, Some(&lit)) = (&outcome, random.choice(&open)) {
                outcome = rig.decide(lit);
            }
            let is_conflict = rig.audit(outcome);
            conflicts += usize::from(is_conflict);
            if !rig.levels.is_empty() && (is_conflict || random.u32(..8) == 0) {
                rig.pop(random.usize(1..=rig.levels.len().min(4)));
            }
        }
        rig.pop(rig.levels.len());
        conflicts
    }
}

#[test]
fn agrees_with_a_closure_from_scratch() {
    let mut conflicts = 0;
    for seed in 0..400 {
        let mut random = Rng::with_seed(seed);
        let mut rig = Rig::new(Tuning {
            propagate: u32::from(seed % 4 != 0),
            disequalities: u32::from(seed % 3 != 0),
            shortcut_span: random.u32(..5),
            ackermann_uses: random.u32(..3),
            transitivity_uses: random.u32(..3),
            lemma_allowance: 5,
            ..Tuning::default()
        });
        let mut pool = Pool::new(&mut rig);
        (0..12).for_each(|_| pool.grow(&mut rig, &mut random));
        for _ in 0..2 {
            assert!(rig.propagate().is_none());
            let (mark, vars, length) =
                (rig.board.terms.mark(), rig.board.atoms.var_count(), rig.trail.len());
            rig.theories.open_scope();
            conflicts += pool.clone().exercise(&mut rig, &mut random);
            rig.shorten(length);
            rig.theories.close_scope(&mut rig.board, vars, &rig.trail).unwrap();
            rig.board.terms.truncate(mark);
        }
        conflicts += pool.exercise(&mut rig, &mut random);
    }
    assert!(conflicts > 1000, "only {conflicts} conflicts");
}

#[test]
fn implies_equalities_disequalities_and_predicates() {
    let mut rig = Rig::new(Tuning::default());
    let c = rig.constants(3);
    let f = Op::Apply(rig.function(&[rig.sort], rig.sort));
    let p = Op::Apply(rig.function(&[rig.sort], SortId::BOOL));
    let images = [rig.apply(f, &[c[0]]), rig.apply(f, &[c[1]])];
    let atoms: [(Op, &[TermId]); 6] = [
        (Op::Eq, &[c[0], c[1]]),
        (Op::Eq, &images),
        (Op::Eq, &[c[0], c[2]]),
        (Op::Eq, &[c[2], c[1]]),
        (p, &[c[0]]),
        (p, &[c[1]]),
    ];
    let lits = atoms.map(|(op, args)| {
        let atom = rig.apply(op, args);
        rig.register(atom)
    });
    for lit in [lits[0], !lits[2], lits[4]] {
        assert!(rig.decide(lit).is_none());
    }
    assert_eq!(rig.trail, [lits[0], lits[1], !lits[2], !lits[3], lits[4], lits[5]]);
}

#[test]
fn explains_a_congruence_that_is_very_deep() {
    let mut rig = Rig::new(Tuning::default());
    let c = rig.constants(2);
    let f = Op::Apply(rig.function(&[rig.sort], rig.sort));
    let tops = [c[0], c[1]].map(|leaf| (0..200_000).fold(leaf, |term, _| rig.apply(f, &[term])));
    let [bottom, top] = [&c[..], &tops].map(|sides| {
        let atom = rig.apply(Op::Eq, sides);
        rig.register(atom)
    });
    assert!(rig.decide(!top).is_none());
    let mut conflict = rig.decide(bottom).unwrap().lits;
    conflict.sort();
    assert_eq!(conflict, [!bottom, top]);
}

#[test]
fn every_distinct_counts_however_long_and_however_many() {
    let mut rig = Rig::new(Tuning::default());
    for size in [20_000].into_iter().chain([3; 70]) {
        let c = rig.constants(size);
        let (distinct, equality) =
            (rig.apply(Op::Distinct, &c), rig.apply(Op::Eq, &[c[1], c[size - 1]]));
        let (distinct, equality) = (rig.register(distinct), rig.register(equality));
        assert!(rig.decide(distinct).is_none());
        if !rig.trail.contains(&!equality) {
            assert_eq!(rig.decide(equality).unwrap().lits, [!distinct, !equality]);
            rig.pop(1);
        }
    }
    assert_eq!(rig.implied.len(), 64);
}

#[test]
fn a_distinct_may_be_an_argument_and_have_an_ite_inside() {
    let mut rig = Rig::new(Tuning::default());
    let c = rig.constants(3);
    let condition = rig.board.terms.declare_variable("p", SortId::BOOL);
    let ite = rig.apply(Op::Ite, &[condition, c[0], c[1]]);
    let distinct = rig.apply(Op::Distinct, &[c[0], c[2], ite]);
    let p = Op::Apply(rig.function(&[SortId::BOOL], SortId::BOOL));
    let atom = rig.apply(p, &[distinct]);
    rig.register(atom);
    rig.register(distinct);
    assert!(rig.theories.propagate(&mut rig.board, &[]).unwrap().is_none());
    let lemma = rig.theories.next_lemma().unwrap();
    assert_eq!(lemma.lits.len(), 4);
    rig.assert_valid(&lemma);
}
