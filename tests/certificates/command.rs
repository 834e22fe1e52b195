//! `--certificate`, `--certificate-format`, `get-proof` and `quod check`, through the binary.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

const SCRIPT: &str = "(declare-const x Real) (assert (< x 0)) (assert (> (* 2 x) 1)) (check-sat)";
const SQUARE: &str = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    /// The exit status, standard output and standard error.
    fn quod(&self, arguments: &str) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_quod"));
        let output = command.args(arguments.split(' ')).current_dir(&self.0).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }
}

#[test]
fn each_format_is_written_and_then_recognised() {
    let folder = Folder::with(&[("script", SCRIPT), ("square", SQUARE)]);
    for (problem, format, name) in [
        ("script", "quod", "quod certificate"),
        ("script", "alethe", "Alethe"),
        ("square", "quod", "quod certificate"),
        ("square", "lrat", "LRAT"),
        ("square", "drat", "DRAT"),
    ] {
        let solved = folder
            .quod(&format!("--verify --certificate out --certificate-format {format} {problem}"));
        assert!(solved.1.to_lowercase().contains("unsat"), "{solved:?}");
        let (status, verdict, remark) = folder.quod(&format!("check {problem} out"));
        assert_eq!((status, verdict.as_str()), (0, "valid\n"), "{format}: {remark}");
        assert!(remark.contains(&format!("{name} of unsat")), "{remark}");
    }
}

#[test]
fn a_script_without_arithmetic_may_declare_its_own_slash() {
    let script = "(set-logic QF_UF) (declare-const / Bool) (assert /) (check-sat)";
    let folder = Folder::with(&[("script", script)]);
    assert_eq!(folder.quod("--verify --certificate out script").1, "sat\n");
    assert_eq!(folder.quod("check script out").1, "valid\n");
}

#[test]
fn a_format_that_does_not_suit_the_problem_is_refused() {
    let twice = format!("{SCRIPT} (check-sat)");
    let folder = Folder::with(&[("script", SCRIPT), ("square", SQUARE), ("twice", &twice)]);
    for (arguments, wanted) in [
        ("lrat script", "DIMACS"),
        ("alethe square", "SMT-LIB"),
        ("alethe twice", "only for one check-sat"),
        ("lfsc script", "drat"),
    ] {
        let (status, output, error) =
            folder.quod(&format!("--certificate out --certificate-format {arguments}"));
        assert!(
            [1, 2].contains(&status) && (output + &error).contains(wanted),
            "{arguments}: {error}"
        );
    }
}

#[test]
fn a_wrong_step_is_named_and_an_unreadable_file_is_told_apart() {
    let wrong = "quod-certificate 1\nt 1 @ x\nt 2 # 0\nt 3 < 1 2\nl 7 farkas -3 0 0 0 1\n";
    let folder = Folder::with(&[("script", SCRIPT), ("wrong", wrong), ("broken", "(assert")]);
    let reason = "invalid\nstep 7 (line 5): farkas: the sum leaves x with the coefficient 1\n";
    assert_eq!(folder.quod("check script wrong"), (1, reason.to_string(), String::new()));
    for files in ["script missing", "missing wrong", "broken wrong", "script ."] {
        let (status, output, error) = folder.quod(&format!("check {files}"));
        assert!(status == 2 && output.is_empty() && !error.is_empty(), "{files}: {error}");
    }
}

#[test]
fn the_reply_to_get_proof_can_be_checked() {
    let script = format!("(set-option :produce-proofs true) {SCRIPT} (get-proof)");
    let folder = Folder::with(&[("script", &script)]);
    folder.write("replies", &folder.quod("script").1);
    assert_eq!(folder.quod("check script replies").1, "valid\n");
}

#[test]
#[cfg(target_os = "linux")]
fn no_answer_is_given_if_its_certificate_cannot_be_written() {
    let folder = Folder::with(&[("script", SCRIPT), ("square", SQUARE)]);
    for rest in ["quod script", "alethe script", "quod square", "lrat square", "drat square"] {
        let (status, output, error) =
            folder.quod(&format!("--certificate /dev/full --certificate-format {rest}"));
        assert!(status == 1 && !output.to_lowercase().contains("unsat"), "{rest}: {output}");
        assert!((output + &error).contains("cannot write"), "{rest}: {error}");
    }
}
