//! Terms that are in a relation by construction, with no help from the checker.
//!
//! A witness tests at run time a condition that suffices for what its type
//! promises, and raises an error if that fails. A function also holds its
//! arguments to a condition that its domain makes necessary, and is stuck if
//! that fails, so that it is seen to be outside any type with a wider domain.

use super::conditions::{describes, exists, necessary, sufficient};
use crate::calculus::{
    Arrow, Atoms, Constructor, Path, Prop, StructOpKind, TermKind, Type, TypeKind, TypeResult, Var,
};
use crate::fuzz::Dice;
use crate::metatheory::build::*;
use crate::metatheory::universe::{self, DEFINITIONS, Fragment, STRUCTS};

/// How many arrows and unfoldings a witness goes beneath.
const DEPTH: usize = 4;

pub struct Witnesses<'d> {
    dice: &'d Dice,
    fragment: Fragment,
    /// Variables, with types that their values certainly have.
    scope: Vec<(Var, Type)>,
}

impl<'d> Witnesses<'d> {
    pub fn new(dice: &'d Dice, fragment: Fragment, scope: Vec<(Var, Type)>) -> Self {
        Self {
            dice,
            fragment,
            scope,
        }
    }

    pub fn scope(&self) -> &[(Var, Type)] {
        &self.scope
    }

    /// A term whose value, if it has one, is in `V⟦A⟧`.
    pub fn of_type(&mut self, ty: &Type) -> Expr {
        self.make(ty, DEPTH)
    }

    /// A term in `E⟦R⟧`.
    pub fn of_result(&mut self, result: &TypeResult) -> Expr {
        self.satisfy(&[(boolean(true), result.clone())], DEPTH)
    }

    fn with<T>(&mut self, vars: &[(Var, Type)], body: impl FnOnce(&mut Self) -> T) -> T {
        self.scope.extend_from_slice(vars);
        let made = body(self);
        self.scope.truncate(self.scope.len() - vars.len());
        made
    }

    fn make(&mut self, ty: &Type, depth: usize) -> Expr {
        let is_opaque = matches!(ty.kind(), TypeKind::Var(_));
        if is_opaque || self.dice.percent(25) {
            let alike = self
                .scope
                .iter()
                .filter(|(_, own)| own == ty || ty.is_top());
            if let Some((found, _)) = self.dice.among(alike) {
                return var(found);
            }
        }
        let made = match ty.kind() {
            TypeKind::Top => Some(self.anything(depth)),
            TypeKind::Base(Atoms::PROCEDURE) => Some(primitive("add1")),
            TypeKind::Base(atoms) => {
                universe::constant(self.dice, self.fragment, *atoms).map(constant)
            }
            TypeKind::Literal(literal) => Some(constant(literal.clone())),
            TypeKind::Primitive(named) => Some(term(TermKind::Primitive(*named))),
            TypeKind::Union(members) if depth == 0 => Some(self.make(&members[0], 0)),
            TypeKind::Union(members) => {
                (self.dice.pick(members)).map(|member| self.make(member, depth))
            }
            TypeKind::Data(constructor, args) => self.data(ty, constructor, args, depth),
            _ => match arrows_of(ty) {
                Some(arrows) => Some(self.function(&arrows, depth)),
                None if ty.conjuncts().len() > 1 => self
                    .dice
                    .pick(ty.conjuncts())
                    .map(|member| self.guarded(member, depth, |value| Prop::is(value, ty.clone()))),
                None => None,
            },
        };
        made.unwrap_or_else(raise)
    }

    /// A value of `ty` of which `wanted` certainly holds.
    fn guarded(&mut self, ty: &Type, depth: usize, wanted: impl Fn(&Var) -> Prop) -> Expr {
        let (value, made) = (fresh("v"), self.make(ty, depth));
        let holds = self.with(&[(value.clone(), ty.clone())], |it| {
            sufficient(&wanted(&value), &it.scope)
        });
        bind(
            binder(&value, None),
            made,
            choose(holds, var(&value), raise()),
        )
    }

    fn anything(&mut self, depth: usize) -> Expr {
        let (top, kinds) = (
            Type::top,
            if self.fragment == Fragment::Full {
                16
            } else {
                11
            },
        );
        let ty = match self.dice.below(if depth == 0 { 9 } else { kinds }) {
            0..9 => Type::base(Atoms::BASE),
            9 => Type::plain_arrow(vec![top()], top()),
            10 => Type::base(Atoms::PROCEDURE),
            11 | 12 => Type::pair(top(), top()),
            13 => Type::listof(top()),
            14 => universe::invariant(
                self.dice.one_of([Constructor::Box, Constructor::Vector]),
                top(),
            ),
            _ => {
                let (nominal, _) = &STRUCTS[self.dice.below(STRUCTS.len())];
                Type::data(Constructor::Instance(nominal.clone()), Vec::new())
            }
        };
        self.make(&ty, depth.saturating_sub(2))
    }

    fn several(&mut self, types: &[Type], depth: usize) -> Vec<Expr> {
        types.iter().map(|ty| self.make(ty, depth)).collect()
    }

    fn data(
        &mut self,
        ty: &Type,
        constructor: &Constructor,
        args: &[Type],
        depth: usize,
    ) -> Option<Expr> {
        let (count, less) = (self.dice.below(depth.min(3) + 1), depth.saturating_sub(1));
        Some(match constructor {
            Constructor::Pair => call("cons", self.several(args, depth)),
            Constructor::Values => call("values", self.several(args, depth)),
            Constructor::Listof | Constructor::Sequenceof => {
                call("list", self.several(&vec![args[0].clone(); count], less))
            }
            Constructor::Box | Constructor::Vector => {
                // A cell's type lies between the two, and only these cases show that there is one.
                let cell = match args {
                    [read, write] if read == write || write.is_bottom() => read,
                    [read, write] if read.is_top() => write,
                    _ => return None,
                };
                match constructor {
                    Constructor::Box => call("box", [self.make(cell, less)]),
                    _ => call("vector", self.several(&vec![cell.clone(); count], less)),
                }
            }
            Constructor::Tuple(_) => {
                let (cells, _) = ty.as_tuple().filter(|(reads, writes)| reads == writes)?;
                call("vector", self.several(cells, less))
            }
            Constructor::Alias(_) if depth == 0 => {
                self.make(&Type::base(DEFINITIONS.unfold(ty)?.base_atoms()), 0)
            }
            Constructor::Alias(_) => self.make(&DEFINITIONS.unfold(ty)?, less),
            Constructor::Struct(nominal) => {
                let heirs = STRUCTS
                    .iter()
                    .filter(|(heir, _)| heir.descends_from(nominal));
                let (heir, _) = self.dice.among(heirs)?;
                let own = Type::data(Constructor::Struct(heir.clone()), args.to_vec());
                let fields = self.several(&DEFINITIONS.field_types(&own), less);
                apply(struct_op(heir, StructOpKind::Construct), fields)
            }
            Constructor::Instance(_) | Constructor::Having(_) => {
                let whole = constructor
                    .structure()
                    .map_or(Type::listof(Type::top()), |nominal| {
                        let count = DEFINITIONS.structs[nominal].params.len();
                        Type::data(
                            Constructor::Struct(nominal.clone()),
                            vec![Type::top(); count],
                        )
                    });
                self.guarded(&whole, depth, |value| Prop::is(value, ty.clone()))
            }
            _ => return None,
        })
    }

    /// A function that has all these types: a clause for each number of arguments.
    fn function(&mut self, arrows: &[Arrow], depth: usize) -> Expr {
        if let [arrow] = arrows {
            return self.exacting_function(arrow, depth);
        }
        let most = arrows.iter().map(|arrow| arrow.params.len()).max();
        let mut clauses = Vec::new();
        for count in 0..=most.unwrap_or(0) {
            let params: Vec<_> = (0..count).map(|_| (fresh("x"), Type::top())).collect();
            let vars: Vec<_> = params.iter().map(|(param, _)| param.clone()).collect();
            let promises = arrows
                .iter()
                .filter(|arrow| arrow.takes(count))
                .map(|arrow| {
                    let tests = (vars.iter().enumerate())
                        .filter_map(|(index, param)| Some(test(arrow.param(index)?, var(param))));
                    (tests.fold(boolean(true), and), arrow.open_with(&vars))
                });
            let promises: Vec<_> = promises.collect();
            if !promises.is_empty() {
                let in_domain = promises.iter().map(|(applies, _)| applies.clone());
                let body = self.with(&params, |it| it.satisfy(&promises, depth.saturating_sub(1)));
                let body = choose(in_domain.fold(boolean(false), or), body, stuck());
                let binders = vars.iter().map(|param| binder(param, None));
                clauses.push(lambda(binders.collect(), None, body));
            }
        }
        if arrows.iter().any(|arrow| arrow.rest.is_some()) {
            clauses.push(lambda(
                Vec::new(),
                Some(binder(&fresh("xs"), None)),
                raise(),
            ));
        }
        term(TermKind::CaseLambda(clauses))
    }

    /// A function that relies on its domain.
    fn exacting_function(&mut self, arrow: &Arrow, depth: usize) -> Expr {
        let vars = arrow.fresh_params();
        let rest = (arrow.rest.clone()).map(|element| (fresh("xs"), Type::listof(element)));
        let typed = vars.iter().cloned().zip(arrow.params.iter().cloned());
        let params: Vec<_> = typed.chain(rest.clone()).collect();
        let body = self.with(&params, |it| {
            let Some(less) = depth.checked_sub(1) else {
                return raise();
            };
            let answer = it.satisfy(&[(boolean(true), arrow.open_with(&vars))], less);
            params.iter().fold(answer, |body, (param, ty)| {
                choose(it.exercise(param, ty, less), body, stuck())
            })
        });
        let binders = vars.iter().map(|param| binder(param, None)).collect();
        lambda(binders, rest.map(|(rest, _)| binder(&rest, None)), body)
    }

    /// A term that is in each result whose condition is true.
    fn satisfy(&mut self, promises: &[(Expr, TypeResult)], depth: usize) -> Expr {
        const CANDIDATES: usize = 3;
        if let [(_, sole)] = promises
            && sole.is_plain()
        {
            return self.make(&sole.ty, depth);
        }
        // Several values cannot be named, and so cannot be tested.
        if promises.iter().any(|(_, result)| !result.ty.is_single()) {
            return raise();
        }
        (0..CANDIDATES).fold(raise(), |otherwise, attempt| {
            let (_, source) = &promises[self.dice.below(promises.len())];
            let (value, ty) = (fresh("v"), source.ty.clone());
            let (ty, candidate) = match source.object.as_path() {
                Some(path) => (
                    self.type_of(path),
                    choose(exists(path), read(path), raise()),
                ),
                None if attempt == 0 && ty.base_atoms().contains(Atoms::FALSE) => {
                    (ty, boolean(false))
                }
                None if attempt == 1 && ty.base_atoms().contains(Atoms::TRUE) => {
                    (ty, boolean(true))
                }
                None if attempt + 1 < CANDIDATES && !DEFINITIONS.is_flat(&ty) => return otherwise,
                None => (ty.clone(), self.make(&ty, depth)),
            };
            let fits = self.with(&[(value.clone(), ty)], |it| {
                let each = promises.iter().map(|(applies, result)| {
                    let fits = sufficient(&describes(&value, result), &it.scope);
                    choose(applies.clone(), fits, boolean(true))
                });
                each.fold(boolean(true), and)
            });
            bind(
                binder(&value, None),
                candidate,
                choose(fits, var(&value), otherwise),
            )
        })
    }

    fn type_of(&self, path: &Path) -> Type {
        let found = self.scope.iter().find(|(var, _)| Path::from(var) == *path);
        found.map_or_else(Type::top, |(_, ty)| ty.clone())
    }

    /// A test that uses `subject` as its type allows. It is false or stuck only outside the type.
    fn exercise(&mut self, subject: &Var, ty: &Type, depth: usize) -> Expr {
        let mut part = |name: &str, part: &Type| {
            let held = fresh("v");
            let inner = self.exercise(&held, part, depth);
            bind(binder(&held, None), call(name, [var(subject)]), inner)
        };
        let deeper = match ty.kind() {
            _ if DEFINITIONS.is_flat(ty) => boolean(true),
            TypeKind::Data(Constructor::Pair, args) => {
                and(part("car", &args[0]), part("cdr", &args[1]))
            }
            TypeKind::Data(Constructor::Box, args) => part("unbox", &args[0]),
            TypeKind::Data(Constructor::Listof, args) => {
                or(call("null?", [var(subject)]), part("car", &args[0]))
            }
            TypeKind::Intersection(members) => {
                let each = members
                    .iter()
                    .map(|member| self.exercise(subject, member, depth));
                each.fold(boolean(true), and)
            }
            TypeKind::Union(members) => {
                let mut callable = members
                    .iter()
                    .filter(|it| it.tags().overlaps(Atoms::PROCEDURE));
                match (callable.next(), callable.next()) {
                    (Some(sole), None) if sole.as_arrow().is_some() => or(
                        not(test(sole, var(subject))),
                        self.exercise(subject, sole, depth),
                    ),
                    _ => boolean(true),
                }
            }
            TypeKind::Fun(arrow) if depth > 0 && arrow.result.ty.is_single() => {
                self.exercise_function(subject, arrow, depth - 1)
            }
            _ => boolean(true),
        };
        and(test(ty, var(subject)), deeper)
    }

    fn exercise_function(&mut self, function: &Var, arrow: &Arrow, depth: usize) -> Expr {
        let (params, value) = (arrow.fresh_params(), fresh("v"));
        let (args, result) = (self.several(&arrow.params, depth), arrow.open_with(&params));
        let named: Vec<_> = params
            .iter()
            .map(|param| (param.clone(), Type::top()))
            .collect();
        let used = self.with(&named, |it| it.exercise(&value, &result.ty, depth));
        let kept = and(necessary(&describes(&value, &result)), used);
        let called = apply(var(function), params.iter().map(var));
        let body = bind(binder(&value, None), called, kept);
        (params.iter().zip(args)).fold(body, |body, (param, arg)| {
            bind(binder(param, None), arg, body)
        })
    }
}

/// The arrows whose intersection `ty` is. The variables of an `All` become opaque.
fn arrows_of(ty: &Type) -> Option<Vec<Arrow>> {
    match ty.kind() {
        TypeKind::Fun(arrow) => Some(vec![arrow.clone()]),
        TypeKind::All(..) => arrows_of(&ty.open_all()?.1),
        TypeKind::Intersection(members) => {
            let each = members.iter().map(arrows_of);
            Some(each.collect::<Option<Vec<_>>>()?.concat())
        }
        _ => None,
    }
}
