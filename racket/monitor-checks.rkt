#lang racket/base
;; The checks that run inside the program. Each is made in two steps: its tests
;; while the module is compiled, and then, given the variables that its types
;; speak of, the procedure that the program calls.

(require (only-in racket/unsafe/undefined unsafe-undefined)
         (only-in typed-racket/rep/object-rep Path? Path-name)
         (only-in typed-racket/rep/rep-utils Rep-for-each)
         typed-racket/rep/type-rep
         "monitor-beliefs.rkt"
         "monitor-membership.rkt")

(provide start-check predicate-setter variables-binder
         literal-check variable-check results-check call-check dead-branch-check dead-clause-check)

;; A check looks deep into a value the first times that it runs, and after that at
;; a few parts. So a pass through a hot loop costs a constant, and numbers and
;; other atoms are still tested every time.
(define thorough-runs 100)
(define thorough-fuel 10000)
(define hot-fuel 8)

(define (fuel-gauge)
  (define runs 0)
  (λ () (cond [(< runs thorough-runs) (set! runs (add1 runs)) thorough-fuel] [else hot-fuel])))

(define (shared watch key) (hash-ref (watch-session watch) key))
(define (test-of watch type) (type->test (watch-translator watch) type))

(define (start-trusting! watch)
  (unless (unbox (shared watch 'trusting))
    (set-box! (shared watch 'trusting) #t)
    ((shared watch 'tell) '(trusting))))

(define ((start-check watch count unsafe?))
  (when unsafe? (start-trusting! watch))
  ((shared watch 'tell) `(placed ,count)))

;; Once the run rests on a programmer's promise, a false belief may be the
;; programmer's. It still counts if it is `certain?` whatever came before.
(define (refute! watch site kind claimed actual
                 #:blamed [blamed #f] #:arrow [arrow #f] #:certain? [certain? #f] #:also [also '()])
  (when (or certain? (not (unbox (shared watch 'trusting))))
    ((shared watch 'tell)
     `(belief (kind ,(symbol->string kind)) (claimed ,claimed) (actual ,actual)
              ,@(describe watch site blamed arrow) ,@also))
    (exit 1)))

;; Racket's own word for a type's constructor tells apart faults of one function.
(define (about type)
  (if (or (not type) (Base? type) (BaseUnion? type) (Univ? type) (Bottom? type))
      '()
      `((about ,(symbol->string (object-name type))))))

(define-syntax-rule (unless-undefined expression otherwise)
  (with-handlers ([exn:fail:contract:variable? (λ (_) otherwise)]) expression))

;; A struct's predicate may be wanted before its definition has run.
(define ((predicate-setter slot) fetch)
  (set-box! slot (λ ()
                   (define predicate (unless-undefined (fetch) #f))
                   (when predicate (set-box! slot (λ () predicate)))
                   predicate)))

(define ((variables-binder names make-check) . thunks)
  (make-check (map (λ (name thunk) (cons name (λ () (unless-undefined (thunk) unavailable))))
                   names
                   thunks)))

;; `unsafe-undefined` marks a variable that has no value yet, and belongs to no type.
(define (fails? test value scope)
  (and (eq? (test value scope) 'no) (not (eq? value unsafe-undefined))))

(define (show-types watch types)
  (if (= (length types) 1)
      (show watch (car types))
      (format "~a" (cons 'Values (map (λ (type) (show watch type)) types)))))

;; A literal is tested once. Gives #f if it passes.
(define (literal-check watch site datum)
  (define type (car (site-results site)))
  (and (fails? (test-of watch type) datum (make-scope))
       (λ ()
         (refute! watch site 'literal (show watch type) (show-values datum) #:also (about type))
         datum)))

(define (caller watch) (continuation-mark-set-first #f (shared watch 'call)))

;; `test` is the site of the nearest test of the variable, and `owner` the function
;; whose parameter it is. Either may be #f.
(define (variable-check watch site test owner)
  (define type (car (site-results site)))
  (define holds (test-of watch type))
  (define declared (if owner (declared-tests watch owner (site-form site)) '()))
  (define fuel (fuel-gauge))
  (define (refute value)
    (define allowed? (eq? (some (λ (it) (it value (make-scope))) declared) 'yes))
    (define-values (kind blamed)
      (cond
        [(and test (or allowed? (null? declared))) (values 'narrowing test)]
        [allowed? (values 'parameter #f)]
        [owner (values 'argument (caller watch))]
        [else (values 'variable #f)]))
    (refute! watch site kind (show watch type) (show-values value)
             #:blamed blamed
             #:also (append (about type) (if (eq? kind 'parameter) (binder owner) '()))))
  (λ (variables)
    (λ (value)
      (when (fails? holds value (make-scope '() variables (fuel))) (refute value))
      value)))

(define (binder function)
  (define head (syntax-e (function-place function)))
  (if (and (pair? head) (identifier? (car head)))
      `((form ,(symbol->string (syntax-e (car head)))))
      '()))

;; What the function's own type allows for its parameter `id`, by each arrow.
(define (declared-tests watch function id)
  (define-values (fixed rest?)
    (let split ([formals (function-formals function)] [fixed '()])
      (define datum (if (syntax? formals) (syntax-e formals) formals))
      (if (pair? datum)
          (split (cdr datum) (cons (car datum) fixed))
          (values (reverse fixed) (not (null? datum))))))
  (for*/list ([arrow (in-list (function-arrows function))]
              [domain (in-value (or (arrow-domain arrow (length fixed))
                                    (and rest? (Arrow-dom arrow))
                                    '()))]
              [(parameter type) (in-parallel fixed domain)]
              #:when (free-identifier=? parameter id))
    (test-of watch type)))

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
                 #:also (binder (function #f #f (site-place site)))))
      (apply values results))))

;; Gives (result scope -> (cons kind rep)): the part of the arrow's range that is
;; false of the result, or #f.
(define (range-judge watch arrow)
  (define range (arrow-range arrow))
  (cond
    [range
     (define-values (type then else object)
       (values (Result-t range) (PropSet-thn (Result-ps range)) (PropSet-els (Result-ps range))
               (Result-o range)))
     (define (proposition-test it) (proposition->test (watch-translator watch) it))
     (define-values (if-true if-false) (values (proposition-test then) (proposition-test else)))
     (define is-object (object->test object))
     (λ (result scope)
       (cond
         [(eq? ((if result if-true if-false) scope) 'no) (cons 'proposition (if result then else))]
         [(eq? (is-object result scope) 'no) (cons 'object object)]
         [else #f]))]
    [else (λ (result scope) #f)]))

(define (mentions? rep names)
  (let/ec return
    (let visit ([part rep])
      (when (and (Path? part) (memq (Path-name part) names)) (return #t))
      (Rep-for-each part visit))
    #f))

(define (written-unsafe? site)
  (define operator (site-operator site))
  (and (imported? operator)
       (equal? (syntax-source operator) (syntax-source (site-place site)))
       (regexp-match? #rx"^unsafe-" (symbol->string (cadr (identifier-binding operator))))))

;; The check is called in place of the operator, with the operator and the arguments.
;; `escaped` are variables of which the operator's maker cannot have known.
(define (call-check watch site tail? escaped owner)
  (define judge (results-judge watch site))
  (define arrows (site-arrows site))
  (define range-judges (map (λ (arrow) (range-judge watch arrow)) arrows))
  (define count (length (site-operand-types site)))
  (define domains
    (for/list ([arrow (in-list arrows)])
      (map (λ (type) (test-of watch type)) (arrow-domain arrow count))))
  (define operand-tests (map (λ (type) (test-of watch (or type Univ))) (site-operand-types site)))
  (define fuel (fuel-gauge))
  (define key (shared watch 'call))
  (define imported (imported? (site-operator site)))
  (define unsafe? (written-unsafe? site))

  (define (inside tests arguments)
    (every values (map (λ (test it) (test it (make-scope arguments))) tests arguments)))

  ;; A call that was checked several times has several arrows. Only one was meant
  ;; for this run, so all that may have been must be false.
  (define (false-range result arguments variables)
    (define (ask judge) (judge result (make-scope arguments variables (fuel))))
    (and (ormap ask range-judges)
         (let ([faults (for/list ([arrow (in-list arrows)]
                                  [judge (in-list range-judges)]
                                  [domain (in-list domains)]
                                  #:unless (eq? (inside domain arguments) 'no))
                         (cons arrow (ask judge)))])
           (and (pair? faults) (andmap cdr faults) (car faults)))))

  (define (refute kind claimed results operator arguments #:arrow [arrow #f] #:also [also '()])
    (define passer (and owner (caller watch)))
    (refute! watch site kind claimed (apply show-values results)
             #:blamed site
             #:arrow (or arrow
                         (for/first ([arrow (in-list arrows)]
                                     [domain (in-list domains)]
                                     #:unless (eq? (inside domain arguments) 'no))
                           arrow))
             #:certain? (and (site-library? site)
                             (andmap plain? arguments)
                             (andmap values (site-operand-types site))
                             (eq? (inside operand-tests arguments) 'yes))
             #:also `((arguments ,@(map show-values arguments))
                      ,@(if (and (primitive? operator) (not imported))
                            `((primitive ,(symbol->string (object-name operator))))
                            '())
                      ,@(if passer `((passer ,@(cdr (assq 'blamed (describe watch passer passer #f))))) '())
                      ,@also)))

  (define (examine results operator arguments variables)
    (define kind (judge results (make-scope '() variables (fuel))))
    (define fault
      (and (not kind) (pair? results) (null? (cdr results))
           (false-range (car results) arguments variables)))
    (cond
      [(and unsafe? (or kind fault)) (start-trusting! watch)]
      [kind (refute kind (show-types watch (site-results site)) results operator arguments)]
      [fault
       (define part (cddr fault))
       (refute (cadr fault) (show watch part) results operator arguments
               #:arrow (car fault)
               #:also (if (mentions? part escaped) '((escaped #t)) '()))]))

  (λ (variables)
    (λ (operator . arguments)
      ;; An unsafe operation may leave any value in a container, or anywhere.
      (when (and unsafe? (not (andmap number? arguments))) (start-trusting! watch))
      ;; A call in tail position keeps no frame, unless it cannot come back to the program.
      (if (and tail? (not (and imported (andmap plain? arguments))))
          (with-continuation-mark key site (apply operator arguments))
          (call-with-values
           (λ () (with-continuation-mark key site (apply operator arguments)))
           (λ results
             (examine results operator arguments variables)
             (apply values results)))))))

(define ((dead-branch-check watch test taken-if))
  (define types (site-operand-types test))
  (refute! watch test 'dead-branch (if taken-if "never true" "never false") (if taken-if "true" "#f")
           #:blamed test
           #:also (about (and (pair? types) (car types)))))

(define ((dead-clause-check watch site))
  (refute! watch site 'dead-clause "never called" "called" #:blamed (caller watch)))
