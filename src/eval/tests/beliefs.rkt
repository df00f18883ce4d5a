#lang racket
;; Answers for beliefs.rs. It first prints the least type of each sample. Then, for each call that
;; it reads (a name, keywords, and the samples' positions), it prints that of the result, or how it failed.
;; It works in the current folder, which is the test's own.

(require racket/flonum racket/fixnum racket/extflonum racket/future racket/async-channel racket/undefined
         (only-in typed-racket/types/numeric-predicates index?))

(define-namespace-anchor anchor)
(define namespace (namespace-anchor->namespace anchor))

(define-syntax-rule (samples [type expression] ...)
  (vector (cons 'type (λ () expression)) ...))

;; `_` leaves the type to `least-type`. The others are stated, so that no predicate judges itself.
(define pool
  (samples
   [_ 0] [_ 1] [_ 3] [_ -1] [_ #f] [_ #t] [_ #\a] [_ 'up] [_ 'any] [_ 'minor] [_ 'subprocesses] [_ 1.5] [_ '()]
   [_ ""] [_ "data"] [_ "new"] [_ "(a)|d"] [_ "λ"] [_ #"data"] [_ #"(t)|d"] [_ '(1 2)] [_ '("a")] [_ '((a . 1))]
   [_ 'left] [_ 'text] [_ 'replace] [_ '++] [_ 'exponential] [_ 10] [_ 16] [(-> Any Any Boolean) equal?]
   [(Vectorof String) (vector "a")] [(Setof One) (set 1)] [(Mutable-HashTable Any Any) (make-weak-hash)]
   [Path (string->path "data")] [Foreign-Path (bytes->path #"data" 'windows)]
   [Plain-Regexp #rx"(x)?a"] [PRegexp #px"\\b(?=d)"] [Plain-Byte-Regexp #rx#"(x)?a"] [Byte-PRegexp #px#"t*"]
   [Input-Port (open-input-bytes #"data \377\n1")] [Input-Port (open-input-string "")]
   [Output-Port (open-output-string)] [Output-Port (open-output-nowhere)]
   [(-> Any) (λ () 1)] [(-> Any Any) values] [(-> Any * String) (λ _ "a")] [(-> Any * Bytes) (λ _ #"a")]
   [FlVector (flvector 1.0)] [FxVector (fxvector 1)] [ExtFlonum 1.0t0] [Undefined undefined]
   [MPairTop (mcons 1 2)] [(Promise Any) (delay 1)] [Identifier #'a] [(Syntaxof Null) #'()]
   [Weak-BoxTop (make-weak-box 1)] [(Ephemeronof Any) (make-ephemeron 1 1)] [(Futureof Any) (future void)]
   [(Custodian-Boxof Any) (make-custodian-box (current-custodian) 1)] [ChannelTop (make-channel)]
   [Async-ChannelTop (make-async-channel)] [Thread-CellTop (make-thread-cell 1)]
   [Continuation-Mark-KeyTop (make-continuation-mark-key)] [Continuation-Mark-Set (current-continuation-marks)]
   [Pseudo-Random-Generator (make-pseudo-random-generator)] [Thread (current-thread)]
   [Thread-Group (current-thread-group)] [Namespace namespace] [Namespace-Anchor anchor]
   [Parameterization (current-parameterization)] [Custodian (current-custodian)] [Inspector (current-inspector)]
   [Security-Guard (current-security-guard)] [Semaphore (make-semaphore)] [FSemaphore (make-fsemaphore 0)]
   [Logger (current-logger)] [Log-Receiver (make-log-receiver (make-logger) 'error)]
   [Read-Table (make-readtable #f)] [Special-Comment (make-special-comment 1)] [Will-Executor (make-will-executor)]
   [Bytes-Converter (bytes-open-converter "UTF-8" "UTF-8")] [Environment-Variables (make-environment-variables)]
   [Variable-Reference (#%variable-reference)] [Module-Path-Index (module-path-index-join #f #f)]
   [Resolved-Module-Path (make-resolved-module-path 'a)] [Struct-Type-Property prop:procedure]
   [Impersonator-Property impersonator-prop:application-mark] [Struct-TypeTop struct:exn]
   [Pretty-Print-Style-Table (pretty-print-current-style-table)]
   [Unquoted-Printing-String (unquoted-printing-string "a")]
   [Plain-Place-Channel (let-values ([(a b) (place-channel)]) a)]))

(define (least-type value)
  (match value
    [(cons a b) `(Pairof ,(least-type a) ,(least-type b))]
    [(? exact-integer?) #:when (> (abs value) 999) (if (fixnum? value) 'Fixnum 'Integer)]
    [(? (disjoin exact-integer? boolean? char? string?)) value]
    [(? symbol?) `',value]
    [(? vector?) `(Vectorof (U ,@(map least-type (vector->list value))))]
    [(? hash?) #:when (not (immutable? value)) '(Mutable-HashTable Any Any)]
    [_ (or (for/first ([test (list null? void? eof-object? flonum? bytes? path? path-for-some-system? pregexp? regexp?
                                   byte-pregexp? byte-regexp? input-port? output-port? continuation-mark-set? set?)]
                       [type '(Null Void EOF Float Bytes Path Foreign-Path PRegexp Plain-Regexp Byte-PRegexp
                                    Plain-Byte-Regexp Input-Port Output-Port Continuation-Mark-Set (Setof Any))]
                       #:when (test value))
             type)
           (if (sequence? value)
               `(Sequenceof (U ,@(for/list ([item value] [_ 9]) (least-type item))))
               'Any))]))

(define (answer name keywords positions)
  (define is-on-files (regexp-match? "file" (symbol->string name)))
  (when is-on-files (display-to-file "1 line\n" "data" #:exists 'truncate))
  (define custodian (make-custodian))
  (begin0
    (parameterize ([current-custodian custodian]
                   [current-directory (current-directory)]
                   [current-command-line-arguments (vector "a")]
                   [current-input-port (open-input-string "1 line")]
                   [current-output-port (open-output-nowhere)]
                   [exit-handler (λ (_) (raise (exn:fail "exit" (current-continuation-marks))))])
      (with-handlers ([exn:fail:contract:arity? (λ (_) 'arity)] [exn:fail? (λ (_) 'raises)])
        (define args (for/list ([position positions]) ((cdr (vector-ref pool position)))))
        (define-values (by-keyword others) (split-at args (length keywords)))
        (least-type (keyword-apply (eval name namespace) keywords by-keyword others))))
    (custodian-shutdown-all custodian)
    (when is-on-files (for-each delete-file (directory-list)))))

(cond
  [(equal? (current-command-line-arguments) (vector "samples"))
   (for ([sample pool])
     (writeln (if (eq? (car sample) '_) (least-type ((cdr sample))) (car sample))))]
  [else (for ([call (in-port)]) (writeln (answer (first call) (second call) (cddr call))))])
