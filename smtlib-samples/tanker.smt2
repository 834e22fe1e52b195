; A dairy sends 47.5 tonnes of milk in large tankers of 11.5 tonnes and small ones of 4.25.
; Tankers come in whole numbers, and milk does not. At most 3 tonnes of room may stay empty, and
; there are six drivers.
(set-logic QF_LIRA)
(set-option :produce-models true)
(set-info :status sat)

(declare-const large Int)
(declare-const small Int)
(declare-const empty Real)

(assert (and (>= large 0) (>= small 0) (<= (+ large small) 6)))
(assert (= (+ 47.5 empty) (+ (* 11.5 (to_real large)) (* 4.25 (to_real small)))))
(assert (<= 0.0 empty 3.0))

(check-sat)
(get-model)
