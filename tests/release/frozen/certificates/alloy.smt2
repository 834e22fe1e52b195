; Melt 10 kg of bronze with exactly 12% tin from three kinds of scrap, with 4%, 10% and 25% tin.
; The furnace takes only two kinds at once, and there are 5 kg of the second.
;
; The amounts come out as exact fractions.
(set-logic QF_LRA)
(set-option :produce-models true)
(set-info :status sat)

(declare-const pipes Real)
(declare-const bearings Real)
(declare-const bells Real)

(assert (and (>= pipes 0) (<= 0 bearings 5) (>= bells 0)))
(assert (= (+ pipes bearings bells) 10))
(assert (= (+ (* 0.04 pipes) (* 0.10 bearings) (* 0.25 bells)) (* 0.12 10)))
(assert (or (= pipes 0) (= bearings 0) (= bells 0)))

(check-sat)
(get-model)
