#lang typed/racket/base
;; expect: accept agree
;; A stack machine whose faults are exceptions, and whose trace is a parameter.
(require racket/list (only-in racket/string string-join))

(define-type Instruction (U push jump 'add 'divide 'duplicate 'swap 'halt))
(struct push ([value : Integer]) #:prefab)
(struct jump ([target : Natural] [when-zero? : Boolean]) #:prefab)
(struct exn:machine exn:fail ([counter : Natural]) #:transparent)

(define tracing? : (Parameterof Boolean) (make-parameter #f))
(define fuel (make-parameter 50))

(: fault (-> Natural String Any * Nothing))
(define (fault counter pattern . values)
  (raise (exn:machine (apply format pattern values) (current-continuation-marks) counter)))

(: execute (-> (Vectorof Instruction) (Listof Integer)))
(define (execute code)
  (let/ec finish : (Listof Integer)
    (let step : (Listof Integer) ([counter : Natural 0] [stack : (Listof Integer) empty] [left : Integer (fuel)])
      (when (zero? left) (fault counter "out of fuel"))
      (unless (< counter (vector-length code)) (finish stack))
      (define instruction (vector-ref code counter))
      (when (tracing?)
        (printf "~a ~s [~a]\n" counter instruction (string-join (map number->string stack))))
      (define (next [stack : (Listof Integer)]) (step (add1 counter) stack (sub1 left)))
      (define (two) : (Values Integer Integer (Listof Integer))
        (if (and (pair? stack) (pair? (rest stack)))
            (values (first stack) (second stack) (cddr stack))
            (fault counter "~a needs two operands" instruction)))
      (cond
        [(push? instruction) (next (cons (push-value instruction) stack))]
        [(jump? instruction)
         (if (or (not (jump-when-zero? instruction)) (equal? (first stack) 0))
             (step (jump-target instruction) stack (sub1 left))
             (next stack))]
        [else
         (case instruction
           [(add) (let-values ([(a b more) (two)]) (next (cons (+ a b) more)))]
           [(divide) (let-values ([(a b more) (two)]) (next (cons (quotient b a) more)))]
           [(swap) (let-values ([(a b more) (two)]) (next (list* b a more)))]
           [(duplicate) (next (cons (first stack) stack))]
           [(halt) (finish stack)])]))))

(define (try . [code : Instruction *])
  (with-handlers ([exn:machine? (λ ([e : exn:machine]) (list (exn:machine-counter e) (exn-message e)))]
                  [exn:fail:contract:divide-by-zero? (λ (e) 'division-by-zero)])
    (execute (list->vector code))))

(parameterize ([tracing? #t]) (try (push 6) (push 3) 'divide 'duplicate 'add 'halt))
(try (push 1) 'add)
(try (push 1) (push 0) 'divide)
(parameterize ([fuel 5]) (try #s(jump 0 #f)))
