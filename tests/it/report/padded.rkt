#lang typed/racket/base
;; A small warehouse, with the curried-predicate bug threaded through it.

(provide restock! total-value)

(define-type Sku Symbol)
(define-type Cents Integer)
(define-type Label Any)
(define-type (Table V) (Listof (Pairof Sku V)))

(struct item ([sku : Sku] [name : String] [price : Cents]) #:transparent)
(struct slot ([content : item] [count : Integer]) #:mutable)
(struct (A) tagged ([tag : Symbol] [payload : A]))
(struct event ([day : Integer]))
(struct delivery event ([sku : Sku] [count : Integer]))
(struct sale event ([sku : Sku] [count : Integer]))

;; Tables

(: table-ref (All (V) (-> (Table V) Sku (U V #f))))
(define (table-ref table key)
  (cond
    [(null? table) #f]
    [(eq? (car (car table)) key) (cdr (car table))]
    [else (table-ref (cdr table) key)]))

(: table-set (All (V) (-> (Table V) Sku V (Table V))))
(define (table-set table key value)
  (cons (cons key value) table))

(: table-values (All (V) (-> (Table V) (Listof V))))
(define (table-values table)
  (if (null? table)
      '()
      (cons (cdr (car table)) (table-values (cdr table)))))

(: pass-on (All (A) (-> Symbol A A)))
(define (pass-on reason value)
  (note! (symbol->string reason))
  value)

;; The journal

(: journal (Boxof (Listof String)))
(define journal (box '()))

(define entries : Integer 0)

(: note! (-> String Void))
(define (note! text)
  (set! entries (+ entries 1))
  (set-box! journal (cons text (unbox journal))))

(: pad (-> String Integer String))
(define (pad text width)
  (if (< (string-length text) width)
      (pad (string-append text " ") width)
      text))

(: cents->string (-> Cents String))
(define (cents->string amount)
  (let ([whole (quotient amount 100)]
        [part (remainder amount 100)])
    (string-append (number->string whole)
                   (if (< part 10) ".0" ".")
                   (number->string part))))

;; Stock

(define catalogue : (Listof item)
  (list (item 'bolt "Hex bolt" 12)
        (item 'nut "Wing nut" 7)
        (item 'gear "Spur gear" 1450)
        (item 'belt "Timing belt" 899)))

(: shelves (Table slot))
(define shelves
  (for/fold ([table : (Table slot) '()])
            ([entry (in-list catalogue)])
    (table-set table (item-sku entry) (slot entry 0))))

(: find-slot (-> Sku slot))
(define (find-slot sku)
  (or (table-ref shelves sku)
      (error "no such item" sku)))

(: restock! (-> Sku Integer Void))
(define (restock! sku count)
  (define place (find-slot sku))
  (set-slot-count! place (+ (slot-count place) count))
  (note! (format "restocked ~a" sku)))

(: sell! (-> Sku Integer Boolean))
(define (sell! sku count)
  (let ([place (find-slot sku)])
    (cond
      [(< (slot-count place) count)
       (note! (format "short of ~a" sku))
       #f]
      [else
       (set-slot-count! place (- (slot-count place) count))
       #t])))

(: slot-value (-> slot Cents))
(define (slot-value place)
  (* (slot-count place) (item-price (slot-content place))))

(: total-value (-> Cents))
(define (total-value)
  (let loop : Cents ([places : (Listof slot) (table-values shelves)]
                     [sum : Cents 0])
    (if (null? places)
        sum
        (loop (cdr places) (+ sum (slot-value (car places)))))))

;; Events

(: replay! (-> event Void))
(define (replay! happening)
  (cond
    [(delivery? happening)
     (restock! (delivery-sku happening) (delivery-count happening))]
    [(sale? happening)
     (unless (sell! (sale-sku happening) (sale-count happening))
       (note! "lost a sale"))]
    [else (note! "a quiet day")]))

(define history : (Listof event)
  (list (delivery 1 'bolt 200)
        (delivery 1 'nut 150)
        (sale 2 'bolt 35)
        (event 3)
        (delivery 4 'gear 6)
        (sale 5 'belt 1)
        (sale 5 'gear 2)))

(for ([happening (in-list history)])
  (replay! happening))

;; Bin numbers

(: label-of (-> item (tagged Label)))
(define (label-of entry)
  (if (> (item-price entry) 1000)
      (tagged 'name (ann (item-name entry) Label))
      (tagged 'price (ann (item-price entry) Label))))

(define (next-bin [verbose? : Boolean] [label : Label] [fallback : Cents])
  (when verbose?
    (note! "choosing a bin"))
  (lambda ([day : Integer]
           [numbered? : (-> Sku Boolean : #:+ (Number @ label))])
    (define aisle (* 2 day))
    (cond
      [(< aisle 0) fallback]
      [(numbered? 'bin)
       (note! "the label is a number")
       (+ aisle (add1 label))]
      [else (+ fallback aisle)])))

(define (in-stock? [sku : Sku]) : Boolean
  (> (total-value) 0))

(define last-bin : Number 0)

(: assign-bins! (-> Integer Void))
(define (assign-bins! day)
  (for ([entry (in-list catalogue)])
    (let* ([label (label-of entry)]
           [choose (next-bin #t
                             (pass-on 'label (tagged-payload label))
                             (item-price entry))])
      (set! last-bin (choose day in-stock?)))))

;; Reports

(: describe (-> slot String))
(define (describe place)
  (string-append (pad (item-name (slot-content place)) 14)
                 (pad (number->string (slot-count place)) 6)
                 (cents->string (slot-value place))))

(: busiest-day (-> (Listof event) Integer))
(define (busiest-day events)
  (define counts : (Vectorof Integer) (make-vector 7 0))
  (for ([happening (in-list events)])
    (let ([day (event-day happening)])
      (vector-set! counts day (+ 1 (vector-ref counts day)))))
  (for/fold ([best : Integer 0])
            ([day (in-range 7)])
    (if (> (vector-ref counts day) (vector-ref counts best)) day best)))

(define (main) : Void
  (for ([place (in-list (reverse (table-values shelves)))])
    (displayln (describe place)))
  (printf "total ~a\n" (cents->string (total-value)))
  (assign-bins! (busiest-day history))
  (printf "~a entries, last bin ~a\n" entries last-bin))

(main)
