#lang racket/base
;; Typed Racket's checker, to put questions to directly. It only works while a
;; module is being expanded, so a search runs inside one that never ends.

(require racket/promise racket/runtime-path "search-trials.rkt" "search-types.rkt")
(provide call-with-checker checker or-false declare! accepts? expand-function base-environment
         parse subtype? type-of checks? optimized has-contract? leaf-test)

(define procedures (make-hasheq))

(define (checker module name)
  (hash-ref! procedures name
             (λ () (load (string->symbol (format "typed-racket/~a" module)) name))))

;; The checker's instance is found only in the namespace of the expansion.
(define in-expansion #f)
(define (load module name)
  (call-with-parameterization in-expansion (λ () (dynamic-require module name))))

;; Gives a datum the scopes of the module that was last declared.
(define in-module #f)
(define check-module #f)

(define (call-with-checker use)
  (dynamic-require 'typed/racket #f)
  (eval '(module host-language '#%kernel
           (#%require (just-meta 0 (all-except typed/racket #%module-begin))
                      (rename typed/racket typed-module-begin #%module-begin)
                      (for-syntax '#%kernel))
           (#%provide (all-from-except typed/racket typed-module-begin)
                      (rename call-back #%module-begin))
           (define-syntaxes (call-back)
             (lambda (form)
               ((syntax-e (cadr (syntax-e form))) form (quote-syntax typed-module-begin))))))
  (define (body form typed-module-begin)
    (set! in-expansion (current-parameterization))
    (define into-host (make-syntax-delta-introducer (datum->syntax form 'here) #f))
    (set! check-module
          (λ (forms)
            (define into-own-scope (make-syntax-introducer #t))
            (define (place datum)
              (into-own-scope (into-host (datum->syntax #f datum (vector 'search 1 0 1 1)) 'add)
                              'add))
            ((checker 'utils/tc-utils 'reset-errors!))
            ((checker 'types/type-table 'reset-type-table))
            (local-expand (datum->syntax form (cons typed-module-begin (map place forms)))
                          'module-begin
                          (list #'#%module-begin))
            place))
    (declare! '())
    (parameterize ([(checker 'utils/tc-utils 'current-type-names)
                    ((checker 'tc-setup 'init-current-type-names))]
                   [(checker 'utils/tc-utils 'delay-errors?) #f])
      (use)))
  (eval `(module host 'host-language ,body)))

(define-syntax-rule (or-false body ...)
  (with-handlers ([exn:fail? (λ (_) #f)])
    (parameterize ([current-error-port (open-output-bytes)]) body ...)))

;; Whether Typed Racket accepts the module of these forms.
(define (accepts? forms) (holds-apart? (λ () (or-false (check-module forms)))))

;; The same, and later questions may use the module's names. A module that is refused
;; leaves half of its declarations behind, which later modules are then blamed for.
(define (declare! forms)
  (define place (or-false (check-module forms)))
  (set-box! (checker 'utils/tc-utils 'typed-context?) #t)
  (set-box! (checker 'utils/tc-utils 'type-enforcement-mode) 'deep)
  (when place
    (set! in-module place)
    (hash-clear! parsed))
  (and place #t))

;; `(lambda variables term)` as it expands, unchecked, or #f. A required keyword lifts
;; a definition, which the checker can do without.
(define (expand-function variables term)
  (or-false
   (syntax-case (local-expand/capture-lifts (in-module `(lambda ,variables (#%expression ,term)))
                                            'expression '()) ()
     [(_ lifted ... function) #'function])))

;; Each identifier that has a type, with a promise of the type.
(define (base-environment)
  (define look-up (checker 'env/global-env 'lookup-type))
  ((checker 'env/global-env 'type-env-map) (λ (id _) (cons id (delay (look-up id))))))

(define parsed (make-hash))

;; Typed Racket's representation of a type in its own syntax, or #f.
(define (parse syntax)
  (hash-ref! parsed syntax
             (λ () (or-false ((checker 'private/parse-type 'parse-type) (in-module syntax))))))

(define (subtype? lower upper) (or-false ((checker 'types/subtype 'subtype) lower upper)))

;; Whether a contract can guard the type, for a value that comes from typed code or goes to it.
(define (has-contract? type from-typed?)
  (define make (load '(submod typed-racket/private/type-contract test-exports) 'type->contract))
  ;; Keywords belong to the checker's own instance of racket/base. It fails by calling `void` with one.
  (or-false ((load 'racket/base 'keyword-apply) make '(#:typed-side) (list from-typed?)
             (list type void))))

;; For an expanded `(λ (x ...) term)`, and the variables' types.
(define (with-variables function types ask)
  (syntax-case function ()
    [(_ variables term)
     (or-false
      ((checker 'utils/mutated-vars 'find-mutated-vars) #'term (checker 'env/mvar-env 'mvar-env))
      (for-each (checker 'env/global-env 'register-type) (syntax->list #'variables) types)
      ;; With no names to look for, the messages that nobody reads are soon made.
      (begin0 (parameterize ([(checker 'utils/tc-utils 'current-type-names) (lazy '())]) (ask #'term))
              ((checker 'types/type-table 'reset-type-table))))]))

;; The type that Typed Racket gives the term, or #f.
(define (type-of function types)
  (with-variables function types (checker 'typecheck/typechecker 'tc-expr/t)))

;; The function as Typed Racket's optimizer rewrites it, or #f if the term is ill typed.
(define (optimized function types)
  (with-variables function types
                  (λ (term)
                    ((checker 'typecheck/typechecker 'tc-expr) term)
                    (syntax-case function ()
                      [(lambda variables _)
                       #`(lambda variables #,((checker 'optimizer/optimizer 'optimize-top) term))]))))

;; Whether Typed Racket accepts the term where it expects `expected`.
(define (checks? function types expected)
  (define results ((checker 'types/tc-result 'ret) expected))
  (with-variables function types
                  (λ (term) ((checker 'typecheck/typechecker 'tc-expr/check) term results) #t)))

;; It must be loaded beside the checker, so not before that is running.
(define-runtime-module-path-index membership "monitor-membership.rkt")
(define (monitor name) (hash-ref! procedures name (λ () (load membership name))))

;; The monitor looks at no more than it must, and is never sure of these.
(define leaf-tests (make-hash `([HashTableTop . ,hash?] [SequenceTop . ,sequence?])))

;; A procedure that says of a value #t, #f or 'unknown. `value-named` finds a struct's predicate.
(define (leaf-test type value-named)
  (define (translate)
    (define representation (if (base? type) (base-representation type) (parse type)))
    (define ((predicate-of id)) (or-false (value-named (syntax-e id))))
    (define test
      (and representation
           ((monitor 'type->test) ((monitor 'make-translator) predicate-of) representation)))
    (λ (value)
      (case (and test (test value ((monitor 'make-scope))))
        [(yes) #t]
        [(no) #f]
        [else 'unknown])))
  (hash-ref! leaf-tests type translate))
