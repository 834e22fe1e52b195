//! DIMACS problems.

use quod_smtlib::{Cnf, Format, Input};
use quod_term::Stop;

use crate::Trickle;

pub fn clauses(bytes: &[u8], step: usize) -> Result<Vec<Vec<i32>>, String> {
    let cnf = Input::new("t", Trickle(bytes, step))
        .and_then(|mut input| Cnf::read(&mut input, &Stop::new()))
        .map_err(|error| error.to_string())?;
    Ok(cnf.clauses().map(<[i32]>::to_vec).collect())
}

#[test]
fn layouts_read_alike() {
    for text in [
        "p cnf 3 3\n1 -2 0\n0\n3 0\n",
        "c one\nc\nc---\n  p  cnf\t3 3 \r\n1\r\n-2 0 0 3\rc two 1 0\r 0",
        "\u{feff}p cnf 3 3\n1 -2 0\n0\n3 0\n%\n0\n\n",
        "p cnf 2000000000 3\n1 -2 0 0 3 0\nc the end",
    ] {
        assert_eq!(Input::from_text("t", text).format().unwrap(), Format::Dimacs);
        for step in [1, 2, 1000] {
            assert_eq!(
                clauses(text.as_bytes(), step),
                Ok(vec![vec![1, -2], vec![], vec![3]]),
                "{text}"
            );
        }
    }
    assert_eq!(clauses(b"p cnf 0 0", 1000), Ok(Vec::new()));
}

#[test]
fn scripts_are_not_taken_for_dimacs() {
    for text in ["", " \n", "; p cnf 1 1", "\n(check-sat)"] {
        assert_eq!(Input::from_text("t", text).format().unwrap(), Format::SmtLib);
    }
}

#[test]
fn each_fault_is_named_and_placed() {
    for (text, message) in [
        ("1 2 0", "1:1: expected the header p cnf VARIABLES CLAUSES, but found 1"),
        ("p wcnf 1 1", "1:3: expected cnf, the only format that is supported, but found wcnf"),
        ("p cnf 2", "1:8: the input is cut off: it ends inside the header p cnf VARIABLES CLAUSES"),
        ("p cnf -1 0", "1:7: expected the number of variables, but found -1"),
        ("p cnf 3000000000 0", "1:7: more than 2147483647 variables, which is the limit"),
        ("p cnf 2 1\n1 -3 0", "2:3: the header promises 2 variables, but this is variable 3"),
        ("p cnf 2 1\n1 0\n2 0", "3:1: the header promises 1 clauses, but another starts here"),
        (
            "p cnf 2 2\n1 0\n",
            "3:1: the header promises 2 clauses, but the input ends after 1: it may be cut off",
        ),
        (
            "p cnf 2 1\n1 2",
            "2:4: the input is cut off: it ends inside a clause, which lacks its closing 0",
        ),
        ("p cnf 2 1\n1 x 0", "2:3: expected a literal or 0, but found x"),
        ("p cnf 2 1\n1 -0", "2:3: expected a literal or 0, but found -0"),
    ] {
        assert_eq!(clauses(text.as_bytes(), 1000), Err(format!("t:{message}")));
    }
}
