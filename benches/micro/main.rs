//! Micro-benchmarks of the inner parts: `cargo bench --bench micro [FILTER]`.

#[path = "../workloads/mod.rs"]
mod workloads;

fn main() {
    divan::main();
}

mod rationals {
    use divan::counter::ItemsCount;
    use divan::{Bencher, black_box};
    use quod::Rational;

    /// The digits of each numerator and denominator. Results of the first two fit in words.
    const DIGITS: [usize; 4] = [2, 6, 18, 100];
    const COUNT: usize = 256;

    fn on_pairs<T>(bencher: Bencher, digits: usize, operation: fn(&Rational, &Rational) -> T) {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut natural = || (0..digits).map(|_| rng.char('1'..='9')).collect::<String>();
        let fraction = |_| Rational::parse(&format!("{}/{}", natural(), natural()));
        let numbers: Vec<Rational> = (0..=COUNT).filter_map(fraction).collect();
        bencher.counter(ItemsCount::new(COUNT)).bench_local(|| {
            for pair in numbers.windows(2) {
                black_box(operation(&pair[0], &pair[1]));
            }
        });
    }

    #[divan::bench(args = DIGITS)]
    fn add(bencher: Bencher, digits: usize) {
        on_pairs(bencher, digits, |a, b| a + b);
    }

    #[divan::bench(args = DIGITS)]
    fn multiply(bencher: Bencher, digits: usize) {
        on_pairs(bencher, digits, |a, b| a * b);
    }

    #[divan::bench(args = DIGITS)]
    fn compare(bencher: Bencher, digits: usize) {
        on_pairs(bencher, digits, |a, b| a < b);
    }
}

mod reading {
    use divan::Bencher;
    use divan::counter::BytesCount;
    use quod_smtlib::{Cnf, Input, Script};
    use quod_term::{Stop, Terms};

    use crate::workloads;

    #[divan::bench(sample_count = 20)]
    fn smtlib(bencher: Bencher) {
        let text = workloads::shallow_arithmetic(10_000);
        bencher.counter(BytesCount::of_str(&text)).bench(|| {
            let (mut input, mut terms) = (Input::from_text("generated", &text), Terms::new());
            let mut script = Script::new(&terms, Stop::new());
            while script.next(&mut input, &mut terms).unwrap().is_some() {}
            terms
        });
    }

    #[divan::bench(sample_count = 20)]
    fn dimacs(bencher: Bencher) {
        let text = workloads::random_cnf(20_000);
        bencher
            .counter(BytesCount::of_str(&text))
            .bench(|| Cnf::read(&mut Input::from_text("generated", &text), &Stop::new()).unwrap());
    }
}

mod solving {
    use divan::Bencher;
    use quod::script::Input;
    use quod::{Options, Solver};

    use crate::workloads;

    #[divan::bench(args = [100, 175], sample_count = 10)]
    fn search(bencher: Bencher, variables: usize) {
        let text = workloads::random_cnf(variables);
        bencher.bench(|| {
            let mut input = Input::from_text("generated", &text);
            quod::dimacs::solve(&mut input, &Options::default(), None, &mut std::io::sink())
                .unwrap()
        });
    }

    #[divan::bench(args = [10, 25], sample_count = 10)]
    fn simplex(bencher: Bencher, variables: usize) {
        let text = workloads::dense_inequalities(variables);
        bencher.bench(|| Solver::new().run_script(&text).unwrap());
    }

    #[divan::bench(args = [6, 8], sample_count = 10)]
    fn congruence(bencher: Bencher, constants: usize) {
        let text = workloads::random_congruences(constants);
        bencher.bench(|| Solver::new().run_script(&text).unwrap());
    }

    #[divan::bench]
    fn trivial_query() -> String {
        Solver::new().run_script("(declare-const x Real)(assert (< 0 x))(check-sat)").unwrap()
    }
}
