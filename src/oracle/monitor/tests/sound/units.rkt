#lang typed/racket
(define-signature count^ ([start : Integer] [next : (-> Integer Integer)]))
(define-signature show^ ([show : (-> String)]))
(define-unit count@ (import) (export count^) (define start 1) (define (next [n : Integer]) (+ n start)))
(define-unit show@ (import count^) (export show^) (define (show) (number->string (next start))))
(define-compound-unit/infer both@ (import) (export show^) (link count@ show@))
(define-values/invoke-unit/infer both@)
(show)
(invoke-unit (unit (import) (export) (+ 1 2)))
