#lang racket/base
;; Prints what some modules export: a line for each name and module, with the name, its sort and
;; the module. The test beside this file adds the call.

;; The run-time names of a module, each with its sort.
(define (exports-of module)
  (module-declared? module #t)
  (define-values (values syntaxes) (module->exports module))
  (for*/list ([group (list (cons 'value values) (cons 'syntax syntaxes))]
              [export (cdr (or (assv 0 (cdr group)) '(0)))])
    (cons (car export) (car group))))

(define (print-exports modules)
  (define type-names
    (for*/hasheq ([module '(typed-racket/base-env/base-types
                            typed-racket/base-env/base-types-extra)]
                  [export (exports-of module)])
      (values (car export) #t)))

  (for* ([module modules]
         [export (exports-of module)])
    (define name (car export))
    (printf "~a ~a ~a\n" name (if (hash-ref type-names name #f) 'type (cdr export)) module)))
