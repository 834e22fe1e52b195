; Bounded model checking, incrementally. A tank holds 10 litres and starts with 3. At each step 3
; litres flow in, and the valve may let out up to a quarter of what was there. How soon can it overflow?
;
; The steps stay asserted, and what the solver has learned of them is reused. Each question is
; asked in a level of its own, which `pop` takes back.
(set-logic QF_LRA)
(set-option :produce-models true)

(define-fun step ((old Real) (new Real)) Bool (<= (+ (* 0.75 old) 3) new (+ old 3)))

(declare-const level0 Real)
(assert (= level0 3))

(declare-const level1 Real)
(assert (step level0 level1))
(push 1)
(assert (> level1 10))
(set-info :status unsat)
(check-sat)
(pop 1)

(declare-const level2 Real)
(assert (step level1 level2))
(push 1)
(assert (> level2 10))
(set-info :status unsat)
(check-sat)
(pop 1)

(declare-const level3 Real)
(assert (step level2 level3))
(push 1)
(assert (> level3 10))
(set-info :status sat)
(check-sat)
(get-value (level1 level2 level3))
(pop 1)

; An assumption holds for one query. With the valve wide open the tank survives the third step.
(declare-const wide-open Bool)
(declare-const overflows Bool)
(assert (=> wide-open (and (= level1 5.25) (= level2 6.9375) (= level3 8.203125))))
(assert (= overflows (> level3 10)))
(set-info :status unsat)
(check-sat-assuming (wide-open overflows))
