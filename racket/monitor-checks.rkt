#lang racket/base
;; The checks that run inside the program. Each is made in two steps: its tests
;; while the module is compiled, and then, given the variables that its types
;; speak of, the procedure that the program calls.

(require (only-in racket/unsafe/undefined unsafe-undefined)
         (only-in typed-racket/private/syntax-properties type-label-property)
         typed-racket/rep/type-rep
         "monitor-membership.rkt"
         "monitor-sites.rkt"
         "monitor-words.rkt")

(provide start-check predicate-setter variables-binder
         literal-check variable-check results-check dead-branch-check dead-clause-check
         ;; For the check of a call.
         fuel-gauge shared test-of start-trusting! refute! blamed-field caller-field results-judge)

;; A check looks deep into a value the first times that it runs, and after that at
;; a few parts. So a pass through a hot loop costs a constant, and numbers and
;; other atoms are still tested every time.
(define thorough-runs 100)
(define thorough-fuel 10000)
(define hot-fuel 8)

(define (fuel-gauge)
  (define runs 0)
  (λ () (cond [(< runs thorough-runs) (set! runs (add1 runs)) thorough-fuel] [else hot-fuel])))

(define (shared watch key) ((watch-session watch) key))
(define (test-of watch type) (type->test (watch-translator watch) type))

(define (start-trusting! watch)
  (unless (unbox (shared watch 'trusting))
    (set-box! (shared watch 'trusting) #t)
    ((shared watch 'tell) '(trusting))))

(define ((start-check watch count unsafe?))
  (when unsafe? (start-trusting! watch))
  (when (positive? count) ((shared watch 'tell) `(placed ,count))))

;; Once the run rests on a programmer's promise, a false belief may be the
;; programmer's. It still counts if it is `certain?` whatever came before.
(define (refute! watch site kind claimed actual #:certain? [certain? #f] . fields)
  (when (or certain? (not (unbox (shared watch 'trusting))))
    ((shared watch 'tell)
     `(belief (kind ,(symbol->string kind)) (claimed ,claimed) (actual ,actual)
              (suspects ,@(watch-suspects watch)) ,@(site-fields site) ,@(apply append fields)))
    (exit 1)))

(define (blamed-field watch site [arrow #f]) `((blamed ,@(call-fields watch site arrow))))

;; Each call marks its frame with a thunk for its fields. In a function's body the
;; innermost mark is that of the call which entered it.
(define (caller-field watch name)
  (define fields (continuation-mark-set-first #f (shared watch 'call)))
  (if fields `((,name ,@(fields))) '()))

(define-syntax-rule (unless-undefined expression otherwise)
  (with-handlers ([exn:fail:contract:variable? (λ (_) otherwise)]) expression))

;; A struct's predicate may be wanted before its definition has run. Each instance of
;; a module, such as one for `for-syntax`, has its own, and they all share the checks.
(define (predicate-setter slot)
  (define-values (pending known) (values '() '()))
  (define (fetched? fetch)
    (define predicate (unless-undefined (fetch) #f))
    (when (and predicate (not (memq predicate known))) (set! known (cons predicate known)))
    predicate)
  (define (settle!)
    (unless (null? pending) (set! pending (filter (λ (it) (not (fetched? it))) pending))))
  (define (of-any-instance value) (and (ormap (λ (it) (it value)) known) 'unknown))
  (λ (fetch)
    (settle!)
    (set! pending (cons fetch pending))
    (set-box! slot (λ ()
                     (settle!)
                     (and (null? pending) (if (null? (cdr known)) (car known) of-any-instance))))))

(define ((variables-binder names make-check) . thunks)
  (make-check (map (λ (name thunk) (cons name (λ () (unless-undefined (thunk) unavailable))))
                   names
                   thunks)))

;; `unsafe-undefined` marks a variable that has no value yet, and belongs to no type.
(define (fails? test value scope)
  (and (eq? (test value scope) 'no) (not (eq? value unsafe-undefined))))

;; A literal is tested once. Gives #f if it passes.
(define (literal-check watch site datum)
  (define type (car (site-results site)))
  (and (fails? (test-of watch type) datum (make-scope))
       (λ ()
         (refute! watch site 'literal (show watch type) (show-values datum) (about-field type))
         datum)))

;; `test` is the site of the nearest test of the variable, and `owner` the function
;; whose parameter it is. Either may be #f. `(used-later?)` tells whether a
;; definition that has yet to run mentions it.
(define (variable-check watch site test owner used-later?)
  (define type (car (site-results site)))
  (define holds (test-of watch type))
  (define-values (annotation declared) (declarations watch owner (site-form site)))
  (define fuel (fuel-gauge))
  (define (refute value)
    (define claimed (show watch type))
    (define allowed? (eq? (some (λ (it) (it value (make-scope))) declared) 'yes))
    (define annotated? (and annotation (equal? (format "~a" (syntax->datum annotation)) claimed)))
    (define-values (kind fields)
      (cond
        [(and allowed? annotated?) (values 'parameter (form-field (function-place owner)))]
        [(and test (not annotated?) (or allowed? (null? declared)))
         (values 'narrowing (blamed-field watch test))]
        [(and (not annotated?) (or allowed? (null? declared)) (used-later?)) (values 'premature '())]
        [allowed? (values 'narrowing '())]
        [owner (values 'argument (caller-field watch 'blamed))]
        [else (values 'variable '())]))
    (refute! watch site kind claimed (show-values value) (about-field type) fields))
  (λ (variables)
    (λ (value)
      (when (fails? holds value (make-scope '() variables (fuel))) (refute value))
      value)))

;; The annotation on the parameter `id` of `function`, and what each arrow of the
;; function's own type allows for it.
(define (declarations watch function id)
  (define-values (fixed rest?)
    (let split ([formals (if function (function-formals function) '())] [fixed '()])
      (define datum (if (syntax? formals) (syntax-e formals) formals))
      (if (pair? datum)
          (split (cdr datum) (cons (car datum) fixed))
          (values (reverse fixed) (not (null? datum))))))
  (define parameter (findf (λ (it) (free-identifier=? it id)) fixed))
  (values (and parameter (type-label-property parameter))
          (for*/list ([arrow (in-list (if parameter (function-arrows function) '()))]
                      [domain (in-value (or (arrow-domain arrow (length fixed))
                                            (and rest? (Arrow-dom arrow))
                                            '()))]
                      [(other type) (in-parallel fixed domain)]
                      #:when (eq? other parameter))
            (test-of watch type))))

;; Gives (results scope -> kind): how the values of the site's expression belie
;; its types, or #f.
(define (results-judge watch site)
  (define types (site-results site))
  (define tests (map (λ (type) (test-of watch type)) types))
  (define count (length types))
  (define never-returns? (ormap Bottom? types))
  (λ (results scope)
    (cond
      [(not (= (length results) count)) (if never-returns? 'result 'values)]
      [(ormap (λ (test value) (fails? test value scope)) tests results) 'result]
      [else #f])))

(define (results-check watch site)
  (define judge (results-judge watch site))
  (define fuel (fuel-gauge))
  (λ (variables)
    (λ results
      (define kind (judge results (make-scope '() variables (fuel))))
      (when kind
        (refute! watch site kind (show-types watch (site-results site)) (apply show-values results)
                 (form-field (site-place site))))
      (apply values results))))

(define ((dead-branch-check watch test taken-if))
  (define types (site-operand-types test))
  (refute! watch test 'dead-branch (if taken-if "never true" "never false") (if taken-if "true" "#f")
           (blamed-field watch test)
           (about-field (and (pair? types) (car types)))))

(define ((dead-clause-check watch site))
  (refute! watch site 'dead-clause "never called" "called"
           (caller-field watch 'blamed)
           (form-field (site-place site))))
