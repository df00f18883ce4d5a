#lang typed/racket
;; expect: accept agree
(: collect (All (A C B ...) (case-> (-> (-> A C) (Listof A) (Listof C))
                                   (-> (-> A B ... B C) (Listof A) (Listof B) ... B (Listof C)))))
(define collect
  (pcase-lambda: (A C B ...)
    [([f : (-> A C)] [items : (Listof A)]) (map f items)]
    [([f : (-> A B ... B C)] [items : (Listof A)] . [others : (Listof B) ... B])
     (apply map f items others)]))
(collect (lambda ([x : Integer] [y : String]) y) '(1) '("a"))
(collect (lambda ([x : Integer]) x) '(1))
