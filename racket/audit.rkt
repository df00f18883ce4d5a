#lang racket/base
;; The audit of the library's types. A subject is a name that Typed Racket has a type for.

(require racket/list racket/match racket/promise racket/string
         "audit-callable.rkt" "search-checker.rkt" "search-model.rkt" "search-programs.rkt"
         "search-representation.rkt" "search-trials.rkt" "search-types.rkt" "search-witness.rkt")
(provide list-subjects prepare-audit prepare-signature)

;; `library` exports the name, or is #f. `entry` is a promise of the identifier and its type.
(struct subject (name library callable? entry))

;; Their functions are never called, but their constants and arities can be looked at.
(define other-libraries '(racket racket/extflonum racket/logging racket/unsafe/ops))

(define (typed? library) (string-prefix? (symbol->string library) "typed/"))

(define (exports library)
  (parameterize ([current-namespace library-namespace])
    (if (installed? library) (exports-of library) '())))

(define subjects
  (delay
    (define callable
      (append (for/list ([library pure-libraries]) (cons library (exports library)))
              (for/list ([group pure-names])
                (cons (car group)
                      (filter (λ (name) (memq name (cdr group))) (exports (car group)))))))
    (define (index groups)
      (for*/hasheq ([group (reverse groups)] [name (cdr group)]) (values name (car group))))
    (define-values (typed plain) (partition (λ (group) (typed? (car group))) callable))
    (define homes (index plain))
    (define other-homes
      (index (for/list ([library other-libraries]) (cons library (exports library)))))
    (define in-racket (index (list (cons 'racket (exports 'racket)))))
    (define of-base
      (for/list ([entry (base-environment)])
        (define name (syntax-e (car entry)))
        (define library
          (or (hash-ref in-racket name #f) (hash-ref homes name #f) (hash-ref other-homes name #f)))
        (subject name library
                 (or (hash-has-key? homes name) (and library (pure-struct-operation? name)))
                 (delay (cons (car entry) (force (cdr entry)))))))
    (define of-typed
      (for*/list ([group typed] [name (cdr group)])
        (subject name (car group) #t (delay (typed-entry (car group) name)))))
    (sort (remove-duplicates (append of-base of-typed) eq? #:key subject-name) symbol<?
          #:key subject-name)))

(define typed-terms (make-hasheq))

(define (typed-entry library name)
  (define (expand-all)
    (declare! `((require ,library)))
    (for/hasheq ([name (exports library)]) (values name (expand-function '() name))))
  (define term (hash-ref (hash-ref! typed-terms library expand-all) name))
  (cons (for/first ([entry (base-environment)] #:when (eq? (syntax-e (car entry)) name)) (car entry))
        (and term (type-of term '()))))

;; The libraries under typed/ that have no pure part, such as those of the network and the screen.
(define (unread-libraries)
  (define (folder-with file)
    (define path (collection-file-path file "typed" #:fail (λ (_) #f)))
    (and path (let-values ([(folder _ __) (split-path path)]) folder)))
  (for*/list ([folder (remove-duplicates (filter-map folder-with '("racket.rkt" "json.rkt")))]
              [file (parameterize ([current-directory folder])
                      (for/list ([it (in-directory)]) (path->string it)))]
              #:when (and (string-suffix? file ".rkt") (not (regexp-match? no-library file)))
              [name (in-value (string-append "typed/" (string-trim file ".rkt" #:left? #f)))]
              #:unless (memq (string->symbol name) (append pure-libraries (map car pure-names))))
    name))

;; The files under typed/ that make up the language itself.
(define no-library
  (pregexp (string-append "private/|lang/|no-check|^info|^untyped|^racket[.]"
                          "|^racket/(base|deep|shallow|optional|unsafe|class|unit)\\b")))

(define (list-subjects)
  (define (names keep?)
    (for/list ([it (force subjects)] #:when (keep? it)) (symbol->string (subject-name it))))
  (hasheq 'called (names subject-callable?)
          'inspected (names (λ (it) (and (subject-library it) (not (subject-callable? it)))))
          'private (names (λ (it) (not (subject-library it))))
          'libraries (sort (unread-libraries) string<?)))

(define (find-subject name) (findf (λ (it) (eq? (subject-name it) name)) (force subjects)))

(define nothing (string->uninterned-symbol "nothing"))

(define (value-of it)
  (match-define (subject name library _ _) it)
  (with-handlers ([exn:fail? (λ (_) nothing)])
    (if (eq? library 'racket)
        (library-value name)
        (eval `(let () (local-require (only-in ,library ,name)) ,name) library-namespace))))

;; Loads what the case needs, for all later cases too, and gives the case.
(define (prepare-audit name)
  (define it (find-subject name))
  (match-define (cons id representation) (force (subject-entry it)))
  (define value (if representation (value-of it) nothing))
  (define libraries (remq 'racket (list (subject-library it))))
  (define (report! program claim symptom)
    (announce 'lead (hasheq 'ingredients (list (symbol->string name)) 'program program
                            'claim claim 'symptom symptom
                            'subject (symbol->string name) 'source (place-of id it))))
  (define (write-up forms failure)
    (define program (witness forms failure libraries))
    (and program (report! program (describe failure) (symptom failure))))
  (define (write-up-uncalled forms claim)
    (define all `(,@(for/list ([it libraries]) `(require ,it)) ,@forms))
    (and (accepts? all) (report! (module-text all) claim claim)))
  (define type (and (not (eq? value nothing)) (from-representation representation)))
  (when (and type (subject-callable? it)) (learn-leaves! type))
  (λ ()
    (cond
      [(not type) (void)]
      [(or (subject-callable? it) (not (procedure? value))) (try name type value write-up)]
      [else (for-trials 1 milliseconds-to-inspect
                        (λ () (inspect name type value write-up-uncalled)))])))

;; The same for a type that lamtr gives the name. There is no program for Typed Racket to accept.
(define (prepare-signature name syntax)
  (define it (find-subject name))
  (define representation (and it (subject-callable? it) (parse (read (open-input-string syntax)))))
  (define type (and representation (from-representation representation)))
  (define (write-up forms failure)
    (announce 'lead (hasheq 'ingredients (list (symbol->string name)) 'claim (describe failure)
                            'program (module-text (spell forms 'none)) 'symptom (symptom failure))))
  (when type (learn-leaves! type))
  (λ () (when type (try name type (value-of it) write-up))))

(define (learn-leaves! type)
  (cond [(base? type) (members type)] [(list? type) (for-each learn-leaves! type)]))

(define (place-of id it)
  (define source (and id (syntax-source id) (format "~a" (syntax-source id))))
  (match (and source (syntax-line id)
              (regexp-match #px"(typed(-racket)?/(?!.*/typed(-racket)?/).*|[^/]*)$" source))
    [(list _ file _ _) (hasheq 'file file 'line (syntax-line id))]
    [_ (hasheq 'file (if (typed? (subject-library it))
                         (format "~a.rkt" (subject-library it))
                         "typed-racket/base-env/base-special-env.rkt"))]))

(define/match (arrows-of type)
  [(`(All ,_ ,_ ,body)) (arrows-of body)]
  [(`(case-> ,@arrows)) arrows]
  [(`(fn ,@_)) (list type)]
  [(_) '()])

(define trials-per-arrow 120)
(define milliseconds-per-call 200)
(define milliseconds-to-inspect 5000)
(define most-write-ups 4)

;; Uses the value as its type allows, until `write-up` makes something of a failure.
(define (try name type value write-up)
  (define names (hasheq name value))
  (define (failure-of forms)
    (define refusal #f)
    (define (watch procedure arguments call)
      (if (eq? procedure value)
          (call-with-exception-handler
           (λ (raised) (when (refuses-a-kind? raised (map cdr arguments)) (set! refusal raised))
             raised)
           call)
          (call)))
    (define raised (parameterize ([around-calls watch]) (run forms names)))
    (cond [(refutation? raised) raised]
          [(or (not (exn? raised)) (always-raises? type)) #f]
          [else (and (or (eq? raised refusal)
                         (exn:fail:contract:arity? raised)
                         (regexp-match? #rx"broke its own contract(?!.*higher-order value)"
                                        (exn-message raised)))
                     raised)]))
  (define write-ups 0)
  (parameterize ([constants (if (< (deaths) 2) 'all 'tame)])
    (for-trials (if (flat? type) 1 (* trials-per-arrow (+ 3 (length (arrows-of type)))))
                milliseconds-per-call
                (λ ()
                  (define forms (attempt (λ () (list (consume type name)))))
                  (define failure (and forms (count-program!) (failure-of forms)))
                  (define (fails? forms)
                    (define other (failure-of forms))
                    (and other (equal? (symptom other) (symptom failure)) other))
                  (and failure
                       (with-leisure
                        (λ ()
                          (define pruned (prune forms fails?))
                          (define last-failure (and (fails? pruned) (fails? pruned)))
                          (set! write-ups (add1 write-ups))
                          (or (and last-failure (write-up pruned last-failure))
                              (= write-ups most-write-ups)))))))))

(define (always-raises? type)
  (ormap (match-lambda [`(fn ,@_ (Values (result Nothing ,@_))) #t] [_ #f]) (arrows-of type)))

;; Whether the error names one of the arguments, and asks for another kind of value altogether.
;; To refuse some values of a kind, as `first` does '(), is no fault of a type.
(define (refuses-a-kind? raised arguments)
  (match (and (exn:fail:contract? raised)
              (regexp-match #px"contract violation\n *expected: (.*?)\n *given: ([^\n]*)"
                            (exn-message raised)))
    [(list _ expected given)
     (define contract (with-handlers ([exn:fail? (λ (_) #f)]) (read (open-input-string expected))))
     (for/or ([argument arguments])
       (and (not (may-admit? contract argument)) (equal? given (format "~e" argument))))]
    [#f #f]))

(define (may-admit? contract value)
  (match contract
    [`(or/c ,@parts) (ormap (λ (part) (may-admit? part value)) parts)]
    [`(and/c ,@parts) (andmap (λ (part) (may-admit? part value)) parts)]
    [(or 'list? 'pair? `(,(or 'listof 'list/c 'cons/c 'non-empty-listof) ,@_))
     (or (pair? value) (null? value))]
    ;; The mutable and the syntactic lists end in '() too.
    [(or 'mpair? 'syntax?) #:when (null? value) #t]
    [(or 'exact-integer?
         'exact-nonnegative-integer? 'exact-positive-integer? 'fixnum? 'byte? 'natural?
         'exact-rational? `(integer-in ,@_))
     (and (rational? value) (exact? value))]
    [(or 'real? 'rational? 'integer? `(,(or '>=/c '>/c '<=/c '</c 'between/c 'real-in) ,@_))
     (real? value)]
    [(or 'procedure? `(,(or 'procedure-arity-includes/c '->) ,@_)) (procedure? value)]
    ['path-string? (or (path? value) (string? value))]
    [`(quote ,(? symbol?)) (symbol? value)]
    [(? boolean?) (eq? contract value)]
    [(or 'number? 'flonum? 'string? 'bytes? 'symbol? 'char? 'keyword? 'boolean? 'vector? 'box? 'hash?
         'mpair? 'path? 'path-for-some-system? 'input-port? 'output-port? 'regexp? 'byte-regexp?
         'syntax? 'flvector? 'fxvector? 'sequence? 'generic-set? 'exn? 'continuation-mark-set?)
     ((library-value contract) value)]
    [_ #t]))

;; Holds the arity and keywords of a function against its type, and never calls it.
(define (inspect name type value write-up)
  (define plain
    (match type
      [`(All ,names ,_ ,_) (instantiate type (map (λ (_) 'Any) names))]
      [_ type]))
  (define-values (_ allowed) (procedure-keywords value))
  (for/or ([arrow (arrows-of plain)])
    (match-define `(fn ,domain ,_ ,_ ,keywords ,_) arrow)
    (define (demand test claim)
      (write-up `((define function : ,(show `(fn ,domain () #f ,keywords AnyValues)) ,name)
                  (unless ,test (error ,claim)))
                claim))
    (define missing (and allowed (findf (λ (it) (not (memq it allowed))) (map first keywords))))
    (cond
      [(not (procedure-arity-includes? value (length domain) #t))
       (demand `(procedure-arity-includes? function ,(length domain) #t)
               (format "the type lets it take ~a arguments, and it does not" (length domain)))]
      [missing
       (demand `(let-values ([(required allowed) (procedure-keywords function)])
                  (or (not allowed) (memq ',missing allowed)))
               (format "the type lets it take ~a, and it does not" missing))]
      [else #f])))
