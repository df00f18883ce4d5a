#lang racket/base
;; Is a value in one of Typed Racket's types? The answer is 'yes, 'no or
;; 'unknown, and the first two are certain. A test runs none of the program's
;; code: it calls no function, opaque predicate or impersonator.
;;
;;   (define translator (make-translator))
;;   (define test (type->test translator (-lst -Byte)))
;;   (test '(1 300) (make-scope))                          ; 'no
;;
;; Translating reads the checker's tables, and testing does not. So a test may
;; be made while a module is compiled, and used while it runs.

(require typed-racket/rep/object-rep
         typed-racket/rep/prop-rep
         typed-racket/rep/type-rep
         (only-in typed-racket/types/resolve resolve-once)
         "monitor-answers.rkt"
         "monitor-shapes.rkt")

(provide make-translator type->test proposition->test object->test missing-part-test
         (all-from-out "monitor-answers.rkt"))

(struct translator (predicate-of tests [unfoldings #:mutable]))

;; `(predicate-of id)` gives a thunk for the struct predicate of that name, and
;; the thunk gives #f for as long as the predicate is not to be had. The predicate
;; may answer 'unknown.
(define (make-translator [predicate-of (λ (id) (λ () #f))])
  (translator predicate-of (make-hash) 0))

;; A type such as (define-type (T a) (Pairof a (T (Listof a)))) never repeats itself.
(define deepest-unfolding 24)

;; Gives (value scope -> answer).
(define (type->test translator type)
  (define tests (translator-tests translator))
  (or (hash-ref tests type #f)
      (let ([test undecided])
        (hash-set! tests type (λ (value scope) (if (spend! scope) (test value scope) 'unknown)))
        (set! test (translate translator type))
        (hash-set! tests type test)
        test)))

(define (translate translator type)
  (define (test-of part) (type->test translator part))
  (cond
    [(Univ? type) (λ (value scope) 'yes)]
    [(Bottom? type) (λ (value scope) 'no)]
    [(Base? type) (bases-test (list type))]
    [(BaseUnion? type) (bases-test (BaseUnion-bases type))]
    [(Value? type) (singleton-test (Value-val type))]
    [(Union? type) (any-test (map test-of (cons (Union-base type) (Union-ts type))))]
    [(Intersection? type) (intersection-test translator type)]
    [(or (Mu? type) (Name? type) (App? type)) (unfolded-test translator type)]
    [(Struct? type) (struct-test translator type (if (Struct-poly? type) 'unknown 'yes))]
    [(StructTop? type) (struct-test translator (StructTop-name type) 'yes)]
    [(Distinction? type) (at-best-unknown (test-of (Distinction-ty type)))]
    [(Refinement? type) (at-best-unknown (test-of (Refinement-parent type)))]
    [(Poly? type) (at-best-unknown (test-of (Poly-body (fresh-names (Poly-n type)) type)))]
    [(PolyDots? type)
     (at-best-unknown (test-of (PolyDots-body (fresh-names (PolyDots-n type)) type)))]
    [else (shape-test type test-of)]))

(define (fresh-names count) (build-list count (λ (_) (gensym))))

(define (unfolded-test translator type)
  (define depth (translator-unfoldings translator))
  (define unfolded
    (and (< depth deepest-unfolding)
         (with-handlers ([exn:fail? (λ (_) #f)]) (resolve-once type))))
  (cond
    [(Type? unfolded)
     (set-translator-unfoldings! translator (add1 depth))
     (begin0 (type->test translator unfolded)
             (set-translator-unfoldings! translator depth))]
    [else undecided]))

(define ((any-test tests) value scope)
  (some (λ (test) (test value scope)) tests))

;; In a refinement's proposition, the innermost binder is the value itself.
(define (intersection-test translator type)
  (define tests (for/list ([part (in-list (Intersection-ts type))]) (type->test translator part)))
  (define self (genobj))
  (define refinement (proposition->test translator (Intersection-prop self type)))
  (λ (value scope)
    (both (every (λ (test) (test value scope)) tests)
          (refinement (bind-variable scope (Path-name self) value)))))

;; The fields are tested where they are read.
(define (struct-test translator type if-instance)
  (define predicate ((translator-predicate-of translator) (Struct-pred-id type)))
  (λ (value scope)
    (cond
      [(plain? value) 'no]
      [(predicate) => (λ (instance?)
                        (case (instance? value) [(#f) 'no] [(unknown) 'unknown] [else if-instance]))]
      [else 'unknown])))

;; Gives (scope -> answer).
(define (proposition->test translator proposition)
  (define (test-of part) (proposition->test translator part))
  (define (about object type if-no-such-part)
    (define value-of (object->reader object))
    (define test (type->test translator type))
    (λ (scope)
      (define value (value-of scope))
      (cond
        [(eq? value no-such-part) if-no-such-part]
        [(eq? value unavailable) 'unknown]
        [else (test value scope)])))
  (cond
    [(TrueProp? proposition) (λ (scope) 'yes)]
    [(FalseProp? proposition) (λ (scope) 'no)]
    [(TypeProp? proposition) (about (TypeProp-obj proposition) (TypeProp-type proposition) 'no)]
    [(NotTypeProp? proposition)
     (define test (about (NotTypeProp-obj proposition) (NotTypeProp-type proposition) 'unknown))
     (λ (scope) (opposite (test scope)))]
    [(AndProp? proposition)
     (define tests (map test-of (AndProp-ps proposition)))
     (λ (scope) (every (λ (test) (test scope)) tests))]
    [(OrProp? proposition)
     (define tests (map test-of (OrProp-ps proposition)))
     (λ (scope) (some (λ (test) (test scope)) tests))]
    [(LeqProp? proposition)
     (define left (object->reader (LeqProp-lhs proposition)))
     (define right (object->reader (LeqProp-rhs proposition)))
     (λ (scope)
       (define-values (low high) (values (left scope) (right scope)))
       (if (and (exact-integer? low) (exact-integer? high)) (answer (<= low high)) 'unknown))]
    [else (λ (scope) 'unknown)]))

;; Gives (value scope -> answer): is the value the one that the object names?
(define (object->test object)
  (define value-of (object->reader object))
  (λ (value scope)
    (define named (value-of scope))
    (cond
      [(Empty? object) 'yes]
      [(eqv? named value) 'yes]
      [(or (eq? named unavailable) (eq? named no-such-part)) 'unknown]
      ;; A contract may have wrapped or copied anything else.
      [(or (atom? named) (atom? value)) 'no]
      [else 'unknown])))

(define (atom? value)
  (or (number? value) (symbol? value) (boolean? value) (char? value) (null? value) (void? value)))

;; What a path gives that takes the `car` of something other than a pair.
(define no-such-part (string->uninterned-symbol "no-such-part"))

(define (missing-part-test object)
  (define value-of (object->reader object))
  (λ (scope) (eq? (value-of scope) no-such-part)))

;; Gives (scope -> value), where the value may be `unavailable` or `no-such-part`.
(define (object->reader object)
  (cond
    [(Path? object)
     (define steps (reverse (Path-elems object)))
     (λ (scope) (foldl follow (scope-ref scope (Path-name object)) steps))]
    [(LExp? object)
     (define terms
       (for/list ([(path factor) (in-hash (LExp-terms object))])
         (cons factor (object->reader path))))
     (λ (scope)
       (for/fold ([sum (LExp-const object)]) ([term (in-list terms)])
         (define value ((cdr term) scope))
         (if (and (exact-integer? sum) (exact-integer? value))
             (+ sum (* (car term) value))
             unavailable)))]
    [else (λ (scope) unavailable)]))

(define (follow step value)
  (cond
    [(or (eq? value unavailable) (eq? value no-such-part)) value]
    [(CarPE? step) (if (pair? value) (car value) no-such-part)]
    [(CdrPE? step) (if (pair? value) (cdr value) no-such-part)]
    [(and (VecLenPE? step) (vector? value)) (vector-length value)]
    [else unavailable]))
