//! What lamtr has to say about a place in a file, before it is rendered.

/// A range of bytes in the decoded source text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Racket should refuse the file too.
    Error,
    /// Outside the subset, or past a stated limit.
    Unsupported,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub kind: Kind,
    pub span: Span,
    /// One line that stands on its own.
    pub message: String,
    /// Further places that explain this one.
    pub related: Vec<(Span, String)>,
    pub notes: Vec<String>,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self::new(Kind::Error, span, message.into())
    }

    pub fn unsupported(span: Span, message: impl Into<String>) -> Self {
        Self::new(Kind::Unsupported, span, message.into())
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self::new(Kind::Warning, span, message.into())
    }

    fn new(kind: Kind, span: Span, message: String) -> Self {
        Self {
            kind,
            span,
            message,
            related: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn with_related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }
}
