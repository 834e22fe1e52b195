//! An incremental theory that propagates: the true `(edge a b)` atoms form no cycle.
//!
//! The program plans an installation. Each package needs one of two providers for each of its
//! dependencies, and no package may come to need itself. It solves that with the theory, and with
//! the plain encoding, which has a variable for each pair of packages, and prints both costs.
//!
//!     cargo run --release --example acyclic -- [PACKAGES]

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::error::Error;
use std::fmt::Write;
use std::time::Instant;

use quod::theory::*;

/// The theory, with its sort, its symbol and its checker.
pub fn extension() -> Extension {
    let declare = |signature: &mut Signature| {
        let node = signature.sort("Node");
        signature.symbol("edge", &[node, node], SortId::BOOL);
    };
    Extension::incremental(declare, Acyclic::default).checked_by(Checker)
}

#[derive(Clone, Copy)]
struct Edge {
    atom: TermId,
    /// Its source and its target.
    ends: [TermId; 2],
}

/// The end of an edge that a walk moves to.
const FORWARD: usize = 1;
const BACKWARD: usize = 0;

/// Different terms are taken for different nodes. Where the search makes two equal, the theory
/// still finds the cycles that it can see, but never claims that there are none.
#[derive(Default)]
struct Acyclic {
    /// The registered edges, by their source.
    possible: BTreeMap<TermId, Vec<Edge>>,
    /// The asserted edges, in order. The first `checked` of them form no cycle.
    edges: Vec<Edge>,
    checked: usize,
    /// By direction and node, the positions in `edges` of those that lead on from it.
    onward: [BTreeMap<TermId, Vec<usize>>; 2],
    /// Each edge implied false, and how many edges had been checked then.
    forbidden: BTreeMap<TermId, usize>,
    equalities: usize,
    /// For each level, the number of edges and of equalities before it.
    levels: Vec<(usize, usize)>,
}

impl Acyclic {
    /// The nodes that the first `limit` edges lead to from `start`, each with the edge that first
    /// reached it.
    fn reach(
        &self,
        start: TermId,
        direction: usize,
        limit: usize,
    ) -> BTreeMap<TermId, Option<Edge>> {
        let mut reached = BTreeMap::from([(start, None)]);
        let mut queue = VecDeque::from([start]);
        while let Some(node) = queue.pop_front() {
            let positions = self.onward[direction].get(&node).into_iter().flatten();
            for edge in positions.filter(|&&it| it < limit).map(|&it| self.edges[it]) {
                reached.entry(edge.ends[direction]).or_insert_with(|| {
                    queue.push_back(edge.ends[direction]);
                    Some(edge)
                });
            }
        }
        reached
    }

    /// The lemma against the shortest cycle that `closing` makes with the first `limit` edges.
    fn cycle(&self, closing: Edge, limit: usize) -> Option<Lemma> {
        let [mut node, start] = closing.ends;
        let reached = self.reach(start, FORWARD, limit);
        let mut atoms = vec![closing.atom];
        while let Some(edge) = reached.get(&node)? {
            atoms.push(edge.atom);
            node = edge.ends[BACKWARD];
        }
        Some(Lemma::conflict(atoms.into_iter().map(|atom| Literal::new(atom, true))))
    }
}

fn edge(terms: &Terms, atom: TermId) -> Option<Edge> {
    let is_edge = terms.applied(atom).is_some_and(|symbol| symbol.origin.is_theory("acyclic"));
    Some(Edge { atom, ends: terms.args(atom).try_into().ok().filter(|_| is_edge)? })
}

impl Theory for Acyclic {
    fn name(&self) -> &str {
        "acyclic"
    }

    fn register(&mut self, atom: TermId, cx: &mut Context) -> Result<(), Failure> {
        if let Some(edge) = edge(cx.terms, atom) {
            self.possible.entry(edge.ends[BACKWARD]).or_default().push(edge);
        }
        Ok(())
    }

    fn assert(&mut self, literal: Literal, cx: &mut Context) -> Result<(), Halt> {
        let sides = cx.terms.args(literal.atom());
        match (edge(cx.terms, literal.atom()), literal.is_positive()) {
            (Some(edge), true) => {
                for direction in [FORWARD, BACKWARD] {
                    let from = edge.ends[1 - direction];
                    self.onward[direction].entry(from).or_default().push(self.edges.len());
                }
                self.edges.push(edge);
            }
            (None, true) => self.equalities += 1,
            (None, false) if sides[0] == sides[1] => {
                let witness = Witness::by(rule::CONGRUENCE);
                return Err(Lemma::conflict([literal]).with_witness(witness).into());
            }
            (_, false) => {}
        }
        Ok(())
    }

    /// Each new edge joins what leads to it with what it leads to. No edge may go back between them.
    fn propagate(&mut self, cx: &mut Context) -> Result<(), Halt> {
        while let Some(&new) = self.edges.get(self.checked) {
            cx.stop().poll()?;
            if let Some(lemma) = self.cycle(new, self.checked) {
                return Err(lemma.into());
            }
            self.checked += 1;
            let [above, below] =
                [BACKWARD, FORWARD].map(|it| self.reach(new.ends[it], it, self.checked));
            let from_below = below.keys().filter_map(|node| self.possible.get(node)).flatten();
            for back in from_below.filter(|edge| above.contains_key(&edge.ends[FORWARD])) {
                self.forbidden.entry(back.atom).or_insert_with(|| {
                    cx.imply(Literal::new(back.atom, false));
                    self.checked
                });
            }
        }
        Ok(())
    }

    /// The path may use only the edges that were there when the literal was implied.
    fn explain(&mut self, literal: Literal, cx: &mut Context) -> Option<Lemma> {
        self.cycle(edge(cx.terms, literal.atom())?, *self.forbidden.get(&literal.atom())?)
    }

    fn push(&mut self) {
        self.levels.push((self.edges.len(), self.equalities));
    }

    fn pop(&mut self, levels: usize) {
        let (edges, equalities) = self.levels[self.levels.len() - levels];
        self.levels.truncate(self.levels.len() - levels);
        for edge in self.edges.drain(edges..) {
            for direction in [FORWARD, BACKWARD] {
                self.onward[direction].entry(edge.ends[1 - direction]).or_default().pop();
            }
        }
        (self.checked, self.equalities) = (self.checked.min(edges), equalities);
        self.forbidden.retain(|_, checked| *checked <= edges);
    }

    fn final_check(&mut self, cx: &mut Context) -> Result<(), Halt> {
        self.propagate(cx)?;
        match self.equalities {
            0 => Ok(()),
            _ => Err(Failure::Incomplete("theory acyclic cannot merge nodes".into()).into()),
        }
    }

    fn value(&mut self, terms: &Terms, term: TermId) -> Option<Value> {
        Some(Value::Element(terms.sort(term), term.index() as u32))
    }
}

struct Checker;

impl SmallChecker for Checker {
    fn name(&self) -> &str {
        "acyclic"
    }

    fn check_lemma(&self, claim: &Claim) -> Result<(), Objection> {
        let holding = claim.hypotheses.iter().filter(|literal| literal.is_positive());
        let edges = holding.filter_map(|literal| Some(edge(claim.terms, literal.atom())?.ends));
        has_cycle(edges.collect()).then_some(()).ok_or(Objection::new("the edges form no cycle"))
    }

    fn check_model(&self, found: &Interpretation) -> Result<(), Objection> {
        let symbol = theory_symbol(found.terms, "edge").ok_or(Objection::Unchecked)?;
        let Some(table) = found.model.table(symbol) else { return Ok(()) };
        let holding = table.points.iter().filter(|&(_, value)| *value == Value::Bool(true));
        let edges = holding.map(|(args, _)| [&args[0], &args[1]]).collect();
        let is_acyclic = table.otherwise == Value::Bool(false) && !has_cycle(edges);
        is_acyclic.then_some(()).ok_or(Objection::new("the edges form a cycle"))
    }
}

/// Drops the edges that lead to a dead end. Those that never do are on cycles, or lead to one.
fn has_cycle<T: Copy + Ord>(mut edges: Vec<[T; 2]>) -> bool {
    loop {
        let (sources, count): (BTreeSet<T>, _) =
            (edges.iter().map(|it| it[0]).collect(), edges.len());
        edges.retain(|[_, target]| sources.contains(target));
        if edges.len() == count {
            return count > 0;
        }
    }
}

/// The installation problem, as a script. Package 0 needs nothing, and each dependency has an older
/// package among its providers, so there is a plan.
pub fn installation(packages: usize, with_theory: bool) -> String {
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut needs = Vec::new();
    for package in (1..packages).flat_map(|package| [package; 2]) {
        let mut providers = [rng.usize(..package), rng.usize(..packages)];
        rng.shuffle(&mut providers);
        needs.push(providers.map(|provider| (package, provider)));
    }
    let edges: BTreeSet<_> = needs.iter().flatten().copied().collect();
    let atom = |(a, b)| if with_theory { format!("(edge p{a} p{b})") } else { format!("e{a}_{b}") };
    let mut script = String::new();
    if with_theory {
        (0..packages).for_each(|a| _ = writeln!(script, "(declare-const p{a} Node)"));
    } else {
        // Whatever b reaches, a reaches through the edge from a to b; and nothing reaches itself.
        for a in 0..packages {
            (0..packages).for_each(|b| _ = writeln!(script, "(declare-const r{a}_{b} Bool)"));
            _ = writeln!(script, "(assert (not r{a}_{a}))");
        }
        for (a, b) in edges {
            _ = writeln!(script, "(declare-const e{a}_{b} Bool) (assert (=> e{a}_{b} r{a}_{b}))");
            (0..packages)
                .for_each(|c| _ = writeln!(script, "(assert (=> e{a}_{b} r{b}_{c} r{a}_{c}))"));
        }
    }
    needs.iter().for_each(|&[a, b]| _ = writeln!(script, "(assert (or {} {}))", atom(a), atom(b)));
    script + "(check-sat)\n"
}

fn main() -> Result<(), Box<dyn Error>> {
    let packages = std::env::args().nth(1).map_or(Ok(200), |text| text.parse())?;
    let mut options = quod::Options::default();
    options.extensions.push(extension());
    println!("{packages} packages\n");
    println!("encoding  answer  script bytes  variables  decisions  conflicts  seconds");
    for (encoding, with_theory) in [("theory", true), ("plain", false)] {
        let script = installation(packages, with_theory);
        let (mut solver, start) = (quod::Solver::with_options(&options)?, Instant::now());
        let answer = solver.run_script(&script)?;
        let seconds = start.elapsed().as_secs_f64();
        let counters: BTreeMap<_, _> = solver.statistics().into_iter().collect();
        let [variables, decisions, conflicts] =
            ["variables", "decisions", "conflicts"].map(|it| counters[it]);
        let (answer, bytes) = (answer.trim(), script.len());
        println!(
            "{encoding:<8}  {answer:<6}  {bytes:>12}  {variables:>9}  {decisions:>9}  {conflicts:>9}  {seconds:>7.3}"
        );
    }
    Ok(())
}

#[test]
fn runs() {
    let mut options = quod::Options::default();
    options.extensions.push(extension());
    let mut solver = quod::Solver::with_options(&options).unwrap();
    assert_eq!(solver.run_script(&installation(12, true)).unwrap(), "sat\n");
}
