#lang racket/base
;; The search of the checker's judgments. It asks Typed Racket what it concludes of
;; small types and terms, and runs each conclusion in the model on values of the types.

(require racket/list racket/match racket/promise
         "search-checker.rkt" "search-dice.rkt" "search-invent.rkt" "search-model.rkt"
         "search-programs.rkt"
         "search-representation.rkt" "search-terms.rkt" "search-trials.rkt" "search-types.rkt"
         "search-witness.rkt")
(provide prepare-judgments)

;; Does `term`, whose `variables` pair names with types, have the type `expected`?
;; With #f for that, what type does it have?
(struct question (term variables expected) #:transparent)

(define trials-per-case 70)
(define milliseconds-per-trial 2000)
(define family-size 16)
(define pairs-per-family 24)
(define variations 12)
(define tries-to-be-accepted 3)
(define runs-per-conclusion 5)
(define runs-to-fail-again 40)

(define (prepare-judgments known)
  (force warm)
  (λ () (search known)))

;; The checker loads most of itself at first use, which each case would pay for again.
(define warm
  (delay (declare! '((struct (a) s ([f : (-> a Any)]))
                     (define (g #:k [k : Any 1])
                       (match k [(list x) (for/list : (Listof Any) ([y (list x)]) y)]))
                     (apply void (g #:k (make-predicate Any)))))
         (for-each members
                   '(Integer String Symbol Boolean Any False True Null Natural Number Flonum))))

(define (search known)
  (parameterize ([current-structs (declare-structs)] [constants 'few])
    (define seen (box known))
    (for-trials trials-per-case milliseconds-per-trial
                (λ ()
                  (for/or ([it (choose [3 (about-subtyping)] [3 (about-pairs)] [4 (about-a-term)])])
                    (define failing (refute it runs-per-conclusion))
                    (and failing (with-leisure (λ () (write-up it failing seen)))))
                  #f))))

(define (declare-structs)
  (or (for/or ([_ 4])
        (define structs (invent-structs))
        (define forms (map show-declaration structs))
        (and (accepts? forms) (declare! forms) structs))
      '()))

(define (representation type) (parse (show type)))

;; A type and its neighbours, or instances of the structs, which show their variance.
(define (some-family depth size)
  (define generic (filter (λ (it) (pair? (declaration-parameters it))) (current-structs)))
  (define (instance)
    (define it (pick generic))
    `(struct ,(declaration-name it)
             ,@(map (λ (_) (pick '(Integer Any String))) (declaration-parameters it))))
  (if (and (pair? generic) (chance 10))
      (remove-duplicates (some size size instance))
      (family (invent (add1 (below depth))) size)))

(define (about-subtyping)
  (define members
    (for*/list ([type (some-family 3 family-size)]
                [parsed (in-value (representation type))]
                #:when parsed)
      (cons type parsed)))
  (for*/list ([lower members]
              [upper members]
              #:unless (or (eq? lower upper) (eq? (car upper) 'Any))
              #:when (begin (count-question!) (subtype? (cdr lower) (cdr upper))))
    (question 'x1 `([x1 . ,(car lower)]) (car upper))))

(define (about-pairs)
  (define members (filter representation (some-family 2 (quotient family-size 2))))
  (for*/list ([_ (if (null? members) 0 pairs-per-family)]
              [it (in-value (match (terms-about (pick members) (pick members))
                              [(cons term variables) (question term variables #f)]))]
              #:when (conclusion it))
    it))

(define (about-a-term)
  (define-values (term variables type) (invent-term))
  (define (vary it)
    (match-define (question _ variables expected) it)
    (if (or (null? variables) (and expected (chance 50)))
        (question term variables (neighbour (or expected type)))
        (question term (list-update variables (below (length variables))
                                    (λ (it) (cons (car it) (neighbour (cdr it)))))
                  expected)))
  (define seeds (list (question term variables #f) (question term variables type)))
  ;; Only what is accepted is varied further: the errors lie at the edge of that.
  (for/fold ([accepted (filter conclusion seeds)] #:result (remove-duplicates accepted)) 
            ([count variations] #:break (and (null? accepted) (= count tries-to-be-accepted)))
    (define next (vary (pick (if (null? accepted) seeds accepted))))
    (if (conclusion next) (cons next accepted) accepted)))

(define expansions (make-hash))
(define conclusions (make-hash))

;; The type that Typed Racket concludes for the term, or #f.
(define (conclusion it)
  (match-define (question term variables expected) it)
  (define (ask)
    (define types (map (λ (variable) (representation (cdr variable))) variables))
    (define function `(,(map car variables) ,@(spell `((racket ,term)) 'all)))
    (define expanded
      (and (andmap values types)
           (hash-ref! expansions function (λ () (apply expand-function function)))))
    (when expanded (count-question!))
    (cond
      [(not expanded) #f]
      [expected
       (and (representation expected) (checks? expanded types (representation expected)) expected)]
      [else (let ([type (type-of expanded types)]) (and type (from-representation type)))]))
  (hash-ref! conclusions it ask))

;; Uses the result by its type, between uses of the variables by theirs, since they may share a value.
(define (program it type)
  (match-define (question term variables expected) it)
  (define (uses) (consume type 'result))
  `(,@(needed-structs (list type term variables))
    ,@(for/list ([variable variables])
        `(define ,(car variable) : ,(cdr variable) ,(produce (cdr variable))))
    (let ([result ,@(if expected `(: ,expected) '()) (racket ,term)])
      (do ,(uses) ,@(for/list ([variable variables]) (consume (cdr variable) (car variable)))
          ,(uses)))))

(define (needed-structs anything)
  (define (is-named? word) (and (symbol? word) (hash-ref! struct-words word (λ () (family-of word)))))
  (define families (filter-map is-named? (flatten anything)))
  (filter (λ (it) (member (family-of (declaration-name it)) families)) (current-structs)))

(define struct-words (make-hasheq))
(define (family-of word) (regexp-match #rx"holder|thing" (symbol->string word)))

;; What the types do not rule out: an empty list, a bad index, a constant container.
(define partiality #px"given: '\\(\\)|out of range|immutable|undefined;|same size")

(define (failure-of forms)
  (match (run forms)
    [(? refutation? it) it]
    [(? exn:fail:contract? it) (and (not (regexp-match? partiality (exn-message it))) it)]
    [_ #f]))

;; A program that fails although it rests on the conclusion alone, or #f.
(define (refute it runs)
  (define type
    (if (symbol? (question-term it)) (or (question-expected it) (conclusion it)) (conclusion it)))
  (and type
       (for/or ([_ runs])
         (define forms (attempt (λ () (program it type))))
         (and forms (count-program!) (failure-of forms) forms))))

(define (smaller-types type)
  (for*/list ([position (positions type)]
              [part (in-value (first position))]
              [new (append (map first (cdr (positions part))) (trimmed part)
                           (if (memq part '(Integer Any)) '() '(Integer Any)))])
    (cons part (cons new ((second position) new)))))

(define (trimmed type)
  (define (shorter items)
    (for/list ([index (length items)]) (append (take items index) (drop items (add1 index)))))
  (define/match (quieter range)
    [(`(Values (result ,type ,then ,else ,object)))
     (define (weaker prop) (cons 'Top (match prop [`(,(or 'and 'or) ,@props) props] [_ '()])))
     (for*/list ([then (cons then (weaker then))] [else (cons else (weaker else))]
                 [object (list object #f)])
       `(Values (result ,type ,then ,else ,object)))]
    [(_) (list (returns 'Any))])
  (define (each index options) (for/list ([option options]) (list-set type index option)))
  (remove* (list type)
           (match type
             [`(fn ,domain ,optional ,rest ,keywords ,range)
              (append (each 1 (shorter domain)) (each 2 (shorter optional))
                      (each 4 (shorter keywords))
                      (each 3 (cons #f (match rest [`(rest ,first ,_) `((rest ,first))] [_ '()])))
                      (each 5 (quieter range)))]
             [`(dep ,domain ,_ ,range)
              (append `((fn ,domain () #f () ,range)) (each 2 '(Top)) (each 3 (quieter range)))]
             [`(,(and head (or 'U 'case-> 'List)) ,@parts)
              (map (λ (it) (cons head it)) (shorter parts))]
             [`(All ,names ,_ ,_) (list (instantiate type (map (λ (_) 'Integer) names)))]
             [`(,(or 'Mutable-Vectorof 'Vectorof 'Thread-Cellof 'Weak-Boxof) ,part) `((Boxof ,part))]
             [_ '()])))

(define (smaller-terms term)
  (if (and (list? term) (pair? term) (not (eq? (car term) 'quote)) (not (memq ': term)))
      (append (filter (λ (it) (or (pair? it) (regexp-match? #px"^[xz]\\d" (format "~a" it)))) term)
              (for/list ([index (length term)]) (append (take term index) (drop term (add1 index))))
              (for*/list ([index (length term)] [part (smaller-terms (list-ref term index))])
                (list-set term index part)))
      (match term
        [`[,name : ,(and type (not #f)) ,@default]
         (for/list ([smaller (smaller-types type)]) `[,name : ,(cddr smaller) ,@default])]
        [_ '()])))

(define (replace tree old new)
  (cond [(equal? tree old) new] [(list? tree) (map (λ (it) (replace it old new)) tree)] [else tree]))

(define (smaller-questions it)
  (match-define (question term variables expected) it)
  (define (everywhere old new)
    (question term (for/list ([it variables]) (cons (car it) (replace (cdr it) old new)))
              (replace expected old new)))
  (define (changes type put)
    (append-map (match-lambda [(list* old new whole) (list (everywhere old new) (put whole))])
                (smaller-types type)))
  (define (about term variables)
    (question term (filter (λ (variable) (memq (car variable) (flatten term))) variables) expected))
  ;; A variable takes the place of a part of itself, such as (unbox x1).
  (define/match (shortcuts part)
    [(`(,(? symbol?) ,(? (λ (name) (assq name variables)) name) ,@_))
     (define type (conclusion (question part variables #f)))
     (if type
         (list (about (replace term part name)
                      (for/list ([it variables]) (if (eq? (car it) name) (cons name type) it))))
         '())]
    [((? list?)) (append-map shortcuts part)]
    [(_) '()])
  (remove-duplicates
   (append (for/list ([term (smaller-terms term)]) (about term variables))
           (if (list? term) (append-map shortcuts term) '())
           (if expected
               (cons (question term variables #f)
                     (changes expected (λ (new) (question term variables new)))) '())
           (append* (for/list ([variable variables] [index (in-naturals)])
                      (changes (cdr variable)
                               (λ (new)
                                 (question term (list-set variables index (cons (car variable) new))
                                           expected))))))))

(define most-steps 600)

;; The smallest question, with its failing program.
(define (reduce it forms)
  (define (size it)
    (let ([words (flatten (list (question-term it) (question-variables it) (question-expected it)))])
      (+ (* 2 (length words)) (count (λ (word) (not (memq word '(Integer Any Top #f)))) words))))
  (define steps 0)
  (let shrink ([it it] [forms forms])
    (define next
      (for/or ([smaller
                (sort (filter (λ (other) (< (size other) (size it))) (smaller-questions it)) <
                      #:key size #:cache-keys? #t)]
               #:break (> steps most-steps))
        (set! steps (add1 steps))
        (define failing
          (with-handlers ([exn:fail? (λ (_) #f)])
            (and (conclusion smaller) (refute smaller runs-to-fail-again))))
        (and failing (cons smaller failing))))
    (if next (shrink (car next) (cdr next)) (values it forms))))

(define (ingredients it)
  (match-define (question term variables expected) it)
  (define (of-term word)
    (cond [(keyword? word) (if (eq? word '#:rest) 'rest 'keyword)]
          [(memq word '(eq? eqv? equal?)) 'equality]
          [(memq word '(if and or)) 'narrowing]
          [(memq word '(lambda case-lambda apply call-with-values map match with-handlers parameterize
                        for/list set! let letrec))
           word]
          [(regexp-match? #px"^(set-.*|vector-set)!$" (format "~a" word)) 'mutation]
          [else #f]))
  (define words
    (append (if (symbol? term) '(subtyping) (cons 'term (filter-map of-term (flatten term))))
            (append-map notable (append (map cdr variables) (if expected (list expected) '())))))
  (sort (remove-duplicates (map symbol->string words)) string<?))

(define (write-up it forms seen)
  (define (explains? words)
    (λ (known) (and (> (length known) 2) (andmap (λ (word) (member word words)) known))))
  (define (spelled-out forms)
    (define failure (failure-of forms))
    (define (fails? forms)
      (let ([other (failure-of forms)]) (and other (equal? (symptom other) (symptom failure)))))
    (define pruned (and failure (prune forms fails?)))
    (define last-failure (and pruned (failure-of pruned)))
    (define text (and last-failure (witness pruned last-failure)))
    (and text (cons text last-failure)))
  ;; Most of what a known cause may explain, it does.
  (when (or (not (ormap (explains? (ingredients it)) (unbox seen))) (chance 10))
    (define-values (least least-forms) (reduce it forms))
    (define words (ingredients least))
    (unless (or (member words (unbox seen)) (ormap (explains? words) (unbox seen)))
      (match (spelled-out least-forms)
        [#f (void)]
        [(cons text failure)
         (set-box! seen (cons words (unbox seen)))
         (announce 'lead (hasheq 'ingredients words 'program text 'symptom (symptom failure)
                                 'claim (format "~a\n~a" (judgment least) (describe failure))))])))
  #t)

(define (judgment it)
  (match-define (question term variables _) it)
  (parameterize ([print-reader-abbreviations #t])
    (if (and (symbol? term) (= (length variables) 1))
        (format "Typed Racket takes ~s for a subtype of ~s" (show (cdar variables))
                (show (conclusion it)))
        (format "Typed Racket gives ~s the type ~s" (car (spell `((racket ,term)) 'all))
                (show (conclusion it))))))
