#lang typed/racket
;; expect: accept agree
;; Place queens by backtracking.

(define-type Board (Listof Integer))

(: safe? (-> Integer Board Boolean))
(define (safe? column board)
  (for/and ([other (in-list board)]
            [distance (in-naturals 1)])
    (not (or (= other column) (= (abs (- other column)) distance)))))

(: solutions (-> Natural (Listof Board)))
(define (solutions n)
  (let place ([rows : Natural n])
    (if (zero? rows)
        (list '())
        (for*/list : (Listof Board) ([board : Board (place (sub1 rows))]
                                     [column : Integer (in-range n)]
                                     #:when (safe? column board))
          (cons column board)))))

(: draw (-> Board Void))
(define (draw board)
  (for ([queen board])
    (displayln
     (string-join (build-list (length board) (λ ([c : Integer]) (if (= c queen) "Q" ".")))))))

(for/list : (Listof Index) ([n (in-list (list 1 2 3 4 5 6))])
  (length (solutions n)))
(draw (first (solutions 6)))
