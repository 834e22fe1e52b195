"""What z3py prints, raw and after its simplify, gets Z3's answer. Usage: z3py_client.py QUOD [COUNT]"""

import random
import subprocess
import sys

import z3


class Maker:
    """Random terms over the theories of one problem."""

    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.theories = self.rng.sample(["bool", "int", "real", "bv", "uf"], self.rng.randint(1, 2))
        self.width = self.rng.choice([1, 3, 4, 8])

    def pick(self, depth, leaves, others):
        return self.rng.choice(leaves if depth <= 0 else others)()

    def small(self):
        return self.rng.choice([-7, -2, -1, 1, 2, 3, 5])

    def name(self, prefix):
        return f"{prefix}{self.rng.randrange(3)}"

    def formula(self, depth):
        def p():
            return self.formula(depth - 1)

        def some():
            return [p() for _ in range(self.rng.randint(1, 4))]

        def weighted(constraint):
            return constraint([(it, self.small()) for it in some()], self.small())

        def atom():
            return getattr(self, self.rng.choice(self.theories) + "_atom")(2)

        return self.pick(depth, [atom], [
            atom, lambda: z3.And(some()), lambda: z3.Or(some()), lambda: z3.Not(p()),
            lambda: z3.Xor(p(), p()), lambda: z3.Implies(p(), p()), lambda: p() == p(),
            lambda: z3.If(p(), p(), p()), lambda: z3.AtMost(*some(), self.rng.randrange(3)),
            lambda: z3.AtLeast(*some(), self.rng.randrange(3)), lambda: weighted(z3.PbLe),
            lambda: weighted(z3.PbGe), lambda: weighted(z3.PbEq),
        ])  # fmt: skip

    def bool_atom(self, _):
        return z3.Bool(self.name("p q"))

    def compare(self, term):
        a, b = term(), term()
        return self.rng.choice([a < b, a <= b, a == b, a != b, a > b, z3.Distinct(a, b, term())])

    def int_atom(self, depth):
        return self.compare(lambda: self.integer(depth))

    def real_atom(self, depth):
        if self.rng.random() < 0.1:
            return z3.IsInt(self.real(depth))
        return self.compare(lambda: self.real(depth))

    def uf_atom(self, depth):
        return self.element(depth) == self.element(depth)

    def element(self, depth):
        sort = z3.DeclareSort("U")
        return self.pick(depth, [lambda: z3.Const(self.name("u"), sort)], [
            lambda: self.element(0),
            lambda: z3.Function("f", sort, sort, sort)(self.element(depth - 1), self.element(0)),
        ])  # fmt: skip

    def integer(self, depth):
        def n():
            return self.integer(depth - 1)

        def rem():
            a, b = n(), z3.IntVal(self.small())
            return z3.ArithRef(z3.Z3_mk_rem(a.ctx_ref(), a.as_ast(), b.as_ast()), a.ctx)

        return self.pick(depth, [lambda: z3.Int(self.name("n")), lambda: z3.IntVal(self.small())], [
            n, rem, lambda: n() + n(), lambda: n() - n(), lambda: -n(), lambda: self.small() * n(),
            lambda: n() / self.small(), lambda: n() % self.small(), lambda: z3.Abs(n()),
            lambda: z3.Sum([n()]), lambda: z3.If(self.bool_atom(0), n(), n()),
            lambda: z3.Function("g", z3.IntSort(), z3.IntSort())(n()),
            lambda: z3.BV2Int(self.vector(0), self.rng.random() < 0.5),
        ])  # fmt: skip

    def real(self, depth):
        def x():
            return self.real(depth - 1)

        return self.pick(depth, [lambda: z3.Real(self.name("x")), lambda: z3.Q(self.small(), 3)], [
            x, lambda: x() + x(), lambda: x() - x(), lambda: x() / self.small(),
            lambda: z3.Q(self.small(), 2) * x(), lambda: z3.RealVal(self.small()) ** self.small(),
            lambda: z3.ToReal(z3.ToInt(x())), lambda: z3.If(self.bool_atom(0), x(), x()),
        ])  # fmt: skip

    def bv_atom(self, depth):
        a, b, signed = self.vector(depth), self.vector(depth), self.rng.random() < 0.5
        return self.rng.choice([
            a == b, a < b, a >= b, z3.ULT(a, b), z3.UGE(a, b), z3.BVRedOr(a) == z3.BVRedAnd(b),
            z3.BVAddNoOverflow(a, b, signed), z3.BVAddNoUnderflow(a, b), z3.BVSubNoOverflow(a, b),
            z3.BVSubNoUnderflow(a, b, signed), z3.BVMulNoOverflow(a, b, signed),
            z3.BVMulNoUnderflow(a, b), z3.BVSDivNoOverflow(a, b), z3.BVSNegNoOverflow(a),
        ])  # fmt: skip

    def vector(self, depth):
        width = self.width
        if depth <= 0:
            return self.rng.choice([z3.BitVec(self.name("b"), width), z3.BitVecVal(self.small(), width)])
        a, b = self.vector(depth - 1), self.vector(depth - 1)
        return self.rng.choice([
            a + b, a - b, a * b, a / b, a % b, a & b, a | b, a ^ b, ~a, -a, a << b, a >> b,
            z3.LShR(a, b), z3.UDiv(a, b), z3.URem(a, b), z3.SRem(a, b), z3.RotateLeft(a, b),
            z3.RotateRight(a, b), z3.Extract(width, 1, z3.Concat(a, b)),
            z3.Extract(width, 1, z3.SignExt(2, a)), z3.Extract(width, 1, z3.RepeatBitVec(2, a)),
            z3.Int2BV(z3.Int("n0"), width),
        ])  # fmt: skip


def main(quod, count):
    answers, faults = {}, 0
    for seed in range(count):
        maker = Maker(seed)
        formulae = [maker.formula(2) for _ in range(maker.rng.randint(2, 6))]
        for spelling in (formulae, [z3.simplify(it) for it in formulae]):
            solver = z3.Solver()
            solver.add(spelling)
            script, expected = solver.to_smt2(), str(solver.check())
            command = [quod, "--verify", "--timeout", "60"]
            reply = subprocess.run(command, input=script, capture_output=True, text=True, check=False)
            answers[expected] = answers.get(expected, 0) + 1
            if reply.stdout != expected + "\n":
                faults += 1
                print(f"seed {seed}: Z3 says {expected}, and quod {reply.stdout}{script}")
    print(f"Z3's answers: {answers}; differences: {faults}")
    assert faults == 0 and min(answers["sat"], answers["unsat"]) > count // 10


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 100)
