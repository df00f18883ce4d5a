#lang typed/racket
(cast (ann (range 1152921504606846975 0 -288230376151711745)
           (Listof Positive-Byte))
      (Listof Positive-Byte))
