#lang racket/base
;; Numbers the bindings that an expansion mentions, and tells where each comes from.
;; It runs inside the host's expansion.

(require setup/collects
         (for-template typed/racket))
(provide make-bindings binding-number bindings->list rackets-own? (struct-out binding))

;; `origin` is `local`, `own`, or `(MODULE DEFINED-NAME LIBRARY-NAME)` for an import. The library
;; name is the one under which `typed/racket` offers the binding, or #f.
(struct binding (symbol origin [facts #:mutable]))

(struct bindings (numbers by-number))
(define (make-bindings) (bindings (make-hash) (make-hasheqv)))

(define (key-of id)
  (define found (identifier-binding id))
  (cond
    [(pair? found) (cons (module-path-index-resolve (car found)) (cadr found))]
    [found (identifier-binding-symbol id)]
    [else #f]))

(define library-names
  (let ([names (make-hash)])
    (define-values (variables macros) (module->exports 'typed/racket))
    (define (exported groups) (map car (cdr (assv 0 groups))))
    (define (identifier name) (datum->syntax (quote-syntax here) name))
    (define (add! id name)
      (define key (key-of id))
      (when (and (pair? key) (or (eq? (cdr key) name) (not (hash-ref names key #f))))
        (hash-set! names key name)))
    (for ([name (in-list (sort (append (exported variables) (exported macros)) symbol<?))])
      (add! (identifier name) name))
    ;; A function such as `sort` or `in-list` is a macro for a variable of another name.
    (for ([name (in-list (sort (exported macros) symbol<?))])
      (with-handlers ([exn:fail? void])
        (define-values (expansion) (local-expand (identifier name) 'expression '()))
        (when (identifier? expansion) (add! expansion name))))
    names))

(define module-names (make-hasheq))

(define (module-name module)
  (define (spell name)
    (cond
      [(pair? name) (spell (car name))]
      [(symbol? name) (symbol->string name)]
      [else (define short (path->module-path name))
            (if (path? short) (path->string short) (regexp-replace #rx"[.]rkt$" (cadr short) ""))]))
  (hash-ref! module-names module (λ () (spell (resolved-module-path-name module)))))

;; Whether `module`, a module path index if anything, is a part of Racket or of Typed Racket.
(define (rackets-own? module)
  (and (module-path-index? module)
       (let-values ([(path _) (module-path-index-split module)]) path)
       (regexp-match? #rx"^(#%|racket/|typed-racket/)" (module-name (module-path-index-resolve module)))))

(define (origin-of id key)
  (cond
    [(symbol? key) 'local]
    [(let-values ([(path _) (module-path-index-split (car (identifier-binding id)))]) path)
     (list (module-name (car key)) (plain (cdr key)) (hash-ref library-names key #f))]
    [else 'own]))

(define (plain symbol) (string->symbol (symbol->string symbol)))

;; The number of the binding of `id`, and the binding. Both are #f if it has none.
(define (binding-number table id)
  (define key (key-of id))
  (define (add!)
    (define number (hash-count (bindings-by-number table)))
    (hash-set! (bindings-by-number table) number (binding (plain (syntax-e id)) (origin-of id key) '()))
    number)
  (define number (and key (hash-ref! (bindings-numbers table) key add!)))
  (values number (hash-ref (bindings-by-number table) number #f)))

(define (bindings->list table)
  (for/list ([number (in-range (hash-count (bindings-by-number table)))])
    (define entry (hash-ref (bindings-by-number table) number))
    (list* (binding-symbol entry) (binding-origin entry) (filter cdr (binding-facts entry)))))
