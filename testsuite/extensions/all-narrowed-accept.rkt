#lang typed/racket
;; expect: accept agree
(: size (All (A) (-> A (U A Integer))))
(define (size x) (if (string? x) (string-length x) x))
(size "abc")
