#lang typed/racket
;; expect: accept agree
(define b : (Boxof (U Number String)) (box 1))
(define alias b)
(set-box! alias "shared")
b
