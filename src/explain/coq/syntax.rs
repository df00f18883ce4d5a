//! Constants, types and propositions, as `proof/Constants.v` and `proof/Syntax.v` have them.

use super::NoCertificate::Unwritable;
use super::{Writer, Written, text};
use crate::calculus::{
    Arrow, Atoms, Constant, Name, Object, Path, Primitive, Prop, PropKind, Type, TypeKind,
    TypeResult,
};
use crate::syntax::number::Number;

const KINDS: &[(Atoms, &str)] = &[
    (Atoms::TRUE, "KTrue"),
    (Atoms::FALSE, "KFalse"),
    (Atoms::STRING, "KString"),
    (Atoms::PROCEDURE, "KProcedure"),
    (Atoms::NEGATIVE_BIGNUM, "KInteger NegativeBignum"),
    (Atoms::NEGATIVE_FIXNUM, "KInteger NegativeFixnum"),
    (Atoms::ZERO, "KInteger Zero"),
    (Atoms::ONE, "KInteger One"),
    (Atoms::LARGER_BYTE, "KInteger LargerByte"),
    (Atoms::LARGER_INDEX, "KInteger LargerIndex"),
    (Atoms::LARGER_FIXNUM, "KInteger LargerFixnum"),
    (Atoms::POSITIVE_BIGNUM, "KInteger PositiveBignum"),
];

const SORTS: &[(Atoms, &str)] = &[
    (Atoms::NEGATIVE_FRACTION, "NegativeFraction"),
    (Atoms::POSITIVE_FRACTION, "PositiveFraction"),
    (Atoms::NEGATIVE_FLOAT, "NegativeFloat"),
    (Atoms::FLOAT_NEGATIVE_ZERO, "FloatNegativeZero"),
    (Atoms::FLOAT_POSITIVE_ZERO, "FloatPositiveZero"),
    (Atoms::POSITIVE_FLOAT, "PositiveFloat"),
    (Atoms::FLOAT_NAN, "FloatNan"),
    (Atoms::EXACT_IMAGINARY, "ExactImaginary"),
    (Atoms::EXACT_COMPLEX, "ExactComplex"),
    (Atoms::FLOAT_COMPLEX, "FloatComplex"),
];

fn spelling(table: &[(Atoms, &str)], atoms: Atoms) -> Option<String> {
    let row = table.iter().find(|(own, _)| *own == atoms);
    row.map(|(_, name)| (*name).to_owned())
}

/// Any other atom goes by the name of its type, or by its place among the atoms.
fn sort(atom: Atoms) -> String {
    spelling(SORTS, atom).unwrap_or_else(|| {
        let name = match Atoms::names().find(|(_, named)| *named == atom) {
            Some((name, _)) => (*name).to_owned(),
            None => format!(
                "atom {}",
                Atoms::ANY.iter().take_while(|it| *it != atom).count()
            ),
        };
        format!("(Named \"{name}\")")
    })
}

pub fn constant(constant: &Constant) -> Written {
    let spelled = match constant {
        Constant::Boolean(truth) => return Ok(format!("(Bool {truth})")),
        Constant::String(string) => return Ok(format!("(Str {})", text::string(string)?)),
        Constant::Number(Number::Small(integer)) => return Ok(format!("(Int ({integer}))")),
        // Coq is slow to read a long decimal.
        Constant::Number(Number::Big(integer)) => {
            let digits = text::short(format!("{:#x}", **integer))?;
            return Ok(format!("(Int ({digits}))"));
        }
        Constant::Number(number) => number.to_string(),
        Constant::Symbol(name) | Constant::Keyword(name) => name.to_string(),
        Constant::Char(character) => character.to_string(),
        Constant::Bytes(bytes) => bytes.escape_ascii().to_string(),
        Constant::Void | Constant::Null | Constant::Eof => String::new(),
        _ => return Err(Unwritable("quoted data")),
    };
    let sort = sort(constant.atom());
    Ok(format!("(Datum {sort} {})", text::string(&spelled)?))
}

pub fn operation(primitive: Primitive) -> Written {
    Ok(match primitive.name {
        "number?" => "IsNumber".into(),
        "string?" => "IsString".into(),
        "not" => "Not".into(),
        "add1" => "Add1".into(),
        name => format!("(Primitive {})", text::string(name)?),
    })
}

impl Writer {
    /// The de Bruijn index.
    pub(super) fn index(&self, name: &Name) -> Written {
        let level = match name {
            Name::Free(var) => (self.scope.iter()).rposition(|own| own.as_ref() == Some(var)),
            Name::Param { depth, index } => {
                let start = self.arrows.iter().rev().nth(*depth as usize);
                start.map(|start| start + *index as usize)
            }
        };
        let index = level.and_then(|level| self.scope.len().checked_sub(level + 1));
        Ok((index.ok_or(Unwritable("a variable out of its scope"))?).to_string())
    }

    fn path(&self, path: &Path) -> Written {
        match path.selectors[..] {
            [] => self.index(&path.root),
            _ => Err(Unwritable("a path")),
        }
    }

    pub(super) fn object(&self, object: &Object) -> Written {
        Ok(match object {
            Object::Top => "OTop".into(),
            Object::Bottom => "OBot".into(),
            Object::Path(path) => format!("(OVar {})", self.path(path)?),
        })
    }

    pub(super) fn ty(&mut self, ty: &Type) -> Written {
        self.node(|this| {
            let text = match ty.kind() {
                TypeKind::Top => return Ok("Top".into()),
                TypeKind::Base(atoms) => return Ok(this.base(*atoms)),
                TypeKind::Union(members) => return this.joined("Union", members),
                TypeKind::Intersection(members) => return this.joined("Inter", members),
                TypeKind::Fun(arrow) => format!("Fun {}", this.arrow(arrow, 0)?),
                TypeKind::Literal(value) => format!("Single {}", constant(value)?),
                TypeKind::Primitive(primitive) => format!("Exactly {}", operation(*primitive)?),
                _ => return Err(Unwritable("a type")),
            };
            Ok(this.shared('t', text))
        })
    }

    fn base(&mut self, atoms: Atoms) -> String {
        const PAPER: &[(Atoms, &str)] = &[
            (Atoms::NONE, "Bot"),
            (Atoms::TRUE, "TTrue"),
            (Atoms::FALSE, "TFalse"),
            (Atoms::NUMBER, "TNumber"),
            (Atoms::STRING, "TString"),
        ];
        spelling(PAPER, atoms).unwrap_or_else(|| {
            let kind =
                |atom| spelling(KINDS, atom).unwrap_or_else(|| format!("KOther {}", sort(atom)));
            let kinds: Vec<_> = atoms.iter().map(kind).collect();
            self.shared('t', format!("Base [{}]", kinds.join("; ")))
        })
    }

    /// The members under a binary constructor, as a balanced tree.
    fn joined(&mut self, constructor: &str, members: &[Type]) -> Written {
        let (left, right) = match members {
            [] => return Err(Unwritable("a type with no members")),
            [sole] => return self.ty(sole),
            _ => members.split_at(members.len() / 2),
        };
        let left = self.joined(constructor, left)?;
        let right = self.joined(constructor, right)?;
        Ok(self.shared('t', format!("{constructor} {left} {right}")))
    }

    /// What follows the arrow's first `done` parameters.
    fn arrow(&mut self, arrow: &Arrow, done: usize) -> Written {
        self.node(|this| {
            if let Some(param) = arrow.params.get(done) {
                let param = this.ty(param)?;
                this.scope.push(None);
                return Ok(format!("(Arg {param} {})", this.arrow(arrow, done + 1)?));
            }
            let rest = arrow.rest.as_ref().map(|ty| this.ty(ty)).transpose()?;
            this.arrows.push(this.scope.len() - done);
            let result = this.result(&arrow.result)?;
            Ok(match rest {
                Some(rest) => format!("(Rest {rest} {result})"),
                None => format!("(Ret {result})"),
            })
        })
    }

    pub(super) fn result(&mut self, result: &TypeResult) -> Written {
        let text = format!(
            "Res {} {} {} {}",
            self.ty(&result.ty)?,
            self.prop(&result.then)?,
            self.prop(&result.otherwise)?,
            self.object(&result.object)?
        );
        Ok(self.shared('r', text))
    }

    pub(super) fn prop(&mut self, prop: &Prop) -> Written {
        self.node(|this| {
            let text = match prop.kind() {
                PropKind::True => return Ok("TT".into()),
                PropKind::False => return Ok("FF".into()),
                PropKind::Is(x, ty) => format!("{} ∈ {}", this.index(x)?, this.ty(ty)?),
                PropKind::IsNot(x, ty) => format!("{} ∉ {}", this.index(x)?, this.ty(ty)?),
                PropKind::Same(a, b) => format!("{} ≡ {}", this.path(a)?, this.path(b)?),
                PropKind::And(p, q) => format!("{} ∧ {}", this.prop(p)?, this.prop(q)?),
                PropKind::Or(p, q) => format!("{} ∨ {}", this.prop(p)?, this.prop(q)?),
            };
            Ok(this.shared('p', text))
        })
    }
}
