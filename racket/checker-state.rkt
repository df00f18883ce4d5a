#lang racket/base
;; Typed Racket expects to be instantiated anew for each module, and keeps what
;; it learns in tables and parameters. To check many modules with one instance, we
;; put those back before each. host.rkt tests that this file still fits the
;; checker's insides before relying on it.

(require racket/unsafe/ops)
(provide save-checker-state)

;; Tables that only intern types are left alone: they hold no facts, and types
;; made earlier must stay equal to those made later.
(define tables
  '([typed-racket/env/global-env the-mapping]
    [typed-racket/env/type-name-env the-mapping]
    [typed-racket/env/type-alias-env the-mapping]
    [typed-racket/env/type-constr-env kind-env]
    [typed-racket/env/struct-name-env mapping]
    [typed-racket/env/mvar-env mvar-env]
    [typed-racket/env/scoped-tvar-env tvar-mapping]
    [typed-racket/env/init-envs type-cache pop-table]
    [typed-racket/rep/rep-utils normal-id-table type-var-name-table]
    [typed-racket/rep/core-rep type-var-name-table]
    [typed-racket/rep/type-rep Name-table type-var-name-table term-var-name-table]
    [typed-racket/types/resolve resolver-cache]
    [typed-racket/types/struct-table struct-fn-table]
    [typed-racket/types/type-table tooltip-table ignore-table lambda-dead-table
                                   test-position-table/true test-position-table/false]
    [typed-racket/typecheck/tc-toplevel unann-defs]
    [typed-racket/private/cast-table cast-table]
    [typed-racket/private/type-contract include-extra-requires?]))

;; Call it while expanding, once the checker has set up its base environment.
;; Gives a procedure that returns the checker to this moment.
(define (save-checker-state)
  (drop-primitives-after-checking!)
  ;; The values of all parameters. One of them holds what a module's top level has
  ;; proved so far, which may be a contradiction.
  (define parameters (current-preserved-thread-cell-values))
  (define restorers
    (list* (λ () (current-preserved-thread-cell-values parameters))
           (dynamic-require 'typed-racket/utils/tc-utils 'reset-errors!)
           (dynamic-require 'typed-racket/types/type-table 'reset-type-table)
           (for*/list ([entry (in-list tables)]
                       [name (in-list (cdr entry))])
             (save (inside (car entry) name)))))
  (λ () (for ([restore (in-list restorers)]) (restore))))

;; The value of `expression` in the checker's `module`, exported or not.
(define (inside module expression)
  (dynamic-require module #f)
  (eval expression (module->namespace module)))

(define (save state)
  (cond
    [(box? state)
     (define saved (unbox state))
     (λ () (set-box! state saved))]
    [(hash? state)
     (define saved (hash->list state))
     (λ ()
       (hash-clear! state)
       (for ([entry (in-list saved)]) (hash-set! state (car entry) (cdr entry))))]
    [else (save (id-table-hash state))]))

;; The table of the types of variables holds thousands of primitives. Once a
;; module is checked, it is sorted twice to find the module's own definitions,
;; which is two thirds of the cost of a small program. So we take the primitives
;; out as soon as the checking is over. The checker's next step is to gather
;; DrRacket's tooltips, and an empty one of ours tells us when it does.
(define (drop-primitives-after-checking!)
  (define types (id-table-hash (inside 'typed-racket/env/global-env 'the-mapping)))
  (define primitives (hash->list types))
  (define (drop-primitives _ field)
    (for ([entry (in-list primitives)] #:when (eq? (hash-ref types (car entry) #f) (cdr entry)))
      (hash-remove! types (car entry)))
    field)
  (define (tooltips name) (inside 'typed-racket/types/type-table name))
  (define nowhere (datum->syntax #f 'none (vector 'nowhere 1 0 1 0)))
  (define no-type (inside 'typed-racket/types/tc-result '(ret -Bottom)))
  (define empty-tooltip ((tooltips 'tooltip) (list nowhere) no-type))
  (hash-set! (tooltips 'tooltip-table)
             '(0 0)
             (chaperone-struct empty-tooltip (tooltips 'tooltip-seen) drop-primitives)))

;; An identifier table keeps a hash table, keyed by symbols, in its first field.
(define (id-table-hash table)
  (define contents
    (and (eq? (vector-ref (struct->vector table) 0) 'struct:mutable-free-id-table)
         (not (impersonator? table))
         (unsafe-struct*-ref table 0)))
  (unless (hash? contents) (error 'checker-state "not an identifier table: ~e" table))
  contents)
