; What a theory adds. Read as opaque propositions, these atoms can make every clause true. Read as
; arithmetic, they cannot. Try:
;
;   quod --mode sat smtlib-samples/sat-versus-smt.smt2
;   quod --engine elementary --trace smtlib-samples/sat-versus-smt.smt2
;   quod compare smtlib-samples/sat-versus-smt.smt2
(set-logic QF_LRA)
(set-info :status unsat)

(declare-const x Real)
(declare-const y Real)

(assert (or (< x 0) (> x 4)))
(assert (or (< y x) (> y 3)))
(assert (> y 1))
(assert (< (+ x y) 5))
(assert (> (+ x 2) y))
(check-sat)
