#lang typed/racket
;; expect: accept agree
(ann number? (-> Any Any : #:+ (U Number String)))
