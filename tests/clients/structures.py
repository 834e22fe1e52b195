"""Random scripts over arrays and datatypes, mixed with the other theories, against Z3.

Usage: structures.py QUOD [COUNT [FIRST_SEED [OPTION...]]]. quod verifies each of its answers.
"""

import collections
import random
import subprocess
import sys

import z3

PRELUDE = """(declare-sort U 0)
(declare-datatype Colour ((red) (green) (blue)))
(declare-datatypes ((List 1) (Option 1) (Pair 2)) (
  (par (T) ((nil) (cons (head T) (tail (List T)))))
  (par (T) ((none) (some (content T))))
  (par (A B) ((pair (first A) (second B))))))
(declare-datatypes ((Tree 0) (Forest 0)) (
  ((leaf (label Int)) (node (children Forest))) ((bare) (grove (tree Tree) (others Forest)))))
"""
B1, B2, B8 = (f"(_ BitVec {width})" for width in (1, 2, 8))
SIMPLE = ["Bool", "Int", "Int", "Real", "U", B1, B2, B8, "Colour", "Tree"]


def text(sort):
    return sort if isinstance(sort, str) else f"({' '.join(map(text, sort))})"


def constructors(sort):
    name, *parts = (sort,) if isinstance(sort, str) else sort
    parts += [None, None]
    return {
        "Colour": {"red": [], "green": [], "blue": []},
        "List": {"nil": [], "cons": [("head", parts[0]), ("tail", sort)]},
        "Option": {"none": [], "some": [("content", parts[0])]},
        "Pair": {"pair": [("first", parts[0]), ("second", parts[1])]},
        "Tree": {"leaf": [("label", "Int")], "node": [("children", "Forest")]},
        "Forest": {"bare": [], "grove": [("tree", "Tree"), ("others", "Forest")]},
    }.get(name, {})


class Maker:
    def __init__(self, seed):
        self.rng, self.sorts = random.Random(seed), ["Bool"]
        self.main = [self.sort(self.rng.randint(1, 2)) for _ in range(self.rng.randint(1, 2))]
        self.functions = [(self.rng.choice(self.sorts), self.rng.choice(self.sorts)) for _ in range(2)]

    def sort(self, depth):
        name = self.rng.choice(["Array", "Array", "Array", "List", "Option", "Pair"])
        if depth == 0:
            sort = self.rng.choice(SIMPLE)
        else:
            arity = 2 if name in ("Array", "Pair") else 1
            sort = (name, *(self.sort(self.rng.randrange(depth)) for _ in range(arity)))
        for it in [sort, "Forest", "Int"] if sort == "Tree" else [sort]:
            self.sorts += [it] * (it not in self.sorts)
        return sort

    def term(self, sort, depth):
        rng = self.rng

        def some(of=sort):
            return self.term(of, depth - 1)

        def construct():
            name, fields = rng.choice(list(constructors(sort).items()))
            head = name if isinstance(sort, str) else f"(as {name} {text(sort)})"
            return f"({head} {' '.join(some(it) for _, it in fields)})" if fields else head

        numerals = {"Int": "012", "Real": ["0.0", "0.5"], B1: ["#b0", "#b1"], B2: ["#b00", "#b11"], B8: ["#x00"]}
        leaves = [f"x{self.sorts.index(sort)}_{it}" for it in range(3)] + list(numerals.get(sort, []))[:2]
        if depth <= 0 or rng.random() < 0.2:
            return rng.choice(leaves)
        ways = [lambda: f"(ite {some('Bool')} {some()} {some()})"]
        ways += [lambda k=k, of=of: f"(f{k} {some(of)})" for k, (of, to) in enumerate(self.functions) if to == sort]
        ways += [construct] * 3 * bool(constructors(sort))
        if sort in numerals:
            ways.append(lambda: f"({'bvadd' if 'BitVec' in sort else '+'} {some()} {rng.choice(numerals[sort])})")
        if sort[0] == "Array":
            ways += [lambda: f"(store {some()} {some(sort[1])} {some(sort[2])})"] * 5
            # Z3 takes an uninterpreted sort for infinite, and then constant arrays mean something else.
            ways += [lambda: f"((as const {text(sort)}) {some(sort[2])})"] * ("U" not in text(sort[1]))
        for of in self.sorts:
            if of[0] == "Array" and of[2] == sort:
                ways += [lambda of=of: f"(select {some(of)} {some(of[1])})"] * 3
            fields = [field for fields in constructors(of).values() for field in fields]
            ways += [lambda of=of, name=name: f"({name} {some(of)})" for name, to in fields if to == sort] * 2
        if sort == "Bool":
            ways += [lambda: self.atom(depth - 1)] * 2
        return rng.choice(ways)()

    def atom(self, depth):
        rng = self.rng
        sort = rng.choice(self.main + self.sorts)
        a, b, c = (self.term(sort, depth) for _ in range(3))
        ways = [f"(= {a} {b})"] * 4 + [f"(distinct {a} {b} {c})"] + [f"(< {a} {b})"] * (sort in ("Int", "Real"))
        for name, fields in constructors(sort).items():
            pattern = f"({name} {' '.join(f'v{it}' for it in range(len(fields)))})" if fields else name
            inside = f"(= v0 {self.term(fields[0][1], 0)})" if fields else "true"
            ways.append(f"(match {a} (({pattern} {inside}) (other false)))")
            ways += [f"((_ is {name}) {a})"] * isinstance(sort, str)
        return rng.choice(ways)

    def assertion(self):
        literals = [self.atom(self.rng.randint(0, 3)) for _ in range(self.rng.choice([1, 1, 1, 2]))]
        return f"(or {' '.join(it if self.rng.random() < 0.65 else f'(not {it})' for it in literals)})"

    def queries(self):
        """The declarations, and three groups of assertions. The second is popped before the third."""
        lines = [PRELUDE]
        for index, sort in enumerate(self.sorts):
            lines += [f"(declare-const x{index}_{it} {text(sort)})\n" for it in range(3)]
        lines += [f"(declare-fun f{k} ({text(of)}) {text(to)})\n" for k, (of, to) in enumerate(self.functions)]
        groups = ["".join(f"(assert {self.assertion()})\n" for _ in range(self.rng.randint(1, 5))) for _ in range(3)]
        return "".join(lines), groups


def z3_answer(script):
    solver = z3.Solver(ctx=z3.Context())
    solver.set(timeout=2000)
    solver.from_string(script)
    return str(solver.check())


def main(quod, count, first, options):
    tally = collections.Counter()
    for seed in range(first, first + count):
        declarations, (a, b, c) = Maker(seed).queries()
        script = f"{declarations}{a}(check-sat)\n(push 1)\n{b}(check-sat)\n(pop 1)\n{c}(check-sat)\n"
        command = [quod, "--verify", "--timeout", "20", *options]
        reply = subprocess.run(command, input=script, capture_output=True, text=True, check=False)
        expected = [z3_answer(declarations + it) for it in (a, a + b, a + c)]
        for ours, theirs in zip([*reply.stdout.splitlines(), "", "", ""], expected, strict=False):
            is_answer = ours in ("sat", "unsat")
            kind = ours if ours == theirs and is_answer else f"quod {ours[:200]}, Z3 {theirs}"
            tally[kind] += 1
            if kind != ours:
                print(f"seed {seed}: {kind} {reply.stderr[:200]}", flush=True)
    print(dict(tally))
    assert all(kind in ("sat", "unsat") or kind.endswith("sat, Z3 unknown") for kind in tally)
    assert min(tally["sat"], tally["unsat"]) > count // 10


if __name__ == "__main__":
    numbers = [int(it) for it in sys.argv[2:4]]
    main(sys.argv[1], *numbers, *[200, 0][len(numbers) :], sys.argv[4:])
