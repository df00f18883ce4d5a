#lang typed/racket
(require typed/test-engine/racket-tests)

(define-struct point ([x : Real] [y : Real]) #:transparent)
(struct shape ([centre : point]) #:mutable)
(struct circle shape ([radius : Real])
  #:property prop:custom-write
  (λ ([c : circle] [out : Output-Port] [mode : Any]) (fprintf out "circle ~a" (circle-radius c))))
(struct square shape ([side : Real]))

(: area (-> (U circle square) Real))
(define (area s)
  (match s
    [(circle _ r) (* pi (sqr r))]
    [(square (point _ _) side) (* side side)]))

(define (move! [s : shape] #:dx [dx : Real 0] #:dy [dy : Real 0]) : Void
  (define p (shape-centre s))
  (set-shape-centre! s (struct-copy point p [x (+ dx (point-x p))] [y (+ dy (point-y p))])))

(define (largest [shapes : (Listof (U circle square))]) : (Option shape)
  (let/ec return : (Option shape)
    (when (empty? shapes) (return #f))
    (first ((inst sort (U circle square) Real) shapes > #:key area))))

(define unit-area (delay (area (square (make-point 0 0) 1))))
(move! (circle (point 1 2) 3) #:dy (time (force unit-area)))

(check-expect (area (square (point 0 0) 2)) 4)
(check-within (area (circle (point 0 0) 1)) 3.14 0.01)
(check-error (error "no shapes") "no shapes")
(test)
