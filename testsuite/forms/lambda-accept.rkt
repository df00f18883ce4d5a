#lang typed/racket
;; expect: accept agree
((λ () 1))
((lambda ([a : Number] [b : String]) : Number (displayln b) a) 1 "b")
((ann (λ (a b) (+ a b)) (-> Number Number Number)) 1 2)
