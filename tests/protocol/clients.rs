//! The binary behind real client libraries. Each waits for a reply before it sends more.

use easy_smt::{ContextBuilder, Response};
use rsmt2::parse::{ExprParser, IdentParser, ModelParser, SymParser, ValueParser};
use rsmt2::{Logic, SmtConf, SmtRes, Solver};

use crate::QUOD;

#[test]
fn easy_smt() -> std::io::Result<()> {
    let mut smt = ContextBuilder::new().solver(QUOD).solver_args(["-smt2", "-in"]).build()?;
    smt.set_option(":produce-unsat-cores", smt.true_())?;
    let x = smt.declare_const("x", smt.real_sort())?;
    let y = smt.declare_const("y", smt.real_sort())?;
    smt.assert(smt.named("sum", smt.eq(smt.plus(x, y), smt.numeral(-2))))?;
    smt.assert(smt.eq(smt.times(smt.numeral(2), x), smt.numeral(1)))?;

    smt.push()?;
    smt.assert(smt.named("positive", smt.gt(y, smt.numeral(0))))?;
    assert_eq!(smt.check()?, Response::Unsat);
    let core = smt.get_unsat_core()?;
    assert_eq!(smt.display(core).to_string(), "(sum positive)");
    smt.pop()?;

    assert_eq!(smt.check_assuming([smt.lt(x, y)])?, Response::Unsat);
    assert_eq!(smt.check()?, Response::Sat);
    let values = smt.get_value(vec![x, y])?;
    let shown: Vec<_> = values.iter().map(|&(_, value)| smt.display(value).to_string()).collect();
    assert_eq!(shown, ["(/ 1.0 2.0)", "(- (/ 5.0 2.0))"]);
    let model = smt.get_model()?;
    assert_eq!(smt.get_list(model).map(<[_]>::len), Some(2));

    let error = smt.declare_const("a", smt.atom("String")).unwrap_err();
    assert!(error.to_string().contains("strings are not supported"), "{error}");
    assert_eq!(smt.check()?, Response::Sat);
    smt.exit()
}

#[test]
fn easy_smt_with_integers_and_bit_vectors() -> std::io::Result<()> {
    let mut smt = ContextBuilder::new().solver(QUOD).solver_args(["-smt2", "-in"]).build()?;
    let n = smt.declare_const("n", smt.int_sort())?;
    let byte = smt.declare_const("byte", smt.bit_vec_sort(smt.numeral(8)))?;
    smt.assert(smt.eq(smt.times(smt.numeral(3), n), smt.numeral(21)))?;
    smt.assert(smt.eq(smt.bvmul(byte, smt.binary(8, 3)), smt.binary(8, 1)))?;
    assert_eq!(smt.check()?, Response::Sat);
    let values = smt.get_value(vec![n, byte, smt.extract(3, 0, byte)])?;
    let numbers: Vec<_> = values.iter().map(|&(_, value)| smt.get_u8(value)).collect();
    assert_eq!(numbers, [Some(7), Some(171), Some(11)]);
    smt.exit()
}

/// Keeps all that rsmt2 has cut out of a reply as text.
#[derive(Clone, Copy)]
struct Verbatim;

impl IdentParser<String, String, &str> for Verbatim {
    fn parse_ident(self, text: &str) -> SmtRes<String> {
        Ok(text.into())
    }

    fn parse_type(self, text: &str) -> SmtRes<String> {
        Ok(text.into())
    }
}

impl ModelParser<String, String, String, &str> for Verbatim {
    fn parse_value(
        self,
        text: &str,
        _: &String,
        _: &[(String, String)],
        _: &String,
    ) -> SmtRes<String> {
        Ok(text.into())
    }
}

impl ValueParser<String, &str> for Verbatim {
    fn parse_value(self, text: &str) -> SmtRes<String> {
        Ok(text.into())
    }
}

impl ExprParser<String, (), &str> for Verbatim {
    fn parse_expr(self, text: &str, (): ()) -> SmtRes<String> {
        Ok(text.into())
    }
}

impl SymParser<String, &str> for Verbatim {
    fn parse_sym(self, text: &str) -> SmtRes<String> {
        Ok(text.into())
    }
}

#[test]
fn rsmt2() -> SmtRes<()> {
    let mut configuration = SmtConf::z3(QUOD);
    configuration.check_success();
    configuration.unsat_cores();
    let mut solver = Solver::new(configuration, Verbatim)?;
    solver.set_logic(Logic::QF_UF)?;
    solver.declare_const("p", "Bool")?;
    solver.named_assert("yes", "p")?;
    solver.named_assert("no", "(not p)")?;
    assert!(!solver.check_sat()?);
    assert_eq!(solver.get_unsat_core::<String>()?, ["yes", "no"]);

    solver.reset()?;
    solver.declare_const("x", "Real")?;
    solver.declare_fun("f", ["Real"], "Real")?;
    solver.define_const("third", "Real", "(/ 1 3)")?;
    solver.assert("(= x (- third))")?;
    solver.assert("(= (f x) 2)")?;
    let guard = solver.get_actlit()?;
    solver.assert_act(&guard, "(> x 0)")?;
    // `check_sat_act` would wait for a `success` that the standard does not send.
    assert!(!solver.check_sat_assuming([&guard])?);
    solver.de_actlit(guard)?;
    assert!(solver.check_sat()?);

    let values: Vec<(String, String)> = solver.get_values(["(f x)"])?;
    assert_eq!(values, [("(f x)".to_string(), "2.0".to_string())]);
    let model = solver.get_model::<String, String, String>()?;
    let (name, _, sort, value) = &model[0];
    assert_eq!([name, sort, value], ["x", "Real", "(- (/ 1.0 3.0))"]);
    assert_eq!((model[1].0.as_str(), model[1].1.len()), ("f", 1));

    solver.reset()?;
    solver.declare_const("n", "Int")?;
    solver.declare_const("b", "(_ BitVec 4)")?;
    solver.assert("(and (= (+ n 2) 0) (= (bvnot b) #x3))")?;
    assert!(solver.check_sat()?);
    let model = solver.get_model::<String, String, String>()?;
    let shown: Vec<_> = model.iter().map(|(_, _, sort, value)| [sort, value]).collect();
    assert_eq!(shown, [["Int", "(- 2)"], ["(_ BitVec 4)", "#b1100"]]);
    solver.kill()
}
