#lang racket/base
;; Small terms whose variables get their types as they are needed. A term is only
;; roughly well typed: the search then varies the types until the checker concludes something.

(require racket/list racket/match "search-dice.rkt" "search-invent.rkt" "search-types.rkt")
(provide invent-term terms-about)

;; The term's free variables, the newest first: each (NAME . TYPE).
(define free (make-parameter #f))

;; A term and the type that it is meant to have.
(struct typed (term type))

;; Gives the term, its variables with their types, and a type that it may have.
(define (invent-term)
  (parameterize ([free (box '())])
    (define whole
      (choose [5 (narrowed (subject) 2)] [4 (application '())] [3 (function '() 2)] [4 (term '() 3)]))
    (values (typed-term whole) (reverse (unbox (free))) (expressible (typed-type whole)))))

;; The least terms in which the checker must relate two types, each with its variables:
;; it narrows one by the other, or infers an instance for one from the other.
(define (terms-about one other)
  (define (keeping test part) (if (chance 60) `(if ,test ,part (stop)) `(if ,test (stop) ,part)))
  (define (about-part make)
    (define whole (typed 'x1 (if (chance 50) one `(U ,one ,other))))
    (define (descend) (path (list whole)))
    (define tested (descend))
    (make tested (λ (test) (keeping test (typed-term (pick (list whole tested (descend))))))
          (cons 'x1 (typed-type whole))))
  (define (part-type type) (first (pick (positions type))))
  (choose [3 (about-part (λ (tested keep x1)
                           (list (keep `(,(predicate (pick (list (typed-type tested)
                                                                 (part-type other))))
                                         ,(typed-term tested)))
                                 x1)))]
          [3 (about-part (λ (tested keep x1)
                           (define claimed
                             (pick (append (filter flat? (map first (positions other))) '(Integer))))
                           (define object
                             (pick '((arg 0 0) (arg 0 0) (arg 0 0) (car (arg 0 0)) (cdr (arg 0 0)))))
                           (define range
                             `(Values (result Boolean (: ,object ,claimed) (! ,object ,claimed) #f)))
                           (list (keep `(x2 ,(typed-term tested))) x1
                                 `(x2 . (fn (Any) () #f () ,range)))))]
          [1 `((if (,(pick '(equal? equal? eq?)) x1 x2) x1 (stop)) (x1 . ,one) (x2 . ,other))]
          [1 `(,(typed-term (path (list (typed 'x1 `(U ,one ,other))))) (x1 . (U ,one ,other)))]
          [5 `((x2 x1) (x1 . ,one)
               (x2 . ,(generalize (plain-arrow (list other)
                                               (pick (list other other (part-type other)))))))]
          [2 `((x3 x1 x2) (x1 . ,one) (x2 . ,other)
                          (x3 . ,(generalize (plain-arrow (list other other)
                                                          (pick (list other (part-type other)))))))]))

(define (variable type)
  (define name (string->symbol (format "x~a" (add1 (length (unbox (free)))))))
  (set-box! (free) (cons (cons name (expressible type)) (unbox (free))))
  (typed name type))

(define (local) (string->symbol (format "z~a" (below 1000))))

;; A scope with one variable that is worth testing.
(define (subject)
  (define type (invent (add1 (below 2))))
  (list (variable (choose [2 type]
                          [3 `(U ,type ,(neighbour type))] [2 `(U ,type ,(invent 1))] [1 'Any]))))

(define (of-type type scope)
  (define fitting (filter (λ (it) (equal? (typed-type it) type)) scope))
  (typed-term (cond [(and (pair? fitting) (chance 70)) (pick fitting)]
                    [else (variable (if (chance 25) (neighbour type) type))])))

;; One of the things that a value of the type may be.
(define (alternative type)
  (match type
    [`(,(or 'U '∩ 'case->) ,@(? pair? members)) (alternative (pick members))]
    [`(Rec ,@_) (alternative (unfold type))]
    [`(Refine ,type ,_) (alternative type)]
    ['Any (if (chance 50) type (invent 1))]
    [_ type]))

;; A part of the value, and a procedure that writes the statement to replace it, or #f.
(define (part-of whole)
  (match-define (typed term type) whole)
  (define (part get type [set #f] . more)
    (values (typed `(,get ,term ,@more) type) (and set (λ (new) `(,set ,term ,@more ,new)))))
  (match (alternative type)
    [`(Pairof ,left ,right) (if (chance 50) (part 'car left) (part 'cdr right))]
    [`(List ,first ,@rest) (if (chance 50) (part 'car first) (part 'cdr `(List ,@rest)))]
    [`(Listof ,element) (if (chance 50) (part 'car element) (part 'cdr type))]
    [`(MPairof ,left ,right)
     (if (chance 50) (part 'mcar left 'set-mcar!) (part 'mcdr right 'set-mcdr!))]
    [`(Boxof ,content) (part 'unbox content 'set-box!)]
    [`(Promise ,content) (part 'force content)]
    [`(Parameterof ,_ ,out) (values (typed `(,term) out) (λ (new) `(,term ,new)))]
    [`(,(? (λ (head) (regexp-match? "Vector" (symbol->string head)))) ,element ,@_)
     (part 'vector-ref element 'vector-set! 0)]
    [`(struct ,name ,@arguments)
     (define child (findf (λ (it) (eq? (declaration-parent it) name)) (current-structs)))
     (match-define (list get set type)
       (pick (fields-of (if (and child (chance 40)) (declaration-name child) name) arguments)))
     (part get type set)]
    [_ (values whole #f)]))

(define (path scope)
  (for/fold ([it (if (null? scope) (variable (invent 2)) (pick scope))]) ([_ (below 3)])
    (let-values ([(part _) (part-of it)]) part)))

(define (predicate type)
  (match (alternative type)
    [`(struct ,name ,@_)
     (string->symbol (format "~a?" (if (chance 50)
                                       name (declaration-name (pick (current-structs))))))]
    [`(,(or 'Pairof 'List 'Listof) ,@_) (pick '(pair? pair? null? list?))]
    [`(,(or 'fn 'dep 'All 'Parameterof) ,@_) (pick '(procedure? procedure? parameter?))]
    [`(,head ,@_)
     #:when (chance 85)
     (match (symbol->string head)
       [(regexp "Vector") (pick '(vector? vector? immutable? sequence?))]
       [(regexp "Hash") (pick '(hash? hash? immutable? hash-weak?))]
       ["Boxof" 'box?]
       ["MPairof" 'mpair?]
       ["Promise" 'promise?]
       ["Setof" 'set?]
       [_ (pick '(list? vector? symbol? hash? string? exact-integer?))])]
    [_ (pick '(exact-integer? exact-integer? string? string? symbol? boolean? not null? pair?
                              procedure?))]))

(define (test scope depth)
  (match-define (typed it type) (path scope))
  (define (inner) (test scope (sub1 depth)))
  (define nested (if (> depth 0) 1 0))
  (choose [8 `(,(predicate type) ,it)]
          [1 it]
          [2 (let ([other (of-type (if (chance 50) (alternative type) (neighbour type)) '())])
               `(,(pick '(equal? eq? eqv?)) ,@(pick (list (list it other) (list other it)))))]
          [5 (let* ([others (some 0 1 (λ () (path scope)))]
                    [domain
                     (map (λ (type) (if (chance 50) 'Any type)) (cons type (map typed-type others)))]
                    [about (λ () (choose [3 `(,(pick '(: !)) (arg 0 0)
                                              ,(neighbour (alternative type)))]
                                         [2 `(,(pick '(: !)) (arg 0 0) ,(alternative type))]
                                         [2 (invent-prop (for/list ([type domain] [index 2])
                                                           (cons `(arg 0 ,index) type)))]
                                         [1 (invent-prop `([(,(pick '(car cdr)) (arg 0 0))
                                                            . Any]))]))]
                    [range `(Values (result Boolean ,(about) ,(about) #f))])
               `(,(typed-term (variable (if (chance 70)
                                            `(fn ,domain () #f () ,range) `(dep ,domain Top ,range))))
                 ,it ,@(map typed-term others)))]
          [2 (typed-term (application scope))]
          [(* 3 nested) `(,(pick '(and and or)) ,(inner) ,(inner))]
          [nested `(not ,(inner))]
          [nested `(if ,(inner) ,(inner) ,(inner))]
          [nested (let ([name (local)]) `(let ([,name ,it]) ,(test (list (typed name type)) 0)))]))

(define (effect scope)
  (define-values (part set) (part-of (path scope)))
  (choose [(if set 6 0) (set (of-type (typed-type part) '()))]
          [(if (null? scope) 0 2)
           (let ([it (pick scope)]) `(set! ,(typed-term it) ,(of-type (typed-type it) '())))]
          [2 (typed-term (application scope))]))

(define (around it make) (typed (make (typed-term it)) (typed-type it)))

;; What a test leaves known in one of its branches.
(define (narrowed scope depth)
  (define condition (test scope 1))
  (define then? (chance 65))
  (define inner
    (choose [8 (path scope)]
            [(if (> depth 0) 5 0) (narrowed scope (sub1 depth))]
            [2 (around (path scope) (λ (it) `(begin ,(effect scope) ,it)))]
            [2 (term scope 1)]))
  (around inner (λ (it) (if then? `(if ,condition ,it (stop)) `(if ,condition (stop) ,it)))))

(define (application scope)
  (define (callable? it) (match (typed-type it) [`(,(or 'fn 'dep 'case->) ,@_) #t] [_ #f]))
  (define known (filter callable? scope))
  (define arrow (invent-arrow (add1 (below 2))))
  (define operator
    (choose [(if (null? known) 0 6) (pick known)]
            [6 (struct-copy typed (variable (generalize arrow)) [type arrow])]
            [2 (variable arrow)]
            [1 (variable `(U ,arrow ,(neighbour arrow)))]
            [1 (let ([other (invent-arrow 1)]) (variable `(case-> ,arrow ,other)))]
            [2 (function scope 1)]))
  (define-values (types rest keywords range)
    (match (alternative (typed-type operator))
      [`(fn ,domain ,optional ,rest ,keywords ,range)
       (values (append domain (take optional (below (add1 (length optional))))) rest keywords range)]
      [`(dep ,domain ,_ ,range) (values domain #f '() range)]
      [_ (values (list (invent 0)) #f '() 'AnyValues)]))
  (define more
    (match rest [`(rest ,@types) (append* (some 0 2 (λ () types)))]
      [_ (if (chance 15) (list (invent 0)) '())]))
  (define (argument type)
    (choose [10 (of-type type scope)]
            [(if (null? scope) 0 2) (typed-term (path scope))] [1 (typed-term (function scope 0))]))
  (define named
    (for*/list ([keyword keywords] #:when (chance 75)
                [word (list (first keyword) (argument (second keyword)))]) word))
  (define call (typed-term operator))
  (define term
    (choose [10 `(,call ,@(map argument (append types more)) ,@named)]
            [3 (let-values ([(direct listed)
                             (split-at (append types more) (below (add1 (length types))))])
                 `(apply ,call ,@(map argument direct)
                         ,(of-type (if (and (pair? listed) (chance 40))
                                       `(Listof ,(last listed)) `(List ,@listed)) scope)
                         ,@named))]
            [1 `(call-with-values (lambda () (values ,@(map argument types))) ,call)]
            [1 `(car (map ,call ,@(for/list ([type types]) (of-type `(Listof ,type) scope))))]))
  (match range
    [`(Values (result ,type ,@_)) (typed term type)]
    [`(Values (result ,types ,@_) ...)
     (define names (map (λ (_) (local)) types))
     (typed `(let-values ([,names ,term]) (list ,@names)) `(List ,@types))]
    [_ (typed `(call-with-values (lambda () ,term) list) 'Any)]))

;; A `lambda` or a `case-lambda`, whose formals may have their types or leave them to be inferred.
(define (function scope depth)
  (define annotated? (chance 50))
  (define (clause plain?)
    (define (parameter) (typed (local) (invent (below 2))))
    (define-values (mandatory optional named rest)
      (values (some 0 2 parameter)
              (if plain? '() (some 0 (below 3) parameter))
              (for/list ([keyword '(#:j #:k)] #:when (and (not plain?) (chance 25)))
                (list keyword (parameter) (chance 40)))
              (and (chance 30) (parameter))))
    (define (formal it required?)
      (define default (if required? '() (list (of-type (typed-type it) (append mandatory scope)))))
      (if (or annotated? (not required?))
          `[,(typed-term it) : ,(and annotated? (typed-type it)) ,@default]
          (typed-term it)))
    (define own (append mandatory optional (map second named)
                        (if rest (list (typed (typed-term rest) `(Listof ,(typed-type rest)))) '())))
    (define inside (append own (if (or (null? own) (chance 30)) scope '())))
    (define body
      (choose [5 (path inside)]
              [3 (typed `(list ,@(map typed-term own)) `(List ,@(map typed-type own)))]
              [3 (typed (test inside 1) 'Boolean)]
              [(* 2 depth) (term inside (sub1 depth))]))
    (define objects (for/list ([it mandatory] [index 2]) (cons `(arg 0 ,index) (typed-type it))))
    (typed `((,@(for/list ([it mandatory]) (formal it #t))
              ,@(for/list ([it optional]) (formal it #f))
              ,@(append-map (λ (it) (list (first it) (formal (second it) (third it)))) named)
              ,@(if rest `(#:rest ,(if annotated? `[,(typed-term rest) : ,(typed-type rest)]
                                       (typed-term rest))) '()))
             ,(typed-term body))
           `(fn ,(map typed-type mandatory) ,(map typed-type optional)
                ,(and rest `(rest ,(typed-type rest)))
                ,(for/list ([it named]) (list (first it) (typed-type (second it)) (third it)))
                ,(if (eq? (typed-type body) 'Boolean)
                     `(Values (result Boolean ,(invent-prop objects) ,(invent-prop objects) #f))
                     (returns (typed-type body))))))
  (if (chance 80)
      (around (clause #f) (λ (it) `(lambda ,@it)))
      (let ([clauses (some 1 3 (λ () (clause #t)))])
        (typed `(case-lambda ,@(map typed-term clauses))
               (if (chance 50) (typed-type (pick clauses)) `(case-> ,@(map typed-type clauses)))))))

;; A pattern for a value of the type, and the variables that it binds.
(define (pattern type depth)
  (define name (local))
  (define (parts make . types)
    (define-values (patterns bound)
      (for/lists (patterns bound) ([type types]) (pattern type (sub1 depth))))
    (values (apply make patterns) (append* bound)))
  (match (and (> depth 0) (alternative type))
    [`(Pairof ,left ,right) (parts (λ (a b) `(cons ,a ,b)) left right)]
    [`(List ,@types) (apply parts (λ all `(list ,@all)) types)]
    [`(Listof ,element)
     (values `(list ,(if (chance 50) name `(? ,(predicate element) ,name)) ...)
             (list (typed name `(Listof ,element))))]
    [`(Boxof ,content) (parts (λ (a) `(box ,a)) content)]
    [`(,(or 'Vector 'Mutable-Vector 'Immutable-Vector 'Vectorof) ,@types)
     (apply parts (λ all `(vector ,@all)) types)]
    [_ (values (pick `(,name (? ,(predicate type) ,name) (and ,name (not (? ,(predicate type))))
                             (and ,name (or 1 'a "a"))))
               (list (typed name type)))]))

(define (term scope depth)
  (define (inner [more '()]) (term (append more scope) (sub1 depth)))
  (define (either one other make)
    (typed (make (typed-term one) (typed-term other)) `(U ,(typed-type one) ,(typed-type other))))
  (define name (local))
  (define (binding make)
    (define bound (inner))
    (around (inner (list (typed name (typed-type bound)))) (λ (body) (make (typed-term bound) body))))
  (if (<= depth 0)
      (path scope)
      (choose [3 (path scope)]
              [4 (narrowed (if (null? scope) (subject) scope) 1)]
              [4 (application scope)]
              [4 (function scope (sub1 depth))]
              [4 (binding (λ (bound body) `(let ([,name ,bound]) ,body)))]
              [1 (binding (λ (bound body) `(letrec ([,name ,bound]) ,body)))]
              [2 (around (inner) (λ (it) `(begin ,(effect scope) ,it)))]
              [2 (either (inner) (inner) (λ (then else) `(if ,(test scope 1) ,then ,else)))]
              [3 (match-let ([(typed it type) (inner)])
                   (pick (list (typed `(box ,it) `(Boxof ,type)) (typed `(vector ,it) `(Vector ,type))
                               (typed `(list ,it) `(List ,type))
                               (typed `(cons ,it ,it) `(Pairof ,type ,type))
                               (typed `(delay ,it) `(Promise ,type))
                               (typed `(mcons ,it ,it) `(MPairof ,type ,type))
                               (typed `(make-parameter ,it) `(Parameterof ,type ,type)))))]
              [3 (let*-values ([(it) (path scope)] [(shape bound) (pattern (typed-type it) 2)])
                   (either (inner bound) (inner)
                           (λ (then else) `(match ,(typed-term it) [,shape ,then] [_ ,else]))))]
              [2 (let ([kind (pick '([string? . String] [exact-integer? . Integer]))])
                   (either (inner (list (typed name (cdr kind)))) (inner)
                           (λ (handler body)
                             `(with-handlers ([,(car kind)
                                               (lambda ([,name :
                                                         ,(pick (list (cdr kind) 'Any (invent 0)))])
                                                 ,handler)])
                                (if ,(test scope 0) (raise ,(of-type (cdr kind) scope)) ,body)))))]
              [2 (let* ([in (invent 1)]
                        [it (variable `(Parameterof ,in ,(if (chance 50) in (neighbour in))))])
                   (around (inner (list it))
                           (λ (body)
                             `(parameterize ([,(typed-term it) ,(of-type in scope)]) ,body))))]
              [2 (let* ([element (invent 1)]
                        [kind (pick '([Listof . in-list] [Vectorof . in-vector] [Setof . in-set]
                                      [Sequenceof . values]))]
                        [body (inner (list (typed name element)))])
                   (typed `(for/list ([,name (,(cdr kind)
                                              ,(of-type (list (car kind) element) scope))])
                             ,(typed-term body))
                          `(Listof ,(typed-type body))))])))
