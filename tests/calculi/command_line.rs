use std::fs;
use std::process::Command;

use tempfile::TempDir;

const BOUNDS: &str = "(declare-const x Real) (declare-const p Bool)
    (assert (or (< x 0) p)) (assert (or (< x 0) (not p))) (assert (> x 1)) (check-sat)";
const NESTED: &str = "(declare-const p Bool) (declare-const q Bool)
    (assert (or (and p q) (and (not p) (not q)))) (assert (xor p q)) (check-sat)";

struct Folder(TempDir);

impl Folder {
    fn with(problem: &str) -> Folder {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("problem"), problem).unwrap();
        Folder(folder)
    }

    /// The exit status, standard output and standard error.
    fn run(&self, line: &str) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_quod"));
        let output = command.current_dir(&self.0).args(line.split(' ')).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn drawing(&self, options: &str) -> String {
        let (status, _, errors) = self.run(&format!("problem --verify --proof p.txt {options}"));
        assert!([0, 10, 20].contains(&status), "{errors}");
        self.read("p.txt")
    }
}

#[test]
fn each_engine_writes_a_certificate_that_check_accepts() {
    let cnf = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";
    let engines =
        ["--engine elementary", "--engine sequent", "--strategy naive", "--engine derivation"];
    for (problem, engines) in [(BOUNDS, &engines[..3]), (NESTED, &engines), (cnf, &engines)] {
        for engine in engines {
            let folder = Folder::with(problem);
            let (_, answer, _) = folder.run(&format!("problem {engine} --certificate c"));
            assert!(answer == "unsat\n" || answer == "s UNSATISFIABLE\n", "{engine}: {answer}");
            let (status, verdict, _) = folder.run("check problem c");
            assert!(status == 0 && verdict.starts_with("valid"), "{engine}: {verdict}");
        }
    }
}

#[test]
fn the_extension_chooses_the_format_and_atoms_are_the_users() {
    let folder = Folder::with(BOUNDS);
    for (file, start, atom) in [
        ("p.txt", "A proof in LKp(T)", "(< x 0"),
        ("p.tex", "\\documentclass", "({\\char60}"),
        ("p.HTML", "<!DOCTYPE html>", "(\\u003c x 0"),
    ] {
        assert_eq!(folder.run(&format!("problem --proof {file}")).1, "unsat\n");
        assert!(folder.read(file).starts_with(start) && folder.read(file).contains(atom));
    }
}

#[test]
fn an_elementary_run_is_drawn_as_a_proof() {
    let text = Folder::with(BOUNDS).drawing("--engine elementary");
    assert!(text.starts_with("A proof in LKp(T)") && !text.contains("(open)"), "{text}");
}

#[test]
fn the_naive_strategy_sees_formulae_and_no_definitions() {
    let text = Folder::with(NESTED).drawing("--strategy naive");
    assert!(text.contains("C₁ = (p ∧⁺ q) ∨⁻ (¬p ∧⁺ ¬q)") && !text.contains("(and"), "{text}");
}

#[test]
fn the_derivation_engine_needs_sat_mode_for_theory_atoms() {
    let folder = Folder::with(BOUNDS);
    let (_, answer, errors) = folder.run("problem --engine derivation");
    assert!(answer == "unknown\n" && errors.contains("--mode sat"), "{answer}{errors}");
    let text = folder.drawing("--engine derivation --mode sat");
    assert!(
        text.contains("The answer is sat") && text.contains("skeleton") && text.contains("(open)")
    );
}

#[test]
fn the_file_has_the_last_query_and_is_cut_at_the_limit() {
    let folder = Folder::with(&format!("(check-sat) {NESTED}"));
    assert!(folder.drawing("--engine sequent").contains("The answer is unsat"));
    assert!(folder.drawing("--proof-limit 5").contains("cut after 5 nodes"));
    assert!(Folder::with("(set-logic QF_UF)").drawing("--engine sequent").starts_with("No proof"));
}

#[test]
fn dimacs_variables_are_drawn_and_traced_as_numbers() {
    let folder = Folder::with("p cnf 7 2\n7 0\n-7 0\n");
    assert!(folder.drawing("--engine derivation").contains("∅ ⊢ {7}, {¬7}"));
    let trace = |engine| folder.run(&format!("problem --trace --engine {engine}")).2;
    assert_eq!(trace("sequent"), "Select   hypothesis 1\nPol      7\nSelect   hypothesis 2\n");
    assert!(
        trace("derivation").starts_with("Unit     7  by clause 1\nRed      clause 2 loses ¬7\n")
    );
}

#[test]
fn a_wrong_command_line_or_input_loses_no_file() {
    let folder = Folder::with("(assert");
    for name in ["p.txt", "p.pdf"] {
        fs::write(folder.0.path().join(name), "precious").unwrap();
    }
    for (line, status, message) in [
        ("problem --proof p.pdf", 2, ".txt, .tex or .html"),
        ("problem --proof p.txt --engine cdcl", 2, "--proof needs"),
        ("problem --proof p.txt --engine derivation --strategy naive", 2, "--strategy needs"),
        ("problem --proof p.txt --certificate p.txt", 2, "another output"),
        ("p.txt --proof p.txt", 2, "the input"),
        ("problem --proof missing/p.txt", 2, "cannot write"),
        ("problem --proof p.txt", 1, ""),
    ] {
        let (found, _, errors) = folder.run(line);
        assert!(found == status && errors.contains(message), "{line}: {found} {errors}");
        assert_eq!([folder.read("p.txt"), folder.read("p.pdf")], ["precious"; 2]);
    }
}

#[test]
fn the_manual_shows_what_the_code_does() {
    let manual = include_str!("../../docs/calculi.md");
    let block =
        |language: &str| manual.split("```").find_map(|it| it.strip_prefix(language)).unwrap();
    assert_eq!(Folder::with(block("smt2\n")).drawing("--engine sequent"), block("text\n"));
    assert!(include_str!("../../examples/relay_strategy.rs").contains(block("rust\n")));
}
