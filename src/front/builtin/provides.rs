//! `provide` changes nothing inside a module, but its names must be bound.

use super::elaborator::{Call, Elaborator, Identifier, Parsed, unsupported};
use super::exports::Sort;
use super::scope::Binding;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::forms::Form;
use crate::syntax::reader::Datum;
use rustc_hash::FxHashMap;

/// For each exported name, the name that it has inside.
type Exported<'a> = FxHashMap<&'a str, &'a str>;

impl<'a> Elaborator<'a> {
    pub fn check_provides(&mut self, specs: &[&'a Datum]) {
        let mut exported = Exported::default();
        for spec in specs {
            let checked = self.provide(spec, &mut exported);
            self.recover(checked);
        }
    }

    fn provide(&mut self, spec: &'a Datum, exported: &mut Exported<'a>) -> Parsed<()> {
        if let Some(id) = Identifier::of(spec) {
            return self.export(id, id, exported);
        }
        let malformed = || Diagnostic::error(spec.span, "expected a name or a form to provide");
        let call = Call::of(spec).ok_or_else(malformed)?;
        match (self.scope.lookup(call.head.name), call.args) {
            (Some(Binding::Form(Form::AllDefinedOut)), []) => Ok(()),
            (Some(Binding::Form(Form::StructOut)), [name]) => self.struct_named(name).map(drop),
            (Some(Binding::Form(Form::RenameOut)), renamings) => {
                renamings.iter().try_for_each(|renaming| {
                    let Some([inside, outside]) = renaming.as_list() else {
                        return Err(call.malformed("[name exported-name] ..."));
                    };
                    self.export(
                        Identifier::expect(inside)?,
                        Identifier::expect(outside)?,
                        exported,
                    )
                })
            }
            (Some(Binding::Foreign(Sort::Syntax)), _) => Err(self.foreign(call.head)),
            _ => Err(malformed()),
        }
    }

    fn export(
        &mut self,
        inside: Identifier<'a>,
        outside: Identifier<'a>,
        exported: &mut Exported<'a>,
    ) -> Parsed<()> {
        self.scope
            .lookup(inside.name)
            .ok_or_else(|| inside.unbound())?;
        match exported.insert(outside.name, inside.name) {
            // Racket allows it if the two are one binding, as `lambda` and `λ` are.
            Some(other) if other != &**inside.name => Err(unsupported(
                outside.span,
                format!("providing two names as `{}`", outside.name),
            )),
            _ => Ok(()),
        }
    }
}
