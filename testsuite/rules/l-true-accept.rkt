#lang typed/racket
;; expect: accept agree
(ann (lambda ([x : Any]) (number? x)) (-> Any Boolean : #:+ Top #:- Top))
