#lang typed/racket
;; expect: accept agree
(+)
(- 5)
(/ 4 6 1/3)
(* 1.5 2 0)
(= 1 1.0 2/2)
(log 1)
(* 99999999999 99999999999 99999999999)
(string-append)
(string-append "a\tb" (number->string -0.0) "\"")
(void 1 2)
(displayln 'done)
