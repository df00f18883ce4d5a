//! `struct` and `define-struct`.
//!
//! A definition inside a body makes a new type each time it runs. Such a struct has a *home*: a
//! variable that the body binds first. Its type mentions that variable, so it cannot leave the body.

mod callable;
mod copy;
mod prefabs;
mod properties;
mod syntax;

pub use prefabs::Prefabs;
pub use properties::PROPERTIES;
pub use properties::Property;

use super::definitions::{Block, Item, Value};
use super::elaborator::{Call, Elaborator, Identifier, Parsed, unsupported};
use super::exports::Sort;
use super::scope::Binding;
use crate::calculus::notation::{Meaning, Notation};
use crate::calculus::{
    Constructor, Field, Nominal, StructDefinition, StructOp, StructOpKind, Syntax, Type, TypeVar,
    Var,
};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::forms::Definer;
use crate::syntax::reader::Datum;
use std::sync::Arc;
use syntax::Header;

/// How many ancestors a struct may have. Each one's fields are copied into its constructor's type.
pub const MAX_ANCESTORS: usize = 200;

/// A struct that is not a prefab, before the types of its fields are parsed.
#[derive(Clone)]
pub struct Struct<'a> {
    nominal: Nominal,
    params: &'a [Datum],
    fields: Vec<(Identifier<'a>, &'a Datum)>,
    mutable: bool,
    transparent: bool,
    /// The value of its `prop:procedure`.
    procedure: Option<&'a Datum>,
    span: Span,
}

/// What the name of a struct, or of its type, is good for.
#[derive(Clone, Debug, PartialEq)]
pub struct StructName {
    pub nominal: Nominal,
    /// The struct's type, whether or not this name spells it.
    pub ty: Meaning,
    pub is_type: bool,
    /// What the name means as an expression.
    pub constructor: Option<Box<Binding>>,
}

impl<'a> Struct<'a> {
    /// `ty`, if it mentions nothing but this struct's homes and its `params`.
    fn require_closed(&self, ty: Type, params: &[TypeVar], span: Span) -> Parsed<Type> {
        let homes = self.nominal.homes();
        if ty.free_vars().iter().any(|var| !homes.contains(var)) {
            Err(unsupported(span, "a field whose type mentions a variable"))
        } else if ty.free_type_vars().iter().any(|var| !params.contains(var)) {
            Err(unsupported(
                span,
                "a field whose type has a type variable of an enclosing function",
            ))
        } else {
            Ok(ty)
        }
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

impl<'a> Elaborator<'a> {
    fn struct_name(&mut self, datum: &Datum) -> Parsed<StructName> {
        let id = Identifier::expect(datum)?;
        match self.scope.lookup(id.name) {
            Some(Binding::Struct(name)) => Ok(name),
            Some(Binding::Foreign(Sort::Syntax)) => Err(self.foreign(id)),
            _ => Err(Diagnostic::error(
                id.span,
                format!("`{}` is not a struct defined so far", id.name),
            )),
        }
    }

    pub fn struct_named(&mut self, datum: &Datum) -> Parsed<Nominal> {
        self.struct_name(datum).map(|name| name.nominal)
    }

    pub fn define_struct(
        &mut self,
        definer: Definer,
        call: Call<'a>,
        block: &mut Block<'a>,
    ) -> Parsed<()> {
        let header = self.struct_header(definer, call)?;
        let parent = header.parent.map(|own| self.struct_name(own)).transpose()?;
        let parent = parent.map(|own| (own.nominal, own.ty));
        let nearest = parent.as_ref().map(|(nominal, _)| nominal);
        if std::iter::successors(nearest, |own| own.parent()).count() > MAX_ANCESTORS {
            let what = format!("a struct with more than {MAX_ANCESTORS} ancestors");
            return Err(unsupported(call.span, what));
        }
        let (nominal, ty) = if header.options.prefab {
            let (nominal, alias) = self.declare_prefab(&header, parent)?;
            (nominal, Meaning::Alias(alias))
        } else {
            let nominal = self.declare_struct(&header, nearest.cloned(), call.span, block)?;
            (
                nominal.clone(),
                Meaning::Struct(nominal, header.params.len()),
            )
        };
        for (name, value) in &header.options.properties {
            block.items.push(Item::Property(Property {
                nominal: nominal.clone(),
                params: header.params,
                name,
                value,
            }));
        }
        let constructor = header
            .options
            .constructor
            .unwrap_or(header.name)
            .fresh_var();
        let construct = StructOp {
            nominal: nominal.clone(),
            kind: StructOpKind::Construct,
        };
        let value = match ty {
            Meaning::Alias(alias) => Value::PrefabConstructor(construct, alias),
            _ => Value::StructOp(construct),
        };
        block.define([constructor.clone()], value, call.span);
        self.bind_struct_names(definer, &header, (&nominal, ty), constructor, block);
        self.define_procedures(&header, &nominal, call.span, block);
        Ok(())
    }

    fn declare_struct(
        &mut self,
        header: &Header<'a>,
        parent: Option<Nominal>,
        span: Span,
        block: &mut Block<'a>,
    ) -> Parsed<Nominal> {
        if !block.is_module && block.home.is_none() {
            let home = Var::fresh("structs", span);
            self.types.homes.push(home.clone());
            block.home = Some(home);
        }
        let homes = self.types.homes.clone();
        if let Some(parent) = &parent {
            if parent.is_prefab() {
                return Err(unsupported(span, "a plain struct below a prefab"));
            } else if !parent.homes().is_empty() && parent.homes() != homes {
                return Err(unsupported(span, "a struct below one of an enclosing body"));
            }
        }
        let mut properties = header.options.properties.iter();
        let procedure = properties.find(|(name, _)| self.is_procedure_property(name));
        let name = header.name.name.clone();
        let nominal = match (procedure, parent) {
            (_, parent)
                if header.options.foreign
                    && (procedure.is_some()
                        || parent.as_ref().is_some_and(Nominal::is_callable)) =>
            {
                let what = "a struct that is a procedure and may be more";
                return Err(unsupported(span, what));
            }
            (None, parent) if header.options.foreign => Nominal::foreign(name, parent, homes),
            (None, parent) => Nominal::local(name, parent, homes),
            (Some(_), None) => Nominal::callable(name, homes),
            (Some((property, _)), Some(_)) => {
                return Err(unsupported(
                    property.span,
                    "`prop:procedure` on a struct that has a parent",
                ));
            }
        };
        self.structs.push(Struct {
            nominal: nominal.clone(),
            params: header.params,
            fields: header.fields.clone(),
            mutable: header.options.mutable,
            transparent: header.options.transparent,
            procedure: procedure.map(|(_, value)| *value),
            span,
        });
        Ok(nominal)
    }

    /// The names of the struct, of its type and of its constructor.
    fn bind_struct_names(
        &mut self,
        definer: Definer,
        Header {
            name: own, options, ..
        }: &Header,
        (nominal, ty): (&Nominal, Meaning),
        constructor: Var,
        block: &Block,
    ) {
        let other = |id: &Identifier| id.name != own.name;
        let maker = Binding::Var(constructor);
        let constructs = options.constructor.filter(other).is_none();
        let type_name = options.type_name.filter(other);
        let role = |is_type| {
            Binding::Struct(StructName {
                nominal: nominal.clone(),
                ty: ty.clone(),
                is_type,
                constructor: constructs.then(|| Box::new(maker.clone())),
            })
        };
        let mut bind =
            |name: &Arc<str>, span, binding| self.bind_once(block.mark, name, span, binding);
        bind(own.name, own.span, role(type_name.is_none()));
        let descriptor = format!("struct:{}", own.name).into();
        bind(&descriptor, own.span, Binding::Foreign(Sort::Value));
        if let Some(id) = type_name {
            bind(id.name, id.span, role(true));
        }
        match options.constructor.or(options.extra_constructor) {
            Some(id) if other(&id) => bind(id.name, id.span, maker),
            None if definer == Definer::DefineStruct => {
                bind(&format!("make-{}", own.name).into(), own.span, maker)
            }
            _ => {}
        }
    }

    fn define_procedures(
        &mut self,
        header: &Header,
        nominal: &Nominal,
        whole: Span,
        block: &mut Block<'a>,
    ) {
        let mut define = |name: String, span, kind| {
            let (var, nominal) = (Var::fresh(name, span), nominal.clone());
            self.bind_var(block.mark, &var);
            block.define([var], Value::StructOp(StructOp { nominal, kind }), whole);
        };
        let own = header.name;
        define(format!("{}?", own.name), own.span, StructOpKind::Test);
        for (index, (field, _)) in header.fields.iter().enumerate() {
            let accessor = format!("{}-{}", own.name, field.name);
            if header.options.mutable {
                let mutator = format!("set-{accessor}!");
                define(mutator, field.span, StructOpKind::Set(index));
            }
            define(accessor, field.span, StructOpKind::Get(index));
        }
    }

    /// Parses the fields of the structs from `first` on, once every type name of their block is bound.
    pub fn settle_structs(&mut self, first: usize) {
        let declared = self.structs[first..].to_vec();
        for structure in declared {
            let definition = self.scoped(|this| this.struct_definition(&structure));
            (self.definitions.structs).insert(structure.nominal, definition);
        }
        // The type of a struct's predicate depends on them.
        self.definitions.infer_variances();
    }

    fn struct_definition(&mut self, structure: &Struct<'a>) -> StructDefinition {
        let params = self.notation().bind_type_vars(structure.params);
        let params = self.recover(params).unwrap_or_default();
        let parent = structure.nominal.parent().map(|parent| {
            // The parent takes the first of the child's parameters.
            let count = (self.definitions.structs.get(parent)).map_or(0, |own| own.params.len());
            let shared = params.get(..count).ok_or_else(|| {
                let message = "a struct needs at least as many type variables as its parent";
                Diagnostic::error(structure.span, message)
            })?;
            let args = shared.iter().map(Type::var).collect();
            Ok(Type::data(Constructor::Struct(parent.clone()), args))
        });
        let mut fields = Vec::new();
        for (id, written) in &structure.fields {
            let ty = self.notation().type_or_unknown(written);
            let ty = structure.require_closed(ty, &params, written.span);
            let ty = self.recover(ty).unwrap_or_else(Type::unknown);
            fields.push(Field {
                name: id.name.clone(),
                ty,
                mutable: structure.mutable,
            });
        }
        let function = structure.procedure.map(|value| {
            let ty = self.function_type(value, &fields)?;
            structure.require_closed(ty, &params, value.span)
        });
        let parent = parent.or(function).and_then(|parent| self.recover(parent));
        StructDefinition {
            params,
            parent,
            fields,
            transparent: structure.transparent,
        }
    }
}
