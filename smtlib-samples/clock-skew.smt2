; A lease keeps two servers from both acting as leader. The old leader stops 10 s after it asked for
; its lease. The new one starts 12 s after the request arrived. Each clock may be wrong by 1 s over
; that span. Can the new leader start before the old one has stopped?
;
; No: each way of doing so closes a cycle of differences whose bounds sum to less than zero.
(set-logic QF_RDL)
(set-info :status unsat)

(declare-const asked Real)
(declare-const arrived Real)
(declare-const old-stops Real)
(declare-const new-starts Real)

; The request takes some time, or much longer if it has to be sent again.
(assert (or (and (> (- arrived asked) 0) (<= (- arrived asked) 2))
            (>= (- arrived asked) 5)))
(assert (<= 9 (- old-stops asked) 11))
(assert (<= 11 (- new-starts arrived) 13))

(assert (<= new-starts old-stops))
(check-sat)
