//! Using a value for all that its type promises.

use super::spelling::form;
use super::types::{Arrow, Claim, Prop, Shape, Ty};
use super::{Feature, Generator, Goal, MAX_DEPTH, Term};
use crate::calculus::Atoms;

/// Primitives that get stuck outside their domains, the narrowest first.
const STRICT: &[(Atoms, &str)] = &[
    (Atoms::NATURAL, "integer-sqrt"),
    (Atoms::INTEGER, "even?"),
    (Atoms::REAL, "abs"),
    (Atoms::NUMBER, "add1"),
    (Atoms::STRING, "string-length"),
    (Atoms::SYMBOL, "symbol->string"),
    (Atoms::CHAR, "char->integer"),
    (Atoms::NULL, "length"),
];

/// `(selector term)`, with an object if the part is immutable.
fn select(term: &Term, selector: &str, ty: Ty, immutable: bool) -> Term {
    let mut part = Term::new(format!("({selector} {})", term.code), ty);
    part.claim.object = term
        .claim
        .object
        .as_ref()
        .filter(|_| immutable)
        .map(|path| path.then(selector));
    part
}

fn sequence(forms: Vec<String>) -> Option<String> {
    if forms.len() > 1 {
        Some(form("begin", forms))
    } else {
        forms.into_iter().next()
    }
}

impl Generator<'_> {
    /// What selectors can take out of a value without failing.
    pub(super) fn parts(&self, term: &Term) -> Vec<Term> {
        let ty = self.expose(&term.ty);
        match (&ty, ty.halves()) {
            (_, Some((car, cdr))) => vec![
                select(term, "car", car, true),
                select(term, "cdr", cdr, true),
            ],
            (Ty::Data(Shape::Struct(name), args), _) => {
                let fields = self.fields(name, args).into_iter();
                fields
                    .map(|field| select(term, &field.accessor, field.ty, !field.mutable))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    /// An expression that uses `term`, unless there is nothing to do with it.
    pub(super) fn exercise(&mut self, term: &Term) -> Option<String> {
        if self.depth > MAX_DEPTH + 4 {
            return None;
        }
        let term = Term {
            ty: self.expose(&term.ty),
            ..term.clone()
        };
        self.nested(|this| this.exercise_exposed(&term))
    }

    /// The same for a term that has to run in any case.
    pub(super) fn follow(&mut self, term: &Term) -> String {
        self.exercise(term).unwrap_or_else(|| term.code.clone())
    }

    fn exercise_exposed(&mut self, term: &Term) -> Option<String> {
        let is_variable = !term.code.starts_with('(');
        let is_path = is_variable
            || term
                .claim
                .object
                .as_ref()
                .is_some_and(|path| path.to_string() == term.code);
        let needs_name = matches!(term.ty, Ty::Union(_) | Ty::Data(..)) || self.dice.percent(12);
        if !is_path && term.ty.is_single() && needs_name && term.claim.object.is_none() {
            return Some(
                self.with_name(term, self.dice.percent(25), |this, variable| {
                    vec![this.follow(&variable)]
                }),
            );
        }
        if term.claim.has_props() || term.ty == Ty::BOOLEAN {
            return Some(self.branch(term, Goal::Anything));
        }
        if self.has(Feature::Equality)
            && is_path
            && matches!(term.ty, Ty::Data(..))
            && self.depth < 3
            && self.dice.percent(60)
        {
            return Some(self.compare_with_twin(term));
        }
        if self.has(Feature::Library)
            && self.grows(35)
            && let Some(result) = self.library_use(term)
        {
            return Some(self.follow(&result));
        }
        match &term.ty {
            Ty::Any | Ty::Union(_) | Ty::Var(_) => {
                let test = self
                    .type_test(term)
                    .filter(|_| term.claim.object.is_some())?;
                Some(self.branch(&test, Goal::Anything))
            }
            Ty::Base(atoms) | Ty::Literal(_, atoms) if self.has(Feature::StrictUses) => {
                let strict = STRICT.iter().find(|strict| strict.0.contains(*atoms))?;
                Some(format!("({} {})", strict.1, term.code))
            }
            Ty::Base(_) | Ty::Literal(..) => None,
            Ty::Function(_, arrows) => {
                let is_wide = |ty: &&Ty| matches!(ty, Ty::Any | Ty::Union(_));
                let wide = arrows.iter().flat_map(Arrow::domain).find(is_wide);
                match wide.filter(|_| self.dice.percent(35)) {
                    // An argument that is a variable gives the propositions something to be about.
                    Some(ty) => {
                        let argument = Term::new(self.construct(ty), ty.clone());
                        Some(self.with_name(&argument, true, |this, _| {
                            this.exercise_call(term).into_iter().collect()
                        }))
                    }
                    None => self.exercise_call(term),
                }
            }
            Ty::Data(shape, args) => self.exercise_data(term, shape, args),
        }
    }

    fn exercise_call(&mut self, callee: &Term) -> Option<String> {
        let result = self.call(callee)?;
        Some(self.follow(&result))
    }

    fn exercise_data(&mut self, term: &Term, shape: &Shape, args: &[Ty]) -> Option<String> {
        let code = &term.code;
        let writes = self.dice.percent(75);
        let mut forms = Vec::new();
        let mut contents = self.parts(term);
        match (shape, args) {
            (Shape::Values, _) => return Some(self.receive(term, args)),
            (Shape::Listof | Shape::Sequence | Shape::Vector, _)
                if *shape == Shape::Sequence || self.has(Feature::Loops) =>
            {
                let mark = self.scope.len();
                let clauses = self.loop_clause(term)?;
                return Some(format!(
                    "(for {clauses} {})",
                    self.body(mark, Goal::Anything).join(" ")
                ));
            }
            (Shape::Listof, [element]) => {
                let first = self.exercise(&select(term, "car", element.clone(), true))?;
                return Some(format!("(when (pair? {code}) {first})"));
            }
            (Shape::Box, [content]) => {
                forms
                    .extend(writes.then(|| format!("(set-box! {code} {})", self.produce(content))));
                contents.push(select(term, "unbox", content.clone(), false));
            }
            (Shape::Vector, [element]) => {
                forms.extend(
                    writes.then(|| format!("(vector-set! {code} 0 {})", self.produce(element))),
                );
                contents.push(Term::new(format!("(vector-ref {code} 0)"), element.clone()));
            }
            (Shape::Hash | Shape::MutableHash | Shape::ImmutableHash, [_, value]) => {
                if writes && *shape == Shape::MutableHash {
                    forms.push(form(&format!("hash-set! {code}"), self.produce_each(args)));
                }
                contents.push(select(
                    term,
                    "hash-values",
                    Ty::Data(Shape::Listof, vec![value.clone()]),
                    false,
                ));
            }
            (Shape::Struct(name), _) => {
                for field in self
                    .fields(name, args)
                    .iter()
                    .filter(|field| field.mutable && writes)
                {
                    forms.push(format!(
                        "(set-{}! {code} {})",
                        field.accessor,
                        self.produce(&field.ty)
                    ));
                }
                if let (Some(child), Some(path)) = (self.child(name, args), &term.claim.object) {
                    let claim = Claim::deciding(Prop::is(path, &child));
                    let test = Term {
                        code: self.test(code, &child)?,
                        ty: Ty::BOOLEAN,
                        claim,
                    };
                    forms.push(self.branch(&test, Goal::Anything));
                }
            }
            _ => {}
        }
        // One part of a recursive type is enough, and keeps the program small.
        if self.depth > 4 {
            contents = self.dice.among(contents).into_iter().collect();
        }
        contents.retain(|part| part.ty.atoms() != Atoms::NULL);
        forms.extend(contents.iter().filter_map(|part| self.exercise(part)));
        sequence(forms)
    }

    fn receive(&mut self, producer: &Term, types: &[Ty]) -> String {
        let names: Vec<_> = types.iter().map(|_| self.fresh("x")).collect();
        let typed = form(
            "",
            names
                .iter()
                .zip(types)
                .map(|(name, ty)| format!("[{name} : {}]", self.spell(ty))),
        );
        let mark = self.scope.len();
        names
            .iter()
            .zip(types)
            .for_each(|(name, ty)| self.bind(name, ty));
        let (code, body) = (&producer.code, self.body(mark, Goal::Anything).join(" "));
        match self.dice.below(3) {
            0 => format!("(call-with-values (lambda () {code}) (lambda {typed} {body}))"),
            1 => format!("(let-values ([{typed} {code}]) {body})"),
            _ => format!("(let-values ([{} {code}]) {body})", form("", names)),
        }
    }
}
