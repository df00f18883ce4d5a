#lang racket/base
;; The meaning of a type, as code. `produce` writes a term of the type that relies
;; on all that the type lets it. `consume` writes statements that use a value in
;; some way that the type allows, and reach `refuted` if it breaks the type.
;; So if Typed Racket's judgments are true, no program made of the two can fail.

(require racket/list racket/match
         "search-constants.rkt" "search-dice.rkt" "search-model.rkt" "search-types.rkt")
(provide produce consume attempt constants members)

;; Which constants are used: 'all, 'tame for no extreme ones, or 'few.
(define constants (make-parameter 'all))

;; What a type variable may stand for.
(define instance-types '(Integer String Symbol Boolean Flonum Any (U False Integer) (Listof Integer)))

;; `scope` pairs terms with their types. `frames` has the arguments of each enclosing arrow.
(struct context (scope frames fuel))
(define top (context '() '() 5))
(define (deeper at) (struct-copy context at [fuel (sub1 (context-fuel at))]))
(define (spent? at) (<= (context-fuel at) 0))
(define (knowing at terms types)
  (struct-copy context at [scope (append (map cons terms types) (context-scope at))]))
(define (entering at arguments)
  (struct-copy context at [frames (cons arguments (context-frames at))]))

(define (no-value) (raise 'no-value))

;; The result of `make`, or #f if it needs a value of a type that has none to give.
(define (attempt make) (with-handlers ([symbol? (λ (_) #f)]) (make)))

(define (fresh) (string->uninterned-symbol "v"))
(define (fresh-for items) (map (λ (_) (fresh)) items))

(define (dotted? types) (assq 'dots (filter pair? types)))

(define (with-name term use)
  (if (symbol? term) (use term) (let ([name (fresh)]) `(let ([,name ,term]) ,(use name)))))

(define constant-values (make-hasheq))
(define leaf-members (make-hash))

;; The ordinary, the boundary, the extreme and the few constants of a type without parts.
(define (members type)
  (define (value-of term)
    (hash-ref! constant-values term
               (λ () (let/ec give (run `((give ,term)) (hasheq 'give give))))))
  (define (member? term) (with-handlers ([symbol? (λ (_) #f)]) (holds? type (value-of term))))
  (hash-ref! leaf-members type
             (λ () (for/list ([terms (list ordinary boundary extreme few)]) (filter member? terms)))))

(define (constant type)
  (match-define (list ordinary boundary extreme few) (members type))
  (define tame? (not (eq? (constants) 'all)))
  (define (weight terms share) (if (null? terms) 0 share))
  (match type
    [`(quote ,_) type]
    [(? number?) type]
    [_ #:when (and (eq? (constants) 'few) (pair? few)) (pick few)]
    [_ #:when (and (null? ordinary) (null? boundary) (or (null? extreme) tame?))
       (literal type)]
    [_ (choose [(weight ordinary 9) (pick ordinary)]
               [(weight boundary 8) (pick boundary)]
               [(weight extreme (if tame? 0 3)) (pick extreme)])]))

;; The value of a singleton type that is none of the constants.
(define (literal type)
  (match (show type)
    [(and term (or `(quote ,_) (? number?) (? string?) (? char?))) term]
    [_ (no-value)]))

(define (produce type [at top])
  (define known (filter (λ (entry) (equal? (cdr entry) type)) (context-scope at)))
  (cond
    [(< (context-fuel at) -4) (no-value)]
    [(and (pair? known) (chance 60)) (car (pick known))]
    [else `(ann ,(construct type at) ,type)]))

(define (construct type at)
  (define (part type) (produce type (deeper at)))
  (define (elements make)
    (or (and (not (spent? at)) (attempt (λ () (some (if (chance 80) 1 0) 3 make)))) '()))
  (define (parts type) (elements (λ () (part type))))
  (define (table maker key value)
    `(,maker (ann (list ,@(elements (λ () `(cons ,(part key) ,(part value)))))
                  (Listof (Pairof ,key ,value)))))
  (match type
    ['Nothing (no-value)]
    [(? leaf?) (constant type)]
    [`(U ,@members)
     (let try ([members members])
       (define member (if (null? members) (no-value) (pick members)))
       (or (attempt (λ () (part member))) (try (remove member members))))]
    [`(∩ ,first ,@rest)
     (unless (andmap flat? rest) (no-value))
     (with-name (part first)
                (λ (it) `(if (and ,@(for/list ([type rest]) `(is? ,type ,it))) ,it (stop))))]
    [`(Refine ,type ,prop)
     (with-name (part type) (λ (it) `(if ,(test prop (knowing at (list it) '(self)) #t) ,it (stop))))]
    [`(Rec ,@_) (part (unfold type))]
    [`(Pairof ,left ,right) `(cons ,(part left) ,(part right))]
    [`(List ,@types) #:when (not (dotted? types)) `(list ,@(map part types))]
    [`(Listof ,element) `(list ,@(parts element))]
    [`(MPairof ,left ,right) `(mcons ,(part left) ,(part right))]
    [`(Boxof ,content) `(box ,(part content))]
    [`(Weak-Boxof ,content) `(make-weak-box ,(part content))]
    [`(Ephemeronof ,content) `(make-ephemeron 'a ,(part content))]
    [`(Thread-Cellof ,content) `(make-thread-cell ,(part content))]
    [`(Promise ,content) `(delay ,(part content))]
    [`(Setof ,element) `(,(pick '(set set seteq)) ,@(parts element))]
    [`(TreeListof ,element) `(treelist ,@(parts element))]
    [`(Vectorof ,element) `(,(pick '(vector vector vector-immutable)) ,@(parts element))]
    [`(Mutable-Vectorof ,element) `(vector ,@(parts element))]
    [`(Immutable-Vectorof ,element) `(vector-immutable ,@(parts element))]
    [`(,(or 'Vector 'Mutable-Vector) ,@types) `(vector ,@(map part types))]
    [`(Immutable-Vector ,@types) `(vector-immutable ,@(map part types))]
    [`(HashTable ,@parts)
     (part `(,(pick '(Mutable-HashTable Immutable-HashTable Weak-HashTable)) ,@parts))]
    [`(Mutable-HashTable ,key ,value) (table (pick '(make-hash make-hasheq)) key value)]
    [`(Immutable-HashTable ,key ,value)
     (table (pick '(make-immutable-hash make-immutable-hasheq)) key value)]
    [`(Weak-HashTable ,key ,value) (table 'make-weak-hash key value)]
    [`(Sequenceof ,element) (part `(,(pick '(Listof Listof Vectorof Setof)) ,element))]
    [`(Sequenceof ,key ,value) (part `(HashTable ,key ,value))]
    [`(Parameterof ,in ,out)
     (if (equal? in out)
         `(make-parameter ,(part out))
         `(make-parameter ,(part out) ,(part (plain-arrow (list in) out))))]
    [`(struct ,name ,@arguments)
     (define children (filter (λ (it) (eq? (declaration-parent it) name)) (current-structs)))
     (if (and (pair? children) (chance 40))
         (part `(struct ,(declaration-name (pick children)) ,@arguments))
         `(,(if (null? arguments) name `(inst ,name ,@arguments))
           ,@(map (λ (field) (part (third field))) (fields-of name arguments))))]
    [`(All ,_ ,_ ,body) (bare (construct body at))]
    [`(,(or 'fn 'dep) ,@_) `(lambda ,@(clause type at))]
    [`(case-> ,@arrows) (overloaded arrows at)]
    [_ (obtain type at)]))

;; A type variable is not in scope in the annotations under an `ann`.
(define (bare term)
  (define (open? type) (and (pair? type) (or (memq (car type) '(var dots)) (ormap open? type))))
  (match term
    [`(ann ,inner ,(? open?)) (bare inner)]
    [`(inst ,inner ,@(? open?)) (bare inner)]
    [`[,name : ,(? open?)] name]
    [`[,name : ,(? open?) ,default] `[,name : #f ,(bare default)]]
    [`(,(or 'is? 'refuted) ,@_) term]
    [(? list?) (map bare term)]
    [_ term]))

;; A term of a type that cannot be built, such as a variable, out of what is in scope.
(define (obtain type at)
  (define (ways term source depth)
    (define (via term source) (if (zero? depth) '() (ways term source (sub1 depth))))
    (match source
      [(== type) (list term)]
      [`(Pairof ,left ,right) (append (via `(car ,term) left) (via `(cdr ,term) right))]
      [`(List ,(and first (not `(dots ,@_))) ,@_) (via `(car ,term) first)]
      [`(Listof ,element) (via `(if (null? ,term) (stop) (car ,term)) element)]
      [`(Boxof ,content) (via `(unbox ,term) content)]
      [`(MPairof ,left ,right) (append (via `(mcar ,term) left) (via `(mcdr ,term) right))]
      [`(Promise ,content) (via `(force ,term) content)]
      [`(Parameterof ,_ ,out) (via `(,term) out)]
      [`(,(or 'Vectorof
              'Mutable-Vectorof 'Immutable-Vectorof 'Vector 'Mutable-Vector 'Immutable-Vector)
         ,element ,@_)
       (via `(vector-ref ,term 0) element)]
      [`(struct ,name ,@arguments)
       (append-map (λ (field) (via `(,(first field) ,term) (third field)))
                   (fields-of name arguments))]
      [`(U ,(? flat? other) ,wanted)
       (via (with-name term (λ (it) `(if (is? ,other ,it) (stop) ,it))) wanted)]
      [`(U ,wanted ,(? flat? other)) (ways term `(U ,other ,wanted) depth)]
      [`(fn (,domain) () #f () (Values (result ,_ (: (arg 0 0) ,(== type)) ,@_)))
       #:when (not (spent? at))
       (list (with-name (produce domain (deeper at)) (λ (it) `(if (,term ,it) ,it (stop)))))]
      [(app as-plain `(fn ,domain ,_ ,_ () (Values (result ,range ,@_))))
       #:when (eq? (precondition source) 'Top)
       (define arguments
         (and (not (spent? at))
              (attempt (λ () (for/list ([type domain]) (produce type (deeper at)))))))
       (if arguments (via `(,term ,@arguments) range) '())]
      [_ '()]))
  (match (append-map (λ (entry) (ways (car entry) (cdr entry) 2)) (context-scope at))
    ['() (no-value)]
    [terms (pick terms)]))

(define/match (as-plain arrow)
  [(`(dep ,domain ,_ ,range)) `(fn ,domain () #f () ,range)]
  [(_) arrow])

(define/match (precondition arrow)
  [(`(dep ,_ ,prop ,_)) prop]
  [(_) 'Top])

(define/match (rest-list rest)
  [(`(rest ,type)) `(Listof ,type)]
  [(`(rest ,@types)) `(Rec r (U Null ,(foldr (λ (type tail) `(Pairof ,type ,tail)) '(var r) types)))]
  [(_) `(List ,rest)])

;; The formals and the body of a function that uses each of its arguments.
(define (clause arrow at)
  (match-define `(fn ,domain ,optional ,rest ,keywords ,range) (as-plain arrow))
  (define (formal type required?)
    `[,(fresh) : ,type ,@(if required? '() (list (produce type (deeper at))))])
  (define positional
    (append (map (λ (it) (formal it #t)) domain) (map (λ (it) (formal it #f)) optional)))
  (define named (for/list ([keyword keywords]) (formal (second keyword) (third keyword))))
  (define more (if rest `([,(fresh) : ,(rest-list rest)]) '()))
  (define all (append positional named more))
  `((,@positional
     ,@(append-map (λ (keyword formal) (list (first keyword) formal)) keywords named)
     ,@(if rest `(#:rest ,(first (first more))) '()))
    ,@(body arrow (map first all) (map third all) at)))

(define (body arrow names types at)
  (define known (deeper (knowing at names types)))
  (define inside (entering known names))
  `((do ,@(for/list ([name names] [type types]) (consume type name known "an argument"))
        ,(check (precondition arrow) inside "the precondition"))
    ,(or (attempt (λ () (give (last arrow) inside))) '(stop))))

(define (give range at)
  (match range
    ['AnyValues `(values ,@(some 0 2 (λ () (produce 'Integer at))))]
    [`(Values (result ,type Top Top #f)) (produce type at)]
    [`(Values (result ,type ,then ,else ,object))
     (define (keeping term otherwise)
       (define name (fresh))
       `(let ([,name ,term])
          (if ,name (if ,(test then at #t) ,name ,otherwise)
              (if ,(test else at #t) ,name ,otherwise))))
     (cond
       [object
        (define term (or (object-term object at) (no-value)))
        (keeping (if (flat? type) `(if (is? ,type ,term) ,term (stop)) term) '(stop))]
       [(and (flat? type) (holds? type #t) (holds? type #f))
        (if (chance 50)
            `(if ,(test then at #t) #t (if ,(test else at #t) #f (stop)))
            `(if ,(test else at #t) #f (if ,(test then at #t) #t (stop))))]
       [else (keeping (produce type at) '(stop))])]
    [`(Values (result ,types ,@_) ...) `(values ,@(for/list ([type types]) (produce type at)))]
    [_ (no-value)]))

;; Arrows of one arity must be told apart by the first argument.
(define (overloaded arrows at)
  (unless (andmap (λ (arrow) (and (pair? arrow) (eq? (car arrow) 'fn))) arrows) (no-value))
  (define (group-clause group)
    (match group
      [`((fn ,_ () ,_ () ,_)) (clause (first group) at)]
      [`((fn ,(and domains `(,(? flat? firsts) ,@_)) () #f () ,_) ...)
       (define names (fresh-for (first domains)))
       (define tests (for/list ([type firsts]) `(is? ,type ,(first names))))
       `(,names
         ,(for/foldr ([otherwise `(refuted "an argument" (U ,@firsts) ,(first names))])
                     ([arrow group] [domain domains] [own tests])
            `(if ,own
                 (if (or ,@(remq own tests)) (stop) (begin ,@(body arrow names domain at)))
                 ,otherwise)))]
      [_ (no-value)]))
  (define (arity arrow) (length (second arrow)))
  (when (for*/or ([arrow arrows] [other arrows]) (and (fourth arrow) (< (arity arrow) (arity other))))
    (no-value))
  `(case-lambda ,@(map group-clause (group-by arity arrows))))

(define (object-term object at)
  (match object
    ['self (for/first ([entry (context-scope at)] #:when (eq? (cdr entry) 'self)) (car entry))]
    [`(arg ,depth ,index)
     (define (nth items index) (and items (< index (length items)) (list-ref items index)))
     (nth (nth (context-frames at) depth) index)]
    [`(,field ,inner) (let ([term (object-term inner at)]) (and term `(,field ,term)))]
    [#f #f]))

;; A term that tests the proposition. Where it cannot, a strict test fails and any other passes.
(define (test prop at strict?)
  (define (about term claim)
    (match term
      [`(,_ ,pair)
       (about pair (if strict? `(and (pair? ,pair) ,claim) `(or (not (pair? ,pair)) ,claim)))]
      [_ claim]))
  (match prop
    ['Top #t]
    ['Bot #f]
    [`(,(and sign (or ': '!)) ,object ,type)
     (define term (and (flat? type) (object-term object at)))
     (cond [(not term) (not strict?)]
           [(eq? sign ':) (about term `(is? ,type ,term))]
           [else (about term `(not (is? ,type ,term)))])]
    [`(,connective ,@props) `(,connective ,@(for/list ([prop props]) (test prop at strict?)))]))

(define (check prop at what)
  (match prop
    ['Top '(do)]
    [`(and ,@props) `(do ,@(for/list ([prop props]) (check prop at what)))]
    [`(,(and sign (or ': '!)) ,(and object `(arg ,@_)) ,type)
     #:when (object-term object at)
     `(unless ,(test prop at #f)
        (refuted ,(format "~a, an argument~a" what (if (eq? sign '!) " that is not" "")) ,type
                 ,(object-term object at)))]
    [_ `(unless ,(test prop at #f) (refuted ,what #f #f))]))

;; The predicate that every value of a type with parts passes.
(define (outer type)
  (match (and (pair? type) (car type))
    [(or 'Pairof 'List) (and (pair? (cdr type)) (not (dotted? (cdr type))) 'pair?)]
    ['Listof 'list?]
    ['MPairof 'mpair?]
    ['Boxof 'box?]
    [(or 'Vectorof 'Mutable-Vectorof 'Immutable-Vectorof 'Vector 'Mutable-Vector 'Immutable-Vector)
     'vector?]
    [(or 'HashTable 'Mutable-HashTable 'Immutable-HashTable 'Weak-HashTable) 'hash?]
    [(or 'fn 'dep 'case-> 'Parameterof) 'procedure?]
    ['Promise 'promise?]
    ['Setof 'set?]
    ['struct (string->symbol (format "~a?" (second type)))]
    [_ #f]))

(define (consume type term [at top] [what "the value"])
  (cond
    [(eq? type 'Any) (if (symbol? term) '(do) (with-name term (λ (_) '(do))))]
    [(flat? type) (with-name term (λ (it) `(do (unless (is? ,type ,it) (refuted ,what ,type ,it)))))]
    [(spent? at) '(do)]
    [(or (eq? (car type) 'All) (not (outer type))) (use type term at what)]
    [else
     (with-name term
       (λ (it)
         (define (demand test) `(unless ,test (refuted ,what ,type ,it)))
         `(do ,(demand `(,(outer type) ,it))
              ,(match (car type)
                 [(or 'Immutable-Vectorof 'Immutable-Vector 'Immutable-HashTable)
                  (demand `(immutable? ,it))]
                 [(or 'Mutable-Vectorof 'Mutable-Vector 'Mutable-HashTable 'Weak-HashTable)
                  (demand `(not (immutable? ,it)))]
                 [_ '(do)])
              ,(use type it at what))))]))

(define (use type term at what)
  (define (part type term) (consume type term (deeper at) "a part"))
  (define (each sequence . types)
    (define names (fresh-for types))
    `(for ([,names ,sequence]) (do ,@(map part types names))))
  (define (store make . types)
    (or (attempt (λ () (apply make (for/list ([type types]) (produce type (deeper at)))))) '(do)))
  (define (unless-immutable statement) `(unless (immutable? ,term) ,statement))
  (match type
    [`(Rec ,@_) (consume (unfold type) term (deeper at) what)]
    [`(U ,@members) (with-name term (λ (it) (use-union type members it at what)))]
    [`(∩ ,@members)
     (with-name term (λ (it) `(do ,@(for/list ([type members]) (consume type it at what)))))]
    [`(Refine ,type ,prop)
     (with-name term (λ (it) `(do ,(consume type it at what)
                                  ,(check prop (knowing at (list it) '(self)) "the refinement"))))]
    [`(Pairof ,left ,right) `(do ,(part left `(car ,term)) ,(part right `(cdr ,term)))]
    [`(List ,@types)
     #:when (not (dotted? types))
     (use (foldr (λ (type tail) `(Pairof ,type ,tail)) 'Null types) term at what)]
    [`(Listof ,element) (each `(in-list ,term) element)]
    [`(Setof ,element) (each `(in-set ,term) element)]
    [`(TreeListof ,element) (each `(in-list (treelist->list ,term)) element)]
    [`(Sequenceof ,@types) #:when (not (dotted? types)) (apply each term types)]
    [`(MPairof ,left ,right)
     `(do ,(part left `(mcar ,term)) ,(part right `(mcdr ,term))
          ,(store (λ (new) `(set-mcar! ,term ,new)) left)
          ,(store (λ (new) `(set-mcdr! ,term ,new)) right))]
    [`(Boxof ,content)
     `(do ,(part content `(unbox ,term))
          ,(unless-immutable (store (λ (new) `(set-box! ,term ,new)) content)))]
    [`(Weak-Boxof ,content) (part `(U False ,content) `(weak-box-value ,term))]
    [`(Ephemeronof ,content) (part `(U False ,content) `(ephemeron-value ,term))]
    [`(Thread-Cellof ,content)
     (with-name term (λ (it) `(do ,(part content `(thread-cell-ref ,it))
                                  ,(store (λ (new) `(thread-cell-set! ,it ,new)) content))))]
    [`(Promise ,content) (part content `(force ,term))]
    [`(Immutable-Vectorof ,element) (each `(in-vector ,term) element)]
    [`(,(or 'Vectorof 'Mutable-Vectorof) ,element)
     `(do ,(each `(in-vector ,term) element)
          ,(unless-immutable (store (λ (new) `(vector-fill! ,term ,new)) element)))]
    [`(,(and kind (or 'Vector 'Mutable-Vector 'Immutable-Vector)) ,@types)
     `(do ,@(for/list ([type types] [index (in-naturals)])
              `(do ,(part type `(vector-ref ,term ,index))
                   ,(if (eq? kind 'Immutable-Vector)
                        '(do)
                        (unless-immutable (store (λ (new) `(vector-set! ,term ,index ,new))
                                                 type))))))]
    [`(Immutable-HashTable ,key ,value) (each `(in-hash ,term) key value)]
    [`(,(or 'HashTable 'Mutable-HashTable 'Weak-HashTable) ,key ,value)
     `(do ,(each `(in-hash ,term) key value)
          ,(unless-immutable (store (λ (key value) `(hash-set! ,term ,key ,value)) key value)))]
    [`(Parameterof ,in ,out)
     `(do ,(part out `(,term))
          ,(store (λ (new) `(parameterize ([,term ,new]) ,(part out `(,term)))) in))]
    [`(struct ,name ,@arguments)
     `(do ,@(for/list ([field (fields-of name arguments)])
              (match-define (list accessor setter type) field)
              `(do ,(part type `(,accessor ,term))
                   ,(if setter (store (λ (new) `(,setter ,term ,new)) type) '(do)))))]
    [`(All ,names ,dotted ,_)
     (define (any-type) (pick instance-types))
     (define arguments (append (map (λ (_) (any-type)) names) (if dotted (some 0 2 any-type) '())))
     (use (instantiate type arguments) `(inst ,term ,@arguments) at what)]
    [`(case-> ,@arrows) (let ([arrow (pick arrows)]) (use arrow `(select ,term ,arrow) at what))]
    [`(,(or 'fn 'dep) ,@_) (or (attempt (λ () (call type term (deeper at)))) '(do))]
    [_ '(do)]))

;; A member is used where its predicate tells it from the others.
(define (use-union type alternatives name at what)
  (define plain-makers '(quote void string bytes))
  (define-values (flats others) (partition flat? alternatives))
  (define (family type) (if (eq? (outer type) 'list?) 'pair? (outer type)))
  (define (may-pass? predicate flat)
    (or (eq? (family flat) predicate)
        (not (leaf? flat))
        (and (or (symbol? flat) (base? flat))
             (ormap (λ (term) (and (pair? term) (not (memq (car term) plain-makers))))
                    (first (members flat))))))
  (define (stands-out? member)
    (and (not (eq? (car member) 'struct))
         (= 1 (count (λ (other) (eq? (family other) (family member))) others))
         (not (ormap (λ (flat) (may-pass? (family member) flat)) flats))))
  (if (andmap outer others)
      `(do (unless (or ,@(for/list ([flat flats]) `(is? ,flat ,name))
                       ,@(remove-duplicates (for/list ([other others]) `(,(outer other) ,name))))
             (refuted ,what ,type ,name))
           ,@(for/list ([member others] #:when (or (null? (cdr others)) (stands-out? member))
                                        #:when (or (eq? (car member) 'struct) (stands-out? member)))
               `(when (,(family member) ,name) ,(consume member name at what))))
      '(do)))

(define (call arrow operator at)
  (match-define `(fn ,domain ,optional ,rest ,keywords ,range) (as-plain arrow))
  (define given (take optional (below (add1 (length optional)))))
  (define more
    (match rest
      [`(rest ,@types) #:when (equal? given optional) (append* (some 0 3 (λ () types)))]
      [`(dots ,@_) (no-value)]
      [_ '()]))
  (define types (append domain given more))
  (define names (fresh-for types))
  (define named
    (for*/list ([keyword keywords]
                #:when (or (third keyword) (chance 40))
                [word (list (first keyword) (produce (second keyword) at))])
      word))
  (define inside (entering at names))
  (define application `(,operator ,@names ,@named))
  (define outcome
    (match range
      [`(Values (result ,types ,thens ,elses ,objects) ...)
       (define results (fresh-for types))
       `(let-values ([,results ,application])
          (do ,@(for/list ([result results] [type types] [then thens] [else elses]
                            [object objects])
                  `(do ,(consume type result inside "the result")
                       ,@(for/list ([kind (if object '(Integer String) '())])
                           `(when (is? ,kind ,result)
                              ,(check `(: ,object ,kind) inside "as the result's object")))
                       (when ,result ,(check then inside "after a true result"))
                       (unless ,result ,(check else inside "after a false result"))))))]
      [_ `(do ,application)]))
  `(let ,(for/list ([name names] [type types]) `[,name ,(produce type at)])
     ,(if (eq? (precondition arrow) 'Top)
          outcome `(when ,(test (precondition arrow) inside #t) ,outcome))))
