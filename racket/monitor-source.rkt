#lang racket/base
;; What the programmer wrote, as against what macros made of it.

(provide index-source written-form source-promises? source-retypes?
         generated-predicate? written-unsafe?)

(struct source (forms predicates promises? retypes? library?))

;; With these a type is the programmer's word, and no contract stands behind it.
(define unchecked-boundaries
  '(unsafe-require/typed unsafe-require/typed/provide unsafe-provide unsafe-reprovide
    typed/racket/unsafe))

(define (extent form) (list (syntax-source form) (syntax-position form) (syntax-span form)))

(define (index-source module library?)
  (define forms (make-hash))
  (define predicates (make-hasheq))
  (define promises? #f)
  (define retypes? #f)
  (let visit ([part module])
    (cond
      [(syntax? part)
       (when (syntax-position part) (hash-ref! forms (extent part) part))
       (syntax-case* part (define-predicate #%declare) same-name?
         [(define-predicate name _) (hash-set! predicates (syntax-e #'name) #t)]
         [(#%declare . options)
          (when (memq '#:unsafe (map syntax-e (or (syntax->list #'options) '()))) (set! promises? #t))]
         [_ (void)])
       (visit (syntax-e part))]
      [(pair? part) (visit (car part)) (visit (cdr part))]
      ;; This language gives any binding, even a library's, the type that it is told to.
      [(eq? part 'typed-racket/base-env/extra-env-lang) (set! retypes? #t)]
      [(memq part unchecked-boundaries) (set! promises? #t)]))
  (source forms predicates (or promises? retypes?) retypes? library?))

(define (same-name? a b) (eq? (syntax-e a) (syntax-e b)))

;; Is the operator of the written `call` a predicate that Typed Racket made from a type?
(define (generated-predicate? source call)
  (syntax-case* call (make-predicate) same-name?
    [((make-predicate _) . _) #t]
    [(operator . _) (hash-ref (source-predicates source) (syntax-e #'operator) #f)]
    [_ #f]))

;; The form of the module's text whose place the expanded `form` has, or #f.
(define (written-form source form)
  (hash-ref (source-forms source) (extent form) #f))

;; `for` and `match` use unsafe operations too, but on Typed Racket's word.
(define (written-unsafe? source id)
  (define binding (and (identifier? id) (identifier-binding id)))
  (define written (written-form source id))
  (and (list? binding)
       (regexp-match? #rx"^unsafe-" (symbol->string (cadr binding)))
       (if written (same-name? written id) (written-elsewhere? source id))))

;; A macro of the project brings its operations from another module's text.
(define (written-elsewhere? source id)
  (and (path? (syntax-source id))
       (eqv? (syntax-span id) (string-length (symbol->string (syntax-e id))))
       (not ((source-library? source) (syntax-source id)))))
