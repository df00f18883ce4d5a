#lang typed/racket
;; expect: accept agree
(define (box-up [x : Integer] #:width [w : Integer x] [y : Integer w] #:height [h : Integer (+ w y)])
  (list x w y h))
(box-up 1)
(box-up #:width 2 1)
(box-up 1 5 #:height 7)
(map box-up '(1 2))
