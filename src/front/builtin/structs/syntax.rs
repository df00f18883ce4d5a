//! The parts of a `struct` or a `define-struct`, as they are written.

use crate::front::builtin::elaborator::{
    Call, Elaborator, Identifier, Parsed, keyword, list_of, unsupported,
};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::forms::Definer;
use crate::syntax::reader::Datum;

pub struct Header<'a> {
    pub name: Identifier<'a>,
    pub params: &'a [Datum],
    pub parent: Option<&'a Datum>,
    pub fields: Vec<(Identifier<'a>, &'a Datum)>,
    pub options: Options<'a>,
}

#[derive(Clone, Default)]
pub struct Options<'a> {
    pub mutable: bool,
    pub transparent: bool,
    pub prefab: bool,
    /// Only an expansion can say this. See [`crate::calculus::Nominal::foreign`].
    pub foreign: bool,
    pub constructor: Option<Identifier<'a>>,
    pub extra_constructor: Option<Identifier<'a>>,
    pub type_name: Option<Identifier<'a>>,
    /// Each `#:property`, and its value.
    pub properties: Vec<(&'a Datum, &'a Datum)>,
}

impl<'a> Options<'a> {
    fn parse(mut items: &'a [Datum], is_expansion: bool) -> Parsed<Self> {
        let mut options = Self::default();
        while let Some(item) = items.split_off_first() {
            let error = |message| Diagnostic::error(item.span, message);
            let mut operand = || {
                let next = items.split_off_first();
                next.ok_or_else(|| error("expected more after this option"))
            };
            let has_constructor = options.constructor.or(options.extra_constructor).is_some();
            let is_open = options.transparent || options.prefab;
            match keyword(item).ok_or_else(|| error("expected a struct option"))? {
                "mutable" if !options.mutable => options.mutable = true,
                "transparent" if !is_open => options.transparent = true,
                "prefab" if !is_open => options.prefab = true,
                "foreign" if is_expansion => options.foreign = true,
                "constructor-name" if !has_constructor => {
                    options.constructor = Some(Identifier::expect(operand()?)?)
                }
                "extra-constructor-name" if !has_constructor => {
                    options.extra_constructor = Some(Identifier::expect(operand()?)?)
                }
                "type-name" if options.type_name.is_none() => {
                    options.type_name = Some(Identifier::expect(operand()?)?)
                }
                "property" => options.properties.push((operand()?, operand()?)),
                "guard" => return Err(unsupported(item.span, "the struct option `#:guard`")),
                _ => {
                    let message = "this struct option is repeated, or Typed Racket lacks it";
                    return Err(error(message));
                }
            }
        }
        match options.properties.first() {
            Some((property, _)) if options.prefab => Err(Diagnostic::error(
                property.span,
                "a prefab struct cannot have a property",
            )),
            _ => Ok(options),
        }
    }
}

impl<'a> Elaborator<'a> {
    pub(super) fn struct_header(&mut self, definer: Definer, call: Call<'a>) -> Parsed<Header<'a>> {
        let before_options = call.args.iter().take_while(|item| keyword(item).is_none());
        let (header, options) = call.args.split_at(before_options.count());
        let malformed = || call.malformed("name ([field : Type] ...) option ...");
        let (fields, header) = header.split_last().ok_or_else(malformed)?;
        let (params, names) = match header {
            [params, names @ ..] if !names.is_empty() && params.as_list().is_some() => {
                (list_of(params, "type variables")?, names)
            }
            _ => (&[][..], header),
        };
        let names = match (definer, names) {
            (Definer::Struct, _) => names,
            (_, [sole]) => (sole.as_list().filter(|pair| pair.len() == 2)).unwrap_or(names),
            _ => return Err(malformed()),
        };
        let ([name] | [name, _]) = names else {
            return Err(malformed());
        };
        let name = Identifier::expect(name)?;
        let field = |field: &'a Datum| match field.as_list() {
            Some([name, colon, ty]) if self.is_colon(colon) => Ok((Identifier::expect(name)?, ty)),
            _ => Err(Diagnostic::error(
                field.span,
                "expected a field `[name : Type]`",
            )),
        };
        let fields = list_of(fields, "fields")?.iter().map(field);
        Ok(Header {
            name,
            params,
            parent: names.get(1),
            fields: fields.collect::<Parsed<_>>()?,
            options: Options::parse(options, self.scope.language.is_expansion())?,
        })
    }
}
