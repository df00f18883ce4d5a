#lang typed/racket
(apply (ann (case-lambda
              [([x : String] [y : Number] z : Any *) (string-length x)]
              [(x . z) 0])
            (-> Number Number * Any))
       (list -1 0))
