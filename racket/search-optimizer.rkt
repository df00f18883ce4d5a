#lang racket/base
;; The search of the optimizer. A typed expression is run on boundary values as it
;; was written, and as Typed Racket rewrites it.

(require racket/list racket/match
         "search-checker.rkt" "search-dice.rkt" "search-model.rkt" "search-programs.rkt"
         "search-representation.rkt" "search-trials.rkt" "search-types.rkt" "search-witness.rkt")
(provide prepare-optimizer try-optimizer-tables)

(define numbers
  '(Flonum Flonum Flonum Nonnegative-Flonum Positive-Flonum Float-Complex Float-Complex Inexact-Real
    Real Positive-Real Negative-Real Number Exact-Rational Exact-Number Integer Positive-Integer
    Natural Fixnum Nonnegative-Fixnum Nonpositive-Fixnum Positive-Fixnum Index Byte Zero One))

(define operators
  '([1 + - * / abs add1 sub1 sqr sqrt exp log sin cos tan asin acos atan floor ceiling round truncate
       min max real-part imag-part magnitude angle conjugate sgn exact->inexact inexact->exact
       real->double-flonum exact-round exact-floor numerator bitwise-not integer-sqrt ->fl fx->fl]
    [2 + - * / + - * / min max expt quotient remainder modulo make-rectangular make-polar atan gcd
       bitwise-and bitwise-ior bitwise-xor arithmetic-shift fx+ fx- fx* fxquotient fl+ fl/ flexpt]
    [3 + - * / min max bitwise-and bitwise-xor]))

(define comparisons '(= < > <= >=))
(define tests
  '(zero? positive? negative? even? odd? real? flonum? exact-integer? integer? exact? nan?))

;; Each with the operations that take it, where `v` is the value and `n` a number.
(define containers
  '([(Listof N) (car v) (cadr v) (length v) (list-ref v n) (list-tail v n) (apply + v) (apply * v)
                (apply + (map - v)) (apply * (map abs v)) (apply max n v)
                (for/list : (Listof Any) ([e (in-list v)]) e)
                (for/list : (Listof Any) ([e v]) e)]
    [(List N N) (car v) (cadr v) (cddr v) (second v) (rest v) (length v) (list-ref v n)
     (list-tail v n)]
    [(Pairof N N) (car v) (cdr v)]
    [(MPairof N N) (mcar v) (begin (set-mcdr! v (mcar v)) (mcdr v))]
    [(Boxof N) (unbox v) (begin (set-box! v (unbox v)) (unbox v))]
    [(Vectorof N) (vector-length v) (vector-ref v n) (begin (vector-set! v n (vector-ref v 0)) v)
                  (for/list : (Listof Any) ([e v]) e)
                  (for/list : (Listof Any) ([e (in-vector v)]) e)]
    [(Vector N N) (vector-length v) (vector-ref v n) (vector-ref v 1)
     (begin (vector-set! v 0 (vector-ref v 0)) v)]
    [FlVector (flvector-length v) (flvector-ref v n) (begin (flvector-set! v n 1.0) v)]
    [String (string-length v) (string-ref v n) (for/list : (Listof Any) ([e v]) e)]
    [Bytes (bytes-length v) (bytes-ref v n) (for/list : (Listof Any) ([e v]) e)]
    [Byte (for/list : (Listof Any) ([e v]) e) (for/list : (Listof Any) ([e (in-range v)]) e)]))

(define libraries '((require racket/fixnum racket/flonum)))
(define names '(x y z))

;; A term over `names`, and perhaps over `v`, with the type of that.
(define (invent-term)
  (define (number depth [names names])
    (define (inner) (number (- depth 1 (below 2)) names))
    (if (<= depth 0)
        (choose [12 (pick names)]
                [2 (erase (produce (pick numbers)))]
                ;; This shows an operand that is dropped, repeated or moved.
                [1 `(begin (display ,(below 10)) ,(pick names))])
        (choose [12 (let ([row (pick (append operators (take operators 2)
                                             (list (second operators))))])
                      `(,(pick (cdr row)) ,@(for/list ([_ (car row)]) (inner))))]
                [1 `(let ([w ,(inner)]) ,(number (sub1 depth) (list* 'w 'w names)))]
                [1 (let ([body (λ () (number (below 2) (list* 'w 'w names)))])
                     `(let loop : Number ([w : ,(pick '(Float-Complex Flonum Number)) ,(inner)]
                                          [again : Boolean #t])
                        (if again (loop ,(body) #f) ,(body))))]
                [1 `(if ,(test (sub1 depth)) ,(inner) ,(inner))])))
  (define (test depth)
    (choose [3 `(,(pick comparisons) ,@(some 2 3 (λ () (number (below (add1 depth))))))]
            [2 `(,(pick tests) ,(number depth))]))
  (choose [12 (values (number (add1 (below 2))) #f)]
          [3 (values (test 1) #f)]
          [1 (values `(begin ,(number 1) ,(number 0)) #f)]
          [3 (let ([row (pick containers)])
               (values (replace (pick (cdr row)) 'n (if (chance 30) (below 3) (number (below 2))))
                       (replace (car row) 'N (pick numbers))))]))

(define (replace tree old new)
  (cond [(eq? tree old) new] [(list? tree) (map (λ (it) (replace it old new)) tree)] [else tree]))

(define terms-per-case 60)
(define milliseconds-per-term 1000)
(define typings-per-term 8)
(define calls-per-typing 60)

(define (prepare-optimizer known)
  (for-each members numbers)
  (parameterize ([current-namespace library-namespace])
    (dynamic-require 'typed-racket/types/numeric-predicates #f))
  (optimized (expand-function '() '(+ 1.0 1.0)) '())
  (λ ()
    (declare! libraries)
    (define seen (box known))
    (for-trials terms-per-case milliseconds-per-term
                (λ ()
                  (define-values (term container) (invent-term))
                  (define used (filter (λ (name) (memq name (flatten term))) (cons 'v names)))
                  (for/or ([_ (if (member (ingredients term) (unbox seen)) 1 typings-per-term)])
                    (define variables
                      (for/list ([name used])
                        (cons name (if (eq? name 'v) container (pick numbers)))))
                    (define found
                      (difference term variables (λ () (map (λ (it) (produce (cdr it))) variables))))
                    (and found (with-leisure (λ () (write-up term variables found seen)))))
                  #f))))

;; The search drops an ill-typed term without a word, so a slip in a table would go unseen.
(define (try-optimizer-tables)
  (declare! libraries)
  (define (try term . typings)
    (count-question!)
    (unless (for/or ([types (in-list typings)])
              (optimized (expand-function '(v n) term) (map parse types)))
      (error 'optimizer-tables "~s is never well typed" term)))
  (for* ([row (append operators (list (cons 2 comparisons) (cons 1 tests)))] [name (cdr row)])
    (try (cons name (make-list (car row) 'n)) '(Any Byte) '(Any Flonum)))
  (for* ([row containers] [term (cdr row)])
    (try term (list (replace (car row) 'N 'Integer) 'Byte))))

(define expansions (make-hash))
(define functions (make-weak-hasheq))

(define (expanded term variables)
  (define names (map car variables))
  (hash-ref! expansions (cons names term) (λ () (expand-function names term))))

(define (compiled function)
  (hash-ref! functions function
             (λ () (parameterize ([current-compile-target-machine #f])
                     (eval-syntax function library-namespace)))))

;; What the call gives paired with what it prints, or 'error.
(define (outcome function arguments)
  (let/ec leave
    (define (give value) (leave (cons value (get-output-string (current-output-port)))))
    (run `((give (function ,@arguments))) (hasheq 'function function 'give give))
    'error))

;; Arguments on which the optimizer changes the outcome, with both outcomes, or #f.
(define (difference term variables make-arguments [calls calls-per-typing])
  (define plain (expanded term variables))
  ;; The optimizer keeps tables by piece of syntax, so each typing needs an expansion of its own.
  (define rewritten
    (and plain (count-question!)
         (optimized (expand-function (map car variables) term)
                    (map (λ (it) (parse (show (cdr it)))) variables))))
  (and rewritten
       (not (equal? (cddr (syntax->datum plain)) (cddr (syntax->datum rewritten))))
       (for/or ([_ calls])
         (define arguments (attempt make-arguments))
         (define before (and arguments (count-program!) (outcome (compiled plain) arguments)))
         (define after (and arguments (outcome (compiled rewritten) arguments)))
         (and (not (equal? before after))
              (believed-rightly? term variables arguments)
              (list arguments before after)))))

(define (subterms term)
  (match term
    [(or `(let ([,_ ,bound]) ,_) `(for/list : ,_ ([,_ ,bound]) ,_)
         `(let loop : ,_ ([w : ,_ ,bound] ,_) ,_))
     (cons term (subterms bound))]
    [`(,(? symbol?) ,@operands) (cons term (append-map subterms operands))]
    [_ '()]))

;; Where a type is false, the optimizer is not to blame.
(define (believed-rightly? term variables arguments)
  (for/and ([part (subterms term)])
    (define function (expanded part variables))
    (define type (and function (type-of function (map (λ (it) (parse (show (cdr it)))) variables))))
    (define believed (and type (from-representation type)))
    (define value (if believed (outcome (compiled function) arguments) 'error))
    (or (eq? value 'error) (not (flat? believed)) (attempt (λ () (holds? believed (car value)))))))

;; The term's parts, and the term with a part replaced by one of its own or by a variable.
(define (smaller term)
  (match term
    [`(,(and head (not 'let 'for/list 'assert)) ,@operands)
     (append (filter pair? operands)
             (if (> (length operands) 2)
                 (for/list ([it operands]) (cons head (remove it operands))) '())
             (for*/list ([(operand index) (in-indexed operands)]
                         #:when (pair? operand)
                         [part (append (filter (λ (it) (memq it names)) (flatten operand))
                                       (smaller operand))])
               (cons head (list-set operands index part))))]
    [`(let ([w ,bound]) ,body) (list bound (replace body 'w bound))]
    [`(let loop : ,_ ([w : ,_ ,bound] ,_) (if again (loop ,next #f) ,last))
     (list bound `(let ([w ,bound]) ,next) `(let ([w ,bound]) ,last)
           `(let ([w ,(replace next 'w bound)]) ,last))]
    [_ '()]))

(define (ingredients term)
  (define call (or (and (eq? (car term) 'begin) (findf pair? term)) term))
  (list (format "optimizer:~a" (car call))))

(define (write-up term variables found seen)
  (define (same-arguments) (first found))
  (define (fresh-arguments) (map (λ (it) (produce (cdr it))) variables))
  (or (for/or ([part (smaller term)])
        (define again
          (or (difference part variables same-arguments 1)
              (difference part variables fresh-arguments)))
        (and again (write-up part variables again seen)))
      (match-let* ([(list arguments before after) found]
                   [words (ingredients term)]
                   [used (filter (λ (it) (memq (caar it) (flatten term)))
                                 (map cons variables arguments))])
        (unless (member words (unbox seen))
          (set-box! seen (cons words (unbox seen)))
          (define forms
            `((define (f ,@(for/list ([it used]) `[,(caar it) : ,(show (cdar it))])) ,term)
              (writeln (f ,@(spell (map cdr used) 'none)))))
          (define/match (told outcome)
            [('error) "raises an error"]
            [((cons value "")) (format "gives ~e" value)]
            [((cons value printed)) (format "prints ~a and gives ~e" printed value)])
          (announce 'lead (hasheq 'ingredients words 'program (module-text forms) 'symptom ""
                                  'claim
                                  (format "~s ~a, but with the optimizer it ~a" term (told before)
                                          (told after)))))
        #t)))
