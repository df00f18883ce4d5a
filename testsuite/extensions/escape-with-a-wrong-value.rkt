#lang typed/racket
;; expect: reject agree
(add1 (let/ec return : Integer (return "one")))
