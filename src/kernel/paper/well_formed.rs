//! The figure "Well-Formedness Judgments".
//!
//! A context is well formed because all that enters it is taken from a conclusion.

use crate::calculus::{
    Arrow, Judgment, Name, Object, Path, Prop, PropKind, Syntax, Type, TypeKind, TypeResult,
};
use crate::kernel::context::Key;
use crate::kernel::premises::{Outcome, ensure, refuse};
use crate::kernel::walk::{Kernel, Shared};
use crate::stack::grow;

/// How many variables each enclosing arrow and `All` binds, outermost first.
#[derive(Default)]
pub struct Binders {
    arrows: Vec<usize>,
    pub alls: Vec<usize>,
    /// Whether an `Each` encloses this point.
    pub in_pattern: bool,
}

impl Binders {
    pub fn bind(counts: &[usize], depth: u32, index: u32) -> Outcome {
        let count = counts.iter().rev().nth(depth as usize);
        ensure(
            count.is_some_and(|count| *count > index as usize),
            "an index has no binder",
        )
    }
}

/// Whether the tree is large, and means the same under any binders.
fn is_worth_remembering(tree: &impl Syntax) -> bool {
    let summary = tree.summary();
    summary.size > 8
        && summary.loose_params == 0
        && summary.loose_types == 0
        && !summary.loose_element
}

impl Kernel<'_> {
    pub fn wf_judgment(&mut self, judgment: &Judgment) -> Outcome {
        let within = &mut Binders::default();
        match judgment {
            Judgment::Typing(_, result) => self.wf_result(result, within),
            Judgment::Proves(prop) => self.wf_prop(prop, within),
            Judgment::Subtype(a, b) => [a, b].iter().try_for_each(|ty| self.wf_type(ty, within)),
            Judgment::Subobject(a, b) => [a, b]
                .iter()
                .try_for_each(|object| self.wf_object(object, within)),
            Judgment::Subresult(a, b) => [a, b]
                .iter()
                .try_for_each(|result| self.wf_result(result, within)),
            Judgment::Restrict(a, b, c) | Judgment::Remove(a, b, c) => {
                [a, b, c].iter().try_for_each(|ty| self.wf_type(ty, within))
            }
        }
    }

    /// `x ∈ dom(Γ)`.
    fn wf_name(&mut self, name: &Name, within: &Binders) -> Outcome {
        match name {
            Name::Free(var) if self.context.has(&Key::Var(var.clone())) => Ok(()),
            Name::Free(var) => refuse(format!("the variable {} is not in scope", var.name())),
            Name::Param { depth, index } => Binders::bind(&within.arrows, *depth, *index),
        }
    }

    fn wf_path(&mut self, path: &Path, within: &Binders) -> Outcome {
        self.wf_name(&path.root, within)?;
        path.selectors
            .iter()
            .try_for_each(|selector| self.wf_selector(selector))
    }

    fn wf_object(&mut self, object: &Object, within: &Binders) -> Outcome {
        match object {
            Object::Top | Object::Bottom => Ok(()),
            Object::Path(path) => self.wf_path(path, within),
        }
    }

    fn wf_prop(&mut self, prop: &Prop, within: &mut Binders) -> Outcome {
        let mut check = |kernel: &mut Self| match prop.kind() {
            PropKind::True | PropKind::False => Ok(()),
            PropKind::Is(name, ty) | PropKind::IsNot(name, ty) => {
                kernel.wf_name(name, within)?;
                kernel.wf_type(ty, within)
            }
            PropKind::Same(a, b) => [a, b]
                .iter()
                .try_for_each(|path| kernel.wf_path(path, within)),
            PropKind::And(p, q) | PropKind::Or(p, q) => grow(|| {
                [p, q]
                    .iter()
                    .try_for_each(|prop| kernel.wf_prop(prop, within))
            }),
        };
        if is_worth_remembering(prop) {
            self.once(Shared::Prop(prop.clone()), check)
        } else {
            check(self)
        }
    }

    pub fn wf_type(&mut self, ty: &Type, within: &mut Binders) -> Outcome {
        let mut check = |kernel: &mut Self| match ty.kind() {
            TypeKind::Top => Ok(()),
            TypeKind::Base(atoms) => {
                kernel.note_atoms(*atoms);
                Ok(())
            }
            TypeKind::Union(members) => {
                grow(|| members.iter().try_for_each(|ty| kernel.wf_type(ty, within)))
            }
            TypeKind::Fun(arrow) => grow(|| kernel.wf_arrow(arrow, within)),
            _ => grow(|| kernel.wf_extended_type(ty, within)),
        };
        if is_worth_remembering(ty) {
            self.once(Shared::Type(ty.clone()), check)
        } else {
            check(self)
        }
    }

    fn wf_arrow(&mut self, arrow: &Arrow, within: &mut Binders) -> Outcome {
        self.note_arity(arrow);
        arrow
            .params
            .iter()
            .chain(&arrow.rest)
            .try_for_each(|ty| self.wf_single(ty, within))?;
        within.arrows.push(arrow.params.len());
        self.wf_result(&arrow.result, within)?;
        within.arrows.pop();
        Ok(())
    }

    fn wf_result(&mut self, result: &TypeResult, within: &mut Binders) -> Outcome {
        self.wf_type(&result.ty, within)?;
        self.wf_object(&result.object, within)?;
        self.wf_prop(&result.then, within)?;
        self.wf_prop(&result.otherwise, within)
    }
}
