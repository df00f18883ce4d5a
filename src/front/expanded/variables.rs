//! What a variable stands for: one of the module's, a primitive of lamtr's library, or an import,
//! which becomes a definition of the type that Typed Racket has for it.

use super::cautions::{CONTRACTED, Caution};
use super::lowering::{At, Lowering};
use super::names::Extent;
use super::tree::{Import, Key, Node};
use crate::calculus::notation::keyword;
use crate::front::builtin;
use crate::library;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::reader::Datum;
use std::sync::Arc;

/// The modules beside `racket` whose functions lamtr's library may have.
const LIBRARIES: [&str; 3] = ["racket/flonum", "racket/fixnum", "racket/unsafe/ops"];

/// Racket's private functions, and the public ones that do the same.
const SYNONYMS: &[(&str, &str)] = &[
    ("alt-reverse", "reverse"),
    ("qq-append", "append"),
    ("unsafe-vector*-ref", "vector-ref"),
    ("unsafe-vector*-set!", "vector-set!"),
    ("unsafe-vector*-length", "vector-length"),
    ("unsafe-unbox*", "unbox"),
];

impl<'e> Lowering<'e> {
    /// The feature that a variable belongs to, if it is one that the calculus has no rules for.
    fn feature(&self, node: &'e Node) -> Option<&'static str> {
        let binding = self.bindings.get(node.key()?)?;
        let import = binding.import.as_ref();
        let name = match self.required.contains_key(&node.key()?) {
            true => Some(self.spelling(node)),
            false => self.internal_name(node),
        };
        if import.is_some_and(|import| import.module.starts_with("racket/private/class-")) {
            Some("a class or an object")
        } else if binding.is_lax {
            Some("an import from Optional or Shallow Typed Racket, whose types may be false,")
        } else if builtin::CONTINUATIONS.contains(&name?) {
            Some("a full continuation")
        } else if name? == "exit-handler" {
            Some("`exit-handler`, which can make `exit` return,")
        } else {
            None
        }
    }

    pub fn variable(&mut self, node: &'e Node) -> Datum {
        let at = At(node.span);
        if let Some(feature) = self.feature(node) {
            return self.unsupported(node.span, feature);
        }
        match node.key().and_then(|key| self.variable_name(key, node)) {
            Some(name) => at.symbol(&name),
            None => {
                let what = format!(
                    "`{}`, which has no type that lamtr can find,",
                    self.spelling(node)
                );
                self.unsupported(node.span, what);
                at.symbol("void")
            }
        }
    }

    fn variable_name(&mut self, key: Key, node: &'e Node) -> Option<Arc<str>> {
        let binding = self.bindings.get(key)?;
        if let Some(name) = binding
            .import
            .as_ref()
            .filter(|_| !self.defers)
            .and_then(|import| self.primitive(import, node))
        {
            return Some(self.vouched(name, node).into());
        }
        if let Some(&owner) = self.owners.get(&key) {
            self.imported_type(owner, At(node.span));
        }
        if let Some(name) = self.names.of(key).cloned() {
            if self.owners.contains_key(&key) {
                self.assumed.insert(binding.symbol.to_string());
            }
            return Some(name);
        }
        let at = At(node.span);
        let (ty, assigned) = match (self.required.get(&key), &binding.ty) {
            (Some(ty), _) => (self.ty(ty), false),
            (None, Some((ty, assigned))) => (self.foreign_type(ty, &[], at), *assigned),
            (None, None) => return None,
        };
        let library_name = binding
            .import
            .as_ref()
            .and_then(|import| import.library_name.as_deref());
        let spelling = library_name.unwrap_or(self.spelling(node));
        let name = self.names.bind(key, spelling, Extent::Import);
        self.assumed.insert(spelling.to_owned());
        // A typed library may define a function under another name than it exports.
        let is_rackets = |import: &&Import| {
            let mut homes = ["#%", "racket/", "typed/"].iter();
            homes.any(|home| import.module.starts_with(home))
        };
        let others = (binding.import.as_ref().filter(is_rackets).into_iter())
            .flat_map(|import| [&*import.defined_as, spelling, self.source(node.span)]);
        let refutation = (library_name.into_iter().chain(others)).find_map(library::refutation);
        if let Some(refutation) = refutation {
            let (racket, reason) = (refutation.racket, refutation.reason);
            let message = format!(
                "Typed Racket's type for `{spelling}` is assumed, and was seen to be false on Racket {racket}"
            );
            self.diagnostics
                .push(Diagnostic::warning(node.span, message).with_note(reason));
        }
        let ty = match self.is_expressible(&ty, &[]) {
            true => ty,
            false => {
                self.weakened.insert(name.clone());
                self.weaker(&ty, &[]).unwrap_or_else(|| at.symbol("Any"))
            }
        };
        let definition = [
            at.symbol(&name),
            at.symbol(":"),
            ty.clone(),
            at.assumed(ty.clone()),
        ];
        self.imports.push(at.form("define", definition));
        if assigned {
            self.imports
                .push(at.form("set!", [at.symbol(&name), at.assumed(ty)]));
        }
        Some(name)
    }

    /// The name in lamtr's library of the same function. An unsafe operation that a macro put in
    /// is checked as its safe counterpart, so the tests around it must justify it.
    fn primitive(&self, import: &'e Import, node: &'e Node) -> Option<&'e str> {
        let is_public = import.module.starts_with("#%") || LIBRARIES.contains(&&*import.module);
        let public = (import.library_name.as_deref()).or(is_public.then_some(&import.defined_as));
        let private = self
            .internal_name(node)
            .filter(|_| !self.is_written(node))
            .and_then(|name| {
                let synonym = SYNONYMS.iter().find(|(private, _)| *private == name);
                synonym
                    .map(|(_, public)| *public)
                    .or(name.strip_prefix("unsafe-").filter(|_| is_public))
            });
        [public, private]
            .into_iter()
            .flatten()
            .find(|name| builtin::is_primitive(name))
    }

    /// The primitive for `node`, given its safe counterpart `name`. A type can show that there is a
    /// pair, but not that an index is in range: for that only Racket's own macros are trusted.
    fn vouched(&mut self, name: &'e str, node: &'e Node) -> &'e str {
        match self.internal_name(node) {
            Some("unsafe-car") if self.heeds(Caution::Pairs) => "%car",
            Some("unsafe-cdr") if self.heeds(Caution::Pairs) => "%cdr",
            Some(own) if node.has("unvouched") => {
                self.assumed.insert(own.to_owned());
                name
            }
            _ => name,
        }
    }

    /// A type that lamtr can express and that holds all values of `ty`, under these type variables.
    /// A function keeps those of its arrows that can be said.
    fn weaker(&mut self, ty: &Datum, vars: &[Datum]) -> Option<Datum> {
        if self.is_expressible(ty, vars) {
            return Some(ty.clone());
        }
        let at = At(ty.span);
        let (head, parts) = ty.as_list()?.split_first()?;
        match (head.as_symbol()?, parts) {
            ("All", [own, body]) if vars.is_empty() => {
                let own = own.as_list()?;
                let undotted = own
                    .iter()
                    .position(|var| var.as_symbol() == Some("..."))
                    .and_then(|dots| own.get(..dots.checked_sub(1)?));
                std::iter::once(own).chain(undotted).find_map(|own| {
                    Some(at.form("All", [at.list(own.to_vec()), self.weaker(body, own)?]))
                })
            }
            ("case->", arrows) => {
                let kept: Vec<_> = arrows
                    .iter()
                    .filter_map(|arrow| self.weaker(arrow, vars))
                    .collect();
                (!kept.is_empty()).then(|| at.form("case->", kept))
            }
            ("->", parts) => {
                let is_optional = |part: &&Datum| {
                    part.as_list()
                        .and_then(<[Datum]>::first)
                        .and_then(keyword)
                        .is_some()
                };
                let plain = at.form(
                    "->",
                    parts.iter().filter(|part| !is_optional(part)).cloned(),
                );
                self.is_expressible(&plain, vars).then_some(plain)
            }
            _ => None,
        }
    }

    /// Has the elaborator look for errors in the type of a `require/typed`, used or not.
    pub fn vet_required_type(&mut self, name: &'e Node, written: &'e Node) {
        // `unsafe-require/typed` leaves the import as it is, and Typed Racket itself writes the
        // types of the predicates of structs and opaque types.
        let is_predicate = |parts: &[Node]| matches!(parts, [_, _, _, colon, _] if colon.symbol() == Some(":") && colon.span == written.span);
        let is_contracted =
            self.import(name).is_none() && !written.items().is_some_and(is_predicate);
        let (at, ty) = (At(written.span), self.ty(written));
        if let Some(ty) = self.weaker(&ty, &[]) {
            let name = self.names.take("%required", Extent::Import, |_| Vec::new());
            let param = at.symbol(if is_contracted { CONTRACTED } else { "%it" });
            let params = at.list([at.list([param, at.symbol(":"), ty])]);
            let function = at.form("lambda", [params, at.void()]);
            self.imports
                .push(at.form("define", [at.symbol(&name), function]));
        }
    }
}
