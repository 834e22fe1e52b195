//! Kinds of problem, each aimed at other parts of the solver.

use crate::expr::{Expr, Sort};
use crate::generate::Generator;
use crate::logic::Logic;
use crate::{bit_vectors, integers};

/// The assertions of a problem of any kind that the logic has.
pub fn any(generator: &mut Generator) -> Vec<Expr> {
    match (generator.random.u32(..12), generator.logic) {
        (0..3, _) => nested(generator),
        (3..5, _) => equations(generator),
        (5, _) => diamonds(generator),
        (6..9, Logic::Uf) | (6, Logic::UfLra) => finite_model(generator),
        (6 | 7, Logic::Lra | Logic::UfLra) => rows(generator),
        (6 | 7, Logic::Lia | Logic::UfLia | Logic::Lira) => integers::thin(generator),
        (8, Logic::Lia | Logic::UfLia | Logic::Lira) => integers::boxed(generator),
        (9, Logic::Lia | Logic::UfLia | Logic::Lira) => integers::trees(generator),
        (6..8, Logic::Bv | Logic::UfBv) => bit_vectors::pinned(generator),
        _ => clauses(generator),
    }
}

pub fn repeat(count: usize, make: impl FnMut() -> Expr) -> Vec<Expr> {
    std::iter::repeat_with(make).take(count).collect()
}

/// Every operator, for the simplifier and the clausifier.
fn nested(generator: &mut Generator) -> Vec<Expr> {
    let depth = generator.random.u32(2..=4);
    repeat(generator.random.usize(2..=10), || generator.term(Sort::Bool, depth))
}

/// Definitions, which may be circular, for substitution.
fn equations(generator: &mut Generator) -> Vec<Expr> {
    let mut formulae = repeat(generator.random.usize(1..=generator.width + 1), || {
        let sort = if generator.one_in(5) { Sort::Bool } else { generator.sort() };
        let mut sides = [generator.term(sort, 0), generator.term(sort, 2)];
        generator.random.shuffle(&mut sides);
        Expr::formula("=", sides)
    });
    formulae.extend(repeat(generator.random.usize(1..5), || {
        generator.atom(1).with_sign(generator.one_in(3))
    }));
    generator.random.shuffle(&mut formulae);
    if generator.one_in(3) { vec![Expr::formula("and", formulae)] } else { formulae }
}

/// Clauses about as likely to have a model as not, so that the search has conflicts.
fn clauses(generator: &mut Generator) -> Vec<Expr> {
    let depth = generator.random.u32(1..=2);
    let atoms = repeat(generator.random.usize(6..24), || generator.atom(depth));
    let quarters = if generator.logic.has_functions() { 9..19 } else { 7..15 };
    repeat(atoms.len() * generator.random.usize(quarters) / 4, || {
        let length = generator.pick(&[2, 3, 3, 3]);
        Expr::formula(
            "or",
            repeat(length, || generator.pick(&atoms).with_sign(generator.random.bool())),
        )
    })
}

/// Dense inequalities, so that the simplex pivots.
fn rows(generator: &mut Generator) -> Vec<Expr> {
    generator.width += 1;
    let row = |generator: &mut Generator| {
        let products = repeat(generator.random.usize(2..=generator.width), || {
            let depth = u32::from(generator.logic == Logic::UfLra);
            Expr::new(Sort::Real, "*", [generator.factor(), generator.term(Sort::Real, depth)])
        });
        let relation = generator.pick(&["<", "<=", "<=", ">", ">=", ">=", "="]);
        Expr::formula(relation, [Expr::new(Sort::Real, "+", products), generator.factor()])
    };
    repeat(generator.width * generator.random.usize(2..=4), || match generator.one_in(3) {
        true => Expr::formula("or", [row(generator), row(generator)]),
        false => row(generator),
    })
}

/// A chain of disjunctions whose cases agree on an equality, unless one has a gap.
fn diamonds(generator: &mut Generator) -> Vec<Expr> {
    let (sort, length) = (generator.sort(), generator.random.usize(1..5));
    let constant = |number| Expr::constant(sort, number);
    let mut formulae = Vec::new();
    for link in 0..length {
        let cases = repeat(generator.random.usize(2..=3), || {
            let middle = constant(generator.random.usize(length + 1..length + 9));
            let [first, second] =
                [link, link + 1].map(|end| Expr::formula("=", [constant(end), middle.clone()]));
            let second =
                if generator.one_in(3 * length as u32) { generator.atom(1) } else { second };
            Expr::formula("and", [first, second])
        });
        formulae.push(Expr::formula("or", cases));
    }
    formulae.push(Expr::formula("distinct", [constant(0), constant(length)]));
    formulae
}

/// Axioms, instantiated for all of a few constants that every term must equal: a symmetric problem.
/// Some have a flaw that spoils the symmetry, and some do not say that the constants differ.
fn finite_model(generator: &mut Generator) -> Vec<Expr> {
    const SKOLEM: usize = 10;
    const PLACEHOLDER: usize = 20;
    let constant = |number| Expr::constant(Sort::U, number);
    let apply = |name: &str, args: &[Expr]| Expr::new(Sort::U, name, args);
    let elements: Vec<Expr> = (0..generator.random.usize(2..=4)).map(constant).collect();
    let pairs: Vec<[Expr; 2]> =
        elements.iter().flat_map(|a| elements.iter().map(|b| [a.clone(), b.clone()])).collect();
    let mut cells: Vec<Expr> = (SKOLEM..SKOLEM + 3).map(constant).collect();
    cells.extend(elements.iter().map(|element| apply("f", std::slice::from_ref(element))));
    cells.extend(pairs.iter().map(|pair| apply("g", pair)));
    let choice = |cell: Expr| {
        let cases =
            elements.iter().map(|element| Expr::formula("=", [cell.clone(), element.clone()]));
        Expr::formula("or", cases.collect::<Vec<_>>())
    };
    let mut formulae: Vec<Expr> = cells.iter().cloned().map(choice).collect();
    if !generator.one_in(5) {
        formulae.push(Expr::formula("distinct", elements.clone()));
    }
    for _ in 0..generator.random.usize(3..=7) {
        let mut side = || {
            let numbers =
                [SKOLEM, SKOLEM + 1, SKOLEM + 2, PLACEHOLDER, PLACEHOLDER, PLACEHOLDER + 1];
            let [a, b] = [(); 2].map(|()| constant(generator.pick(&numbers)));
            match generator.random.u32(..6) {
                0 | 1 => a,
                2 => apply("f", &[a]),
                3 => apply("f", &[apply("g", &[a, b])]),
                4 => apply("g", &[apply("f", &[a]), b]),
                _ => apply("g", &[a, b]),
            }
        };
        let [first, second] = [(); 2].map(|()| Expr::formula("=", [side(), side()]));
        let [first, second] = [first, second].map(|atom| atom.with_sign(generator.random.bool()));
        let axiom = if generator.one_in(3) { first } else { Expr::formula("or", [first, second]) };
        formulae.extend(pairs.iter().map(|pair| {
            axiom.replace(&|leaf| {
                (0..2).find(|&i| *leaf == constant(PLACEHOLDER + i)).map(|i| pair[i].clone())
            })
        }));
    }
    if generator.one_in(3) {
        let flaw = Expr::formula("=", [generator.pick(&cells[..5]), generator.pick(&elements)]);
        formulae.push(flaw.with_sign(generator.random.bool()));
    }
    generator.random.shuffle(&mut formulae);
    formulae
}
