; Two theories that need each other. Arithmetic finds that `bid` and `ask` are equal, but knows
; nothing of `fee`. Congruence then makes their fees equal, but knows nothing of `<`. Arithmetic
; takes that equality back, and finds the contradiction.
(set-logic QF_UFLRA)
(set-info :status unsat)

(declare-const bid Real)
(declare-const ask Real)
(declare-const spread Real)
(declare-fun fee (Real) Real)

(assert (and (>= spread 0) (<= (+ bid spread) ask) (<= ask bid)))
(assert (< (+ (fee bid) spread) (fee ask)))
(check-sat)
