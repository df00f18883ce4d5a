#lang typed/racket
;; expect: reject agree
(: area (case-> (-> Real Real) (-> Real Real Real)))
(define area (case-lambda [(side) (* side side)]))
