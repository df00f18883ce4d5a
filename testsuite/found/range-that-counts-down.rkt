#lang typed/racket
;; expect: reject unsound
;; The elements are typed by the range's end, which a negative step stays above.
(unless (index? (car (range 1152921504606846975 0 -288230376151711745)))
  (add1 ""))
