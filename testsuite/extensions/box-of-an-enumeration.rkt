#lang typed/racket
;; expect: accept incomplete
(define-type Light (U "red" "green"))
(define (remember [light : Light]) : Light
  (define last (box light))
  (set-box! last "red")
  (unbox last))
(remember "green")
