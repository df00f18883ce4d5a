//! Modules and bodies: their definitions, and the declarations that Typed Racket's macros leave.

use super::lowering::{At, Lowering};
use super::names::Extent;
use super::tree::Node;
use crate::stack::grow;
use crate::syntax::diagnostic::Span;
use crate::syntax::reader::{Datum, DatumKind};

/// `[(name ...) init]`, or a `define-values`.
#[derive(Clone, Copy)]
pub struct Clause<'e> {
    pub names: &'e [Node],
    pub init: &'e Node,
    pub whole: &'e Node,
}

impl<'e> Clause<'e> {
    fn new(whole: &'e Node, parts: &'e [Node]) -> Option<Self> {
        let [names, init] = parts else {
            return None;
        };
        let names = names.items()?;
        Some(Self { names, init, whole })
    }

    /// The clauses and the body that are the parts of a `let-values` or a `letrec-values`.
    pub fn all(parts: &'e [Node]) -> Option<(Vec<Self>, &'e [Node])> {
        let (clauses, body) = parts.split_first()?;
        let clauses = clauses
            .items()?
            .iter()
            .map(|clause| Self::new(clause, clause.items()?));
        Some((clauses.collect::<Option<_>>()?, body))
    }
}

enum Item<'e> {
    Definition(Clause<'e>),
    /// Such as `(:-internal name type)`, after the name of its form.
    Declaration(&'e str, &'e [Node], Span),
    /// A `define-predicate`: the name and the type.
    Predicate(&'e Node, &'e Node, Span),
    Expression(&'e Node),
}

impl<'e> Lowering<'e> {
    /// The datums for the forms of a unit, or for those of a submodule that follow its parent's.
    pub fn unit(&mut self, forms: &'e [Node]) -> Vec<Datum> {
        let items: Vec<_> = forms
            .iter()
            .filter_map(|form| self.module_item(form))
            .collect();
        self.name_all(&items, Extent::Module);
        let mut open = vec![Vec::new()];
        let mut checks = Vec::new();
        for item in &items {
            match item {
                Item::Expression(node) if node.keyword() == Some("submodule") => {
                    open.push(Vec::new())
                }
                Item::Expression(node) if node.keyword() == Some("end") && open.len() > 1 => {
                    let inner = open.pop().map(apart);
                    open.last_mut()
                        .into_iter()
                        .zip(inner)
                        .for_each(|(outer, inner)| outer.push(inner));
                }
                _ => {
                    let datum = self.item(item, Extent::Module, &mut checks);
                    open.last_mut()
                        .into_iter()
                        .zip(datum)
                        .for_each(|(forms, datum)| forms.push(datum));
                }
            }
        }
        let mut datums = open.concat();
        datums.splice(0..0, checks);
        datums
    }

    fn module_item(&mut self, form: &'e Node) -> Option<Item<'e>> {
        match self.core(form) {
            Some(("define-values", parts)) => self.definition(Clause::new(form, parts)?),
            Some(("module*", [language]))
                if !form.has("ignore")
                    && language.literal() == Some(&DatumKind::Boolean(false)) =>
            {
                self.unsupported(form.span, "a `module+` or `module*` that a macro makes");
                None
            }
            Some(("#%provide", _)) => {
                self.provides = true;
                None
            }
            Some((
                "define-syntaxes" | "begin-for-syntax" | "module" | "module*" | "#%require"
                | "#%declare",
                _,
            )) => None,
            _ => Some(Item::Expression(form)),
        }
    }

    /// What a definition is to the checker, if anything.
    fn definition(&mut self, clause: Clause<'e>) -> Option<Item<'e>> {
        if let Some((head, parts)) = self.declaration(clause) {
            return Some(Item::Declaration(head, parts, clause.whole.span));
        }
        if let Some(name) = clause.whole.mark("struct") {
            self.made_structs
                .insert(name.key()?, (clause.names, clause.init));
            return None;
        }
        if clause.whole.has("ignore") {
            let tested = clause.init.outermost(&|node| node.has("trusted"));
            let [.., ty] = tested.first()?.mark("trusted")?.items()? else {
                return None;
            };
            return Some(Item::Predicate(
                clause.names.first()?,
                ty,
                clause.whole.span,
            ));
        }
        // A function with a required keyword is a struct, whose type is lifted.
        let is_for_keywords = (self.call_of("make-struct-type", clause.init))
            .and_then(|args| self.internal_name(args.get(1)?))
            .is_some_and(|parent| parent.starts_with("struct:keyword-"));
        (!clause.init.has("contract") && !is_for_keywords).then_some(Item::Definition(clause))
    }

    /// `[() (begin (quote-syntax (form part ...) #:local) (values))]`
    fn declaration(&self, clause: Clause<'e>) -> Option<(&'e str, &'e [Node])> {
        let quoted = match self.core(clause.init)? {
            ("begin", [quoted, _]) | ("let-values", [_, quoted, _]) if clause.names.is_empty() => {
                quoted
            }
            _ => return None,
        };
        let ("quote-syntax", [form]) = self.core(quoted)? else {
            return None;
        };
        let (head, parts) = form.items()?.split_first()?;
        Some((self.internal_name(head)?, parts))
    }

    /// Whether these clauses hold more than variables, and so need a body of definitions.
    pub fn declares(&self, clauses: &[Clause<'e>]) -> bool {
        let is_special =
            |clause: &Clause<'e>| clause.whole.has("ignore") || self.declaration(*clause).is_some();
        clauses.iter().any(is_special)
    }

    /// The definitions for `clauses`, followed by `body`.
    pub fn block(&mut self, mut clauses: Vec<Clause<'e>>, mut body: &'e [Node]) -> Vec<Datum> {
        // Racket splits one body into nested forms, but its types may mention each other.
        while let [sole] = body
            && !sole.has("ann")
            && let Some(("let-values" | "letrec-values", parts)) = self.core(sole)
            && let Some((inner, rest)) =
                Clause::all(parts).filter(|(inner, _)| self.declares(inner))
        {
            clauses.extend(inner);
            body = rest;
        }
        let items: Vec<_> = clauses
            .into_iter()
            .filter_map(|clause| self.definition(clause))
            .collect();
        self.name_all(&items, Extent::Local);
        let mut checks = Vec::new();
        let lowered = items
            .iter()
            .filter_map(|item| self.item(item, Extent::Local, &mut checks));
        let mut datums: Vec<_> = lowered.collect();
        datums.extend(checks);
        datums.extend(self.expressions(body));
        datums
    }

    fn name_all(&mut self, items: &[Item<'e>], extent: Extent) {
        for item in items {
            match *item {
                Item::Declaration("define-typed-struct-internal", parts, _) => {
                    self.name_struct(parts, extent)
                }
                Item::Declaration("define-type-alias-internal", parts, _) => {
                    self.name_alias(parts, extent)
                }
                _ => None,
            };
        }
        for item in items {
            match *item {
                Item::Definition(clause) => self.name_clause(clause, extent),
                Item::Predicate(name, ..) => self.name_variable(name, "", extent),
                Item::Declaration("require/typed-internal", [name, ty, options @ ..], _) => {
                    let maker = ty.key().filter(|_| !options.is_empty());
                    match (
                        name.key(),
                        maker.and_then(|key| self.names.of(key).cloned()),
                    ) {
                        (Some(key), Some(constructor)) => self.names.assign(key, constructor),
                        (Some(key), None) if self.names.of(key).is_none() => {
                            self.required.insert(key, ty);
                        }
                        _ => {}
                    }
                }
                _ => {}
            }
        }
    }

    /// The checker types a macro's own function from its calls, and knows it by a `%`.
    pub fn name_clause(&mut self, clause: Clause<'e>, extent: Extent) {
        for name in clause.names {
            let is_join = extent == Extent::Local
                && !self.is_written(name)
                && self.lambda_parts(clause.init).is_some();
            self.name_variable(name, if is_join { "%" } else { "" }, extent);
        }
    }

    pub fn name_variable(&mut self, name: &'e Node, prefix: &str, extent: Extent) {
        if let (Some(key), Some(symbol)) = (name.key(), name.symbol()) {
            self.names.bind(key, &format!("{prefix}{symbol}"), extent);
        }
    }

    /// `x`, or `#{x : T}` if it is annotated.
    pub fn binder(&mut self, node: &'e Node) -> Datum {
        let at = At(node.span);
        let name = self.variable(node);
        match node.mark("label") {
            Some(ty) => at.datum(DatumKind::Annotation(vec![
                name,
                at.symbol(":"),
                self.ty(ty),
            ])),
            None => name,
        }
    }

    pub fn binders(&mut self, nodes: &'e [Node], span: Span) -> Datum {
        At(span).list(
            nodes
                .iter()
                .map(|node| self.binder(node))
                .collect::<Vec<_>>(),
        )
    }

    /// The datum for an item, unless it has none here. `checks` gets the expressions that a
    /// struct's definition holds.
    fn item(&mut self, item: &Item<'e>, extent: Extent, checks: &mut Vec<Datum>) -> Option<Datum> {
        let definition = match *item {
            Item::Expression(node) => return Some(self.expression(node)),
            Item::Definition(Clause { names, init, whole }) => {
                let (at, init) = (At(whole.span), grow(|| self.expression(init)));
                return Some(match names {
                    [sole] => at.form("define", [self.binder(sole), init]),
                    _ => at.form("define-values", [self.binders(names, whole.span), init]),
                });
            }
            Item::Predicate(name, ty, span) => {
                let parts = [self.variable(name), self.ty(ty)];
                return Some(match (self.contracted.contains(&ty.span), parts) {
                    (false, parts) => At(span).form("define-predicate", parts),
                    (true, [name, ty]) => {
                        At(span).form("define", [name, self.predicate_by_contract(ty)])
                    }
                });
            }
            Item::Declaration(":-internal", [name, ty], span) => {
                return Some(At(span).form(":", [self.variable(name), self.ty(ty)]));
            }
            Item::Declaration("require/typed-internal", [name, ty, ..], _) => {
                self.required
                    .contains_key(&name.key()?)
                    .then(|| self.vet_required_type(name, ty));
                return None;
            }
            Item::Declaration("define-typed-struct-internal", parts, span) => {
                self.own_struct(parts, span, checks)
            }
            Item::Declaration("define-type-alias-internal", parts, span) => {
                self.own_alias(parts, span, extent)
            }
            Item::Declaration(form, _, span) => {
                return Some(
                    self.unsupported(span, format!("`{}`", form.trim_end_matches("-internal"))),
                );
            }
        };
        match definition {
            Some(definition) if extent == Extent::Module => {
                self.type_definitions.push(definition);
                None
            }
            None => Some(self.unsupported(Span::default(), "a declaration of this Typed Racket's")),
            local => local,
        }
    }
}

/// A submodule's forms as one expression. It may never run, so it tells nothing to what follows.
pub fn apart(forms: Vec<Datum>) -> Datum {
    let at = At(forms.first().map(|first| first.span).unwrap_or_default());
    let parts = std::iter::once(at.list([])).chain(forms).chain([at.void()]);
    at.form("void", [at.form("lambda", parts)])
}
