//! `require` of the libraries whose exports lamtr knows.

use super::elaborator::{Call, Elaborator, Identifier, Parsed, unsupported};
use super::exports::{Library, Sort};
use super::scope::{Binding, Import};
use crate::stack::grow;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::Datum;
use std::sync::Arc;

/// The most names that one form may import.
pub const MAX_IMPORTS: usize = 100_000;

/// An import under the name that it has here.
type Renamed = (Arc<str>, Import);
type Imports = Vec<Renamed>;

impl Elaborator<'_> {
    pub fn require(&mut self, call: Call) {
        for spec in call.args {
            let imported = self.imports(spec).and_then(|imports| {
                let mut all = imports.into_iter();
                match all.find(|(name, import)| !self.scope.require(name, *import)) {
                    Some((name, _)) => Err(twice(&name, spec.span)),
                    None => Ok(()),
                }
            });
            self.recover(imported);
        }
    }

    fn imports(&mut self, spec: &Datum) -> Parsed<Imports> {
        if let Some(library) = spec.as_symbol().and_then(Library::named) {
            let import = |(name, sort): (&'static str, _)| (name.into(), Import { name, sort });
            return Ok(library.exports().map(import).collect());
        }
        let call = Call::of(spec).filter(|call| {
            self.scope.lookup(call.head.name) == Some(Binding::Foreign(Sort::Syntax))
        });
        let Some(call) = call else {
            return Err(self.unknown_module(spec));
        };
        grow(|| match (&**call.head.name, call.args) {
            ("only-in", [inner, names @ ..]) => {
                let all = self.imports(inner)?;
                let each = names.iter().map(|name| renaming(name, &all, call));
                each.map(|own| own.map(|(_, renamed)| renamed)).collect()
            }
            ("except-in" | "rename-in", [inner, names @ ..]) => {
                let mut all = self.imports(inner)?;
                let renames = &**call.head.name == "rename-in";
                if names.iter().any(|name| name.as_list().is_some() != renames) {
                    return Err(call.malformed(if renames {
                        "module [name new-name] ..."
                    } else {
                        "module name ..."
                    }));
                }
                let named = names.iter().map(|name| renaming(name, &all, call));
                let (gone, renamed): (Vec<_>, Vec<_>) = named.collect::<Parsed<_>>()?;
                all.retain(|(name, _)| !gone.contains(name));
                all.extend(renamed.into_iter().filter(|_| renames));
                Ok(all)
            }
            ("prefix-in", [prefix, inner]) => {
                let prefix = Identifier::expect(prefix)?.name;
                let all = self.imports(inner)?.into_iter();
                Ok((all.map(|(name, own)| (format!("{prefix}{name}").into(), own))).collect())
            }
            ("combine-in", specs) => specs.iter().try_fold(Vec::new(), |mut all, inner| {
                all.extend(self.imports(inner)?);
                if all.len() > MAX_IMPORTS {
                    let what = format!("importing more than {MAX_IMPORTS} names at once");
                    return Err(unsupported(call.span, what));
                }
                Ok(all)
            }),
            ("only-in" | "except-in" | "rename-in", []) => Err(call.malformed("module name ...")),
            ("prefix-in", _) => Err(call.malformed("prefix module")),
            _ => Err(self.unknown_module(spec)),
        })
    }

    fn unknown_module(&self, spec: &Datum) -> Diagnostic {
        self.needs_expansion(spec.span, format!("`require` of `{spec}`"))
    }
}

/// What `name` or `[name new-name]` picks from `all`: its old name, and the import under its new one.
fn renaming(datum: &Datum, all: &Imports, call: Call) -> Parsed<(Arc<str>, Renamed)> {
    let (old, new) = match datum.as_list() {
        Some([old, new]) => (Identifier::expect(old)?, Identifier::expect(new)?),
        Some(_) => return Err(call.malformed("module [name new-name] ...")),
        None => (Identifier::expect(datum)?, Identifier::expect(datum)?),
    };
    let found = all.iter().find(|(name, _)| name == old.name);
    let (_, import) = found.ok_or_else(|| {
        let message = format!("`{}` is not among the names that this imports", old.name);
        Diagnostic::error(old.span, message)
    })?;
    Ok((old.name.clone(), (new.name.clone(), *import)))
}

/// Racket allows it if the two are one binding, as `lambda` and `λ` are.
fn twice(name: &str, span: Span) -> Diagnostic {
    unsupported(span, format!("importing two names as `{name}`"))
}
