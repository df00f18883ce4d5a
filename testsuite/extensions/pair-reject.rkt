#lang typed/racket
;; expect: reject agree
(define (use [x : Any]) (if (pair? x) (cadr x) 0))
