#lang typed/racket
;; expect: accept agree
(: fold-left (All (C A B ...) (-> (-> C A B ... B C) C (Listof A) (Listof B) ... B C)))
(define (fold-left step sum items . others)
  (if (or (null? items) (ormap null? others))
      sum
      (apply fold-left step (apply step sum (car items) (map car others)) (cdr items) (map cdr others))))
(fold-left (lambda ([sum : Integer] [text : String] [n : Integer]) (+ sum n (string-length text)))
           0 (list "a" "bc") (list 10 20))
