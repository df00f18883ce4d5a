//! Expressions: variables, applications, annotations, and the dispatch to every other form.

use super::build::{At, Link, chain, is_primitive, name_procedures, plain};
use super::elaborator::{Call, Elaborator, Identifier, Parsed, keyword, list_of, unsupported};
use super::exports::Sort;
use super::scope::Binding;
use crate::calculus::notation::refuse_dots;
use crate::calculus::{Role, Term, TermKind, Var};
use crate::stack::grow;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::forms::Form;
use crate::syntax::reader::{Datum, DatumKind};
use rustc_hash::FxHashSet;
use std::slice;
use std::sync::Arc;

impl<'a> Elaborator<'a> {
    pub fn expression(&mut self, datum: &'a Datum) -> Arc<Term> {
        self.declared_expression(datum, &[])
    }

    /// An expression whose declared type binds `quantified`, which a function's body may use.
    pub fn declared_expression(&mut self, datum: &'a Datum, quantified: &'a [Datum]) -> Arc<Term> {
        let result = grow(|| self.try_expression(datum, quantified));
        self.or_invalid(result, datum.span)
    }

    pub fn or_invalid(&mut self, result: Parsed<Arc<Term>>, span: Span) -> Arc<Term> {
        self.recover(result)
            .unwrap_or_else(|| At(span).term(TermKind::Invalid))
    }

    pub fn expressions(&mut self, datums: &'a [Datum]) -> Vec<Arc<Term>> {
        datums.iter().map(|datum| self.expression(datum)).collect()
    }

    fn try_expression(&mut self, datum: &'a Datum, quantified: &'a [Datum]) -> Parsed<Arc<Term>> {
        let span = datum.span;
        match &datum.kind {
            DatumKind::Symbol(name) => self.reference(Identifier { name, span }),
            DatumKind::List(items) => {
                if let Some(call) = Call::of(datum) {
                    match self.scope.lookup(call.head.name) {
                        Some(Binding::Form(form)) => return self.form(form, call, quantified),
                        // Its arguments need not be expressions.
                        Some(Binding::Foreign(Sort::Syntax)) => return Err(self.foreign(call.head)),
                        _ => {}
                    }
                }
                self.application(items, span)
            }
            DatumKind::Dotted(items, _) => {
                match items.first().and_then(|head| self.meaning(head)) {
                    Some(Binding::Foreign(Sort::Syntax)) => {
                        Err(self.needs_expansion(span, "this dotted form"))
                    }
                    _ => Err(Diagnostic::error(span, "bad syntax: illegal use of `.`")),
                }
            }
            DatumKind::Keyword(name) => {
                let message = format!("the keyword `#:{name}` is not an expression");
                Err(Diagnostic::error(span, message))
            }
            DatumKind::Annotation(parts) => match parts.as_slice() {
                [term, sign, ty] if sign.as_symbol() == Some("::") => {
                    Ok(self.ascribe(term, ty, span))
                }
                [term, sign, types @ ..] if sign.as_symbol() == Some("@") => {
                    self.instantiate(term, types, span)
                }
                _ => Err(unsupported(span, "`#{x : T}` on anything but a binder")),
            },
            _ => self.literal(datum, At(span)),
        }
    }

    pub fn reference(&mut self, id: Identifier) -> Parsed<Arc<Term>> {
        let binding = self.scope.lookup(id.name).ok_or_else(|| id.unbound())?;
        self.value_of(binding, id)
    }

    fn value_of(&mut self, binding: Binding, id: Identifier) -> Parsed<Arc<Term>> {
        let misused = |what| Diagnostic::error(id.span, format!("`{}` is {what}", id.name));
        let kind = match binding {
            Binding::Var(var) => return Ok(self.use_var(&var, id.span)),
            Binding::Primitive(primitive) => TermKind::Primitive(primitive),
            Binding::Constant(constant) => TermKind::Constant(constant),
            Binding::StructOp(op) => TermKind::StructOp(op),
            Binding::Struct(name) => {
                let missing = || misused("not this struct's constructor");
                return self.value_of(*name.constructor.ok_or_else(missing)?, id);
            }
            Binding::Foreign(Sort::Value | Sort::Syntax) => return Err(self.foreign(id)),
            Binding::Form(_) => return Err(misused("a keyword, and not an expression")),
            Binding::Type(_) | Binding::Foreign(Sort::Type) => {
                return Err(misused("a type, and not an expression"));
            }
        };
        Ok(At(id.span).term(kind))
    }

    pub fn use_var(&mut self, var: &Var, span: Span) -> Arc<Term> {
        self.forward.mention(var);
        At(span).var(var)
    }

    fn application(&mut self, items: &'a [Datum], span: Span) -> Parsed<Arc<Term>> {
        let Some((function, args)) = items.split_first() else {
            let error = Diagnostic::error(span, "missing procedure expression in `()`");
            return Err(error.with_note("the empty list is written `'()`"));
        };
        let function = self.expression(function);
        let at = At(span);
        if args.iter().any(|arg| keyword(arg).is_some()) {
            return self.keyword_application(function, args, at);
        }
        let negates = is_primitive(&function, &["not", "false?"]);
        Ok(match args {
            // Only a binding lets the propositions of the operand reach the result.
            [operand] if negates => {
                let place = At(operand.span);
                at.with_variable(self.expression(operand), |value| {
                    at.apply(function, vec![place.var(value)])
                })
            }
            _ => at.apply_or_bind(function, self.expressions(args)),
        })
    }

    fn form(&mut self, form: Form, call: Call<'a>, quantified: &'a [Datum]) -> Parsed<Arc<Term>> {
        let misplaced = |what| {
            let message = format!("`{}` is {what}", call.head.name);
            Err(Diagnostic::error(call.span, message))
        };
        match form {
            Form::Lambda(style) => self.lambda(style, call, quantified),
            Form::CaseLambda { polymorphic } => self.case_lambda(polymorphic, call, quantified),
            Form::Let if call.args.first().is_some_and(is_name) => self.named_let(call),
            Form::Let | Form::LetStar | Form::LetValues | Form::LetStarValues => {
                self.let_form(form, call)
            }
            Form::Letrec | Form::LetrecValues => self.letrec(form, call),
            Form::Local => self.local(call),
            Form::If => self.if_form(call),
            Form::Cond => self.cond(call),
            Form::Case => self.case(call),
            Form::And | Form::Or => Ok(self.connective(form, call)),
            Form::When | Form::Unless => self.one_armed(form, call),
            Form::Begin => self
                .sequence(call.args)
                .ok_or_else(|| call.malformed("expression ...+")),
            Form::Begin0 => self.begin0(call),
            Form::Set => self.assignment(call),
            Form::SetValues => self.assignments(call),
            Form::Quote | Form::Quasiquote => self.quotation(form, call),
            Form::Ann => self.ann(call),
            Form::Inst => self.inst(call),
            Form::Assert => self.assert(call),
            Form::WithAsserts => self.with_asserts(call),
            Form::Cast => self.cast(call),
            Form::MakePredicate => match call.args {
                [ty] => Ok(At(call.span).term(TermKind::Test(self.predicate(ty)?))),
                _ => Err(call.malformed("type")),
            },
            Form::StructCopy => self.struct_copy(call),
            Form::WithHandlers => self.with_handlers(call),
            Form::LetEscape => self.let_escape(call),
            Form::Parameterize { sequential } => self.parameterize(sequential, call),
            Form::Suspend(primitive) => Ok(self.suspended(primitive, call)),
            Form::Do => self.do_loop(call),
            Form::For { gather, nested } => self.for_loop(gather, nested, call),
            Form::Definer(_) => misplaced("not allowed where an expression is expected"),
            Form::Else | Form::Receiver => misplaced("only allowed in a clause"),
            Form::Unquote | Form::UnquoteSplicing => misplaced("only allowed in `quasiquote`"),
            Form::AllDefinedOut | Form::StructOut | Form::RenameOut => {
                misplaced("only allowed in `provide`")
            }
        }
    }

    pub fn statements(&mut self, datums: &'a [Datum]) -> Vec<Link> {
        let terms = self.expressions(datums).into_iter();
        terms
            .map(|term| Link::statement(term, Role::Statement))
            .collect()
    }

    /// The expressions in order, with the value of the last, if there is one.
    pub fn sequence(&mut self, datums: &'a [Datum]) -> Option<Arc<Term>> {
        let (last, effects) = datums.split_last()?;
        Some(chain(self.statements(effects), self.expression(last)))
    }

    fn assignment(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let [target, value] = call.args else {
            return Err(call.malformed("identifier expression"));
        };
        let id = self.binder_name(target)?.id;
        let mut value = self.expression(value);
        name_procedures(&mut value, id.name);
        self.assign(id, value, At(call.span))
    }

    fn assignments(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let [targets, values] = call.args else {
            return Err(call.malformed("(identifier ...) expression"));
        };
        let at = At(call.span);
        let (mut temporaries, mut stores) = (Vec::new(), Vec::new());
        let mut seen = FxHashSet::default();
        for target in list_of(targets, "identifiers")? {
            let id = self.binder_name(target)?.id;
            if !seen.insert(id.name) {
                let message = format!("`{}` is assigned twice", id.name);
                return Err(Diagnostic::error(id.span, message));
            }
            let temporary = id.fresh_var();
            let store = self.assign(id, At(id.span).var(&temporary), at)?;
            stores.push(Link::statement(store, Role::Statement));
            temporaries.push(plain(temporary));
        }
        let values = Link::bind(temporaries, self.expression(values), call.span);
        Ok(values.around(chain(stores, at.void())))
    }

    fn assign(&mut self, id: Identifier, value: Arc<Term>, at: At) -> Parsed<Arc<Term>> {
        match self.scope.lookup(id.name).ok_or_else(|| id.unbound())? {
            Binding::Var(var) => {
                self.forward.mention(&var);
                self.assigned.insert(var.clone());
                Ok(at.term(TermKind::Set(var, value)))
            }
            Binding::Struct(_) | Binding::Foreign(Sort::Syntax) => {
                Err(unsupported(id.span, format!("`set!` of `{}`", id.name)))
            }
            _ => {
                let message = format!(
                    "cannot assign `{}`, which is not a variable of this module",
                    id.name
                );
                Err(Diagnostic::error(id.span, message))
            }
        }
    }

    fn ann(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        match call.args {
            [term, ty] => Ok(self.ascribe(term, ty, call.span)),
            [term, colon, ty] if self.is_colon(colon) => Ok(self.ascribe(term, ty, call.span)),
            _ => Err(call.malformed("expression type")),
        }
    }

    fn ascribe(&mut self, term: &'a Datum, ty: &'a Datum, span: Span) -> Arc<Term> {
        let quantified = self.notation().quantified(slice::from_ref(ty));
        let term = self.declared_expression(term, quantified);
        At(span).term(TermKind::Ann(term, self.result_annotation(ty)))
    }

    fn inst(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        match call.args {
            [term, colon, types @ ..] if self.is_colon(colon) => {
                self.instantiate(term, types, call.span)
            }
            [term, types @ ..] => self.instantiate(term, types, call.span),
            [] => Err(call.malformed("expression type ...")),
        }
    }

    fn instantiate(
        &mut self,
        term: &'a Datum,
        types: &'a [Datum],
        span: Span,
    ) -> Parsed<Arc<Term>> {
        let (types, sequence) = self.notation().take_sequence(types);
        refuse_dots(types)?;
        let term = self.expression(term);
        let types = types
            .iter()
            .map(|ty| self.annotation(ty))
            .chain(sequence)
            .collect();
        Ok(At(span).term(TermKind::Inst(term, types)))
    }
}

/// Whether `datum` is `x` or `#{x : T}`.
fn is_name(datum: &Datum) -> bool {
    matches!(datum.kind, DatumKind::Symbol(_) | DatumKind::Annotation(_))
}
