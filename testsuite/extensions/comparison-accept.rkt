#lang typed/racket
;; expect: accept agree
(define (positive [i : Integer]) : Positive-Integer (if (< 0 i) i 1))
(define (above [i : Integer] [floor : Natural]) : Natural (if (>= i floor) i floor))
(define (small [n : Natural] [limit : Index]) : Index (if (< n limit) n limit))
(list (positive -3) (above 5 2) (small 9 4))
