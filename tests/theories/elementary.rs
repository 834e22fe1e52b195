//! The elementary engine from the command line: its trace and its certificates.

use crate::compare::quod;

const FORMULA: &str = "(declare-const x Real) (declare-const p Bool) (declare-const |a b| Bool)
    (assert (or (and (< x 0) p) (and (< x 1) |a b|))) (assert (> x 2)) (check-sat)";

#[test]
fn the_trace_shows_each_rule_with_the_atoms_as_written() {
    let (status, output, trace) = quod(&["--engine", "elementary", "--trace", "--verify"], FORMULA);
    assert_eq!((status, output.as_str()), (Some(0), "unsat\n"), "{trace}");
    for part in ["#1 := (and (< x 0.0) p)", "#1 ∨ #2", "|a b|", "Propagate    (> x 2.0)  by clause"]
    {
        assert!(trace.contains(part), "{part} is not in:\n{trace}");
    }
    assert!(trace.contains("_T") && trace.contains("is inconsistent"), "{trace}");
    assert!(trace.lines().last().unwrap().starts_with("Fail"), "{trace}");
}

#[test]
fn pigeons_are_decided_and_verified() {
    for (pigeons, holes, expected) in [(5, 4, 20), (4, 4, 10)] {
        let variable = |pigeon: usize, hole: usize| pigeon * holes + hole + 1;
        let mut clauses = Vec::new();
        for pigeon in 0..pigeons {
            clauses.push((0..holes).map(|hole| format!("{} ", variable(pigeon, hole))).collect());
            for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |it| (other, it)))
            {
                clauses.push(format!("-{} -{} ", variable(pigeon, hole), variable(other, hole)));
            }
        }
        let cnf =
            format!("p cnf {} {}\n{}0\n", pigeons * holes, clauses.len(), clauses.join("0\n"));
        let (status, _, trace) = quod(&["--engine", "elementary", "--verify", "--trace"], &cnf);
        assert_eq!(status, Some(expected), "{trace}");
        assert!(trace.starts_with("clause 1: 1 ∨ 2 ∨ 3 ∨ 4\n"), "{trace}");
    }
}

#[test]
fn empty_and_repetitive_clauses_are_verified() {
    for (cnf, expected) in
        [("p cnf 0 0\n", 10), ("p cnf 1 1\n0\n", 20), ("p cnf 2 3\n1 1 0\n2 -2 0\n-1 -1 0\n", 20)]
    {
        let (status, _, errors) = quod(&["--engine", "elementary", "--verify"], cnf);
        assert_eq!(status, Some(expected), "{cnf}{errors}");
    }
}
