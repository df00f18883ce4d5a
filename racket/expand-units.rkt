#lang racket/base
;; A file as the units that lamtr checks: its module, and each typed submodule that names a
;; language. A submodule that sees its parent (`module+`, or `module*` with #f) is no unit of its
;; own. Its forms follow the parent's, in a scope of their own, between '#:submodule and '#:end.

(require syntax/modread)
(provide (struct-out unit) read-module read-units)

;; `templates` are the ranges of positions that define macros.
(struct unit (language typed? forms templates))

(define typed-languages
  '(typed/racket typed/racket/base typed/racket/deep typed/racket/base/deep
                 typed/scheme typed/scheme/base typed-scheme))

(define (read-module path)
  (define form
    (call-with-input-file* path
      (λ (in)
        (port-count-lines! in)
        (with-module-reading-parameterization (λ () (read-syntax path in))))))
  (check-module-form form 'ignored path))

(define (head form)
  (syntax-case form () [(name . _) (identifier? #'name) (syntax-e #'name)] [_ #f]))

(define (body-of module)
  (syntax-case module ()
    [(_ name language (begin . forms)) (eq? (syntax-e #'begin) '#%module-begin) (syntax->list #'forms)]
    [(_ name language . forms) (or (syntax->list #'forms) '())]))

(define (name-of module) (syntax-e (cadr (syntax->list module))))
(define (language-of module) (syntax->datum (caddr (syntax->list module))))

(define (submodule? form)
  (and (memq (head form) '(module module* module+))
       (syntax-case form ()
         [(_ name first . rest) (and (identifier? #'name) (syntax->list #'rest))]
         [(_ name) (and (identifier? #'name) (eq? (head form) 'module+))]
         [_ #f])))

(define (sees-parent? form)
  (and (submodule? form) (or (eq? (head form) 'module+) (not (language-of form)))))

(define (read-units path)
  (define file `(file ,(path->string path)))
  (let units ([module (read-module path)] [names '()])
    (define language (language-of module))
    (define forms (body-of module))
    (define typed? (and (memq language typed-languages) #t))
    (define own
      (unit language typed? (and typed? (spliced (without-options forms) file names 0)) (templates forms)))
    (define inner
      (for*/list ([form (in-list forms)]
                  #:when (and (submodule? form) (not (sees-parent? form)))
                  [unit (in-list (units form (append names (list (name-of form)))))]
                  #:when (unit-typed? unit))
        unit))
    (cons own inner)))

(define (without-options forms)
  (if (and (pair? forms) (keyword? (syntax-e (car forms)))) (without-options (cdr forms)) forms))

;; The forms of the submodule of `file` at `names`, which lies `depth` submodules inside its unit.
(define (spliced forms file names depth)
  (define children (filter sees-parent? forms))
  (define own
    (for/list ([form (in-list forms)]
               #:unless (or (sees-parent? form) (and (positive? depth) (eq? (head form) 'provide))))
      (if (memq (head form) '(require require/typed require/typed/provide))
          (relocated form file names depth)
          form)))
  (define (forms-of child)
    (if (eq? (head child) 'module+) (cddr (syntax->list child)) (body-of child)))
  (let gather ([children children] [forms own])
    (cond
      [(null? children) forms]
      [else
       (define name (name-of (car children)))
       (define (same? child) (eq? (name-of child) name))
       (define body (apply append (map forms-of (filter same? children))))
       (define inner (spliced body file (append names (list name)) (add1 depth)))
       (gather (filter (λ (child) (not (same? child))) children)
               (append forms
                       (list (datum->syntax #f ''#:submodule))
                       (syntax->list ((make-syntax-introducer #t) (datum->syntax #f inner) 'add))
                       (list (datum->syntax #f ''#:end))))])))

;; Respells each `(submod ".." name ...)` for code that is no longer where it was written.
(define (relocated stx file names depth)
  (define (respelled datum) (datum->syntax stx datum stx stx))
  (define parts (syntax->list stx))
  (cond
    [(and parts (eq? (head stx) 'submod) (pair? (cdr parts)) (equal? (syntax-e (cadr parts)) ".."))
     (let climb ([steps (cdr (syntax->datum stx))] [above (reverse names)] [depth depth])
       (cond
         [(and (pair? steps) (equal? (car steps) "..") (pair? above))
          (climb (cdr steps) (cdr above) (sub1 depth))]
         [(negative? depth) (respelled `(submod ,file ,@(reverse above) ,@steps))]
         ;; All that the parent exports is in scope already.
         [(null? steps) (respelled '(only-in racket/base))]
         [else (respelled `(submod "." ,@steps))]))]
    [parts (respelled (for/list ([part (in-list parts)]) (relocated part file names depth)))]
    [else stx]))

(define (templates forms)
  (for/list ([form (in-list forms)]
             #:when (and (head form)
                         (syntax-position form)
                         (regexp-match? #rx"^define-.*(syntax|macro|expander)|for-syntax$"
                                        (symbol->string (head form)))))
    (cons (syntax-position form) (+ (syntax-position form) (syntax-span form)))))
