//! Paths, files and the process.

use crate::library::signature::{Signature, typed};

/// The type of a procedure that opens a file, from its other arguments and its result.
macro_rules! opener {
    (reading $more:literal, $result:literal) => {
        opener!($more, "", $result)
    };
    (writing $more:literal, $result:literal) => {
        opener!(
            $more,
            "#:exists (U 'error 'append 'update 'can-update 'replace 'truncate 'must-truncate 'truncate/replace)",
            $result
        )
    };
    ($more:literal, $keywords:literal, $result:literal) => {
        concat!("(->* (Path-String ", $more, ") (#:mode (U 'binary 'text) ", $keywords, ") ", $result, ")")
    };
}

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("path-string?", "(-> Any Boolean : #:+ Path-String #:- (! Path))"),
    typed("string->path", "(-> String Path)"),
    typed("path->string", "(-> Path String)"),
    typed("build-path", "(case-> (-> (U 'same 'up Path-String) (U 'same 'up Path-String) * Path) \
        (-> (U 'same 'up String Path-For-Some-System) (U 'same 'up String Path-For-Some-System) * Path-For-Some-System))"),
    typed("current-directory", "(Parameterof Path-String Path)"),
    typed("file-exists?", "(-> Path-String Boolean)"),
    typed("directory-exists?", "(-> Path-String Boolean)"),
    typed("delete-file", "(-> Path-String Void)"),
    typed("open-input-file", opener!(reading "", "Input-Port")),
    typed("open-output-file", opener!(writing "", "Output-Port")),
    typed("file->string", opener!(reading "", "String")),
    typed("file->lines", opener!(reading "", "(Listof String)")),
    typed("call-with-input-file", concat!("(All (A) ", opener!(reading "(-> Input-Port A)", "A"), ")")),
    typed("call-with-output-file", concat!("(All (A) ", opener!(writing "(-> Output-Port A)", "A"), ")")),
    typed("with-input-from-file", concat!("(All (A) ", opener!(reading "(-> A)", "A"), ")")),
    typed("with-output-to-file", concat!("(All (A) ", opener!(writing "(-> A)", "A"), ")")),
    typed("current-command-line-arguments", "(Parameterof (Vectorof String))"),
    typed("getenv", "(-> String (U False String))"),
    typed("exit", "(->* () (Any) Nothing)"),
];
