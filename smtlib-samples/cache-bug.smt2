; A cache returns the stored price if the new weight is within 0.5 of the stored one. Can it return
; a price that is wrong by more than 1, even though heavier parcels never cost less?
;
; It can, and the model is a counterexample: two weights, and a price function that jumps between them.
(set-logic QF_UFLRA)
(set-option :produce-models true)
(set-info :status sat)

(declare-fun price (Real) Real)
(declare-const stored Real)
(declare-const asked Real)

(define-fun near ((a Real) (b Real) (gap Real)) Bool (<= (- gap) (- a b) gap))
(define-fun returned () Real (ite (near stored asked 0.5) (price stored) (price asked)))

(assert (and (> stored 0) (> asked 0) (> (price stored) 0) (> (price asked) 0)))
(assert (=> (<= stored asked) (<= (price stored) (price asked))))
(assert (=> (<= asked stored) (<= (price asked) (price stored))))
(assert (not (near returned (price asked) 1)))
(check-sat)
(get-value (stored asked (price stored) (price asked)))
