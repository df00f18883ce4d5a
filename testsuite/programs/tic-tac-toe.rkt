#lang typed/racket
;; expect: accept agree
;; Minimax from a half-played position.

(define-type Player (U 'x 'o))
(define-type Cell (U Player #f))
(define-type Board (Listof Cell))

(define lines : (Listof (List Index Index Index))
  '((0 1 2) (3 4 5) (6 7 8) (0 3 6) (1 4 7) (2 5 8) (0 4 8) (2 4 6)))

(: opponent (case-> (-> 'x 'o) (-> 'o 'x) (-> Player Player)))
(define (opponent p) (if (eq? p 'x) 'o 'x))

(: won? (-> Board Player Boolean))
(define (won? board p)
  (for/or ([line (in-list lines)])
    (andmap (λ ([i : Index]) (eq? (list-ref board i) p)) line)))

(: free-cells (-> Board (Listof Integer)))
(define (free-cells board)
  (for/list ([cell board] [i (in-naturals)] #:unless cell) i))

(: play (-> Board Integer Player Board))
(define (play board i p)
  (if (zero? i)
      (cons p (rest board))
      (cons (first board) (play (rest board) (sub1 i) p))))

(: score (-> Board Player Integer))
(define (score board to-move)
  (cond [(won? board (opponent to-move)) -1]
        [(null? (free-cells board)) 0]
        [else (apply max (map (λ ([i : Integer]) (value-of board i to-move)) (free-cells board)))]))

(: value-of (-> Board Integer Player Integer))
(define (value-of board i p) (- (score (play board i p) (opponent p))))

(define position : Board '(x o x #f o #f #f #f #f))
(for ([i (free-cells position)])
  (printf "x at ~a: ~a\n" i (vector-ref (vector "loses" "draws" "wins") (+ 1 (value-of position i 'x)))))
