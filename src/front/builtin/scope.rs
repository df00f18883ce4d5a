//! What names mean. Variables, keywords and types share one name space, as in Racket.

use super::exports::{Language, Sort};
use super::structs::StructName;
use crate::calculus::notation::{Meaning, Names, WORDS, Word};
use crate::calculus::{Constant, Primitive, StructOp, Var, standard_structs};
use crate::library;
use crate::syntax::diagnostic::Span;
use crate::syntax::forms::{Definer, Form, spelled};
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub enum Binding {
    Var(Var),
    Primitive(Primitive),
    Constant(Constant),
    Form(Form),
    Type(Meaning),
    Struct(StructName),
    /// A procedure of one of Racket's own structs.
    StructOp(StructOp),
    /// Bound in Racket, to something outside the subset.
    Foreign(Sort),
}

/// An export of a library, under its own name.
#[derive(Clone, Copy)]
pub struct Import {
    pub name: &'static str,
    pub sort: Sort,
}

impl Import {
    pub fn binding(self) -> Binding {
        exported(self.name, self.sort)
    }
}

struct Entry {
    name: Arc<str>,
    binding: Binding,
    span: Span,
    shadowed: Option<usize>,
}

/// A point to which the scope can return.
#[derive(Clone, Copy)]
pub struct Mark(usize);

pub struct Scope {
    pub language: Language,
    entries: Vec<Entry>,
    /// Where the bindings of bodies start.
    module_end: Mark,
    innermost: FxHashMap<Arc<str>, usize>,
    /// What `require` brought in, which hides the language's names.
    required: FxHashMap<Arc<str>, Import>,
    /// The answers of both for the names that were asked about.
    imported: FxHashMap<Arc<str>, Option<Binding>>,
}

impl Scope {
    pub fn new(language: Language) -> Self {
        Self {
            language,
            entries: Vec::new(),
            module_end: Mark(usize::MAX),
            innermost: FxHashMap::default(),
            required: FxHashMap::default(),
            imported: FxHashMap::default(),
        }
    }

    pub fn lookup(&mut self, name: &Arc<str>) -> Option<Binding> {
        if let Some(entry) = self.entry_since(Mark(0), name) {
            return Some(entry.binding.clone());
        }
        if let Some(known) = self.imported.get(name) {
            return known.clone();
        }
        let binding = self.outer(name);
        self.imported.insert(name.clone(), binding.clone());
        binding
    }

    /// What `name` means where the module does not bind it.
    fn outer(&self, name: &str) -> Option<Binding> {
        match self.required.get(name) {
            Some(import) => Some(import.binding()),
            None => import(self.language, name),
        }
    }

    /// Imports under `name`. False if another import has that name.
    pub fn require(&mut self, name: &Arc<str>, import: Import) -> bool {
        self.imported.remove(name);
        self.required.entry(name.clone()).or_insert(import).name == import.name
    }

    fn entry_since(&self, mark: Mark, name: &str) -> Option<&Entry> {
        let index = self.innermost.get(name).filter(|index| **index >= mark.0)?;
        self.entries.get(*index)
    }

    /// Where `name` was bound, if that was after `mark`.
    pub fn bound_since(&self, mark: Mark, name: &str) -> Option<Span> {
        self.entry_since(mark, name).map(|entry| entry.span)
    }

    /// Whether `name` is bound inside a body, and means something else outside it.
    pub fn is_locally_hidden(&self, name: &str) -> bool {
        let local = self.entry_since(self.module_end, name);
        local.is_some_and(|entry| entry.shadowed.is_some() || self.outer(name).is_some())
    }

    /// Notes that all names of the module's level are bound.
    pub fn close_module(&mut self) {
        self.module_end = self.mark();
    }

    pub fn bind(&mut self, name: &Arc<str>, span: Span, binding: Binding) {
        let shadowed = self.innermost.insert(name.clone(), self.entries.len());
        self.entries.push(Entry {
            name: name.clone(),
            binding,
            span,
            shadowed,
        });
    }

    pub fn mark(&self) -> Mark {
        Mark(self.entries.len())
    }

    /// Drops the bindings made after `mark`.
    pub fn restore(&mut self, mark: Mark) {
        for entry in self.entries.drain(mark.0..).rev() {
            match entry.shadowed {
                Some(index) => self.innermost.insert(entry.name, index),
                None => self.innermost.remove(&entry.name),
            };
        }
    }
}

impl Names for Scope {
    fn meaning(&mut self, name: &Arc<str>) -> Option<Meaning> {
        Some(match self.lookup(name)? {
            Binding::Type(meaning) => meaning,
            Binding::Var(var) => Meaning::Var(var),
            Binding::Struct(name) if name.is_type => name.ty,
            Binding::Primitive(primitive) => {
                spelled(WORDS, primitive.name).map_or(Meaning::Other, Meaning::Word)
            }
            Binding::Form(form) => borrowed(form).map_or(Meaning::Other, Meaning::Word),
            // The names of Racket's own structs, such as `date*`, are syntax and types at once.
            Binding::Foreign(Sort::Type | Sort::Syntax) => Meaning::Foreign,
            _ => Meaning::Other,
        })
    }
}

/// What a form's name means inside a type.
fn borrowed(form: Form) -> Option<Word> {
    Some(match form {
        Form::Definer(Definer::Colon) => Word::Colon,
        Form::Quote => Word::Quote,
        Form::CaseLambda { .. } => Word::CaseLambda,
        Form::And => Word::And,
        Form::Or => Word::Or,
        Form::If => Word::If,
        Form::When => Word::When,
        Form::Unless => Word::Unless,
        _ => return None,
    })
}

/// What `language` binds `name` to.
pub fn import(language: Language, name: &str) -> Option<Binding> {
    Some(exported(name, language.export(name)?))
}

fn exported(name: &str, sort: Sort) -> Binding {
    let known = match sort {
        Sort::Type => Meaning::standard(name).map(Binding::Type),
        Sort::Value | Sort::Syntax => Form::named(name)
            .map(Binding::Form)
            .or_else(|| library::lookup(name).map(primitive)),
    };
    (known.or_else(|| standard_struct(name))).unwrap_or(Binding::Foreign(sort))
}

/// One of Racket's own structs, such as `exn:fail`, or a procedure of one.
fn standard_struct(name: &str) -> Option<Binding> {
    let op = Binding::StructOp(standard_structs::operation(name)?);
    Some(match standard_structs::named(name) {
        Some(nominal) => Binding::Struct(StructName {
            nominal: nominal.clone(),
            ty: Meaning::Struct(nominal.clone(), 0),
            is_type: true,
            constructor: Some(Box::new(op)),
        }),
        None => op,
    })
}

/// A row that is a base value is a constant of the calculus, as `true` and `null` are.
fn primitive(primitive: Primitive) -> Binding {
    library::constant(primitive).map_or(Binding::Primitive(primitive), Binding::Constant)
}
