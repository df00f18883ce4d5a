//! `struct`, `define-struct` and `struct-copy`.

use super::build::{At, Link, annotated, chain, plain};
use super::definitions::{Block, Value};
use super::elaborator::{Call, Elaborator, Identifier, Parsed, keyword, list_of, unsupported};
use super::exports::Sort;
use super::scope::Binding;
use crate::calculus::notation::Notation;
use crate::calculus::{
    Constructor, Field, Nominal, Role, StructDefinition, StructOp, StructOpKind, Syntax, Term,
    TermKind, Type, Var,
};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::forms::Definer;
use crate::syntax::reader::Datum;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// How many ancestors a struct may have. Each one's fields are copied into its constructor's type.
pub const MAX_ANCESTORS: usize = 200;

#[derive(Clone)]
pub struct Struct<'a> {
    pub nominal: Nominal,
    pub params: &'a [Datum],
    pub constructor: Var,
    /// An index into the elaborator's structs.
    parent: Option<usize>,
    fields: Vec<(Identifier<'a>, &'a Datum)>,
    options: Options<'a>,
    span: Span,
}

#[derive(Clone, Copy, Default)]
struct Options<'a> {
    mutable: bool,
    transparent: bool,
    constructor: Option<Identifier<'a>>,
    extra_constructor: Option<Identifier<'a>>,
    type_name: Option<Identifier<'a>>,
}

impl<'a> Struct<'a> {
    /// Whether a test of some struct's type may look at this one's fields.
    pub fn may_be_tested(&self) -> bool {
        !self.options.mutable
    }

    /// Gives the fields, in the notation's definitions, the types that it reads for them.
    pub fn parse_fields_again(&self, notation: &mut Notation<'_, 'a>) {
        let Some(mut definition) = notation.definitions.structs.get(&self.nominal).cloned() else {
            return;
        };
        notation.scoped(|notation| {
            let params = definition.params.iter();
            (notation.types.vars).extend(params.map(|var| (var.name().clone(), var.clone())));
            for (field, (_, written)) in definition.fields.iter_mut().zip(&self.fields) {
                field.ty = notation.type_or_unknown(written);
            }
        });
        (notation.definitions.structs).insert(self.nominal.clone(), definition);
    }
}

impl<'a> Options<'a> {
    fn parse(mut items: &'a [Datum]) -> Parsed<Self> {
        let mut options = Self::default();
        while let Some(item) = items.split_off_first() {
            let error = |message| Diagnostic::error(item.span, message);
            let mut name = || Identifier::expect(items.split_off_first().unwrap_or(item));
            let has_constructor = options.constructor.or(options.extra_constructor).is_some();
            match keyword(item).ok_or_else(|| error("expected a struct option"))? {
                "mutable" if !options.mutable => options.mutable = true,
                "transparent" if !options.transparent => options.transparent = true,
                "constructor-name" if !has_constructor => options.constructor = Some(name()?),
                "extra-constructor-name" if !has_constructor => {
                    options.extra_constructor = Some(name()?)
                }
                "type-name" if options.type_name.is_none() => options.type_name = Some(name()?),
                option @ ("prefab" | "guard" | "property") => {
                    return Err(unsupported(
                        item.span,
                        format!("the struct option `#:{option}`"),
                    ));
                }
                _ => {
                    return Err(error(
                        "this struct option is repeated, or Typed Racket lacks it",
                    ));
                }
            }
        }
        Ok(options)
    }
}

impl<'a> Elaborator<'a> {
    /// The index of the struct that `datum` names.
    pub fn struct_named(&mut self, datum: &Datum) -> Parsed<usize> {
        let id = Identifier::expect(datum)?;
        match self.scope.lookup(id.name) {
            Some(Binding::Struct { index, .. }) => Ok(index),
            Some(Binding::Foreign(Sort::Syntax)) => Err(self.foreign(id)),
            _ => Err(Diagnostic::error(
                id.span,
                format!("`{}` is not a struct defined so far", id.name),
            )),
        }
    }

    pub fn define_struct(
        &mut self,
        definer: Definer,
        call: Call<'a>,
        block: &mut Block<'a>,
    ) -> Parsed<()> {
        let before_options = call
            .args
            .iter()
            .take_while(|item| keyword(item).is_none())
            .count();
        let (header, options) = call.args.split_at(before_options);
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
            (_, [sole]) => sole
                .as_list()
                .filter(|pair| pair.len() == 2)
                .unwrap_or(names),
            _ => return Err(malformed()),
        };
        let (name, parent) = match names {
            [name] => (Identifier::expect(name)?, None),
            [name, parent] => (Identifier::expect(name)?, Some(self.struct_named(parent)?)),
            _ => return Err(malformed()),
        };
        if self.lineage(parent).count() > MAX_ANCESTORS {
            return Err(unsupported(
                call.span,
                format!("a struct with more than {MAX_ANCESTORS} ancestors"),
            ));
        }
        let fields = list_of(fields, "fields")?
            .iter()
            .map(|field| match field.as_list() {
                Some([name, colon, ty]) if self.is_colon(colon) => {
                    Ok((Identifier::expect(name)?, ty))
                }
                _ => Err(Diagnostic::error(
                    field.span,
                    "expected a field `[name : Type]`",
                )),
            });
        let fields = fields.collect::<Parsed<_>>()?;
        let options = Options::parse(options)?;
        let parent_nominal = parent.map(|index| self.structs[index].nominal.clone());
        let structure = Struct {
            nominal: Nominal::fresh(name.name.clone(), parent_nominal),
            params,
            constructor: options.constructor.unwrap_or(name).fresh_var(),
            parent,
            fields,
            options,
            span: call.span,
        };
        self.bind_struct_names(definer, name, &structure, block);
        self.define_procedures(name, &structure, block);
        self.structs.push(structure);
        Ok(())
    }

    /// The names of the struct, of its type and of its constructor.
    fn bind_struct_names(
        &mut self,
        definer: Definer,
        own: Identifier,
        structure: &Struct,
        block: &Block,
    ) {
        let options = structure.options;
        let other = |id: &Identifier| id.name != own.name;
        let (constructor, type_name) = (
            options.constructor.filter(other),
            options.type_name.filter(other),
        );
        let index = self.structs.len();
        let role = |constructs, is_type: bool| Binding::Struct {
            index,
            constructs,
            as_type: is_type.then(|| (structure.nominal.clone(), structure.params.len())),
        };
        let mut bind =
            |name: &Arc<str>, span, binding| self.bind_once(block.mark, name, span, binding);
        bind(
            own.name,
            own.span,
            role(constructor.is_none(), type_name.is_none()),
        );
        bind(
            &format!("struct:{}", own.name).into(),
            own.span,
            Binding::Foreign(Sort::Value),
        );
        if let Some(id) = type_name {
            bind(id.name, id.span, role(constructor.is_none(), true));
        }
        let maker = Binding::Var(structure.constructor.clone());
        match options.constructor.or(options.extra_constructor) {
            Some(id) if other(&id) => bind(id.name, id.span, maker),
            None if definer == Definer::DefineStruct => {
                bind(&format!("make-{}", own.name).into(), own.span, maker)
            }
            _ => {}
        }
    }

    fn define_procedures(&mut self, own: Identifier, structure: &Struct, block: &mut Block<'a>) {
        let op = |kind| {
            Value::StructOp(StructOp {
                nominal: structure.nominal.clone(),
                kind,
            })
        };
        block.define(
            [structure.constructor.clone()],
            op(StructOpKind::Construct),
            structure.span,
        );
        let mut define = |name: String, span, kind| {
            let var = Var::fresh(name, span);
            self.bind_var(block.mark, &var);
            block.define([var], op(kind), structure.span);
        };
        define(format!("{}?", own.name), own.span, StructOpKind::Test);
        for (index, (field, _)) in structure.fields.iter().enumerate() {
            let accessor = format!("{}-{}", own.name, field.name);
            if structure.options.mutable {
                define(
                    format!("set-{accessor}!"),
                    field.span,
                    StructOpKind::Set(index),
                );
            }
            define(accessor, field.span, StructOpKind::Get(index));
        }
    }

    /// The struct at `index` and its ancestors, the nearest first.
    fn lineage(&self, index: Option<usize>) -> impl Iterator<Item = &Struct<'a>> {
        let at = |index: Option<usize>| self.structs.get(index?);
        std::iter::successors(at(index), move |structure| at(structure.parent))
    }

    /// Parses the types of all fields, once every type name of the module is bound.
    pub fn settle_structs(&mut self) {
        for structure in self.structs.clone() {
            let definition = self.scoped(|this| this.struct_definition(&structure));
            self.definitions
                .structs
                .insert(structure.nominal, definition);
        }
        // The type of a struct's predicate depends on them.
        self.definitions.infer_variances();
    }

    fn struct_definition(&mut self, structure: &Struct<'a>) -> StructDefinition {
        let params = self.notation().bind_type_vars(structure.params);
        let params = self.recover(params).unwrap_or_default();
        let parent = self.lineage(structure.parent).next().map(|parent| {
            // The parent takes the first of the child's parameters.
            let shared = params.get(..parent.params.len()).ok_or_else(|| {
                let message = "a struct needs at least as many type variables as its parent";
                Diagnostic::error(structure.span, message)
            })?;
            let args = shared.iter().map(Type::var).collect();
            Ok(Type::data(
                Constructor::Struct(parent.nominal.clone()),
                args,
            ))
        });
        let parent = parent.and_then(|parent| self.recover(parent));
        let mut fields = Vec::new();
        for (id, written) in &structure.fields {
            let ty = self.notation().type_or_unknown(written);
            if ty.summary().has_vars() {
                self.report(unsupported(
                    written.span,
                    "a field whose type mentions a variable",
                ));
            }
            fields.push(Field {
                name: id.name.clone(),
                ty,
                mutable: structure.options.mutable,
            });
        }
        StructDefinition {
            params,
            parent,
            fields,
            transparent: structure.options.transparent,
        }
    }

    pub fn struct_copy(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let malformed = || call.malformed("struct expression [field expression] ...");
        let [name, original, updates @ ..] = call.args else {
            return Err(malformed());
        };
        let at = At(call.span);
        let index = self.struct_named(name)?;
        let source = Var::fresh("t", original.span);
        let mut links = vec![Link::Let(
            plain(source.clone()),
            self.expression(original),
            Role::Local,
            call.span,
        )];
        // The new values, by struct and field.
        let mut replaced = FxHashMap::default();
        for update in updates {
            let update = Call::of(update).ok_or_else(malformed)?;
            let (owner, value) = match update.args {
                [value] => (name, value),
                [option, parent, value] if keyword(option) == Some("parent") => (parent, value),
                _ => return Err(malformed()),
            };
            let owner_index = self.struct_named(owner)?;
            let field = self
                .lineage(Some(index))
                .find(|own| own.nominal == self.structs[owner_index].nominal)
                .and_then(|own| {
                    let is_named = |(id, _): &(Identifier, _)| id.name == update.head.name;
                    Some((
                        own.constructor.clone(),
                        own.fields.iter().position(is_named)?,
                    ))
                });
            let Some(field) = field.filter(|field| !replaced.contains_key(field)) else {
                let message = format!(
                    "`{}` is repeated, or not a field of `{owner}`",
                    update.head.name
                );
                return Err(Diagnostic::error(update.head.span, message));
            };
            let var = update.head.fresh_var();
            replaced.insert(field, At(value.span).var(&var));
            links.push(Link::Let(
                plain(var),
                self.expression(value),
                Role::Local,
                update.span,
            ));
        }
        let op = |nominal: &Nominal, kind| {
            at.term(TermKind::StructOp(StructOp {
                nominal: nominal.clone(),
                kind,
            }))
        };
        let mut args = Vec::new();
        for owner in self.lineage(Some(index)) {
            for field in (0..owner.fields.len()).rev() {
                let kept = || {
                    at.apply(
                        op(&owner.nominal, StructOpKind::Get(field)),
                        vec![at.var(&source)],
                    )
                };
                let new = replaced.remove(&(owner.constructor.clone(), field));
                args.push(new.unwrap_or_else(kept));
            }
        }
        args.reverse();
        let nominal = &self.structs[index].nominal;
        // Racket checks the original first. No cast stands behind that, so a failure is a type error.
        let original = At(original.span);
        let check = if self.structs[index].fields.is_empty() {
            let test = at.apply(op(nominal, StructOpKind::Test), vec![at.var(&source)]);
            let instance = self.definitions.instance_type(nominal);
            let misuse = annotated(original.var(&source), Some(instance));
            at.branch(test, at.void(), original.apply(misuse, Vec::new()))
        } else {
            original.apply(
                op(nominal, StructOpKind::Get(0)),
                vec![original.var(&source)],
            )
        };
        links.insert(1, Link::statement(check, Role::Statement));
        Ok(chain(
            links,
            at.apply(op(nominal, StructOpKind::Construct), args),
        ))
    }
}
