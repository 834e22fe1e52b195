; The pigeonhole principle: four pigeons cannot each have one of three holes to themselves.
; pigeonhole.cnf says the same with propositions alone.
(set-logic QF_UF)
(set-info :status unsat)

(declare-sort Hole 0)
(declare-const left Hole)
(declare-const middle Hole)
(declare-const right Hole)
(define-fun is-hole ((h Hole)) Bool (or (= h left) (= h middle) (= h right)))

; The hole of each pigeon.
(declare-const p1 Hole)
(declare-const p2 Hole)
(declare-const p3 Hole)
(declare-const p4 Hole)

(assert (and (is-hole p1) (is-hole p2) (is-hole p3) (is-hole p4)))
(assert (distinct p1 p2 p3 p4))
(check-sat)
