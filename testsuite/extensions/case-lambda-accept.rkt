#lang typed/racket
;; expect: accept agree
(: area (case-> (-> Real Real) (-> Real Real Real)))
(define area (case-lambda [(side) (area side side)] [(w h) (* w h)]))
(list (area 3) (area 2 5))
