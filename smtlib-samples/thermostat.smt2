; One step of model checking by induction. A thermostat switches its heater on below 19 degrees and
; off above 21. Each minute the room gains up to 1 degree if the heater is on, and otherwise loses
; up to half a degree.
;
; The claim: if the temperature is between 18.5 and 22 now, so it is a minute later. The script
; looks for a step that breaks the claim, so `unsat` proves it for runs of any length.
(set-logic QF_LRA)
(set-info :status unsat)

(declare-const now Real)
(declare-const later Real)
(declare-const was-heating Bool)

(define-fun comfortable ((degrees Real)) Bool (<= 18.5 degrees 22))
(define-fun heating () Bool (ite (< now 19) true (ite (> now 21) false was-heating)))

(assert (comfortable now))
(assert (let ((change (- later now)))
  (ite heating (<= 0 change 1) (<= (- 0.5) change 0))))
(assert (not (comfortable later)))
(check-sat)
