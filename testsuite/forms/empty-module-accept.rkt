#lang typed/racket
;; expect: accept agree
