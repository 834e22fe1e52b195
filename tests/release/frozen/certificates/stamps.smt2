; With stamps of 6, 9 and 20 cents, five of each, which amounts can be paid exactly?
;
; 43 cannot, though it could with fractions of a stamp. 44 can. Without 20-cent stamps every amount
; is a multiple of three, so 50 cannot.
(set-logic QF_LIA)
(set-option :produce-models true)

(declare-const sixes Int)
(declare-const nines Int)
(declare-const twenties Int)
(define-fun paid () Int (+ (* 6 sixes) (* 9 nines) (* 20 twenties)))
(assert (and (<= 0 sixes 5) (<= 0 nines 5) (<= 0 twenties 5)))

(set-info :status unsat)
(check-sat-assuming ((= paid 43)))

(set-info :status sat)
(check-sat-assuming ((= paid 44)))
(get-value (sixes nines twenties))

(assert (= twenties 0))
(assert (= paid 50))
(set-info :status unsat)
(check-sat)
