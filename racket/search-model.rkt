#lang racket/base
;; Runs the programs that the searches make, ignoring their types, a thousand
;; times sooner than `eval` would. It only picks programs: Racket has the last word.
;;
;; Beyond a little of Typed Racket, a program may hold
;;   (is? TYPE e)            whether the value has a flat type
;;   (refuted WHAT TYPE e)   a place that Typed Racket takes for dead, as `e` has the type
;;   (stop)                  an end that proves nothing
;;   (select e ARROW)        one of the arrows of an overloaded function
;;   (racket e)              a term with any of Racket's forms, which `eval` runs
;;   (do STATEMENT ...)      statements, any of which can be left out

(require racket/list racket/match "search-checker.rkt" "search-types.rkt")
(provide (struct-out refutation) run holds? around-calls erase
         further-libraries installed? exports-of library-namespace library-value)

;; `symptom` is a part of the error that Racket will print.
(struct refutation (what type value symptom))

;; What a program may use beyond `racket`.
(define further-libraries '(racket/flonum racket/fixnum racket/treelist))

(define (installed? library)
  (with-handlers ([exn:fail? (λ (_) #f)]) (module-declared? library #t)))

(define (exports-of library)
  (define-values (variables macros) (module->exports library))
  (append-map (λ (phases) (map car (cdr (or (assv 0 phases) '(0))))) (list variables macros)))

(define library-namespace (make-base-empty-namespace))
(parameterize ([current-namespace library-namespace])
  (for-each namespace-require (cons 'racket (filter installed? further-libraries))))

(define outside-guard (current-parameterization))

(define library-values
  (make-hasheq `([index? . ,(λ (it) (and (fixnum? it) (>= it 0) (fixnum? (* it 4))))]
                 [assert . ,(λ (it [holds? values]) (if (holds? it) it (raise 'stop)))])))

(define (library-value name)
  (hash-ref! library-values name
             (λ () (call-with-parameterization outside-guard (λ () (eval name library-namespace))))))

;; Only loading the library may touch a file. This stands behind the choice of what is called.
(define guard
  (let ([refuse (λ (who . _) (error who "not allowed under lamtr's guard"))])
    (make-security-guard (current-security-guard) refuse refuse refuse)))

;; Is given each procedure, its arguments by position or keyword, and a thunk that makes the call.
(define around-calls (make-parameter #f))

;; What the forms raise, or #f. `names` holds what they may use beyond the library.
(define (run forms [names #hasheq()])
  (with-handlers ([(λ (it) (not (exn:break? it))) (λ (it) (and (not (eq? it 'stop)) it))])
    (parameterize ([current-security-guard guard]
                   [current-input-port (open-input-string "ab\n1")]
                   [current-output-port (open-output-bytes)]
                   [current-error-port (open-output-bytes)])
      (evaluate-body forms names)
      #f)))

(define (holds? type value)
  (match type
    ['Any #t]
    ['Nothing #f]
    [(? leaf?)
     (define answer ((leaf-test type library-value) value))
     (if (boolean? answer) answer (raise 'stop))]
    [`(U ,@members) (ormap (λ (member) (holds? member value)) members)]
    [`(∩ ,@members) (andmap (λ (member) (holds? member value)) members)]
    [`(Pairof ,left ,right) (and (pair? value) (holds? left (car value)) (holds? right (cdr value)))]
    [`(Listof ,element) (and (list? value) (andmap (λ (it) (holds? element it)) value))]
    [`(List ,@parts)
     (and (list? value) (= (length parts) (length value)) (andmap holds? parts value))]
    [`(Rec ,@_) (holds? (unfold type) value)]))

(define (evaluate-body forms names)
  (match forms
    ['() (void)]
    [`((define ,(? symbol? name) ,@_ ,term) ,@rest)
     (evaluate-body rest (hash-set names name (single term names)))]
    [`((define (,name . ,formals) : ,_ ,@body) ,@rest)
     (evaluate-body rest (hash-set names name (closure formals body names)))]
    [`(,(? declaration? it) ,@rest) (evaluate-body rest (declare-struct it names))]
    [(list last) (evaluate last names)]
    [(cons first rest) (evaluate first names) (evaluate-body rest names)]))

(define (several count term names)
  (counted count (call-with-values (λ () (evaluate term names)) list)))

(define (counted count results)
  (unless (= (length results) count)
    (raise (refutation (format "~a result~a" count (if (= count 1) "" "s")) #f results
                       "arity mismatch")))
  results)

(define (single term names) (car (several 1 term names)))

(define (bind names variables values)
  (for/fold ([names names]) ([variable (in-list variables)] [value (in-list values)])
    (hash-set names variable value)))

;; A sequence may be endless.
(define most-iterations 8)

(define (evaluate term names)
  (define (value term) (single term names))
  (cond
    [(symbol? term) (hash-ref names term (λ () (library-value term)))]
    [(not (pair? term)) term]
    [else
     (match term
       [`(quote ,datum) datum]
       [`(,(or 'ann 'inst 'select) ,inner ,@_) (evaluate inner names)]
       [`(is? ,type ,inner) (holds? type (value inner))]
       [`(refuted ,what ,type ,inner) (raise (refutation what type (value inner) "add1: contract"))]
       ['(stop) (raise 'stop)]
       [`(,(or 'do 'begin) ,@body) (evaluate-body body names)]
       [`(if ,test ,then ,else) (evaluate (if (value test) then else) names)]
       [`(when ,test ,@body) (when (value test) (evaluate-body body names))]
       [`(unless ,test ,@body) (unless (value test) (evaluate-body body names))]
       [`(and ,@terms) (andmap value terms)]
       [`(or ,@terms) (ormap value terms)]
       [`(let ([,variables ,@_ ,terms] ...) ,@body)
        (evaluate-body body (bind names variables (map value terms)))]
       [`(let-values ([,variables ,inner]) ,@body)
        (evaluate-body body (bind names variables (several (length variables) inner names)))]
       [`(for ([,variables ,sequence]) ,@body)
        (define-values (more? next) (sequence-generate (value sequence)))
        (for ([_ (in-range most-iterations)] #:break (not (more?)))
          (define elements (counted (length variables) (call-with-values next list)))
          (evaluate-body body (bind names variables elements)))]
       [`(parameterize ([,(app value parameter) ,(app value new)]) ,@body)
        (call-with-parameterization
         (observed parameter `((0 . ,new))
                   (λ () (parameterize ([parameter new]) (current-parameterization))))
         (λ () (evaluate-body body names)))]
       [`(racket ,inner)
        (define used (remove-duplicates (filter (λ (it) (hash-has-key? names it)) (flatten inner))))
        (apply (hash-ref! compiled inner (λ () (compile-function used inner))) (map value used))]
       [`(delay ,inner) ((library-value 'make-promise) (λ () (evaluate inner names)))]
       [`(lambda ,formals ,@body) (closure formals body names)]
       [`(case-lambda [,formals ,@bodies] ...)
        (define clauses (for/list ([formals formals] [body bodies]) (closure formals body names)))
        (procedure-reduce-arity-mask
         (λ arguments
           (apply (findf (λ (it) (procedure-arity-includes? it (length arguments))) clauses)
                  arguments))
         (apply bitwise-ior (map procedure-arity-mask clauses)))]
       [(cons operator operands) (call (value operator) operands value)])]))

(hash-set! library-values 'make-promise (eval '(λ (thunk) (delay (thunk))) library-namespace))

(define compiled (make-hash))

(define (compile-function variables term)
  (call-with-parameterization
   outside-guard
   (λ () (parameterize ([current-compile-target-machine #f])
           (eval `(lambda ,variables ,(erase term)) library-namespace)))))

;; The term in plain Racket.
(define (erase term)
  (define/match (formals parts)
    [('()) '()]
    [(`(#:rest ,formal)) (car (formals (list formal)))]
    [(`([,name : ,_] ,@more)) (cons name (formals more))]
    [(`([,name : ,_ ,default] ,@more)) (cons `[,name ,(erase default)] (formals more))]
    [((cons other more)) (cons other (formals more))])
  (match term
    [`(quote ,_) term]
    [`(,(or 'ann 'inst 'select) ,inner ,@_) (erase inner)]
    ['(stop) '(raise 'stop)]
    [`(lambda ,parts ,@body) `(lambda ,(formals parts) ,@(map erase body))]
    [`(case-lambda [,parts ,@bodies] ...)
     `(case-lambda ,@(for/list ([parts parts] [body bodies]) `[,(formals parts) ,@(map erase body)]))]
    [(? list?) (map erase term)]
    [_ term]))

(define (observed procedure arguments thunk)
  (if (around-calls) ((around-calls) procedure arguments thunk) (thunk)))

(define (call procedure operands value)
  (define-values (positional named)
    (let split ([operands operands] [positional '()] [named '()])
      (match operands
        ['() (values (reverse positional) (sort named keyword<? #:key car))]
        [`(,(? keyword? keyword) ,term ,@rest)
         (split rest positional (cons (cons keyword (value term)) named))]
        [(cons term rest) (split rest (cons (value term) positional) named)])))
  (define keywords (map car named))
  (define (refute what symptom) (raise (refutation what #f procedure symptom)))
  (unless (procedure? procedure) (refute "a procedure" "not a procedure"))
  (define-values (required allowed) (procedure-keywords procedure))
  (for ([keyword (in-list keywords)] #:unless (or (not allowed) (memq keyword allowed)))
    (refute (format "a procedure that takes ~a" keyword) "keyword"))
  (for ([keyword (in-list required)] #:unless (memq keyword keywords))
    (refute (format "a procedure that does without ~a" keyword) "keyword"))
  (unless (procedure-arity-includes? procedure (length positional) #t)
    (refute (format "a procedure of ~a arguments" (length positional)) "argument"))
  (observed procedure
            (append (for/list ([it (in-list positional)] [index (in-naturals)]) (cons index it))
                    named)
            (λ () (keyword-apply procedure keywords (map cdr named) positional))))

;; A formal is `x`, `[x : TYPE]` or `[x : TYPE DEFAULT]`, perhaps after a keyword.
;; The rest is written `#:rest x` or `#:rest [x : REST]`.
(define (closure formals body names)
  (define (name-of formal) (if (pair? formal) (car formal) formal))
  (define (optional? formal) (and (pair? formal) (= (length formal) 4)))
  (define-values (positional named rest)
    (let split ([formals formals] [positional '()] [named '()] [rest #f])
      (match formals
        ['() (values (reverse positional) (sort named keyword<? #:key car) rest)]
        [`(#:rest ,formal) (split '() positional named (name-of formal))]
        [`(,(? keyword? keyword) ,formal ,@more)
         (split more positional (cons (cons keyword formal) named) rest)]
        [(cons formal more) (split more (cons formal positional) named rest)])))
  (define (enter keywords keyword-values . arguments)
    (define (given-or-default names formal given)
      (hash-set names (name-of formal) (if (pair? given) (car given) (single (fourth formal) names))))
    (define-values (with-positional more)
      (for/fold ([names names] [left arguments]) ([formal (in-list positional)])
        (values (given-or-default names formal left) (if (pair? left) (cdr left) left))))
    (evaluate-body body
                   (for/fold ([names (if rest (hash-set with-positional rest more) with-positional)])
                             ([entry (in-list named)])
                     (define index (index-of keywords (car entry)))
                     (given-or-default names (cdr entry) (and index (drop keyword-values index))))))
  (define mask
    (- (if rest 0 (arithmetic-shift 2 (length positional)))
       (arithmetic-shift 1 (count (λ (it) (not (optional? it))) positional))))
  (if (null? named)
      (procedure-reduce-arity-mask (λ arguments (apply enter '() '() arguments)) mask)
      (procedure-reduce-keyword-arity-mask
       (make-keyword-procedure enter) mask
       (for/list ([entry named] #:unless (optional? (cdr entry))) (car entry))
       (map car named))))

(define (declare-struct it names)
  (match-define (declaration name _ parent fields options) it)
  (define (spell pattern . parts) (string->symbol (apply format pattern parts)))
  (define-values (type make is? get set)
    (make-struct-type name (and parent (hash-ref names (spell "struct:~a" parent))) (length fields) 0
                      #f '()
                      (and (memq '#:prefab options) 'prefab) #f
                      (if (memq '#:mutable options) '() (range (length fields)))))
  (for/fold ([names (bind names (list name (spell "~a?" name) (spell "struct:~a" name))
                          (list make is? type))])
            ([field fields] [index (in-naturals)])
    (bind names
          (list (spell "~a-~a" name (first field)) (spell "set-~a-~a!" name (first field)))
          (list (λ (it) (get it index)) (λ (it new) (set it index new))))))
