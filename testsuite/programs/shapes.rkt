#lang typed/racket
;; expect: accept agree
;; Areas and perimeters.

(struct point ([x : Real] [y : Real]) #:transparent)
(struct circle ([centre : point] [radius : Nonnegative-Real]) #:transparent)
(struct rectangle ([corner : point] [width : Real] [height : Real]) #:transparent)
(struct triangle ([a : point] [b : point] [c : point]) #:transparent)
(define-type Shape (U circle rectangle triangle))

(: distance (-> point point Real))
(define (distance p q)
  (sqrt (+ (sqr (- (point-x p) (point-x q)))
           (sqr (- (point-y p) (point-y q))))))

(: sides (-> triangle (List Real Real Real)))
(define (sides t)
  (list (distance (triangle-a t) (triangle-b t))
        (distance (triangle-b t) (triangle-c t))
        (distance (triangle-c t) (triangle-a t))))

(: perimeter (-> Shape Real))
(define (perimeter s)
  (cond [(circle? s) (* 2 pi (circle-radius s))]
        [(rectangle? s) (* 2 (+ (rectangle-width s) (rectangle-height s)))]
        [(triangle? s) (apply + (sides s))]))

(: area (-> Shape Real))
(define (area s)
  (cond [(circle? s) (* pi (expt (circle-radius s) 2))]
        [(rectangle? s) (* (rectangle-width s) (rectangle-height s))]
        [else
         (define half (/ (perimeter s) 2))
         (define product
           (apply * half (map (λ ([side : Real]) (- half side)) (sides s))))
         (if (>= product 0) (sqrt product) 0)]))

(define origin (point 0 0))
(define shapes : (Listof Shape)
  (list (circle origin 1.5) (rectangle origin 2 7/2) (triangle origin (point 3 0) (point 0 4))))

(map area shapes)
(map perimeter shapes)
(argmax area shapes)
(map circle-radius (filter circle? shapes))
