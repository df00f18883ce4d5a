#lang typed/racket
;; expect: accept incomplete
;; The second run's predicate fails on the first run's instance.
(define (run [earlier : Any]) : Any
  (struct mark () #:transparent)
  (displayln (list (mark? earlier) (equal? earlier (mark))))
  (mark))
(run (run #f))
