#lang racket/base
;; Prints what each of Typed Racket's languages exports, as src/front/builtin/exports.txt keeps it:
;; a line for each name, in byte order, with its sort and a digit for each language that has it.

;; In the order of `Language` in src/front/builtin/exports.rs.
(define languages '(typed/racket typed/racket/base typed/scheme typed/scheme/base typed-scheme))

;; The run-time names of a module, each with its sort.
(define (exports-of module)
  (module-declared? module #t)
  (define-values (values syntaxes) (module->exports module))
  (for*/list ([group (list (cons 'value values) (cons 'syntax syntaxes))]
              [export (cdr (or (assv 0 (cdr group)) '(0)))])
    (cons (car export) (car group))))

(define type-names
  (for*/hasheq ([module '(typed-racket/base-env/base-types typed-racket/base-env/base-types-extra)]
                [export (exports-of module)])
    (values (car export) #t)))

(define sorts (make-hasheq))
(define digits (make-hasheq))
(for* ([(language digit) (in-parallel languages (in-naturals))]
       [export (exports-of language)])
  (define name (car export))
  (hash-ref! sorts name (if (hash-ref type-names name #f) 'type (cdr export)))
  (hash-update! digits name (λ (earlier) (format "~a~a" earlier digit)) ""))

(for ([name (sort (hash-keys sorts) symbol<?)])
  (printf "~a ~a ~a\n" name (hash-ref sorts name) (hash-ref digits name)))
