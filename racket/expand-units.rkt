#lang racket/base
;; A file as the units that lamtr checks: its module, and each typed submodule that names a
;; language. A submodule that sees its parent (`module+`, or `module*` with #f) is no unit of its
;; own. Its forms follow the parent's, in a scope of their own, between '#:submodule and '#:end.

(require racket/list racket/string syntax/modread)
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
  (without-begins
   (syntax-case module ()
     [(_ name . forms) (eq? (head module) 'module+) (syntax->list #'forms)]
     [(_ name language (begin . forms)) (eq? (syntax-e #'begin) '#%module-begin) (syntax->list #'forms)]
     [(_ name language . forms) (or (syntax->list #'forms) '())])))

(define (without-begins forms)
  (append-map (λ (form)
                (define parts (and (eq? (head form) 'begin) (syntax->list form)))
                (if parts (without-begins (cdr parts)) (list form)))
              forms))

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
    (define (inner forms names)
      (append* (for/list ([form (in-list forms)] #:when (submodule? form))
                 (define path (append names (list (name-of form))))
                 (if (sees-parent? form)
                     (inner (body-of form) path)
                     (filter unit-typed? (units form path))))))
    (cons own (inner forms names))))

(define (without-options forms)
  (if (and (pair? forms) (keyword? (syntax-e (car forms)))) (without-options (cdr forms)) forms))

;; The forms of the submodule of `file` at `names`, which lies `depth` submodules inside its unit.
(define (spliced forms file names depth)
  (define children (filter sees-parent? forms))
  (for ([name (in-list (remove-duplicates (map name-of children)))])
    (refuse-renamed-exports forms (append-map body-of (filter (λ (it) (eq? (name-of it) name)) children))))
  (define own
    (for/list ([form (in-list forms)]
               #:unless (or (sees-parent? form) (and (positive? depth) (eq? (head form) 'provide))))
      (if (memq (head form) '(require require/typed require/typed/provide))
          (relocated form file names depth)
          form)))
  (let gather ([children children] [forms own])
    (cond
      [(null? children) forms]
      [else
       (define name (name-of (car children)))
       (define (same? child) (eq? (name-of child) name))
       (define body (append-map body-of (filter same? children)))
       (define inner (spliced body file (append names (list name)) (add1 depth)))
       (gather (filter (λ (child) (not (same? child))) children)
               (append forms
                       (list (datum->syntax #f ''#:submodule))
                       (syntax->list ((make-syntax-introducer #t) (datum->syntax #f inner) 'add))
                       (list (datum->syntax #f ''#:end))))])))

;; A spliced submodule sees its parent's definitions, but not the other names that they are exported under.
(define (refuse-renamed-exports forms body)
  (define (parts stx) (cons stx (append-map parts (or (syntax->list stx) '()))))
  (define mentioned (append-map parts body))
  (when (ormap (λ (part) (equal? (syntax-e part) "..")) mentioned)
    (for* ([form (in-list forms)] #:when (eq? (head form) 'provide) [spec (in-list (parts form))])
      (define renamed?
        (syntax-case spec ()
          [(_ [_ new] ...)
           (eq? (head spec) 'rename-out)
           (λ (name) (memq name (syntax->datum #'(new ...))))]
          [(_ prefix _)
           (eq? (head spec) 'prefix-out)
           (λ (name) (string-prefix? (symbol->string name) (format "~a" (syntax-e #'prefix))))]
          [_ #f]))
      (for ([id (in-list mentioned)] #:when (and renamed? (identifier? id) (renamed? (syntax-e id))))
        (error (format "lamtr cannot follow the renamed export `~a` into a submodule"
                       (syntax-e id)))))))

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
