#lang racket/base
;; The tests for Typed Racket's base types and containers.

(require (only-in racket/extflonum extflonum?)
         (only-in racket/match match)
         typed-racket/rep/type-rep
         (only-in typed-racket/types/numeric-predicates index?)
         "monitor-answers.rkt")

(provide bases-test singleton-test shape-test)

;; The checker's own predicates give these the ranges of a 32-bit machine, which
;; suits literals. A running program has the ranges of `index?` and `fixnum?`.
(define machine-predicates
  (hasheq 'Positive-Index-Not-Byte (λ (n) (and (index? n) (> n 255)))
          'Positive-Fixnum-Not-Index (λ (n) (and (fixnum? n) (> n 0) (not (index? n))))
          'Negative-Fixnum (λ (n) (and (fixnum? n) (< n 0)))
          'Positive-Integer-Not-Fixnum (λ (n) (and (exact-positive-integer? n) (not (fixnum? n))))
          'Negative-Integer-Not-Fixnum (λ (n) (and (exact-integer? n) (< n 0) (not (fixnum? n))))))

;; Any other base type may be a library's struct, and the checker's instance of
;; that library need not be the program's.
(define built-in-bases
  '(False True Null Void Char Symbol String Bytes Keyword Path OtherSystemPath Input-Port
    Output-Port Base-Regexp PRegexp Byte-Base-Regexp Byte-PRegexp FlVector FxVector Thread
    Semaphore Custodian Unsafe-Undefined Dead-Code))

;; The test for a union of base types.
(define (bases-test bases)
  (define-values (of-numbers of-others built-in?)
    (for/fold ([of-numbers '()] [of-others '()] [built-in? #t]) ([base (in-list bases)])
      (match base
        [(Base: name #t _ _ predicate)
         (values (cons (hash-ref machine-predicates name (λ () predicate)) of-numbers)
                 of-others
                 built-in?)]
        [(Base: name #f _ _ predicate)
         (values of-numbers (cons predicate of-others) (and built-in? (memq name built-in-bases)))])))
  (define (holds? predicates value)
    (for/or ([predicate (in-list predicates)]) (predicate value)))
  ;; Most numbers in a hot loop are of these kinds, and one member answers for each.
  (define-values (index byte positive-float negative-float)
    (apply values (for/list ([it '(256 2 1.0 -1.0)]) (answer (holds? of-numbers it)))))
  (λ (value scope)
    (cond
      [(and (index? value) (> value 1)) (if (byte? value) byte index)]
      [(and (flonum? value) (> value 0.0)) positive-float]
      [(and (flonum? value) (< value 0.0)) negative-float]
      [(number? value) (answer (holds? of-numbers value))]
      ;; Racket CS can read these, and cannot compare them.
      [(extflonum? value) (if built-in? 'no 'unknown)]
      [(holds? of-others value) 'yes]
      [(or built-in? (plain? value)) 'no]
      [else 'unknown])))

(define ((singleton-test only) value scope)
  (cond
    [(eqv? value only) 'yes]
    [(or (number? only) (symbol? only) (char? only) (keyword? only) (eof-object? only)) 'no]
    [(or (string? only) (bytes? only)) (if (equal? only value) 'unknown 'no)]
    [else 'unknown]))

;; The test for any other type, given `test-of` for its parts. The constructor
;; is found by name, since versions of Racket differ in which ones they have.
(define (shape-test type test-of)
  (define (part index) (test-of (field type index)))
  (define (parts index) (map test-of (field type index)))
  (case (object-name type)
    [(Pair) (pair-test pair? car cdr (part 0) (part 1))]
    [(MPair) (at-best-unknown (pair-test mpair? mcar mcdr (part 0) (part 1)))]
    [(Immutable-Vector) (vector-test immutable-vector? (part 0))]
    [(Mutable-Vector) (at-best-unknown (vector-test mutable-vector? (part 0)))]
    [(Immutable-HeterogeneousVector) (tuple-test immutable-vector? vector->list (parts 0))]
    [(Mutable-HeterogeneousVector)
     (at-best-unknown (tuple-test mutable-vector? vector->list (parts 0)))]
    [(Box) (at-best-unknown (holder-test box? unbox (part 0)))]
    [(Syntax) (holder-test syntax? syntax-e (part 0))]
    [(Immutable-HashTable) (hash-test immutable-hash? (part 0) (part 1))]
    [(Mutable-HashTable) (at-best-unknown (hash-test strong-hash? (part 0) (part 1)))]
    [(Weak-HashTable) (at-best-unknown (hash-test weak-hash? (part 0) (part 1)))]
    [(Prefab) (at-best-unknown (prefab-test (Prefab-key type) (parts 1)))]
    [(Fun) (if (null? (Fun-arrows type)) (exactly procedure?) (at-most procedure?))]
    [(DepFun Param) (at-most procedure?)]
    [(ListDots) (at-most list?)]
    [(MPairTop) (exactly mpair?)]
    [(Mutable-VectorTop) (exactly mutable-vector?)]
    [(BoxTop) (exactly box?)]
    [(Mutable-HashTableTop) (at-most strong-hash?)]
    [(Weak-HashTableTop) (at-most weak-hash?)]
    [(Channel ChannelTop Async-Channel Async-ChannelTop ThreadCell ThreadCellTop Promise Ephemeron
      Weak-Box Weak-BoxTop CustodianBox Set TreeList Evt Future Prompt-Tagof Prompt-TagTop
      PrefabTop StructType StructTypeTop Struct-Property Class ClassTop Instance Unit UnitTop)
     (at-most (λ (value) (not (plain? value))))]
    [else undecided]))

;; The constructor's own fields come last.
(define (field type index)
  (define-values (constructor skipped?) (struct-info type))
  (define-values (name count automatic ref set immutables parent hidden?)
    (struct-type-info constructor))
  (ref type index))

(define ((exactly kind?) value scope) (answer (kind? value)))
(define ((at-most kind?) value scope) (if (kind? value) 'unknown 'no))

(define (immutable-vector? it) (and (vector? it) (immutable? it)))
(define (mutable-vector? it) (and (vector? it) (not (immutable? it))))
(define (immutable-hash? it) (and (hash? it) (immutable? it)))
(define (strong-hash? it) (and (hash? it) (not (immutable? it)) (not (hash-weak? it))))
(define (weak-hash? it) (and (hash? it) (not (immutable? it)) (not (hash-strong? it))))

(define-syntax-rule (container-test kind? (value scope) contents)
  (λ (value scope)
    (cond
      [(not (kind? value)) 'no]
      [(or (impersonator? value) (not (spend! scope))) 'unknown]
      [else contents])))

(define (pair-test kind? left right left-test right-test)
  (container-test kind? (value scope)
                  (both (left-test (left value) scope) (right-test (right value) scope))))

(define (holder-test kind? contents test)
  (container-test kind? (value scope) (test (contents value) scope)))

(define (vector-test kind? test)
  (container-test kind? (value scope)
                  (let from ([index 0])
                    (cond
                      [(= index (vector-length value)) 'yes]
                      [(spend! scope) (both (test (vector-ref value index) scope) (from (add1 index)))]
                      [else 'unknown]))))

(define (tuple-test kind? elements tests)
  (define count (length tests))
  (container-test (λ (it) (and (kind? it) (or (not (vector? it)) (= (vector-length it) count))))
                  (value scope)
                  (every values (map (λ (test element) (test element scope)) tests (elements value)))))

;; A mutable table remembers the order in which it was first walked, so we walk a copy.
;; The collector may take an entry away while we look.
(define (hash-test kind? key-test value-test)
  (define (walk table scope)
    (let from ([index (hash-iterate-first table)])
      (cond
        [(not index) 'yes]
        [(spend! scope)
         (define-values (key value) (hash-iterate-key+value table index unavailable))
         (if (eq? key unavailable)
             'unknown
             (both (both (key-test key scope) (value-test value scope))
                   (from (hash-iterate-next table index))))]
        [else 'unknown])))
  (container-test kind? (table scope)
                  (cond
                    [(immutable? table) (walk table scope)]
                    [(<= (hash-count table) (fuel-left scope)) (walk (hash-copy table) scope)]
                    [else 'unknown])))

;; An instance with another key may be of a subtype.
(define (prefab-test key tests)
  (define kind (prefab-key->struct-type key (length tests)))
  (define fields-test
    (tuple-test values (λ (it) (cdr (vector->list (struct->vector it)))) tests))
  (λ (value scope)
    (cond
      [(impersonator? value) 'unknown]
      [(not (prefab-struct-key value)) 'no]
      [(let-values ([(own skipped?) (struct-info value)]) (eq? own kind)) (fields-test value scope)]
      [else 'unknown])))
