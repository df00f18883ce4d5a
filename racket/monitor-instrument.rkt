#lang racket/base
;; Puts checks into a form that Typed Racket has expanded and accepted. A check is
;; a procedure, quoted into the code: `(+ x 1)` becomes `('call + ('value x) 1)`.

(require syntax/kerncase
         (only-in typed-racket/private/syntax-properties
                  external-check-property ignore-some-expr-property)
         (only-in typed-racket/rep/object-rep Path? Path-name)
         (only-in typed-racket/rep/rep-utils Rep-for-each)
         typed-racket/rep/type-rep
         typed-racket/types/type-table
         (only-in typed-racket/utils/tc-utils current-type-enforcement-mode deep orig-module-stx)
         "monitor-calls.rkt"
         "monitor-checks.rkt"
         "monitor-membership.rkt"
         "monitor-sites.rkt"
         "monitor-source.rkt"
         "monitor-suspects.rkt"
         (for-template racket/base))

(provide make-instrumenter)

;; What is kept from one form of a module to the next.
(struct unit (original source watch [defined #:mutable] [wanted #:mutable] [placed #:mutable]))

;; Where an expression stands. `locals` and `functions` begin with the innermost, and
;; `tests` are those of the enclosing `if`s. `later` has the local definitions that run
;; after it, and `place` is the nearest written form.
(struct context (unit tail? locals functions tests later place))
(struct local (id functions))

;; Gives the procedure that takes the place of the optimizer's `optimize-top`.
(define (make-instrumenter session)
  (define current #f)
  (λ (form)
    (unless (and current (eq? (unit-original current) (original session)))
      (set! current (start-unit session)))
    ;; Shallow types promise only a value's outermost shape.
    (if (eq? (current-type-enforcement-mode) deep) (instrument-form form current) form)))

;; `with-type` does not say which text its region is from.
(define (original session) (or (orig-module-stx) ((session 'compiling))))

(define (start-unit session)
  (define (predicate-of id)
    (define slot (box #f))
    (when (list? (identifier-binding id))
      (set-unit-wanted! it (cons (cons id slot) (unit-wanted it))))
    (λ () (and (unbox slot) ((unbox slot)))))
  (define source (index-source (original session) (session 'library?)))
  (define it
    (unit (original session) source (make-watch session (make-translator predicate-of)) '() '() 0))
  it)

(define (instrument-form form unit)
  (set-unit-wanted! unit '())
  (set-unit-placed! unit 0)
  (define watch (unit-watch unit))
  (define checked (top-level form (context unit #f '() '() '() '() form)))
  (define unsafe? (or (source-promises? (unit-source unit)) (unbox (shared watch 'promised))))
  (if (or unsafe? (positive? (unit-placed unit)))
      #`(begin (#%plain-app '#,(start-check watch (unit-placed unit) unsafe?))
               #,@(for/list ([wanted (in-list (unit-wanted unit))])
                    #`(#%plain-app '#,(predicate-setter (cdr wanted))
                                   (#%plain-lambda () #,(car wanted))))
               #,checked)
      form))

(define (top-level form outer)
  (kernel-syntax-case/phase form (syntax-local-phase-level)
    [(define-values (id ...) value)
     (let ([unit (context-unit outer)] [parts (syntax->list form)])
       (set-unit-defined! unit (append (syntax->list #'(id ...)) (unit-defined unit)))
       (rebuild form (list (car parts) (cadr parts) (expression #'value (at form outer)))))]
    [(begin . _) (rebuild-after 1 form (λ (part) (top-level part outer)))]
    [(define-syntaxes . _) form]
    [(begin-for-syntax . _) form]
    [(module . _) form]
    [(module* . _) form]
    [(#%require . _) form]
    [(#%provide . _) form]
    [(#%declare . _) form]
    [_ (expression form outer)]))

(define (rebuild form parts) (datum->syntax form parts form form))

(define (rebuild-after count form change)
  (rebuild form (for/list ([part (in-list (syntax->list form))] [index (in-naturals)])
                  (if (< index count) part (change part)))))

(define (at form outer)
  (define written (written-form (source-of outer) form))
  (if written (struct-copy context outer [place written]) outer))

(define (operand outer) (struct-copy context outer [tail? #f]))

(define (binding ids outer)
  (define new (for/list ([id (in-list ids)]) (local id (context-functions outer))))
  (struct-copy context outer [locals (append new (context-locals outer))]))

(define (identifiers form)
  (define datum (if (syntax? form) (syntax-e form) form))
  (cond
    [(identifier? form) (list form)]
    [(pair? datum) (append (identifiers (car datum)) (identifiers (cdr datum)))]
    [else '()]))

(define (same? a b) (and (eq? (syntax-e a) (syntax-e b)) (free-identifier=? a b 0 0)))

(define (find-local id here)
  (findf (λ (it) (same? id (local-id it))) (context-locals here)))

(define (expression form outer)
  (define here (at form outer))
  (define (inner part) (expression part (operand here)))
  (define (compound rebuilt) (checked-compound form rebuilt here))
  (kernel-syntax-case/phase form (syntax-local-phase-level)
    [id (identifier? #'id) (checked-variable form here)]
    [_ (sees-a-stop-value? form) form]
    [(quote datum) (checked-literal form (syntax->datum #'datum) here)]
    [(#%plain-lambda . clause)
     (rebuild form (cons (car (syntax-e form)) (function-clause #'clause form here)))]
    [(case-lambda . _)
     (rebuild-after 1 form (λ (clause) (rebuild clause (function-clause clause form here))))]
    [(if test then else) (compound (conditional form #'test #'then #'else here))]
    [(let-values . _) (compound (bindings form #f here))]
    [(letrec-values . _) (compound (bindings form #t here))]
    [(begin head ...) (compound (rebuild form (cons (car (syntax-e form)) (body #'(head ...) here))))]
    [(begin0 . _) (compound (rebuild-after 1 form inner))]
    [(#%expression _)
     (let ([rebuilt (rebuild-after 1 form (λ (part) (expression part here)))])
       (if (part-of-a-cast? form) rebuilt (compound rebuilt)))]
    [(set! . _) (rebuild-after 2 form inner)]
    [(with-continuation-mark key value result)
     (compound (rebuild form (list (car (syntax-e form))
                                   (inner #'key)
                                   (inner #'value)
                                   (expression #'result (struct-copy context here [tail? #t])))))]
    [(#%plain-app operator operand ...)
     (checked-call form #'operator (syntax->list #'(operand ...)) here)]
    [_ form]))

;; `for` takes the next value from a sequence, and only then asks whether that is the one
;; which ends it, such as a port's `eof`. The checker calls it an element all along,
;; but the loop's body never sees it. Neither step has any of the programmer's code.
(define (sees-a-stop-value? form)
  (define (calls? name form)
    (kernel-syntax-case/phase form (syntax-local-phase-level)
      [(#%plain-app operator . _)
       (and (eq? (syntax-e #'operator) name)
            (regexp-match? #rx"private/for[.]rkt$" (format "~a" (syntax-source #'operator))))]
      [_ #f]))
  (kernel-syntax-case/phase form (syntax-local-phase-level)
    [(let-values ([_ value]) _) (calls? 'pos->vals #'value)]
    [_ (calls? 'val-cont? form)]))

;; `cast` applies two contracts, and ascribes the target type to the result of each.
;; That is meant only of the whole, which has the mark of an external check.
(define (part-of-a-cast? form)
  (kernel-syntax-case/phase form (syntax-local-phase-level)
    [(#%expression inner)
     (let ([head (car (syntax-e form))])
       (and (not (external-check-property head))
            (or (ignore-some-expr-property head) (part-of-a-cast? #'inner))))]
    [_ #f]))

(define (body forms here)
  (let next ([forms (syntax->list forms)])
    (if (null? (cdr forms))
        (list (expression (car forms) here))
        (cons (expression (car forms) (operand here)) (next (cdr forms))))))

(define (bindings form recursive? here)
  (syntax-case form ()
    [(keyword (clause ...) . forms)
     (let* ([clauses (syntax->list #'(clause ...))]
            [inside (binding (identifiers (map (λ (it) (car (syntax->list it))) clauses)) here)]
            [beside (operand (if recursive? inside here))])
       (rebuild form
                (list* #'keyword
                       (for/list ([clause (in-list clauses)] [done (in-naturals 1)])
                         (define later (if recursive? (list-tail clauses done) '()))
                         (define before
                           (struct-copy context beside [later (cons later (context-later here))]))
                         (rebuild-after 1 clause (λ (value) (expression value before))))
                       (body #'forms inside))))]))

(define (function-clause clause form here)
  (syntax-case clause ()
    [(formals first . more)
     (let* ([this (function form #'formals (context-place here))]
            [within (struct-copy context here
                                 [tail? #t]
                                 [functions (cons this (context-functions here))])]
            [checked (body #'(first . more) (binding (identifiers #'formals) within))])
       (suspect-function! (watch-of here) form (identifiers #'formals))
       (cons #'formals
             (if (and (dead-lambda-branch? #'formals) (not (maybe-type-of #'first)))
                 (cons (placing here (dead-clause-check (watch-of here) (site-of form here))) checked)
                 checked)))]))

(define (conditional form test then else here)
  (define inside (struct-copy context here [tests (cons (cons test here) (context-tests here))]))
  (define-values (true? false?)
    (values (test-position-takes-true-branch test) (test-position-takes-false-branch test)))
  (define (branch part live? other-live? taken-if)
    (if (and other-live? (not live?))
        #`(begin #,(placing here (dead-branch-check (watch-of here) (test-site test here) taken-if))
                 #,part)
        (expression part inside)))
  (rebuild form (list (car (syntax-e form))
                      (expression test (operand here))
                      (branch then true? false? #t)
                      (branch else false? true? #f))))

(define (source-of here) (unit-source (context-unit here)))
(define (watch-of here) (unit-watch (context-unit here)))

(define (count-check! here)
  (define unit (context-unit here))
  (set-unit-placed! unit (add1 (unit-placed unit))))

(define (placing here check . operands)
  (count-check! here)
  #`(#%plain-app '#,check #,@operands))

(define (site-of form here [operator #f] [operands '()])
  (make-site (watch-of here) (context-place here) form operator operands))

(define (test-site test outer)
  (define here (at test outer))
  (kernel-syntax-case/phase test (syntax-local-phase-level)
    [(#%plain-app operator operand ...) (site-of test here #'operator (syntax->list #'(operand ...)))]
    [_ (site-of test here)]))

;; The variables in scope that the types `reps` speak of: the checker's name for
;; each, and the program's.
(define (mentioned reps here)
  (define found '())
  (define (visit rep)
    (define name (and (Path? rep) (Path-name rep)))
    (cond
      [(and (identifier? name) (not (assq name found)))
       (define id (cond [(find-local name here) => local-id]
                        [else (findf (λ (it) (same? name it)) (unit-defined (context-unit here)))]))
       (when id (set! found (cons (cons name id) found)))]
      [(not (or (Fun? rep) (DepFun? rep) (Struct? rep) (Class? rep))) (Rep-for-each rep visit)]))
  (for-each visit reps)
  found)

;; The code for a check, given `(make-check variables)`.
(define (closing here variables make-check)
  (count-check! here)
  (if (null? variables)
      #`'#,(make-check '())
      #`(#%plain-app '#,(variables-binder (map car variables) make-check)
                     #,@(for/list ([it (in-list variables)]) #`(#%plain-lambda () #,(cdr it))))))

(define (checked-literal form datum here)
  (define site (site-of form here))
  (cond
    [(not (site-results site)) form]
    [(literal-check (watch-of here) site datum) => (λ (check) (placing here check))]
    [else (count-check! here) form]))

(define (checked-variable id here)
  (define site (site-of id here))
  (cond
    ;; An unsafe operation as a value may be called from anywhere.
    [(written-unsafe? (source-of here) id)
     #`(begin #,(placing here (start-check (watch-of here) 0 #t)) #,id)]
    [(site-results site)
     (define test
       (findf (λ (it) (ormap (λ (other) (same? id other)) (identifiers (car it))))
              (context-tests here)))
     (define make-check
       (variable-check (watch-of here) site
                       (and test (test-site (car test) (cdr test)))
                       (owner id here)
                       (λ () (ormap (λ (it) (same? id it)) (identifiers (context-later here))))))
     #`(#%plain-app #,(closing here (mentioned (site-results site) here) make-check) #,id)]
    [else id]))

;; The innermost function, if `id` is one of its parameters.
(define (owner id here)
  (define functions (context-functions here))
  (and (identifier? id)
       (pair? functions)
       (ormap (λ (it) (same? id it)) (identifiers (function-formals (car functions))))
       (car functions)))

;; To look at the value of an expression in tail position would keep its frame.
(define (checked-compound form rebuilt here)
  (define site (and (not (context-tail? here)) (site-of form here)))
  (if (and site (site-results site) (not (names-a-procedure? site)))
      #`(#%plain-app call-with-values
                     (#%plain-lambda () #,rebuilt)
                     #,(closing here (mentioned (site-results site) here)
                                (results-check (watch-of here) site)))
      rebuilt))

(define (checked-call form operator operands here)
  (define site (site-of form here operator operands))
  (define (inner part) (expression part (operand here)))
  (define unsafe? (written-unsafe? (source-of here) operator))
  (define parts
    (cons (cond [unsafe? (inlined operator operands)]
                [(imported? operator) operator]
                [else (inner operator)])
          (map inner operands)))
  (cond
    [(site-results site)
     (define variables (mentioned (append (site-results site) (site-ranges site)) here))
     (define escaped (filter (λ (it) (escaped? (cdr it) operator here)) variables))
     (define make-check
       (call-check (watch-of here) site
                   #:tail? (context-tail? here)
                   #:escaped (map car escaped)
                   #:passed? (and (owner operator here) #t)
                   #:generated? (generated-predicate? (source-of here) (context-place here))
                   #:unsafe? unsafe?))
     (rebuild form (list* (car (syntax-e form)) (closing here variables make-check) parts))]
    [else (rebuild form (cons (car (syntax-e form)) parts))]))

;; As a value an unsafe operation checks its arguments, and so would change the run.
(define (inlined operator operands)
  (define names (generate-temporaries operands))
  #`(#%plain-lambda #,names (#%plain-app #,operator #,@names)))

;; Has the operator come from outside the scope of the local `id`, through the
;; parameters of a function that was made inside it? So has `g` in
;;   (λ (x) (λ (g) (g 0)))
;; and its maker knew nothing of `x`.
(define (escaped? id operator here)
  (define (depth it) (length (local-functions it)))
  (define variable (find-local id here))
  (and variable
       (for/or ([part (in-list (identifiers operator))])
         (define other (find-local part here))
         (and other (> (depth other) (depth variable))))))
