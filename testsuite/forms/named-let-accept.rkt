#lang typed/racket
;; expect: accept agree
(let loop : String ([n : Number 3] [text : String ""])
  (if (zero? n) text (loop (sub1 n) (string-append text "*"))))
(define (use [loop : Number]) : Number
  (let loop ([n : Number loop]) (if (zero? n) 0 (loop (sub1 n)))))
(use 2)
