#lang typed/racket
;; expect: unsupported unsupported
(define-signature size^ ([size : Number]))
(define size@ (unit (import) (export size^) (define size 1)))
