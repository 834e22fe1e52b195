; With stamps of 6, 9 and 20 cents, ten of each, which amounts can be paid exactly?
;
; 43 cannot, though it could with fractions of a stamp. 44 can. The last query shows that an amount
; without 20-cent stamps is always a multiple of three.
(set-logic QF_LIA)
(set-option :produce-models true)

(declare-const sixes Int)
(declare-const nines Int)
(declare-const twenties Int)
(define-fun paid () Int (+ (* 6 sixes) (* 9 nines) (* 20 twenties)))
(assert (and (<= 0 sixes 10) (<= 0 nines 10) (<= 0 twenties 10)))

(set-info :status unsat)
(check-sat-assuming ((= paid 43)))

(set-info :status sat)
(check-sat-assuming ((= paid 44)))
(get-value (sixes nines twenties))

(assert (= twenties 0))
(assert (distinct (mod paid 3) 0))
(set-info :status unsat)
(check-sat)
