#lang typed/racket
;; expect: accept agree
;; A queue kept as two lists, and the Josephus problem played with it.

(struct (T) queue ([front : (Listof T)] [back : (Listof T)]) #:transparent)

(: queue-empty? (All (T) (queue T) -> Boolean))
(define (queue-empty? q)
  (and (null? (queue-front q)) (null? (queue-back q))))

(: enqueue (All (T) (queue T) T -> (queue T)))
(define (enqueue q x)
  (queue (queue-front q) (cons x (queue-back q))))

(: dequeue (All (T) (queue T) -> (Values T (queue T))))
(define (dequeue q)
  (cond [(pair? (queue-front q))
         (values (car (queue-front q)) (queue (cdr (queue-front q)) (queue-back q)))]
        [(null? (queue-back q)) (error 'dequeue "empty queue")]
        [else (dequeue (queue (reverse (queue-back q)) '()))]))

(: josephus (-> (Listof Symbol) Positive-Integer (Listof Symbol)))
(define (josephus people step)
  (let loop ([q : (queue Symbol) (queue people '())]
             [count : Integer 1]
             [out : (Listof Symbol) '()])
    (if (queue-empty? q)
        (reverse out)
        (let-values ([(person others) (dequeue q)])
          (if (= count step)
              (loop others 1 (cons person out))
              (loop (enqueue others person) (+ count 1) out))))))

(josephus '(ann bob cy di ed flo gus) 3)
(enqueue (enqueue (ann (queue '() '()) (queue Integer)) 1) 2)
