#lang racket/base
;; Typed Racket expects to be instantiated anew for each module, and keeps what
;; it learns in tables. To check many modules with one instance, we put those
;; tables back before each. This is the only file that knows the checker's
;; insides; host.rkt tests that it still fits before relying on it.

(require racket/unsafe/ops)
(provide save-checker-state)

;; Tables that only intern types are left alone: they hold no facts, and types
;; made earlier must stay equal to those made later.
(define tables
  '([typed-racket/env/type-name-env the-mapping]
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
  (define restorers
    (list* (dynamic-require 'typed-racket/utils/tc-utils 'reset-errors!)
           (dynamic-require 'typed-racket/types/type-table 'reset-type-table)
           (copy-on-first-use! (variable 'typed-racket/env/global-env 'the-mapping))
           (for*/list ([entry (in-list tables)]
                       [name (in-list (cdr entry))])
             (save (variable (car entry) name)))))
  (λ () (for ([restore (in-list restorers)]) (restore))))

(define (variable module name)
  (dynamic-require module #f)
  (namespace-variable-value name #f #f (module->namespace module)))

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

;; The table of the types of variables holds thousands of primitives, and the
;; checker sorts it twice for each module to find the module's own definitions:
;; that is two thirds of the cost of a small program. So the table starts empty
;; and takes each primitive when it is first looked up. No lookup can tell.
(define (copy-on-first-use! table)
  (define base (id-table-hash table))
  (define used (make-hasheq))
  (define seen (make-hasheq))
  (define (use! key)
    (unless (hash-ref seen key #f)
      (hash-set! seen key #t)
      (when (hash-has-key? base key) (hash-set! used key (hash-ref base key))))
    key)
  (unsafe-struct*-set! table 0
                       (impersonate-hash used
                                         (λ (_ key) (values (use! key) (λ (_ key value) value)))
                                         (λ (_ key value) (values (use! key) value))
                                         (λ (_ key) (use! key))
                                         (λ (_ key) key)))
  (λ () (hash-clear! used) (hash-clear! seen)))

;; An identifier table keeps a hash table, keyed by symbols, in its first field.
(define (id-table-hash table)
  (define contents
    (and (eq? (vector-ref (struct->vector table) 0) 'struct:mutable-free-id-table)
         (not (impersonator? table))
         (unsafe-struct*-ref table 0)))
  (unless (hash? contents) (error 'checker-state "not an identifier table: ~e" table))
  contents)
