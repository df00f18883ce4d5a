//! Propositions and objects, in the two syntaxes of plain and of dependent arrows.

use super::{Call, Identifier, Meaning, Notation, Parsed, TypeForm, Word, keyword, unsupported};
use crate::calculus::{
    Constructor, Object, Path, Prop, PropKind, Selector, Type, TypeKind, TypeResult,
};
use crate::stack::grow;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::number::Number;
use crate::syntax::reader::{Datum, DatumKind};

fn all(props: Vec<Prop>) -> Prop {
    props
        .into_iter()
        .rev()
        .fold(Prop::tt(), |rest, first| Prop::and(first, rest))
}

fn any(props: Vec<Prop>) -> Prop {
    props
        .into_iter()
        .rev()
        .fold(Prop::ff(), |rest, first| Prop::or(first, rest))
}

fn negated(prop: &Prop) -> Prop {
    grow(|| match prop.kind() {
        PropKind::True => Prop::ff(),
        PropKind::False => Prop::tt(),
        PropKind::Is(name, ty) => Prop::is_not(name.clone(), ty.clone()),
        PropKind::IsNot(name, ty) => Prop::is(name.clone(), ty.clone()),
        PropKind::And(p, q) => Prop::or(negated(p), negated(q)),
        PropKind::Or(p, q) => Prop::and(negated(p), negated(q)),
        // No syntax writes `≡`.
        PropKind::Same(..) => Prop::tt(),
    })
}

fn is_at(datum: &Datum) -> bool {
    datum.as_symbol() == Some("@")
}

fn index(datum: &Datum) -> Option<usize> {
    match datum.kind {
        DatumKind::Number(Number::Small(index)) => index.try_into().ok(),
        _ => None,
    }
}

/// Takes `#:name` and all up to the next keyword off `items`.
fn take_section<'a>(items: &mut &'a [Datum], name: &str) -> Parsed<&'a [Datum]> {
    let Some((option, rest)) = items
        .split_first()
        .filter(|(option, _)| keyword(option) == Some(name))
    else {
        return Ok(&[]);
    };
    let section;
    (section, *items) = rest.split_at(
        rest.iter()
            .take_while(|item| keyword(item).is_none())
            .count(),
    );
    if section.is_empty() {
        return Err(Diagnostic::error(
            option.span,
            format!("expected something after `#:{name}`"),
        ));
    }
    Ok(section)
}

impl<'a> Notation<'_, 'a> {
    /// `result` without its denials of fickle types: what fails their test now may pass it later.
    pub(super) fn lasting(&self, result: TypeResult) -> TypeResult {
        TypeResult {
            then: self.lasting_prop(&result.then),
            otherwise: self.lasting_prop(&result.otherwise),
            ..result
        }
    }

    fn lasting_prop(&self, prop: &Prop) -> Prop {
        let is_fickle = |ty: &Type| {
            self.definitions.reaches(
                ty,
                |kind| matches!(kind, TypeKind::Data(Constructor::Opaque(own), _) if own.is_fickle()),
            )
        };
        grow(|| match prop.kind() {
            PropKind::IsNot(name, ty) if is_fickle(ty) => {
                match Type::union(ty.members().iter().filter(|ty| !is_fickle(ty)).cloned()) {
                    none if none.is_bottom() => Prop::tt(),
                    steady => Prop::is_not(name.clone(), steady),
                }
            }
            PropKind::And(p, q) => Prop::and(self.lasting_prop(p), self.lasting_prop(q)),
            PropKind::Or(p, q) => Prop::or(self.lasting_prop(p), self.lasting_prop(q)),
            _ => prop.clone(),
        })
    }

    /// What follows the colon of a plain arrow: `T`, or `#:+ P ... #:- P ... #:object o`.
    pub(super) fn plain_latent(
        &mut self,
        ty: Type,
        mut items: &'a [Datum],
        is_unary: bool,
    ) -> Parsed<TypeResult> {
        let mut result = TypeResult::plain(ty);
        if let [tested, path @ ..] = items
            && keyword(tested).is_none()
        {
            let selectors = match path {
                [] if is_unary => path,
                [at, selectors @ ..] if is_unary && is_at(at) => selectors,
                _ => {
                    let message = "expected `#:+` or `#:-`: only an arrow of one parameter may end in `: Type`";
                    return Err(Diagnostic::error(tested.span, message));
                }
            };
            let subject = self
                .indexed(0, 0, tested.span)?
                .then(&self.selectors(selectors)?);
            let tested = self.type_or_unknown(tested);
            result.then = Prop::about(&subject, true, tested.clone());
            result.otherwise = Prop::about(&subject, false, tested);
            return Ok(self.lasting(result));
        }
        result.then = all(self.plain_props(take_section(&mut items, "+")?)?);
        result.otherwise = all(self.plain_props(take_section(&mut items, "-")?)?);
        match take_section(&mut items, "object")? {
            object @ [first, ..] if self.names.is_library() => {
                result.object = Object::Path(self.plain_object(object, first.span)?);
            }
            // Typed Racket reads the object of a plain arrow, and ignores it.
            [] | [_] => {}
            [_, extra, ..] => {
                return Err(Diagnostic::error(
                    extra.span,
                    "expected one object after `#:object`",
                ));
            }
        }
        match items.first() {
            Some(extra) => Err(Diagnostic::error(
                extra.span,
                "expected `#:+`, `#:-` and `#:object`, in this order",
            )),
            None => Ok(self.lasting(result)),
        }
    }

    fn plain_props(&mut self, datums: &'a [Datum]) -> Parsed<Vec<Prop>> {
        datums
            .iter()
            .map(|datum| grow(|| self.plain_prop(datum)))
            .collect()
    }

    fn constant_prop(&mut self, datum: &Datum) -> Option<Prop> {
        match self.meaning(datum)? {
            Meaning::Form(TypeForm::Top) => Some(Prop::tt()),
            Meaning::Form(TypeForm::Bot) => Some(Prop::ff()),
            _ => None,
        }
    }

    fn plain_prop(&mut self, datum: &'a Datum) -> Parsed<Prop> {
        if let Some(prop) = self.constant_prop(datum) {
            return Ok(prop);
        }
        let items = datum.as_list().unwrap_or_default();
        let (positive, ty, object) = match (items.first().and_then(Datum::as_symbol), items) {
            (_, [ty, at, object @ ..]) if is_at(at) => (true, ty, Some(object)),
            (Some("!"), [_, ty, at, object @ ..]) if is_at(at) => (false, ty, Some(object)),
            (Some("!"), [_, ty]) => (false, ty, None),
            (Some("and"), [_, parts @ ..]) => return self.plain_props(parts).map(all),
            (Some("or"), [_, parts @ ..]) => return self.plain_props(parts).map(any),
            (Some("implies"), _) => {
                return Err(unsupported(datum.span, "the proposition `implies`"));
            }
            _ => (true, datum, None),
        };
        let subject = match object {
            Some(object) => self.plain_object(object, datum.span)?,
            None => self.indexed(0, 0, datum.span)?,
        };
        Ok(Prop::about(&subject, positive, self.type_or_unknown(ty)))
    }

    /// A path of `car` and `cdr`, and then a name, an index, or a depth and an index.
    fn plain_object(&mut self, items: &'a [Datum], span: Span) -> Parsed<Path> {
        let malformed = || {
            Diagnostic::error(
                span,
                "expected a name, an index, or a depth and an index after `@`",
            )
        };
        let (last, mut selectors) = items.split_last().ok_or_else(malformed)?;
        let root = match Identifier::of(last) {
            // Typed Racket does not let this syntax see the names of a dependent arrow.
            Some(id) => self.subject(id)?,
            None => {
                let depth = selectors.last().and_then(index);
                if depth.is_some() {
                    selectors.split_off_last();
                }
                self.indexed(depth.unwrap_or(0), index(last).ok_or_else(malformed)?, span)?
            }
        };
        Ok(root.then(&self.selectors(selectors)?))
    }

    /// The selectors in the order in which they apply. They are written outermost first.
    fn selectors(&mut self, items: &[Datum]) -> Parsed<Vec<Selector>> {
        let expected = |item: &Datum| Diagnostic::error(item.span, "expected `car` or `cdr`");
        items
            .iter()
            .rev()
            .map(|item| self.selector(item).ok_or_else(|| expected(item)))
            .collect()
    }

    fn selector(&mut self, datum: &Datum) -> Option<Selector> {
        match self.meaning(datum)? {
            Meaning::Word(Word::Car) => Some(Selector::Car),
            Meaning::Word(Word::Cdr) => Some(Selector::Cdr),
            Meaning::Word(Word::Length) if self.names.is_library() => Some(Selector::Length),
            _ => None,
        }
    }

    /// A parameter of the arrow that is `depth` results away.
    fn indexed(&mut self, depth: usize, index: usize, span: Span) -> Parsed<Path> {
        let arrow = self.types.arrows.iter_mut().rev().nth(depth);
        let var = arrow.and_then(|params| params.var(index)).ok_or_else(|| {
            let message = format!(
                "this proposition is about parameter {index} at depth {depth}, and there is none"
            );
            Diagnostic::error(span, message).with_note(
                "depth 0 is this arrow; an enclosing arrow counts only around its result",
            )
        })?;
        Ok(Path::from(&var))
    }

    fn subject(&mut self, id: Identifier) -> Parsed<Path> {
        match self.names.meaning(id.name).ok_or_else(|| id.unbound())? {
            Meaning::Var(var) => {
                self.types.subjects.push((var.clone(), id.span));
                Ok(Path::from(&var))
            }
            _ => Err(unsupported(
                id.span,
                format!(
                    "a proposition about `{}`, which is not a variable,",
                    id.name
                ),
            )),
        }
    }

    pub(super) fn dependent_latent(
        &mut self,
        ty: Type,
        then: Option<&'a Datum>,
        otherwise: Option<&'a Datum>,
        object: Option<&'a Datum>,
    ) -> Parsed<TypeResult> {
        let mut prop =
            |datum: Option<_>| datum.map_or(Ok(Prop::tt()), |datum| self.dependent_prop(datum));
        let (then, otherwise) = (prop(then)?, prop(otherwise)?);
        let object = object
            .map(|object| self.dependent_object(object))
            .transpose()?;
        Ok(self.lasting(TypeResult {
            ty,
            then,
            otherwise,
            object: object.map_or(Object::Top, Object::Path),
        }))
    }

    fn dependent_prop(&mut self, datum: &'a Datum) -> Parsed<Prop> {
        if let Some(prop) = self.constant_prop(datum) {
            return Ok(prop);
        }
        let malformed = || {
            Diagnostic::error(
                datum.span,
                "expected a proposition, such as `(: x Type)` or `(! x Type)`",
            )
        };
        let items = datum.as_list().ok_or_else(malformed)?;
        if let [sign, subject, ty] = items
            && (self.is_colon(sign) || sign.as_symbol() == Some("!"))
        {
            let subject = self.dependent_object(subject)?;
            return Ok(Prop::about(
                &subject,
                self.is_colon(sign),
                self.type_or_unknown(ty),
            ));
        }
        let call = Call::of(datum).ok_or_else(malformed)?;
        let connective = self.names.meaning(call.head.name).ok_or_else(malformed)?;
        if connective == Meaning::Word(Word::Comparison) {
            return Err(unsupported(
                datum.span,
                "a comparison in a proposition (a refinement)",
            ));
        }
        let parts = call
            .args
            .iter()
            .map(|part| grow(|| self.dependent_prop(part)));
        let parts = parts.collect::<Parsed<Vec<_>>>()?;
        let prop = match (connective, parts.as_slice()) {
            (Meaning::Word(Word::And), _) => all(parts),
            (Meaning::Word(Word::Or), _) => any(parts),
            (Meaning::Word(Word::Not), [p]) => negated(p),
            (Meaning::Word(Word::When), [p, q]) => Prop::or(negated(p), q.clone()),
            (Meaning::Word(Word::Unless), [p, q]) => Prop::or(p.clone(), q.clone()),
            (Meaning::Word(Word::If), [p, q, r]) => Prop::or(
                Prop::and(p.clone(), q.clone()),
                Prop::and(negated(p), r.clone()),
            ),
            _ => return Err(malformed()),
        };
        super::types::within_limit(prop, datum.span)
    }

    fn dependent_object(&mut self, datum: &'a Datum) -> Parsed<Path> {
        if let Some(id) = Identifier::of(datum) {
            let mut arrows = self.types.arrows.iter_mut().rev();
            return match arrows.find_map(|params| params.var_named(id.name)) {
                Some(param) => Ok(Path::from(&param)),
                None => self.subject(id),
            };
        }
        if let Some([selector, inner]) = datum.as_list()
            && let Some(selector) = self.selector(selector)
        {
            return Ok(grow(|| self.dependent_object(inner))?.then(&[selector]));
        }
        let is_arithmetic = match Call::of(datum) {
            Some(call) => matches!(&**call.head.name, "+" | "-" | "*" | "vector-length"),
            None => matches!(datum.kind, DatumKind::Number(_)),
        };
        Err(match is_arithmetic {
            true => unsupported(datum.span, "arithmetic in a proposition (a refinement)"),
            false => Diagnostic::error(
                datum.span,
                "expected an object: a name, or `car` or `cdr` of one",
            ),
        })
    }
}
