#lang typed/racket
(define f : (-> Number Number * Any)
  (case-lambda
    [([x : String] [y : Number] z : Any *) (cast (ann x String) String)]
    [(x . z) 0]))
(f -1 0)
