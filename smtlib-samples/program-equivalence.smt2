; Did the optimiser keep the meaning of this function?
;
;   before:  t = load(p);  if (p == q) r = mix(t, load(q)); else r = mix(t, k);
;   after:   t = load(p);  r = mix(t, p == q ? t : k);
;
; Nothing is assumed of `load` and `mix` but that equal arguments give equal results. So `unsat`
; says that the two agree whatever those functions compute.
(set-logic QF_UF)
(set-info :status unsat)

(declare-sort Address 0)
(declare-sort Word 0)
(declare-fun load (Address) Word)
(declare-fun mix (Word Word) Word)
(declare-const p Address)
(declare-const q Address)
(declare-const k Word)

(define-fun before () Word
  (let ((t (load p))) (ite (= p q) (mix t (load q)) (mix t k))))
(define-fun after () Word
  (let ((t (load p))) (mix t (ite (= p q) t k))))

(assert (distinct before after))
(check-sat)
