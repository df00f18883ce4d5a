#lang typed/racket
;; expect: reject agree
(ann (lambda ([x : Any]) x) (-> Any Any : #:+ Top #:- Bot))
