//! Files as people have them, from their bytes to the answer.

use crate::run_file;

const SCRIPT: &str = "; café\n(declare-const x Real)\n(assert (< 1 x 1))\n(check-sat)\n";
const CNF: &str = "c café\np cnf 3 2\n1\n-3 0\n-1 0\n%\n0\n";

fn variants(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    vec![
        text.into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|character| character as u8).collect(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
    ]
}

#[test]
fn encodings_do_not_change_the_answer() {
    for bytes in variants(SCRIPT) {
        assert_eq!(run_file(&bytes), ("unsat\n".to_string(), 0), "{bytes:?}");
    }
    for bytes in variants(CNF) {
        assert_eq!(
            run_file(&bytes),
            ("s SATISFIABLE\nv -1 -2 -3 0\n".to_string(), 10),
            "{bytes:?}"
        );
    }
}

#[test]
fn compressed_files_are_recognised_by_content() {
    assert_eq!(run_file(include_bytes!("compressed/unsat.smt2.gz")), ("unsat\n".to_string(), 0));
    assert_eq!(
        run_file(include_bytes!("compressed/unsat.cnf.xz")),
        ("s UNSATISFIABLE\n".to_string(), 20)
    );
}

#[test]
fn a_file_that_is_cut_off_gets_no_answer() {
    let (reply, code) = run_file(&SCRIPT[..SCRIPT.len() - 16]);
    assert_eq!(
        (reply.as_str(), code),
        ("(error \"input:3:1: the input is cut off: it ends inside this command\")\n", 1)
    );
    assert_eq!(run_file("p cnf 2 2\n1 2 0\n"), (String::new(), 1));
}

#[test]
fn value_lines_are_short_and_list_each_variable_once() {
    let (reply, code) = run_file("p cnf 100 1\n50 0\n");
    assert!(
        code == 10 && reply.lines().skip(1).all(|line| line.starts_with("v ") && line.len() < 80)
    );
    let values = reply.split_whitespace().filter_map(|word| word.parse::<i32>().ok());
    assert!(values.eq((1..=100).map(|n| if n == 50 { n } else { -n }).chain([0])), "{reply}");
}
