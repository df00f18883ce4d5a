#lang racket/base
;; What the programmer wrote, as against what macros made of it.

(provide index-source written-form source-promises?)

(struct source (forms promises?))

;; With these a type is the programmer's word, and no contract stands behind it.
(define unchecked-boundaries
  '(unsafe-require/typed unsafe-require/typed/provide unsafe-provide unsafe-reprovide
    typed/racket/unsafe))

(define (extent form) (list (syntax-source form) (syntax-position form) (syntax-span form)))

(define (index-source module)
  (define forms (make-hash))
  (define promises? #f)
  (let visit ([part module])
    (cond
      [(syntax? part)
       (when (syntax-position part) (hash-ref! forms (extent part) part))
       (visit (syntax-e part))]
      [(pair? part) (visit (car part)) (visit (cdr part))]
      [(memq part unchecked-boundaries) (set! promises? #t)]))
  (source forms promises?))

;; The form of the module's text whose place the expanded `form` has, or #f.
(define (written-form source form)
  (hash-ref (source-forms source) (extent form) #f))
