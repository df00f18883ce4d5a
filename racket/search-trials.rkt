#lang racket/base
;; A case is a series of trials in a process of its own. If one of them hangs or
;; kills that process, another process goes on with the next.

(require ffi/unsafe json "search-dice.rkt" "system.rkt")
(provide in-processes for-trials with-leisure holds-apart? count-question! count-program! deaths
         announce
         log-search-debug)

;; PLTSTDERR=debug@search shows the trials that are lost to an error, and the programs
;; that fail in the model and that Typed Racket refuses.
(define-logger search)

(define events (current-output-port))

;; One line of JSON for lamtr.
(define (announce name fields)
  (write-string (string-append (jsexpr->string (hasheq name fields)) "\n") events)
  (flush-output events))

;; Counters that outlive a child.
(define shared
  (let ([mmap (get-ffi-obj "mmap" #f (_fun _pointer _size _int _int _int _long -> _pointer))]
        [shared-and-anonymous (if (eq? (system-type 'os*) 'linux) #x21 #x1001)])
    (mmap #f 4096 3 shared-and-anonymous -1 0)))
(define-values (next-trial questions programs) (values 0 1 2))
(define (counter index) (ptr-ref shared _int64 index))
(define (set-counter! index value) (ptr-set! shared _int64 index value))
(define (count-question!) (set-counter! questions (add1 (counter questions))))
(define (count-program!) (set-counter! programs (add1 (counter programs))))

(define setitimer (get-ffi-obj "setitimer" #f (_fun _int _pointer _pointer -> _int)))
(define interval (malloc 4 _long 'raw))

;; The system ends this process once it has had so much more processor time.
(define (allow-milliseconds! milliseconds)
  (for ([field (list 0 0 (quotient milliseconds 1000) (* 1000 (remainder milliseconds 1000)))]
        [index (in-naturals)])
    (ptr-set! interval _long index field))
  (setitimer 2 interval #f))

;; A trial that waits for ever takes no processor time, so that limit would never end it.
(define (exit-when-blocked)
  (define trial (current-thread))
  (thread (λ ()
            (let watch ()
              (sync (system-idle-evt))
              (define before (current-process-milliseconds))
              (sleep 1)
              (sync (system-idle-evt))
              (when (> (current-process-milliseconds) (+ before 10)) (watch)))
            (log-search-debug "blocked: ~a"
                              (continuation-mark-set->context (continuation-marks trial)))
            (exit-at-once 1))))

;; For what is no trial: preparing one, or writing up what it has shown.
(define (with-leisure thunk) (allow-milliseconds! 30000) (thunk))

;; Whether `thunk` gives a true value in a process of its own, where it can spoil nothing.
(define (holds-apart? thunk)
  (define child (fork))
  (unless child (exit-at-once (if (with-handlers ([void not]) (with-leisure thunk)) 0 1)))
  (zero? (wait-for child)))

;; How many of the case's processes have died.
(define deaths (make-parameter 0))
(define most-deaths 6)

(define stream (make-parameter '()))

;; Runs `case`, and gives how many programs it ran and how many questions it put to the checker.
(define (in-processes seed index case)
  (for ([index (list next-trial questions programs)]) (set-counter! index 0))
  (let again ([dead 0])
    (define begun (counter next-trial))
    (define child (fork))
    (unless child
      (exit-when-blocked)
      (with-handlers ([void (λ (problem)
                              (announce 'fault
                                        (if (exn? problem)
                                            (exn-message problem) (format "~e" problem))))])
        (parameterize ([deaths dead] [stream (list seed index)])
          (seed-dice! seed index)
          (with-leisure case)))
      (exit-at-once 0))
    (unless (or (zero? (wait-for child)) (= dead most-deaths) (= begun (counter next-trial)))
      (again (add1 dead))))
  (values (counter programs) (counter questions)))

;; Calls `trial` up to `count` times in all the case's processes, until it gives a true value.
(define (for-trials count milliseconds trial)
  (for/or ([index (in-range (counter next-trial) count)])
    (set-counter! next-trial (add1 index))
    (apply seed-dice! index (stream))
    (allow-milliseconds! milliseconds)
    (with-handlers ([exn:fail? (λ (problem) (log-search-debug "lost: ~a" (exn-message problem)) #f)])
      (trial))))
