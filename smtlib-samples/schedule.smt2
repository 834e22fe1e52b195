; Three parts each go through the lathe and the drill, in an order of their own. A machine takes one
; part at a time. Can all be done by hour 9?
;
;   axle:     lathe 3 h, then drill 2 h
;   bracket:  drill 4 h, then lathe 2 h
;   collar:   lathe 2 h, then drill 3 h
;
; Each constant is the hour at which a step starts. Every constraint bounds the difference of two
; constants, which makes this difference logic.
(set-logic QF_RDL)
(set-option :produce-models true)
(set-info :status sat)

(declare-const dawn Real)
(declare-const axle-lathe Real)
(declare-const axle-drill Real)
(declare-const bracket-drill Real)
(declare-const bracket-lathe Real)
(declare-const collar-lathe Real)
(declare-const collar-drill Real)

; A part's first step starts after dawn, its second after its first, and that ends by hour 9.
(assert (and (>= axle-lathe dawn) (>= (- axle-drill axle-lathe) 3) (<= (- axle-drill dawn) 7)))
(assert (and (>= bracket-drill dawn) (>= (- bracket-lathe bracket-drill) 4) (<= (- bracket-lathe dawn) 7)))
(assert (and (>= collar-lathe dawn) (>= (- collar-drill collar-lathe) 2) (<= (- collar-drill dawn) 6)))

; Of two steps on one machine, one ends before the other starts.
(assert (or (>= (- bracket-lathe axle-lathe) 3) (>= (- axle-lathe bracket-lathe) 2)))
(assert (or (>= (- collar-lathe axle-lathe) 3) (>= (- axle-lathe collar-lathe) 2)))
(assert (or (>= (- collar-lathe bracket-lathe) 2) (>= (- bracket-lathe collar-lathe) 2)))
(assert (or (>= (- bracket-drill axle-drill) 2) (>= (- axle-drill bracket-drill) 4)))
(assert (or (>= (- collar-drill axle-drill) 2) (>= (- axle-drill collar-drill) 3)))
(assert (or (>= (- collar-drill bracket-drill) 4) (>= (- bracket-drill collar-drill) 3)))

(check-sat)
(get-value ((- bracket-drill dawn) (- collar-drill dawn) (- axle-drill dawn)))
