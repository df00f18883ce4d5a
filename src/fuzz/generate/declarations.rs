//! The structs and type aliases that a module opens with.

use super::invent::Outer;
use super::spelling::form;
use super::types::{Shape, Substitution, Ty};
use super::{Feature, Generator};
use crate::calculus::Atoms;

#[derive(Default)]
pub struct Declarations {
    pub structs: Vec<Struct>,
    aliases: Vec<Alias>,
}

#[derive(Clone)]
pub struct Struct {
    pub name: String,
    pub parent: Option<String>,
    pub vars: Vec<String>,
    /// With those of the parent first.
    pub fields: Vec<Field>,
}

#[derive(Clone)]
pub struct Field {
    pub accessor: String,
    pub ty: Ty,
    pub mutable: bool,
}

struct Alias {
    name: String,
    vars: Vec<String>,
    body: Ty,
}

impl Generator<'_> {
    pub(super) fn declare(&mut self) -> Vec<String> {
        let mut forms = Vec::new();
        for _ in 0..self.dice.one_of([1, 1, 2, 2, 3]) {
            if self.has(Feature::Structs) {
                forms.push(self.declare_struct());
            }
            if self.has(Feature::Aliases) {
                forms.push(self.declare_alias());
            }
        }
        forms
    }

    fn type_parameters(&mut self) -> Outer {
        let count = usize::from(self.dice.percent(if self.has(Feature::Polymorphism) {
            80
        } else {
            20
        }));
        Outer {
            vars: (0..count).map(|_| self.fresh("A")).collect(),
            params: Vec::new(),
        }
    }

    fn declare_struct(&mut self) -> String {
        let name = self.fresh("s");
        let parent = self
            .dice
            .pick(&self.declarations.structs)
            .filter(|_| self.dice.percent(60))
            .cloned();
        let mut outer = self.type_parameters();
        let mut fields = Vec::new();
        if let Some(parent) = &parent {
            outer.vars.retain(|_| self.dice.percent(30));
            outer.vars.splice(..0, parent.vars.clone());
            fields.clone_from(&parent.fields);
        }
        let mutable = self.dice.percent(35);
        let mut written = Vec::new();
        for field in ["a", "b"]
            .into_iter()
            .take(self.dice.one_of([0, 1, 1, 1, 1, 2]))
        {
            let ty = self.invent_within(self.dice.below(2), &outer);
            written.push(format!("[{field} : {}]", self.spell(&ty)));
            fields.push(Field {
                accessor: format!("{name}-{field}"),
                ty,
                mutable,
            });
        }
        let optional = |wanted: bool, text: &str| {
            if wanted {
                text.to_owned()
            } else {
                String::new()
            }
        };
        let parent = parent.map(|parent| parent.name);
        let text = form(
            "struct",
            [
                optional(!outer.vars.is_empty(), &form("", &outer.vars)),
                name.clone(),
                parent.clone().unwrap_or_default(),
                form("", written),
                optional(mutable, "#:mutable"),
                optional(self.dice.coin(), "#:transparent"),
            ],
        );
        self.declarations.structs.push(Struct {
            name,
            parent,
            vars: outer.vars,
            fields,
        });
        text
    }

    fn declare_alias(&mut self) -> String {
        let name = self.fresh("T");
        let outer = self.type_parameters();
        let itself = Ty::Data(
            Shape::Alias(name.clone()),
            outer.vars.iter().cloned().map(Ty::Var).collect(),
        );
        let head = self.spell(&itself);
        let mut body = self.invent_within(1 + self.dice.below(2), &outer);
        if self.dice.coin() {
            let node = match self.dice.below(5) {
                0 => Ty::Data(Shape::Pair, vec![itself, body]),
                1 => Ty::Data(Shape::List, vec![body, itself]),
                2 => Ty::Data(self.dice.one_of([Shape::Listof, Shape::Box]), vec![itself]),
                _ => Ty::Data(Shape::Pair, vec![body, itself]),
            };
            // The first member ends the recursion.
            body = Ty::Union(vec![
                self.dice.one_of([Ty::Base(Atoms::NULL), self.base_type()]),
                node,
            ]);
        }
        let text = match outer.vars.is_empty() && self.dice.percent(30) {
            true => format!("(define-type {head} (Rec {head} {}))", self.spell(&body)),
            false => format!("(define-type {head} {})", self.spell(&body)),
        };
        self.declarations.aliases.push(Alias {
            name,
            vars: outer.vars,
            body,
        });
        text
    }

    /// A declared type constructor, and how many arguments it takes.
    pub(super) fn declared_shape(&self) -> Option<(Shape, usize)> {
        let Declarations { structs, aliases } = &self.declarations;
        let structs = structs
            .iter()
            .map(|it| (Shape::Struct(it.name.clone()), it.vars.len()));
        let aliases = aliases
            .iter()
            .map(|it| (Shape::Alias(it.name.clone()), it.vars.len()));
        self.dice.among(structs.chain(aliases))
    }

    /// The type with no alias outermost.
    pub(super) fn expose(&self, ty: &Ty) -> Ty {
        let Ty::Data(Shape::Alias(name), args) = ty else {
            return ty.clone();
        };
        match self
            .declarations
            .aliases
            .iter()
            .find(|alias| alias.name == *name)
        {
            Some(alias) => self.expose(&Substitution::of_types(&alias.vars, args).ty(&alias.body)),
            None => Ty::Any,
        }
    }

    pub(super) fn fields(&self, name: &str, args: &[Ty]) -> Vec<Field> {
        let declared = self
            .declarations
            .structs
            .iter()
            .filter(|it| it.name == name);
        let instantiate = |it: &Struct| {
            let instance = Substitution::of_types(&it.vars, args);
            it.fields
                .iter()
                .map(|field| Field {
                    ty: instance.ty(&field.ty),
                    ..field.clone()
                })
                .collect::<Vec<_>>()
        };
        declared.flat_map(instantiate).collect()
    }

    /// A struct that extends `name`, with `Any` for the type arguments that it adds.
    pub(super) fn child(&self, name: &str, args: &[Ty]) -> Option<Ty> {
        let children = self
            .declarations
            .structs
            .iter()
            .filter(|it| it.parent.as_deref() == Some(name));
        let child = self.dice.among(children)?;
        let mut args = args.to_vec();
        args.resize(child.vars.len(), Ty::Any);
        Some(Ty::Data(Shape::Struct(child.name.clone()), args))
    }
}
