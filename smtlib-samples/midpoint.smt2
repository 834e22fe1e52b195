; A binary search takes the middle of two unsigned bytes, low <= high. Is it always between them?
;
; (low + high) / 2 is not, because the sum can wrap around: the model shows how.
; low + (high - low) / 2 is.
(set-logic QF_BV)
(set-option :produce-models true)

(define-sort Byte () (_ BitVec 8))
(declare-const low Byte)
(declare-const high Byte)
(define-fun half ((x Byte)) Byte (bvlshr x #x01))
(define-fun outside ((x Byte)) Bool (or (bvult x low) (bvugt x high)))
(assert (bvule low high))

(set-info :status sat)
(check-sat-assuming ((outside (half (bvadd low high)))))
(get-value (low high (bvuaddo low high)))

(set-info :status unsat)
(check-sat-assuming ((outside (bvadd low (half (bvsub high low))))))
