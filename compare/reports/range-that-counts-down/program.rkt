#lang typed/racket
(unless (index? (car (range 1152921504606846975 0 -288230376151711745)))
  (add1 ""))
