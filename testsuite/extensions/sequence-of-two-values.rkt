#lang typed/racket
;; expect: accept agree
(: total (-> (Sequenceof Symbol Integer) Integer))
(define (total entries)
  (for/fold ([sum : Integer 0]) ([(name count) entries]) (+ sum count)))
(total (hash 'a 1))
(total (in-hash (make-hash '((b . 2)))))
(total (in-indexed '(a b c)))
