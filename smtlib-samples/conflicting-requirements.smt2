; Five requirements on a drone cannot all be met. The unsat core names those that conflict, and
; leaves out those that play no part.
(set-logic QF_LRA)
(set-option :produce-unsat-cores true)
(set-info :status unsat)

(declare-const battery-kg Real)
(declare-const payload-kg Real)
(declare-const frame-kg Real)
(declare-const price Real)
(declare-const has-camera Bool)

; What is not named is taken for granted, and is in no core.
(assert (>= frame-kg 0.5))
(define-fun minutes () Real (- (* 40 battery-kg) (* 10 payload-kg)))

(assert (! (<= (+ battery-kg payload-kg frame-kg) 2) :named light-enough-for-no-licence))
(assert (! (>= minutes 30) :named flies-half-an-hour))
(assert (! (<= price 900) :named affordable))
(assert (! (>= payload-kg 1) :named carries-a-parcel))
(assert (! (=> has-camera (>= price 400)) :named camera-is-paid-for))

(check-sat)
(get-unsat-core)
