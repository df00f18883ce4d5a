#lang racket/base
;; Some faults of the checker leave a false type that is refuted only later, at an
;; innocent call. These find the place where such a type is made. They only name
;; the cause of a false belief, and never raise one.

(require (only-in racket/match match)
         (only-in typed-racket/env/mvar-env is-var-mutated?)
         typed-racket/rep/object-rep
         typed-racket/rep/prop-rep
         (only-in typed-racket/rep/rep-utils Rep-for-each)
         typed-racket/rep/type-rep
         "monitor-membership.rkt"
         "monitor-sites.rkt")

(provide suspect-function! suspect-call! path-suspecter)

;; The checker erases an assigned parameter from the result type that the body must have.
(define (suspect-function! watch form parameters)
  (when (and (ormap is-var-mutated? parameters) (ormap DepFun? (alternatives form)))
    (suspect! watch "assigned-dependent-parameter")))

;; Inference takes the `b` of `(-> a b)` to be the result type of `(λ (x) (λ (y) (number? x)))`,
;; though that type speaks of `x`.
(define (suspect-call! watch site)
  (define types (site-operand-types site))
  (when (for*/or ([operator (in-list (alternatives (site-operator site)))]
                  [arrow (in-list (polymorphic-arrows operator))]
                  [(domain type) (in-parallel (or (arrow-domain arrow (length types)) '()) types)])
          (and (Fun? domain) (Fun? type) (speaks-of-an-outer-parameter? type)))
    (suspect! watch "inference-out-of-scope")))

(define (polymorphic-arrows type)
  (match type
    [(or (Poly-unsafe: _ (Fun: arrows)) (PolyDots-unsafe: _ (Fun: arrows))) arrows]
    [_ '()]))

;; A parameter's name is a pair: how many arrows further out it is bound, and its position.
(define (speaks-of-an-outer-parameter? type)
  (let/ec return
    (let visit ([part type])
      (define name (and (Path? part) (Path-name part)))
      (when (and (pair? name) (positive? (car name))) (return #t))
      (unless (or (Struct? part) (Class? part)) (Rep-for-each part visit)))
    #f))

;; Gives a procedure of the scope in which a call has proved `proposition`. The checker
;; lets that speak of the `car` of any value, and concludes that the value is a pair.
(define (path-suspecter watch proposition)
  (define object
    (cond [(TypeProp? proposition) (TypeProp-obj proposition)]
          [(NotTypeProp? proposition) (NotTypeProp-obj proposition)]
          [else #f]))
  (cond
    [(and (Path? object) (pair? (Path-elems object)))
     (define missing? (missing-part-test object))
     (λ (scope) (when (missing? scope) (suspect! watch "path-on-non-pair")))]
    [else void]))
