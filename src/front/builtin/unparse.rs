//! Core terms back to Racket source, so that a generated term can be read and tried.
//!
//! Every variable gets a name that nothing else has, so no binding can hide another.

use super::exports::Language;
use crate::calculus::{
    Binder, Constant, Definitions, Lambda, Let, Nominal, Printer, Program, Role, StructOp,
    StructOpKind, Syntax, Term, TermKind, Type, TypeVar, Var,
};
use crate::stack::grow;
use crate::syntax::diagnostic::Span;
use crate::syntax::forms::named;
use crate::syntax::reader::build::{form, keyword, list, symbol};
use crate::syntax::reader::{Datum, DatumKind, Module};
use rustc_hash::{FxHashMap, FxHashSet};
use std::iter::once;
use std::sync::Arc;

/// What stands in for the primitives that programs cannot name. Sequences must be finite for it.
const STAND_INS: &[(&str, &str)] = &[
    ("%fail", "error"),
    ("%cons", "cons"),
    ("%entries", "hash->list"),
    ("%exposed", "values"),
    ("%unspecified", "void"),
    ("%sequence", "sequence->list"),
    ("%sequence-empty?", "null?"),
    ("%car", "car"),
    ("%cdr", "cdr"),
    ("%sequence-first", "car"),
    ("%sequence-rest", "cdr"),
];

/// The expression, given the definitions of its structs and recursive types.
pub fn term_to_datum(term: &Term, definitions: &Definitions) -> Datum {
    Writer::new(definitions).term(term)
}

/// The program as a module of `typed/racket`.
pub fn to_module(program: &Program) -> Module {
    let mut writer = Writer::new(&program.definitions);
    let mut forms = writer.type_definitions();
    forms.extend(writer.spine(&program.body, true));
    if !program.prints_result {
        forms.pop();
    }
    Module {
        language: "typed/racket".into(),
        language_span: Span::default(),
        forms,
    }
}

/// The datum that `constant` is the quotation of.
fn quoted(constant: &Constant) -> Datum {
    let each = |items: &[Constant]| grow(|| items.iter().map(quoted).collect());
    Datum::from(match constant {
        Constant::Boolean(value) => DatumKind::Boolean(*value),
        Constant::Number(number) => DatumKind::Number(number.clone()),
        Constant::String(text) => DatumKind::String(text.clone()),
        Constant::Symbol(name) => DatumKind::Symbol(name.clone()),
        Constant::Char(character) => DatumKind::Char(*character),
        Constant::Keyword(name) => DatumKind::Keyword(name.clone()),
        Constant::Bytes(bytes) => DatumKind::Bytes(bytes.clone()),
        Constant::Null => DatumKind::List(Vec::new()),
        Constant::Pairs(cars, tail) if **tail == Constant::Null => DatumKind::List(each(cars)),
        Constant::Pairs(cars, tail) => {
            DatumKind::Dotted(each(cars), Box::new(grow(|| quoted(tail))))
        }
        Constant::Vector(items) => DatumKind::Vector(each(items)),
        Constant::Void => return form("void", []),
        Constant::Eof => return symbol("eof"),
    })
}

fn literal(constant: &Constant) -> Datum {
    match constant {
        Constant::Symbol(_) | Constant::Keyword(_) | Constant::Null | Constant::Pairs(..) => {
            form("quote", [quoted(constant)])
        }
        _ => quoted(constant),
    }
}

struct Writer<'d> {
    definitions: &'d Definitions,
    /// For each variable, one whose name is its name in the output.
    vars: FxHashMap<Var, Var>,
    type_vars: FxHashMap<TypeVar, TypeVar>,
    taken: FxHashSet<Arc<str>>,
    /// The last number that was tried after each name.
    suffixes: FxHashMap<Arc<str>, usize>,
}

impl<'d> Writer<'d> {
    fn new(definitions: &'d Definitions) -> Self {
        let mut writer = Self {
            definitions,
            vars: FxHashMap::default(),
            type_vars: FxHashMap::default(),
            taken: definitions
                .aliases
                .keys()
                .map(|alias| alias.name().clone())
                .collect(),
            suffixes: FxHashMap::default(),
        };
        for (nominal, definition) in &definitions.structs {
            let fields = (0..definition.fields.len())
                .flat_map(|field| [StructOpKind::Get(field), StructOpKind::Set(field)]);
            for kind in fields.chain([StructOpKind::Construct, StructOpKind::Test]) {
                let name = writer.op_name(&StructOp {
                    nominal: nominal.clone(),
                    kind,
                });
                writer.taken.insert(name.into());
            }
        }
        writer
    }

    fn unique(&mut self, wanted: &Arc<str>) -> Arc<str> {
        let mut name = wanted.clone();
        while Language::Racket.export(&name).is_some() || !self.taken.insert(name.clone()) {
            let suffix = self.suffixes.entry(wanted.clone()).or_default();
            *suffix += 1;
            name = format!("{wanted}_{suffix}").into();
        }
        name
    }

    fn renamed(&mut self, var: &Var) -> Var {
        if let Some(known) = self.vars.get(var) {
            return known.clone();
        }
        let renamed = Var::fresh(self.unique(var.name()), var.span());
        self.vars.insert(var.clone(), renamed.clone());
        renamed
    }

    fn var(&mut self, var: &Var) -> Datum {
        symbol(self.renamed(var).name())
    }

    fn type_var_list(&mut self, vars: &[TypeVar]) -> Datum {
        list(vars.iter().map(|var| self.ty(&Type::var(var))))
    }

    fn ty(&mut self, ty: &Type) -> Datum {
        let mut ty = ty.clone();
        for var in ty.free_vars() {
            ty = ty.rename(&var, &(&self.renamed(&var)).into());
        }
        for var in ty.free_type_vars() {
            let known = self.type_vars.get(&var).cloned();
            let renamed = known.unwrap_or_else(|| TypeVar::fresh(self.unique(var.name())));
            ty = ty.substitute_types(std::slice::from_ref(&var), &[Type::var(&renamed)]);
            self.type_vars.insert(var, renamed);
        }
        Printer::default().ty(&ty)
    }

    fn op_name(&self, op: &StructOp) -> String {
        let name = op.nominal.name();
        let field = |index: usize| {
            let definition = self.definitions.structs.get(&op.nominal);
            definition
                .and_then(|own| own.fields.get(index))
                .map_or("", |field| &field.name)
        };
        match op.kind {
            StructOpKind::Construct => name.to_string(),
            StructOpKind::Test => format!("{name}?"),
            StructOpKind::Get(index) => format!("{name}-{}", field(index)),
            StructOpKind::Set(index) => format!("set-{name}-{}!", field(index)),
        }
    }

    /// The recursive types, and then the structs, each after its parent.
    fn type_definitions(&mut self) -> Vec<Datum> {
        let place = |nominal: &Nominal| {
            (
                std::iter::successors(nominal.parent(), |own| own.parent()).count(),
                nominal.name().clone(),
            )
        };
        let mut aliases: Vec<_> = self.definitions.aliases.iter().collect();
        aliases.sort_by_key(|(nominal, _)| place(nominal));
        let mut structs: Vec<_> = self.definitions.structs.iter().collect();
        structs.sort_by_key(|(nominal, _)| place(nominal));
        let mut forms = Vec::new();
        for (nominal, (params, body)) in aliases {
            let params: Vec<_> = params
                .iter()
                .map(|param| self.ty(&Type::var(param)))
                .collect();
            let header = if params.is_empty() {
                symbol(nominal.name())
            } else {
                form(nominal.name(), params)
            };
            forms.push(form("define-type", [header, self.ty(body)]));
        }
        for (nominal, definition) in structs {
            let mut parts = Vec::new();
            parts.extend(
                (!definition.params.is_empty()).then(|| self.type_var_list(&definition.params)),
            );
            parts.extend(
                once(nominal)
                    .chain(nominal.parent())
                    .map(|own| symbol(own.name())),
            );
            let fields = definition.fields.iter();
            parts.push(list(
                fields
                    .clone()
                    .map(|field| form(&field.name, [symbol(":"), self.ty(&field.ty)])),
            ));
            parts.extend(
                fields
                    .clone()
                    .any(|field| field.mutable)
                    .then(|| keyword("mutable")),
            );
            parts.extend(definition.transparent.then(|| keyword("transparent")));
            forms.push(form("struct", parts));
        }
        forms
    }

    /// `x`, or `x : T`.
    fn binder_parts(&mut self, binder: &Binder) -> Vec<Datum> {
        let name = self.var(&binder.var);
        let annotation = binder
            .annotation
            .iter()
            .flat_map(|ty| [symbol(":"), self.ty(ty)]);
        once(name).chain(annotation).collect()
    }

    /// `x`, or `[x : T]`.
    fn parameter(&mut self, binder: &Binder) -> Datum {
        match binder.annotation {
            Some(_) => list(self.binder_parts(binder)),
            None => self.var(&binder.var),
        }
    }

    /// The parameters and the body.
    fn clause(&mut self, lambda: &Lambda) -> [Datum; 2] {
        let mut params: Vec<_> = lambda
            .params
            .iter()
            .map(|param| self.parameter(param))
            .collect();
        let formals = match &lambda.rest {
            None => list(params),
            Some(rest) if rest.annotation.is_some() => {
                params.extend(self.binder_parts(rest));
                list(params.into_iter().chain([symbol("*")]))
            }
            Some(rest) if params.is_empty() => self.var(&rest.var),
            Some(rest) => DatumKind::Dotted(params, Box::new(self.var(&rest.var))).into(),
        };
        [formals, self.term(&lambda.body)]
    }

    fn function(&mut self, term: &Term, forall: Vec<Datum>) -> Datum {
        match &term.kind {
            TermKind::Lambda(lambda) => {
                form("lambda", forall.into_iter().chain(self.clause(lambda)))
            }
            TermKind::CaseLambda(clauses) => {
                let clauses = clauses
                    .iter()
                    .filter_map(|clause| match &clause.bare().kind {
                        TermKind::Lambda(lambda) => Some(list(self.clause(lambda))),
                        _ => None,
                    });
                form("case-lambda", forall.into_iter().chain(clauses))
            }
            _ => self.term(term),
        }
    }

    fn terms(&mut self, terms: Vec<&Arc<Term>>) -> Vec<Datum> {
        terms.into_iter().map(|term| self.term(term)).collect()
    }

    fn term(&mut self, term: &Term) -> Datum {
        grow(|| match &term.kind {
            TermKind::Constant(constant) => literal(constant),
            TermKind::Primitive(primitive) => {
                symbol(named(STAND_INS, primitive.name).unwrap_or(primitive.name))
            }
            TermKind::Var(var) => self.var(var),
            TermKind::Lambda(_) | TermKind::CaseLambda(_) => self.function(term, Vec::new()),
            TermKind::TypeAbs(vars, function) => {
                let forall = vec![keyword("forall"), self.type_var_list(vars)];
                self.function(function, forall)
            }
            TermKind::App(function, args)
                if let TermKind::KeywordCall(function, shape) = &function.kind =>
            {
                let head = self.term(function);
                let each = shape.iter().zip(args).flat_map(|(name, arg)| {
                    name.iter().map(|it| keyword(it)).chain([self.term(arg)])
                });
                list(once(head).chain(each))
            }
            // The lists that optional keywords are bound to have no spelling.
            TermKind::KeywordLambda(..) | TermKind::KeywordCall(..) => list([]),
            TermKind::App(..) => list(self.terms(term.children())),
            TermKind::If(..) => form("if", self.terms(term.children())),
            TermKind::Let(Let {
                role: Role::Statement | Role::Printed,
                ..
            }) => form("begin", self.terms(term.children())),
            TermKind::Let(Let {
                binder, init, body, ..
            }) => {
                let binding = list(
                    self.binder_parts(binder)
                        .into_iter()
                        .chain([self.term(init)]),
                );
                form("let", [list([binding]), self.term(body)])
            }
            TermKind::LetValues(binders, init, body) => {
                let names = list(binders.iter().map(|binder| self.parameter(binder)));
                form(
                    "let-values",
                    [list([list([names, self.term(init)])]), self.term(body)],
                )
            }
            TermKind::Declare(binders, body) => match (binders.as_slice(), &body.kind) {
                // Typed Racket infers the parameters of a loop only in this shape.
                (
                    [sole],
                    TermKind::Let(Let {
                        binder, init, body, ..
                    }),
                ) if sole.var == binder.var
                    && sole.annotation.iter().all(|ty| !ty.mentions(&sole.var)) =>
                {
                    let binding = list(
                        self.binder_parts(binder)
                            .into_iter()
                            .chain([self.term(init)]),
                    );
                    form("letrec", [list([binding]), self.term(body)])
                }
                _ => form("let", once(list([])).chain(self.spine(term, false))),
            },
            TermKind::Set(var, value) => form("set!", [self.var(var), self.term(value)]),
            TermKind::StructOp(op) => symbol(&self.op_name(op)),
            TermKind::Test(ty) => form("make-predicate", [self.ty(ty)]),
            TermKind::Ann(inner, ty) => form("ann", [self.term(inner), self.ty(ty)]),
            TermKind::Inst(inner, types) => form(
                "inst",
                once(self.term(inner)).chain(types.iter().map(|ty| self.ty(ty))),
            ),
            TermKind::Invalid => list([]),
        })
    }

    /// A chain of bindings as definitions and expressions.
    fn spine(&mut self, mut term: &Term, is_module: bool) -> Vec<Datum> {
        let mut forms = Vec::new();
        loop {
            let (binders, init, body) = match &term.kind {
                TermKind::Declare(_, body) => {
                    term = body;
                    continue;
                }
                TermKind::Let(Let {
                    role: role @ (Role::Statement | Role::Printed),
                    init,
                    body,
                    ..
                }) => {
                    let effect = self.term(init);
                    let is_silent = is_module && *role == Role::Statement;
                    forms.push(if is_silent {
                        form("let", [list([]), effect, form("void", [])])
                    } else {
                        effect
                    });
                    term = body;
                    continue;
                }
                TermKind::Let(Let {
                    binder, init, body, ..
                }) => (std::slice::from_ref(binder), init, body),
                TermKind::LetValues(binders, init, body) => (binders.as_slice(), init, body),
                _ => break,
            };
            for Binder { var, annotation } in binders {
                // A struct procedure's type may have no spelling, and needs none.
                if let Some(ty) = annotation
                    .as_ref()
                    .filter(|_| !matches!(init.kind, TermKind::StructOp(_)))
                {
                    forms.push(form(":", [self.var(var), self.ty(ty)]));
                }
            }
            forms.push(match binders {
                [sole] => form("define", [self.var(&sole.var), self.term(init)]),
                _ => form(
                    "define-values",
                    [
                        list(binders.iter().map(|own| self.var(&own.var))),
                        self.term(init),
                    ],
                ),
            });
            term = body;
        }
        forms.push(self.term(term));
        forms
    }
}
