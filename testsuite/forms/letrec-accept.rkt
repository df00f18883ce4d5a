#lang typed/racket
;; expect: accept agree
(letrec ([down : (-> Number String) (lambda (n) (if (zero? n) end (down (sub1 n))))]
         [end : String "end"])
  (down 3))
