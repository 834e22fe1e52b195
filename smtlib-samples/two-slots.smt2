; Both slots of a buffer hold zero. Can a read at a valid index give anything else?
;
; Over the reals it could, at index 0.5. Over the integers the index is 0 or 1, but arithmetic
; implies neither equality alone: the solver must try both cases.
(set-logic QF_UFLIA)
(set-info :status unsat)

(declare-fun buffer (Int) Int)
(declare-const index Int)

(assert (= (buffer 0) (buffer 1) 0))
(assert (and (<= 0 index) (< index 2)))
(assert (distinct (buffer index) 0))

(check-sat)
