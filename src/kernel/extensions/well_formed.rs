//! Well-formedness of the types that the paper lacks, and their names in a certificate.

use super::contractive::ensure_contractive;
use super::dependent::is_order;
use crate::calculus::{Arrow, Atoms, Constructor, Selector, Type, TypeKind, TypeVar, Var};
use crate::kernel::context::Key;
use crate::kernel::paper::{Binders, single};
use crate::kernel::premises::{Outcome, ensure, refuse};
use crate::kernel::walk::Kernel;

/// What some constructors ask beyond the number of their arguments.
fn has_its_shape(ty: &Type, in_pattern: bool) -> bool {
    let TypeKind::Data(constructor, args) = ty.kind() else {
        return true;
    };
    let last = args.last().map(Type::kind);
    match constructor {
        Constructor::Element => in_pattern,
        Constructor::Each => matches!(last, Some(TypeKind::Var(_) | TypeKind::Bound { .. })),
        Constructor::Variadic => matches!(last, Some(TypeKind::Fun(arrow)) if arrow.rest.is_none()),
        Constructor::Dependent(order) => is_order(order),
        Constructor::Keywords(keywords) => {
            !keywords.is_empty() && keywords.is_sorted_by(|a, b| a.name < b.name)
        }
        _ => true,
    }
}

impl Kernel<'_> {
    /// The bodies of structs and recursive types mention their parameters, their homes and no other variable.
    pub fn wf_definitions(&mut self) -> Outcome {
        let definitions = &self.program.definitions;
        let aliases = definitions
            .aliases
            .iter()
            .map(|(nominal, (params, body))| (nominal, params, vec![body]));
        let structs = definitions.structs.iter().map(|(nominal, definition)| {
            let fields = definition.fields.iter().map(|field| &field.ty);
            (
                nominal,
                &definition.params,
                fields.chain(&definition.parent).collect(),
            )
        });
        for (nominal, params, bodies) in aliases.chain(structs) {
            for home in nominal.homes() {
                self.context.push(Key::Var(home.clone()), None);
            }
            self.bind_type_vars(params)?;
            bodies
                .iter()
                .try_for_each(|ty| self.wf_single(ty, &mut Binders::default()))?;
            self.context.truncate(0);
        }
        ensure_contractive(definitions)
    }

    /// `Γ, α …`.
    pub fn bind_type_vars(&mut self, vars: &[TypeVar]) -> Outcome {
        let are_fresh = vars
            .iter()
            .all(|var| self.context.push(Key::TypeVar(var.clone()), None));
        ensure(are_fresh, "a bound type variable is not fresh")
    }

    pub fn wf_single(&mut self, ty: &Type, within: &mut Binders) -> Outcome {
        single(ty)?;
        self.wf_type(ty, within)
    }

    pub fn wf_extended_type(&mut self, ty: &Type, within: &mut Binders) -> Outcome {
        let name = match ty.kind() {
            TypeKind::Literal(_) => "singletons",
            TypeKind::Primitive(primitive) => primitive.name,
            TypeKind::Intersection(members) => {
                // An intersection drops ⊤, which is right only beside single values.
                let are_alike = members
                    .iter()
                    .all(|member| member.is_single() == ty.is_single());
                ensure(are_alike, "an intersection mixes one value with several")?;
                members
                    .iter()
                    .try_for_each(|member| self.wf_type(member, within))?;
                "intersections"
            }
            TypeKind::Data(constructor, args) => {
                let in_pattern = within.in_pattern;
                within.in_pattern |= *constructor == Constructor::Each;
                args.iter()
                    .try_for_each(|arg| self.wf_single(arg, within))?;
                within.in_pattern = in_pattern;
                ensure(
                    has_its_shape(ty, in_pattern),
                    "a constructor's arguments are not of its sort",
                )?;
                self.wf_homes(constructor.homes())?;
                self.wf_constructor(constructor, args.len())?
            }
            TypeKind::All(count, _, body) => {
                within.alls.push(*count);
                self.wf_type(body, within)?;
                within.alls.pop();
                "All"
            }
            TypeKind::Var(var) if self.context.has(&Key::TypeVar(var.clone())) => "All",
            TypeKind::Var(var) => {
                return refuse(format!("the type variable {} is not in scope", var.name()));
            }
            TypeKind::Bound { depth, index } => return Binders::bind(&within.alls, *depth, *index),
            _ => return refuse("a type is unknown"),
        };
        self.uses_extension(name);
        Ok(())
    }

    fn wf_constructor(&mut self, constructor: &Constructor, given: usize) -> Outcome<&'static str> {
        let definitions = &self.program.definitions;
        let (name, arity) = match constructor {
            Constructor::Pair => ("Pairof", Some(2)),
            Constructor::Listof => ("Listof", Some(1)),
            Constructor::Box => ("Boxof", Some(2)),
            Constructor::Vector => ("Vectorof", Some(2)),
            Constructor::MutableHash => ("Mutable-HashTable", Some(4)),
            Constructor::ImmutableHash => ("Immutable-HashTable", Some(2)),
            Constructor::Sequenceof => ("Sequenceof", Some(given.max(1))),
            Constructor::Family(family) => (family.name(), Some(family.arity())),
            Constructor::Values => ("Values", Some(given)),
            Constructor::Struct(nominal) => (
                "structs",
                definitions.structs.get(nominal).map(|it| it.params.len()),
            ),
            Constructor::Instance(nominal) => {
                ("structs", definitions.structs.get(nominal).map(|_| 0))
            }
            Constructor::Alias(nominal) => {
                ("Rec", definitions.aliases.get(nominal).map(|it| it.0.len()))
            }
            Constructor::Opaque(_) => ("opaque-types", Some(given)),
            Constructor::Tuple(length) => ("Vector", Some(2 * length)),
            Constructor::Keywords(keywords) => ("keywords", Some(keywords.len() + 1)),
            Constructor::Dependent(_) => ("dependent-parameters", Some(1)),
            Constructor::Variadic | Constructor::Each => ("dotted-types", Some(2)),
            Constructor::AnyValues => ("AnyValues", Some(0)),
            Constructor::ValuesOf => ("dotted-types", Some(1)),
            Constructor::Element => ("dotted-types", Some(0)),
            Constructor::Types => ("dotted-types", Some(given)),
            // These are written as pair types.
            Constructor::Having(Selector::Car | Selector::Cdr) => ("paths", None),
            Constructor::Having(selector) => {
                self.wf_selector(selector).map(|()| ("paths", Some(1)))?
            }
        };
        ensure(
            arity == Some(given),
            "a type constructor is undefined at this number of arguments",
        )?;
        Ok(name)
    }

    /// A struct that a body defines is a type only inside that body.
    fn wf_homes(&mut self, homes: &[Var]) -> Outcome {
        for home in homes {
            self.uses_extension("local-structs");
            let is_in_scope = self.context.has(&Key::Var(home.clone()));
            ensure(is_in_scope, "a struct is outside the body that defines it")?;
        }
        Ok(())
    }

    pub fn wf_selector(&mut self, selector: &Selector) -> Outcome {
        self.uses_extension("paths");
        let Selector::Field(nominal, index) = selector else {
            return Ok(());
        };
        self.wf_homes(nominal.homes())?;
        let definition = self.program.definitions.structs.get(nominal);
        let field = definition.and_then(|definition| definition.fields.get(*index));
        ensure(
            field.is_some_and(|field| !field.mutable),
            "a path goes through no immutable field",
        )
    }

    /// Records the base types that are not unions of the paper's four.
    pub fn note_atoms(&mut self, atoms: Atoms) {
        if atoms.overlaps(Atoms::NUMBER) && !atoms.contains(Atoms::NUMBER) {
            self.uses_extension("numeric-tower");
        }
        for atom in (atoms - Atoms::NUMBER - Atoms::BOOLEAN - Atoms::STRING).iter() {
            let named = Atoms::names().find(|(_, named)| *named == atom);
            self.uses_extension(named.map_or("base-types", |(name, _)| name));
        }
    }

    pub fn note_arity(&mut self, arrow: &Arrow) {
        if arrow.params.len() != 1 {
            self.uses_extension("n-ary-functions");
        }
        if arrow.rest.is_some() {
            self.uses_extension("rest-arguments");
        }
    }
}
