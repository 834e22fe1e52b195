"""Drives quod through pySMT's wrapper for SMT-LIB solvers.

Usage: python pysmt_client.py PATH-TO-QUOD    (needs `pip install pysmt`)
"""

import sys
from fractions import Fraction

from pysmt.logics import QF_UFBV, QF_UFLIA, QF_UFLRA
from pysmt.shortcuts import (
    BV,
    GT,
    LT,
    And,
    BVConcat,
    BVExtract,
    BVMul,
    Equals,
    Function,
    Int,
    Ite,
    Not,
    Or,
    Real,
    Solver,
    Symbol,
    Times,
    get_env,
)
from pysmt.typing import BOOL, INT, REAL, BVType, FunctionType

x, y, p = Symbol("x", REAL), Symbol("a b", REAL), Symbol("p", BOOL)
f = Symbol("f", FunctionType(REAL, [REAL]))


def test_values_are_exact_reals(solver):
    solver.add_assertion(Equals(Times(Real(3), x), Real(-1)))
    solver.add_assertion(Equals(y, Ite(p, Real(2), x)))
    solver.add_assertion(GT(y, Real(0)))
    assert solver.solve()
    assert solver.get_value(x) == Real(Fraction(-1, 3))
    assert solver.get_value(y) == Real(2)
    assert solver.get_py_value(p) is True


def test_popped_levels_leave_nothing(solver):
    solver.add_assertion(LT(x, Real(10)))
    for bound in range(20):
        solver.push()
        solver.add_assertion(And(LT(Real(bound), y), LT(y, x)))
        assert solver.solve() == (bound < 10)
        solver.pop()


def test_functions_meet_arithmetic(solver):
    solver.add_assertion(Not(Equals(Function(f, [x]), Function(f, [y]))))
    assert solver.solve()
    solver.add_assertion(Not(Or(LT(x, y), LT(y, x))))
    assert not solver.solve()


def test_shared_terms_arrive_as_nested_lets(solver):
    shared = Equals(x, Real(1))
    for _ in range(200):
        shared = And(Or(shared, p), Or(shared, Not(p)))
    solver.add_assertion(shared)
    assert solver.solve()
    assert solver.get_value(x) == Real(1)


def test_integers_are_whole(solver):
    n = Symbol("n", INT)
    solver.add_assertion(And(LT(Int(-8), Times(Int(3), n)), LT(n, Int(-1))))
    assert solver.solve()
    assert solver.get_value(n) == Int(-2)


def test_bit_vectors_wrap_around(solver):
    byte = Symbol("byte", BVType(8))
    solver.add_assertion(Equals(BVMul(byte, BV(3, 8)), BV(1, 8)))
    assert solver.solve()
    assert solver.get_value(byte) == BV(171, 8)
    assert solver.get_value(BVConcat(BVExtract(byte, 0, 3), byte)) == BV(0xBAB, 12)


LOGICS = {test_integers_are_whole: QF_UFLIA, test_bit_vectors_wrap_around: QF_UFBV}


def main(binary: str) -> None:
    get_env().factory.add_generic_solver("quod", [binary], [QF_UFLRA, *LOGICS.values()])
    for name, test in list(globals().items()):
        if name.startswith("test_"):
            logic = LOGICS.get(test, QF_UFLRA)
            with Solver(name="quod", logic=logic, random_seed=7) as solver:
                test(solver)
            print(f"{name} ... ok")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
