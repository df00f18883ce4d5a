#lang racket/base
;; The search of the boundary with untyped code. Values cross it at a type, and the
;; untyped side makes or uses them as if they had one of its neighbours. A contract
;; must stop that before typed code sees a value outside its type.

(require racket/list racket/match
         "search-checker.rkt" "search-dice.rkt" "search-invent.rkt" "search-model.rkt"
         "search-programs.rkt" "search-trials.rkt" "search-types.rkt" "search-witness.rkt")
(provide prepare-boundary)

(define types-per-case 40)
(define trials-per-crossing 100)
(define milliseconds-per-trial 500)

;; `route` is 'import, 'export or 'cast. `name` is the typed function that takes a value across.
(struct crossing (route type name))

;; What a typed module says to have the crossing. `give` and `take` are untyped.
(define (definition it)
  (match-define (crossing route type name) it)
  (match route
    ['import `((require/typed 'untyped [(give ,name) (-> ,(show type))]))]
    ['export `((require/typed 'untyped [(take ,name) (-> ,(show type) Void)]))]
    ['cast `((define (,name [value : Any]) (cast value ,(show type))))]))

(define ((prepare-boundary known))
  (parameterize ([current-structs (declare-prefabs)])
    (define across (make-hasheq))
    (define untyped-side (box #f))
    (define seen (box known))
    ;; One contract that fails when it is instantiated takes its whole batch with it.
    (define crossings
      (for/or ([_ 3])
        (define batch (invent-crossings))
        (and (pair? batch) (compile-crossings! batch untyped-side across) batch)))
    (when crossings
      (for-trials (* trials-per-crossing (length crossings)) milliseconds-per-trial
                  (λ ()
                    (define it (pick crossings))
                    (define (failure-of forms)
                      (define (meet value) (set-box! untyped-side value))
                      (define raised
                        (run forms (hasheq 'meet meet 'across (hash-ref across (crossing-name it)))))
                      (and (refutation? raised) (regexp-match? "add1" (symptom raised)) raised))
                    (define other
                      (for/fold ([type (crossing-type it)]) ([_ (below 3)]) (neighbour type)))
                    (define forms
                      (and (parse (show other))
                           (parameterize ([constants (pick '(few few all))])
                             (attempt (λ () (program it other))))))
                    (when (and forms (count-program!) (failure-of forms))
                      (with-leisure (λ () (write-up it (prune forms failure-of) failure-of seen))))
                    #f)))))

;; Both sides can name a prefab struct without importing it.
(define (declare-prefabs)
  (define structs (invent-structs (λ () (if (chance 50) '(#:prefab) '(#:prefab #:mutable)))))
  (define forms (map show-declaration structs))
  (if (and (accepts? forms) (declare! forms)) structs '()))

(define (invent-crossings)
  (for*/list ([index types-per-case]
              [type (in-value (if (chance 10) 'Any (with-a-rarer-leaf (invent (add1 (below 2))))))]
              [route (in-value (pick '(import import export export cast)))]
              #:when (and (count-question!) (has-contract? (parse (show type)) (eq? route 'export))))
    (crossing route type (string->symbol (format "across~a" index)))))

;; Each base type has a contract of its own.
(define rarer-leaves
  '(Byte Index Fixnum Positive-Fixnum Negative-Integer Exact-Rational Positive-Real Nonpositive-Real
    Flonum Nonnegative-Flonum Negative-Flonum Flonum-Zero Inexact-Real Float-Complex Exact-Number
    Inexact-Complex Char Bytes Keyword Void EOF Path Path-String Regexp PRegexp Byte-Regexp Input-Port
    FlVector Procedure BoxTop VectorTop HashTableTop MPairTop SequenceTop))

(define (with-a-rarer-leaf type)
  (match (filter (λ (position) (leaf? (first position))) (positions type))
    [(? pair? leaves) #:when (chance 40) ((second (pick leaves)) (pick rarer-leaves))]
    [_ type]))

;; Has Typed Racket make the contracts, once. The untyped side is whatever the box then holds.
(define (compile-crossings! crossings untyped-side across)
  (define (entry it) (string->symbol (format "~a!" (crossing-name it))))
  (define (entry-definition it)
    (match-define (crossing route type name) it)
    (if (eq? route 'import)
        `(define (,(entry it)) (,name))
        `(define (,(entry it) [value : ,(if (eq? route 'cast) 'Any (show type))]) (,name value))))
  (parameterize ([current-namespace library-namespace] [current-error-port (open-output-bytes)]
                 [compile-enforce-module-constants #f])
    (with-handlers ([exn:fail?
                     (λ (problem) (log-search-debug "no contracts: ~a" (exn-message problem)) #f)])
      (eval `(module untyped racket/base
               (provide give take)
               (define (give) (unbox (,(λ () untyped-side))))
               (define (take value) ((unbox (,(λ () untyped-side))) value) (void))))
      (eval `(module typed typed/racket
               (require typed/racket/unsafe)
               ,@(map show-declaration (current-structs))
               ,@(append-map definition crossings)
               ,@(map entry-definition crossings)
               (unsafe-provide ,@(map entry crossings))))
      (for ([it crossings])
        (hash-set! across (crossing-name it) (dynamic-require ''typed (entry it))))
      #t)))

;; Untyped code checks nothing, says of a value whatever it likes, and has values without types.
(define (lawless term)
  (match term
    [`(unless ,_ (refuted ,@_)) '(do)]
    [`(refuted ,@_) '(stop)]
    [`(is? ,@_) (chance 50)]
    [`(quote ,_) term]
    [`(ann ,inner ,_)
     (if (chance 10) (parameterize ([constants 'all]) (erase (produce 'Any))) (lawless inner))]
    [`(set ,@elements) #:when (chance 50)
     `(,(pick '(mutable-set weak-set list)) ,@(map lawless elements))]
    [`(box ,content) #:when (chance 20) `(box-immutable ,(lawless content))]
    [(? list?) (map lawless term)]
    [_ term]))

;; In the model, `meet` sets the untyped side, and `across` is the crossing.
(define (program it other)
  (match-define (crossing route type _) it)
  (define (twice make) `(do ,(make) ,(make)))
  (define (own type) `(define value : ,type ,(produce type)))
  (define inner (if (eq? type 'Any) (invent 2) type))
  `(,@(current-structs)
    ,@(match route
        ['import `((define held ,(lawless (produce (if (chance 50) type other))))
                   (define meddle (lambda () ,(lawless (consume other 'held)) (void)))
                   (meet held)
                   (let ([value (across)])
                     (do ,(consume type 'value) (meddle) ,(consume type 'value))))]
        ['export
         `((meet (lambda (value)
                   ,(lawless (twice (λ () (consume (if (eq? type 'Any) (neighbour inner) other)
                                                   'value))))))
           ,(own inner)
           (across value)
           ,(consume inner 'value))]
        ['cast `(,(own other)
                 (let ([result (across value)])
                   (do ,(consume type 'result) ,(consume other 'value) ,(consume type 'result))))])))

(define (write-up it forms failure-of seen)
  (match-define (crossing route type _) it)
  (define failure (failure-of forms))
  (define-values (structs rest) (partition declaration? forms))
  (define used-structs
    (if (regexp-match? #rx"holder|thing" (format "~s" (list type rest))) structs '()))
  (define-values (untyped typed)
    (match rest
      [`(,held ,meddle (meet held) ,@typed)
       (values `((provide give meddle) ,@(spell (erase (list held meddle)) 'none)
                 (define (give) held)) typed)]
      [`((meet ,taker) ,@typed)
       (values `((provide take)
                 (define (take value) (,@(spell (list (erase taker)) 'none) value) (void))) typed)]
      [_ (values #f rest)]))
  (define (untyped-struct it)
    (match-define (declaration name _ parent fields options) it)
    `(struct ,name ,@(if parent (list parent) '()) ,(map first fields) ,@options))
  (define crossed
    (match (definition (crossing route type 'across))
      [`((require/typed ,@clauses)) #:when (eq? route 'import)
       `((require/typed ,@clauses [meddle (-> Void)]))]
      [forms forms]))
  ;; The checker here cannot load a submodule, so other functions stand in for the untyped ones.
  (define stand-in
    (match crossed
      [`((require/typed ,_ [,_ ,arrow] ,@_))
       `(require/typed racket/base [(void across) ,arrow] [(list meddle) (-> Void)])]
      [`(,form) form]))
  (define (finish spelled)
    (define-values (declarations others) (split-at spelled (length used-structs)))
    `(,@(if untyped `((module untyped racket ,@(map untyped-struct used-structs) ,@untyped)) '())
      ,@declarations ,@crossed ,@(cdr others)))
  (define way (format "boundary:~a" route))
  (define words
    (remove-duplicates
     (cons way (for/list ([word (if (flat? type) (flatten type) (notable type))]) (format "~a" word)))))
  (define (explains? known) (and (member way known) (andmap (λ (word) (member word words)) known)))
  (when (and failure (not (ormap explains? (unbox seen))))
    (set-box! seen (cons words (unbox seen)))
    (define text (witness `(,@used-structs (verbatim ,stand-in) ,@typed) failure #:finish finish))
    (when text
      (announce 'lead (hasheq 'ingredients words 'program text 'symptom (symptom failure)
                              'claim (format "no contract stops a value that breaks ~s in this ~a\n~a"
                                             (show type) route (describe failure)))))))
