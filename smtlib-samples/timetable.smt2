; Three trains share a single track through a tunnel. Each constant is the minute after eight at
; which a train enters it.
;
; A train may enter only after the one before has left, and the express may not be kept waiting.
(set-logic QF_IDL)
(set-option :produce-models true)
(set-info :status sat)

(declare-const eight Int)
(declare-const express Int)
(declare-const local Int)
(declare-const freight Int)

; The express needs 3 minutes, the local 5, and the freight train 9.
(assert (or (> (- local express) 3) (> (- express local) 5)))
(assert (or (> (- freight express) 3) (> (- express freight) 9)))
(assert (or (> (- freight local) 5) (> (- local freight) 9)))

(assert (= (- express eight) 8))
(assert (and (>= (- local eight) 2) (<= (- local eight) 15)))
(assert (and (>= (- freight eight) 0) (<= (- freight eight) 12)))

(check-sat)
(get-value ((- local eight) (- express eight) (- freight eight)))
