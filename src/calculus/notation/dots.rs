//! The `...` of variable-arity polymorphism.

use super::{Identifier, Notation, Parsed, refuse_dots, unsupported};
use crate::calculus::{Syntax, Type, TypeVar};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::reader::Datum;

pub fn is_dots(datum: &Datum) -> bool {
    datum.as_symbol() == Some("...")
}

impl<'a> Notation<'_, 'a> {
    /// Brings the variables of an `All` into scope. `...` may follow the last.
    pub fn bind_quantified(&mut self, names: &'a [Datum]) -> Parsed<Vec<TypeVar>> {
        let [plain @ .., _, dots] = names else {
            return self.bind_type_vars(names);
        };
        if !is_dots(dots) {
            return self.bind_type_vars(names);
        }
        let mut vars = self.bind_type_vars(&names[..=plain.len()])?;
        if let Some((last, (_, scoped))) = vars.last_mut().zip(self.types.vars.last_mut()) {
            *last = last.dotted();
            *scoped = last.clone();
        }
        Ok(vars)
    }

    /// The type arguments before a closing `B ... B`, and the variable of that sequence.
    pub fn take_sequence(&self, items: &'a [Datum]) -> (&'a [Datum], Option<Type>) {
        if let [before @ .., member, dots, bound] = items
            && is_dots(dots)
            && member.as_symbol() == bound.as_symbol()
            && let Some((_, var)) =
                (self.types.vars.iter()).rfind(|(name, _)| bound.as_symbol() == Some(name))
            && var.is_dotted()
        {
            return (before, Some(Type::var(var)));
        }
        (items, None)
    }

    /// Takes a closing `pattern ... B` or `pattern ...` off `items`, as the type of a list.
    pub(super) fn take_dotted(&mut self, items: &mut Vec<&'a Datum>) -> Parsed<Option<Type>> {
        let (count, pattern, dots, bound) = match items.as_slice() {
            [before @ .., pattern, dots, bound] if is_dots(dots) => {
                (before.len(), *pattern, *dots, Some(*bound))
            }
            [before @ .., pattern, dots] if is_dots(dots) => (before.len(), *pattern, *dots, None),
            _ => return Ok(None),
        };
        items.truncate(count);
        let bound = bound.map(Identifier::expect).transpose()?;
        let in_scope = self.types.vars.iter().rev();
        let mut dotted = in_scope
            .filter(|(name, var)| var.is_dotted() && bound.is_none_or(|id| id.name == name));
        let Some((_, var)) = dotted.next().cloned() else {
            return match bound {
                Some(id) if !self.types.unscoped.contains(&**id.name) => Err(Diagnostic::error(
                    id.span,
                    format!("`{}` is not a type variable bound with `...`", id.name),
                )),
                _ => Err(unsupported(dots.span, "this `...` in a type")),
            };
        };
        let pattern = self.type_or_unknown(pattern);
        let each = Type::each(&pattern, &var.element(), Type::var(&var));
        if each.free_type_vars().iter().any(TypeVar::is_element) {
            return Err(unsupported(
                dots.span,
                "`...` over two type variables at once",
            ));
        }
        Ok(Some(each))
    }

    /// The types of `items`, none of which is `...`.
    pub(super) fn parse_each(&mut self, items: &[&'a Datum]) -> Parsed<Vec<Type>> {
        let each = items.iter().map(|item| {
            refuse_dots(std::slice::from_ref(item)).map(|()| self.type_or_unknown(item))
        });
        each.collect()
    }
}
