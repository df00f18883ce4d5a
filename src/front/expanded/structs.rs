//! The module's own structs, and the definitions of imported types. Each struct becomes a `struct`
//! form, and Racket's variables for its procedures get the names that this form binds.

use super::cautions::Caution;
use super::lowering::{At, Lowering};
use super::names::Extent;
use super::tree::{Key, Node, TypeBody, TypeDefinition};
use super::types::alias;
use crate::front::builtin;
use crate::syntax::diagnostic::Span;
use crate::syntax::reader::{Datum, DatumKind};
use std::sync::Arc;

/// `(define-typed-struct-internal (param ...) (name parent) type-name (field ...) option ...)`
struct Declared<'e> {
    params: &'e Node,
    name: &'e Node,
    parent: Option<&'e Node>,
    type_name: &'e Node,
    fields: Vec<(&'e str, &'e Node)>,
    options: &'e [Node],
}

impl<'e> Declared<'e> {
    fn parse(parts: &'e [Node]) -> Option<Self> {
        let [params, names, type_name, fields, options @ ..] = parts else {
            return None;
        };
        let names = names.items().unwrap_or(std::slice::from_ref(names));
        let fields = fields.items()?.iter().map(|field| match field.items()? {
            [name, _, ty] => Some((name.symbol()?, ty)),
            _ => None,
        });
        Some(Self {
            params,
            name: names.first()?,
            parent: names.get(1),
            type_name,
            fields: fields.collect::<Option<_>>()?,
            options,
        })
    }

    fn has(&self, option: &str) -> bool {
        self.options.iter().any(|own| own.keyword() == Some(option))
    }
}

/// What `(struct name (field ...) #:mutable)` binds, in the order of Racket's own definition.
fn procedures(name: &str, fields: &[&str]) -> Vec<String> {
    let accessors = fields.iter().map(|field| format!("{name}-{field}"));
    let mutators = fields.iter().map(|field| format!("set-{name}-{field}!"));
    let first = [
        format!("struct:{name}"),
        name.to_owned(),
        format!("{name}?"),
    ];
    first.into_iter().chain(accessors).chain(mutators).collect()
}

/// Where the predicate stands among [`procedures`].
const PREDICATE: usize = 2;

fn definition(
    at: At,
    params: &[Datum],
    names: Vec<Datum>,
    fields: Vec<(&str, Datum)>,
    options: Vec<Datum>,
) -> Datum {
    let params = (!params.is_empty()).then(|| at.list(params.to_vec()));
    let fields = fields
        .into_iter()
        .map(|(name, ty)| at.list([at.symbol(name), at.symbol(":"), ty]));
    at.form(
        "struct",
        params
            .into_iter()
            .chain(names)
            .chain([at.list(fields)])
            .chain(options),
    )
}

impl<'e> Lowering<'e> {
    /// Takes the names of a struct, and gives those of its procedures to `variables`.
    fn name_procedures(
        &mut self,
        wanted: &str,
        parent: Option<Arc<str>>,
        fields: &[&str],
        variables: &[Option<Key>],
        extent: Extent,
    ) -> Arc<str> {
        let name = self
            .names
            .take(wanted, extent, |name| procedures(name, fields));
        let procedures: Vec<Arc<str>> = procedures(&name, fields)
            .into_iter()
            .map(Arc::from)
            .collect();
        for (key, procedure) in variables.iter().zip(&procedures) {
            key.iter()
                .for_each(|key| self.names.assign(*key, procedure.clone()));
        }
        let inherited = parent.and_then(|parent| self.accessors.get(format!("{parent}?").as_str()));
        let own = procedures.iter().skip(PREDICATE + 1).take(fields.len());
        let accessors = inherited
            .into_iter()
            .flatten()
            .chain(own)
            .cloned()
            .collect();
        self.accessors
            .insert(procedures[PREDICATE].clone(), accessors);
        name
    }

    pub fn name_struct(&mut self, parts: &'e [Node], extent: Extent) -> Option<()> {
        let declared = Declared::parse(parts)?;
        let made = self.made_structs.get(&declared.type_name.key()?);
        let variables: Vec<_> = made
            .iter()
            .flat_map(|(names, _)| *names)
            .map(Node::key)
            .collect();
        let fields: Vec<_> = declared.fields.iter().map(|(name, _)| *name).collect();
        let parent = declared
            .parent
            .and_then(|parent| self.type_name(parent).as_symbol().map(Arc::from));
        let name =
            self.name_procedures(declared.name.symbol()?, parent, &fields, &variables, extent);
        self.arities
            .insert(name.clone(), declared.params.items()?.len());
        for id in [declared.name, declared.type_name] {
            self.own_types.insert(id.key()?);
            self.names.assign(id.key()?, name.clone());
        }
        Some(())
    }

    /// The definition of a struct. `checks` gets the values of its properties.
    pub fn own_struct(
        &mut self,
        parts: &'e [Node],
        span: Span,
        checks: &mut Vec<Datum>,
    ) -> Option<Datum> {
        let (declared, at) = (Declared::parse(parts)?, At(span));
        let params = self.type_variables(declared.params);
        let params = params.as_list()?;
        let names: Vec<_> = std::iter::once(declared.name)
            .chain(declared.parent)
            .map(|name| self.type_name(name))
            .collect();
        let fields = declared.fields.iter().map(|(name, ty)| {
            let ty = self.ty(ty);
            (*name, self.or_stand_in(ty, params, name))
        });
        let fields = fields.collect();
        let flags = ["mutable", "prefab"]
            .into_iter()
            .filter(|option| declared.has(option));
        let mut options: Vec<_> = flags.map(|option| at.keyword(option)).collect();
        let made = self
            .made_structs
            .get(&declared.type_name.key()?)
            .map(|(_, init)| *init);
        // Only `require/typed` declares a struct and makes none.
        let mut is_foreign = made.is_none();
        if is_foreign {
            self.assumed.insert(declared.name.symbol()?.to_owned());
        }
        let is_maker = |node: &Node| {
            node.items()
                .and_then(|call| call.get(1))
                .and_then(|it| self.internal_name(it))
                == Some("make-struct-type")
        };
        let maker = made.and_then(|init| init.outermost(&is_maker).first().copied());
        if let Some((_, [_, _, _, _, _, properties, _, _, _, guard, ..])) =
            maker.and_then(|call| self.application(call))
        {
            if guard.literal() != Some(&DatumKind::Boolean(false)) {
                options.extend([at.keyword("guard"), self.expression(guard)]);
            }
            let own = match params {
                [] => names[0].clone(),
                _ => at.list(names[..1].iter().chain(params).cloned()),
            };
            for property in self.call_of("list", properties).unwrap_or_default() {
                let [name, value] = self.call_of("cons", property)? else {
                    return None;
                };
                if let Some(known) = self
                    .internal_name(name)
                    .filter(|name| builtin::is_property(name))
                {
                    options.extend([
                        at.keyword("property"),
                        At(name.span).symbol(known),
                        self.expression(value),
                    ]);
                    continue;
                }
                match self.internal_name(name) {
                    Some("prop:procedure" | "new-prop:procedure") => {
                        let property = At(name.span).symbol("prop:procedure");
                        options.extend([at.keyword("property"), property, self.method(value)]);
                        continue;
                    }
                    Some("prop:input-port" | "prop:output-port") if declared.parent.is_some() => {
                        self.unsupported(name.span, "a port whose struct has a parent");
                    }
                    // A property of the user's may imply any other.
                    Some("prop:input-port" | "prop:output-port") | None => is_foreign = true,
                    Some(_) => {}
                }
                let check = self.property(name, value, &own);
                let vars =
                    (!params.is_empty()).then(|| [at.keyword("forall"), at.list(params.to_vec())]);
                checks.push(at.form(
                    "void",
                    [at.form(
                        "lambda",
                        vars.into_iter().flatten().chain([at.list([]), check]),
                    )],
                ));
            }
        }
        if is_foreign && self.heeds(Caution::Structs) {
            options.push(at.keyword("foreign"));
        }
        Some(definition(at, params, names, fields, options))
    }

    /// The value of `prop:procedure` as the built-in `struct` reads it: the position of a field,
    /// or a `lambda` that shows its result type.
    fn method(&mut self, value: &'e Node) -> Datum {
        let (at, mut lowered) = (At(value.span), self.expression(value));
        // A fully annotated `lambda` expands with its own type around it.
        if let Some([ann, function, _]) = lowered.as_list()
            && ann.as_symbol() == Some("ann")
        {
            lowered = function.clone();
        }
        match lowered.as_list() {
            Some([quote, index]) if quote.as_symbol() == Some("quote") => index.clone(),
            Some([lambda, formals, .., last])
                if lambda.as_symbol() == Some("lambda")
                    && let Some([ann, _, result]) = last.as_list()
                    && ann.as_symbol() == Some("ann") =>
            {
                let body = lowered
                    .as_list()
                    .unwrap_or_default()
                    .iter()
                    .skip(2)
                    .cloned();
                let head = [formals.clone(), at.symbol(":"), result.clone()];
                at.form("lambda", head.into_iter().chain(body))
            }
            _ => lowered,
        }
    }

    /// The value of a property of the struct type `own`, at the type that the property demands.
    fn property(&mut self, property: &'e Node, value: &'e Node, own: &Datum) -> Datum {
        let at = At(value.span);
        let declared = property
            .key()
            .and_then(|key| self.bindings[key].ty.as_ref());
        let demanded = match declared.and_then(|(ty, _)| ty.items()) {
            Some([head, vars, ty]) if head.symbol() == Some("Struct-Property") => {
                vars.items().zip(Some(ty))
            }
            _ => None,
        };
        let Some((vars, ty)) = demanded else {
            return self.unsupported(
                property.span,
                format!("the struct property `{}`", self.spelling(property)),
            );
        };
        let vars: Vec<_> = vars.iter().filter_map(Node::symbol).collect();
        let ty = self.foreign_type(ty, &vars, at);
        self.assumed.insert(self.spelling(property).to_owned());
        at.ann(self.expression(value), replaced(&ty, &vars, own))
    }

    /// The name of the field that an imported accessor reads.
    fn field_name(&self, owner: Key, accessor: Option<Key>) -> &'e str {
        let defined = |key: Key| {
            self.bindings[key]
                .import
                .as_ref()
                .map_or("", |import| &*import.defined_as)
        };
        let accessor = accessor.map_or("field", |key| &*self.bindings[key].symbol);
        let field = accessor
            .strip_prefix(defined(owner))
            .and_then(|rest| rest.strip_prefix('-'));
        field.unwrap_or(accessor)
    }

    pub fn name_imported_type(&mut self, key: Key, definition: &'e TypeDefinition) -> Arc<str> {
        let wanted = &self.bindings[key].symbol;
        let TypeBody::Struct {
            parent,
            predicate,
            fields,
            ..
        } = &definition.body
        else {
            self.aliases.insert(key);
            return self.names.bind(key, wanted, Extent::Import);
        };
        let parent = parent.and_then(|parent| self.imported_type(parent, At(Span::default())));
        let names: Vec<_> = fields
            .iter()
            .map(|field| self.field_name(key, field.accessor))
            .collect();
        let variables: Vec<_> = [None, None, *predicate]
            .into_iter()
            .chain(fields.iter().map(|field| field.accessor))
            .collect();
        let name = self.name_procedures(wanted, parent, &names, &variables, Extent::Import);
        self.names.assign(key, name.clone());
        name
    }

    /// The definitions of all imported types in use. A struct is named, and so defined, after its parent.
    pub fn imported_types(&mut self) -> Vec<Datum> {
        let mut definitions = Vec::new();
        while let Some(&(key, span)) = self.wanted_types.get(definitions.len()) {
            definitions.push(self.imported_definition(key, At(span)));
        }
        definitions.into_iter().flatten().collect()
    }

    fn imported_definition(&mut self, key: Key, at: At) -> Option<Datum> {
        let binding = &self.bindings[key];
        let TypeDefinition { params, body } = binding.definition.as_ref()?;
        let vars: Vec<_> = params.iter().filter_map(Node::symbol).collect();
        let params: Vec<_> = vars.iter().map(|var| at.symbol(var)).collect();
        let name = at.symbol(self.names.of(key)?);
        let part = |this: &mut Self, ty: &'e Node, label: &str| {
            let ty = this.foreign_type(ty, &vars, at);
            this.or_stand_in(ty, &params, label)
        };
        Some(match body {
            TypeBody::Alias(body) => alias(name, &params, part(self, body, &binding.symbol), at),
            TypeBody::Struct {
                parent,
                is_foreign,
                fields,
                ..
            } => {
                let parent = parent.and_then(|parent| self.imported_type(parent, at));
                let names = std::iter::once(name)
                    .chain(parent.map(|parent| at.symbol(&parent)))
                    .collect();
                let mutable = fields
                    .iter()
                    .any(|field| field.mutable)
                    .then(|| at.keyword("mutable"));
                let foreign =
                    (*is_foreign && self.heeds(Caution::Structs)).then(|| at.keyword("foreign"));
                let fields = fields.iter().map(|field| {
                    let name = self.field_name(key, field.accessor);
                    (name, part(self, &field.ty, name))
                });
                let fields = fields.collect();
                definition(
                    at,
                    &params,
                    names,
                    fields,
                    mutable.into_iter().chain(foreign).collect(),
                )
            }
        })
    }
}

fn replaced(ty: &Datum, vars: &[&str], by: &Datum) -> Datum {
    match &ty.kind {
        DatumKind::Symbol(name) if vars.contains(&&**name) => by.clone(),
        DatumKind::List(parts) => {
            At(ty.span).list(parts.iter().map(|part| replaced(part, vars, by)))
        }
        _ => ty.clone(),
    }
}
