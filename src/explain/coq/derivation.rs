//! A derivation, as `proof/Certificate/Checker.v` reads it.

use super::syntax::operation;
use super::{Writer, Written, text};
use crate::calculus::{Derivation, Judgment, Primitive, Rule, TermKind, Type, TypeKind, Var};

impl Writer {
    pub(super) fn derivation(&mut self, node: &Derivation) -> Written {
        self.node(|this| {
            let (rule, conclusion) = (this.rule(&node.rule)?, this.judgment(&node.conclusion)?);
            if let (Rule::SPrimitive(_), Judgment::Subtype(a, b)) = (&node.rule, &node.conclusion)
                && let TypeKind::Primitive(primitive) = a.kind()
            {
                this.suppose(*primitive, b)?;
            }
            let premises: Vec<_> = match (&node.rule, &node.premises[..]) {
                // In Coq, T-Strict has the premises of its T-App for its own.
                (Rule::TStrict, [call, fact]) => [fact].into_iter().chain(&call.premises).collect(),
                (_, premises) => premises.iter().collect(),
            };
            let mut written = Vec::new();
            for (index, premise) in premises.iter().enumerate() {
                (bound_at(node, index).into_iter()).for_each(|var| this.bind(var));
                written.push(this.derivation(premise)?);
            }
            let text = format!("By {rule} ({conclusion}) [{}]", written.join("; "));
            Ok(this.shared('d', text))
        })
    }

    fn rule(&mut self, rule: &Rule) -> Written {
        match rule {
            Rule::LTransp(hole, prop) => self.node(|this| {
                this.bind(hole);
                Ok(format!("(LTransp {})", this.prop(prop)?))
            }),
            _ => Ok(rule.name().replace('-', "")),
        }
    }

    fn judgment(&mut self, judgment: &Judgment) -> Written {
        let (form, types) = match judgment {
            Judgment::Typing(_, result) => return Ok(format!("Has {}", self.result(result)?)),
            Judgment::Proves(prop) => return Ok(format!("Proves {}", self.prop(prop)?)),
            Judgment::Subobject(a, b) => {
                return Ok(format!("Subobject {} {}", self.object(a)?, self.object(b)?));
            }
            Judgment::Subresult(a, b) => {
                return Ok(format!("Subresult {} {}", self.result(a)?, self.result(b)?));
            }
            Judgment::Subtype(a, b) => ("Subtype", vec![a, b]),
            Judgment::Restrict(a, b, c) => ("Restrict", vec![a, b, c]),
            Judgment::Remove(a, b, c) => ("Remove", vec![a, b, c]),
        };
        (types.into_iter()).try_fold(form.to_owned(), |text, ty| Ok(text + " " + &self.ty(ty)?))
    }

    /// Hypotheses are part of the theorem, so they are written out in full.
    fn suppose(&mut self, primitive: Primitive, ty: &Type) -> Result<(), super::NoCertificate> {
        self.shares = false;
        let written = self.ty(ty)?;
        self.shares = true;
        let remark = text::comment(&format!("{} : {ty}", primitive.name))?;
        let hypothesis = format!("  {remark}\n  ({}, {written})", operation(primitive)?);
        if !self.hypotheses.contains(&hypothesis) {
            self.hypotheses.push(hypothesis);
        }
        Ok(())
    }
}

/// The variables that come into scope for the premise at `index`, and stay for those after it.
fn bound_at(node: &Derivation, index: usize) -> Vec<&Var> {
    let form = match &node.conclusion {
        Judgment::Typing(term, _) => Some(&term.bare().kind),
        _ => None,
    };
    match (&node.rule, form, index) {
        (Rule::TAbs, Some(TermKind::Lambda(lambda)), 0) => {
            lambda.params.iter().map(|param| &param.var).collect()
        }
        (Rule::TLet, Some(TermKind::Let(binding)), 1) => vec![&binding.binder.var],
        (Rule::SRValue(value), _, 0) => vec![value],
        (Rule::SFun(params), _, 1..) => params.get(index - 1).into_iter().collect(),
        _ => Vec::new(),
    }
}
