#lang racket/base
;; The three answers of a test, and the scope in which it is asked.

(provide answer opposite both every some undecided at-best-unknown plain?
         make-scope bind-variable scope-ref unavailable spend! fuel-left)

(define (answer holds?) (if holds? 'yes 'no))

(define (opposite it)
  (case it [(yes) 'no] [(no) 'yes] [else 'unknown]))

(define-syntax-rule (both first second)
  (let ([one first])
    (if (eq? one 'no)
        'no
        (let ([other second]) (if (eq? other 'yes) one other)))))

(define (every ask items)
  (if (null? items) 'yes (both (ask (car items)) (every ask (cdr items)))))

(define (some ask items)
  (let next ([items items] [so-far 'no])
    (if (null? items)
        so-far
        (case (ask (car items))
          [(yes) 'yes]
          [(no) (next (cdr items) so-far)]
          [else (next (cdr items) 'unknown)]))))

(define (undecided value scope) 'unknown)

;; For a type that asks more of a value than `test` can see.
(define ((at-best-unknown test) value scope)
  (both (test value scope) 'unknown))

;; Data that is no struct, procedure or resource.
(define (plain? value)
  (or (number? value) (pair? value) (null? value) (boolean? value) (symbol? value)
      (string? value) (char? value) (void? value) (bytes? value) (keyword? value)
      (vector? value) (box? value) (hash? value) (mpair? value) (eof-object? value)))

(struct scope (arguments depth variables fuel) #:authentic)

;; `arguments` are those of the call that a function's range speaks of.
;; `variables` pairs an identifier, as the checker spells it in its objects, with
;; a thunk for its value. `fuel` is how many parts of a value may be looked at.
(define (make-scope [arguments '()] [variables '()] [fuel 10000])
  (scope arguments 0 variables (box fuel)))

(define (bind-variable outer name value)
  (struct-copy scope outer
               [depth (add1 (scope-depth outer))]
               [variables (cons (cons name (λ () value)) (scope-variables outer))]))

(define unavailable (string->uninterned-symbol "unavailable"))

;; A name is an identifier, or (BINDERS . N) for the call's argument N.
(define (scope-ref scope name)
  (cond
    [(pair? name)
     (define arguments (scope-arguments scope))
     (if (and (eqv? (car name) (scope-depth scope)) (< (cdr name) (length arguments)))
         (list-ref arguments (cdr name))
         unavailable)]
    [(assq name (scope-variables scope)) => (λ (entry) ((cdr entry)))]
    [else unavailable]))

(define (fuel-left scope) (unbox (scope-fuel scope)))

;; Takes one unit of fuel, if there is any.
(define (spend! scope)
  (define fuel (scope-fuel scope))
  (and (positive? (unbox fuel)) (set-box! fuel (sub1 (unbox fuel))) #t))
