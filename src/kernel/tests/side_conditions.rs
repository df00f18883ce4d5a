//! Derivations that look right, and each break one condition that soundness needs.

use super::{Node, derive_module, node};
use crate::calculus::{
    Arrow, Atoms, Binder, Constant, Constructor, Judgment, Lambda, Let, Name, Nominal, Object,
    Path, Program, Prop, Role, Rule, Selector, Term, TermKind, Type, TypeKind, TypeResult, TypeVar,
    Var,
};
use crate::kernel::context::Key;
use crate::kernel::walk::Kernel;
use crate::kernel::{Given, certify};
use crate::syntax::diagnostic::Span;
use std::sync::Arc;

fn var(name: &str) -> Var {
    Var::fresh(name, Span::default())
}

fn number() -> Type {
    Type::base(Atoms::NUMBER)
}

fn string() -> Type {
    Type::base(Atoms::STRING)
}

fn proves(rule: Rule, prop: Prop, premises: impl IntoIterator<Item = Node>) -> Node {
    node(rule, Judgment::Proves(prop), premises)
}

fn subtype(rule: Rule, a: &Type, b: &Type, premises: impl IntoIterator<Item = Node>) -> Node {
    node(rule, Judgment::Subtype(a.clone(), b.clone()), premises)
}

fn reflexive(ty: &Type) -> Node {
    subtype(Rule::SRefl, ty, ty, [])
}

/// The kernel's objection to a derivation in a context of these variables.
fn objection_in(program: &Program, context: &[(&Var, &Type)], derivation: &Node) -> String {
    let mut kernel = Kernel::new(program);
    assert!(context.iter().all(|(x, ty)| kernel.bind(x, ty).is_ok()));
    kernel
        .premise(derivation)
        .err()
        .map_or("none".into(), |fault| {
            format!("{}: {}", fault.rule.unwrap(), fault.reason)
        })
}

fn objection(context: &[(&Var, &Type)], derivation: &Node) -> String {
    objection_in(&derive_module("1").0, context, derivation)
}

const MISFIT: &str = "a judgment does not have the form that the rule requires";

#[test]
fn ill_formed_types_are_refused() {
    let values = Type::data(Constructor::Values, Vec::new());
    let about = |name: Name| {
        let result = TypeResult {
            then: Prop::is(name, number()),
            ..TypeResult::plain(number())
        };
        Type::from(Arrow::new(vec![Type::top()], result))
    };
    let alpha = TypeVar::fresh("α");
    let all = Type::all(std::slice::from_ref(&alpha), &Type::var(&alpha));
    let TypeKind::All(_, _, loose) = all.kind() else {
        unreachable!()
    };
    for (ty, reason) in [
        (about((&var("y")).into()), "the variable y is not in scope"),
        (about(Name::param(1)), "an index has no binder"),
        (
            about(Name::Param { depth: 1, index: 0 }),
            "an index has no binder",
        ),
        (loose.clone(), "an index has no binder"),
        (Type::var(&alpha), "the type variable α is not in scope"),
        (Type::unknown(), "a type is unknown"),
        (
            Type::listof(values.clone()),
            "multiple values stand where one is needed",
        ),
        (
            Type::plain_arrow(vec![values.clone()], number()),
            "multiple values stand where one is needed",
        ),
        (
            Type::intersection([values.clone(), number()]),
            "an intersection mixes one value with several",
        ),
        (
            Type::data(Constructor::Pair, vec![number()]),
            "a type constructor is undefined at this number of arguments",
        ),
    ] {
        assert_eq!(objection(&[], &reflexive(&ty)), format!("S-Refl: {reason}"));
    }
    assert_eq!(objection(&[], &reflexive(&about(Name::param(0)))), "none");
    assert_eq!(
        objection(&[], &subtype(Rule::STop, &values, &Type::top(), [])),
        format!("S-Top: {MISFIT}")
    );
}

#[test]
fn a_path_exists_and_cannot_change() {
    let x = var("x");
    let context = [(&x, &Type::top())];
    let car = Path::from(&x).then(&[Selector::Car]);
    assert_eq!(
        objection(
            &context,
            &proves(Rule::LRefl, Prop::same(car.clone(), car), [])
        ),
        format!("L-Refl: {MISFIT}")
    );

    let (program, _) = derive_module("(struct cell ([content : Any]) #:mutable)");
    let cell = program.definitions.structs.keys().next().unwrap();
    let having = Type::having(&[Selector::Field(cell.clone(), 0)], number());
    assert_eq!(
        objection_in(&program, &[], &reflexive(&having)),
        "S-Refl: a path goes through no immutable field"
    );
}

#[test]
fn only_flat_types_split_into_cases() {
    let x = var("x");
    let cases = |ty: Type| {
        let either = Prop::or(Prop::is(&x, ty.clone()), Prop::is_not(&x, ty));
        objection(&[(&x, &Type::top())], &proves(Rule::LCases, either, []))
    };
    assert_eq!(cases(Type::listof(number())), "none");
    assert_eq!(
        cases(Type::plain_arrow(vec![number()], number())),
        format!("L-Cases: {MISFIT}")
    );
}

#[test]
fn a_shared_proof_does_not_outlive_its_hypothesis() {
    let x = var("x");
    let (is, is_not) = (Prop::is(&x, number()), Prop::is_not(&x, number()));
    let either = proves(Rule::LCases, Prop::or(is.clone(), is_not), []);
    let atom = proves(Rule::LAtom, is.clone(), []);
    // The hypothesis is one of `depth` that were added since the last typing judgment.
    for depth in [0, 1, 100] {
        let mut split = proves(
            Rule::LOrE,
            is.clone(),
            [either.clone(), atom.clone(), atom.clone()],
        );
        let padding = Prop::or(Prop::is(&x, string()), Prop::is_not(&x, string()));
        for _ in 0..depth {
            split = proves(
                Rule::LOrE,
                is.clone(),
                [
                    proves(Rule::LCases, padding.clone(), []),
                    split.clone(),
                    split,
                ],
            );
        }
        assert_eq!(
            objection(&[(&x, &Type::top())], &split),
            "L-Atom: the proposition is not in the context"
        );
    }
}

/// As a tree this proof has 2²⁰⁰ leaves, each under other hypotheses.
#[test]
fn a_shared_proof_is_checked_once() {
    let x = var("x");
    let known = Prop::is(&x, Type::top());
    let mut proof = proves(Rule::LAnn, known.clone(), []);
    for n in 2..202 {
        let ty = Constant::Number(n.into()).least_type();
        let cases = [Prop::is(&x, ty.clone()), Prop::is_not(&x, ty)];
        let either = proves(
            Rule::LCases,
            Prop::or(cases[0].clone(), cases[1].clone()),
            [],
        );
        let branches = cases.map(|case| {
            let both = Prop::and(case.clone(), known.clone());
            let both = proves(
                Rule::LAndI,
                both,
                [proves(Rule::LAtom, case, []), proof.clone()],
            );
            proves(Rule::LAndE2, known.clone(), [both])
        });
        proof = proves(
            Rule::LOrE,
            known.clone(),
            std::iter::once(either).chain(branches),
        );
    }
    assert_eq!(objection(&[(&x, &Type::top())], &proof), "none");
}

#[test]
fn s_fun_binds_a_fresh_variable_and_keeps_the_arity() {
    let (x, plain) = (var("x"), TypeResult::plain(number()));
    let results = node(
        Rule::SRResult,
        Judgment::subresult(plain.clone(), plain.clone()),
        [
            reflexive(&number()),
            proves(Rule::LTrue, Prop::tt(), []),
            proves(Rule::LTrue, Prop::tt(), []),
            node(
                Rule::SOTop,
                Judgment::subobject(Object::Top, Object::Top),
                [],
            ),
        ],
    );
    let unary = Type::plain_arrow(vec![number()], number());
    let variadic = Type::from(Arrow {
        rest: Some(number()),
        ..Arrow::new(vec![number()], plain)
    });
    let s_fun = |a, b, domains| {
        subtype(
            Rule::SFun(vec![x.clone()]),
            a,
            b,
            std::iter::repeat_n(reflexive(&number()), domains).chain([results.clone()]),
        )
    };
    assert_eq!(objection(&[], &s_fun(&variadic, &unary, 1)), "none");
    assert_eq!(
        objection(&[], &s_fun(&unary, &variadic, 2)),
        format!("S-Fun: {MISFIT}")
    );
    assert_eq!(
        objection(&[(&x, &string())], &s_fun(&unary, &unary, 1)),
        "S-Fun: a bound variable is not fresh"
    );
}

#[test]
fn s_all_intro_binds_a_fresh_type_variable() {
    let alpha = [TypeVar::fresh("α")];
    let (own, every) = (
        Type::var(&alpha[0]),
        Type::all(&alpha, &Type::var(&alpha[0])),
    );
    let capture = subtype(
        Rule::SAllIntro(alpha.to_vec()),
        &own,
        &every,
        [reflexive(&own)],
    );
    assert_eq!(
        objection(&[], &capture),
        "S-AllIntro: the type variable α is not in scope"
    );
    let outer = subtype(
        Rule::SAllIntro(alpha.to_vec()),
        &number(),
        &every,
        [capture],
    );
    assert_eq!(
        objection(&[], &outer),
        "S-AllIntro: a bound type variable is not fresh"
    );
}

const UNGUARDED: &str = "S-Assumed: there is no such guarded hypothesis";

#[test]
fn a_coinductive_hypothesis_is_guarded() {
    let (a, b) = (number(), string());
    let assumed = subtype(Rule::SAssumed, &a, &b, []);
    let through = subtype(Rule::STrans, &a, &b, [reflexive(&a), assumed.clone()]);
    assert_eq!(objection(&[], &assumed), UNGUARDED);
    for circular in [assumed, through] {
        assert_eq!(
            objection(&[], &subtype(Rule::SCoinduct, &a, &b, [circular])),
            UNGUARDED
        );
    }
}

#[test]
fn a_recursive_types_argument_is_no_guard() {
    let (program, _) = derive_module(
        "(define-type (Tree A) (U A (Pairof (Tree A) (Tree A)))) (ann 1 (Tree Number))",
    );
    let nominal = program.definitions.aliases.keys().next().unwrap();
    let tree = |ty| Type::data(Constructor::Alias(nominal.clone()), vec![ty]);
    let (a, b) = (tree(number()), tree(string()));
    let leaves = subtype(
        Rule::SData,
        &a,
        &b,
        [subtype(Rule::SAssumed, &number(), &string(), [])],
    );
    let mut kernel = Kernel::new(&program);
    kernel.context.push(Key::Assumed(number(), string()), None);
    kernel.guards.assume(1);
    assert_eq!(
        kernel.premise(&leaves).err().unwrap().rule,
        Some("S-Assumed")
    );
}

/// With `x : (List Number)`, this would make every `(List Number)` a `(List String)`.
#[test]
fn s_expl_cannot_apply_a_hypothesis_to_the_value_compared() {
    let (x, null, bottom) = (var("x"), Type::base(Atoms::NULL), Type::bottom());
    let (a, b) = (
        Type::pair(number(), null.clone()),
        Type::pair(string(), null.clone()),
    );
    let restrict = |rule, [a, b, c]: [&Type; 3], premises: Vec<Node>| {
        node(
            rule,
            Judgment::Restrict(a.clone(), b.clone(), c.clone()),
            premises,
        )
    };
    let is_a = proves(Rule::LAnn, Prop::is(&x, a.clone()), []);
    let is_b = proves(
        Rule::LSub,
        Prop::is(&x, b.clone()),
        [is_a.clone(), subtype(Rule::SAssumed, &a, &b, [])],
    );
    let apart = restrict(
        Rule::RestrictPair,
        [&a, &b, &bottom],
        vec![
            restrict(Rule::RestrictBase, [&number(), &string(), &bottom], vec![]),
            restrict(Rule::RestrictOther, [&null, &null, &null], vec![]),
        ],
    );
    let absurd = proves(
        Rule::LBot,
        Prop::ff(),
        [proves(
            Rule::LRestrict,
            Prop::is(&x, bottom),
            [is_a, is_b, apart],
        )],
    );
    let cars = subtype(Rule::SExpl, &number(), &string(), [absurd]);
    let pairs = subtype(Rule::SData, &a, &b, [cars, reflexive(&null)]);
    assert_eq!(
        objection(&[(&x, &a)], &subtype(Rule::SCoinduct, &a, &b, [pairs])),
        UNGUARDED
    );
}

/// `add1` is in `Number → Number` and outside `String → Number`. With the hypothesis
/// that the first is below the second, that is absurd, and `String <: Number` would follow.
#[test]
fn s_expl_cannot_apply_a_hypothesis_in_a_functions_domain() {
    let (y, bottom) = (var("y"), Type::bottom());
    let [a, b] = [number(), string()].map(|domain| Type::plain_arrow(vec![domain], number()));
    let outside = Prop::is_not(&y, b.clone());
    let removal = node(
        Rule::RemoveSub,
        Judgment::Remove(a.clone(), b.clone(), bottom.clone()),
        [subtype(Rule::SAssumed, &a, &b, [])],
    );
    let facts = [
        (Rule::LAnn, Prop::is(&y, a.clone())),
        (Rule::LAtom, outside.clone()),
    ];
    let facts = facts.map(|(rule, fact)| proves(rule, fact, []));
    let empty = proves(
        Rule::LRemove,
        Prop::is(&y, bottom),
        facts.into_iter().chain([removal]),
    );
    let absurd = proves(Rule::LBot, Prop::ff(), [empty]);
    let (result, tt) = (
        TypeResult::plain(number()),
        proves(Rule::LTrue, Prop::tt(), []),
    );
    let objects = node(
        Rule::SOTop,
        Judgment::subobject(Object::Top, Object::Top),
        [],
    );
    let results = node(
        Rule::SRResult,
        Judgment::subresult(result.clone(), result),
        [reflexive(&number()), tt.clone(), tt, objects],
    );
    let domains = subtype(Rule::SExpl, &string(), &number(), [absurd]);
    let arrows = subtype(Rule::SFun(vec![var("x")]), &a, &b, [domains, results]);
    let circular = subtype(Rule::SCoinduct, &a, &b, [arrows]);
    let mut given = Given {
        vars: vec![(y, a)],
        facts: vec![outside],
        ..Given::default()
    };
    let (program, _) = derive_module("1");
    assert_eq!(given.certify(&program, &circular), Err(UNGUARDED.into()));
    given.lenient = true;
    assert_eq!(given.certify(&program, &circular), Ok(()));
}

#[test]
fn a_recursive_type_is_contractive() {
    let (mut program, derivation) = derive_module("1");
    let [tree, own] = ["Tree", "T"].map(|name| Nominal::fresh(name, None));
    let alias = |nominal: &Nominal, args| Type::data(Constructor::Alias(nominal.clone()), args);
    let (leaf, itself) = (TypeVar::fresh("A"), alias(&own, Vec::new()));
    let branch = Type::listof(alias(&tree, vec![Type::var(&leaf)]));
    let body = Type::union([Type::var(&leaf), branch]);
    program
        .definitions
        .aliases
        .insert(tree.clone(), (vec![leaf.clone()], body));
    for (body, is_contractive) in [
        (itself.clone(), false),
        (Type::union([number(), itself.clone()]), false),
        (Type::intersection([number(), itself.clone()]), false),
        (Type::all(&[leaf], &itself), false),
        (alias(&tree, vec![itself.clone()]), false),
        (alias(&tree, vec![Type::listof(itself.clone())]), true),
        (Type::plain_arrow(vec![itself.clone()], itself), true),
    ] {
        program
            .definitions
            .aliases
            .insert(own.clone(), (Vec::new(), body.clone()));
        let certificate = certify(&program, &derivation);
        assert_eq!(
            certificate.refusal().map(|refusal| &*refusal.reason),
            (!is_contractive).then_some("the type T is not contractive"),
            "{body}"
        );
    }
}

fn term(kind: TermKind) -> Arc<Term> {
    Term::new(kind, Span::default())
}

fn binder(var: &Var) -> Binder {
    Binder {
        var: var.clone(),
        annotation: None,
    }
}

/// A derivation's term and result.
fn typing(derivation: &Node) -> (Arc<Term>, TypeResult) {
    let Judgment::Typing(term, result) = &derivation.conclusion else {
        unreachable!()
    };
    (term.clone(), (**result).clone())
}

/// The kernel's objection to a derivation of a whole program, in which `assigned` are.
fn program_objection(derivation: &Node, assigned: &[&Var]) -> String {
    let assigned = assigned.iter().copied().cloned().collect();
    let program = Program {
        body: typing(derivation).0,
        prints_result: true,
        assigned,
        definitions: Default::default(),
    };
    certify(&program, derivation)
        .refusal()
        .map_or("none".into(), |refusal| {
            format!("{}: {}", refusal.rule, refusal.reason)
        })
}

fn t_base_val() -> Node {
    let one = Constant::Number(1.into());
    node(
        Rule::TBaseVal,
        Judgment::typing(term(TermKind::Constant(one)), TypeResult::truthy(number())),
        [],
    )
}

fn t_abs(params: &[(Binder, Type)], body: Node) -> Node {
    let (inner, result) = typing(&body);
    let lambda = Lambda {
        params: params.iter().map(|(x, _)| x.clone()).collect(),
        rest: None,
        body: inner,
        name: None,
    };
    let params: Vec<_> = params
        .iter()
        .map(|(x, ty)| (x.var.clone(), ty.clone()))
        .collect();
    let arrow = TypeResult::truthy(Arrow::close(&params, None, &result).into());
    node(
        Rule::TAbs,
        Judgment::typing(term(TermKind::Lambda(lambda)), arrow),
        [body],
    )
}

/// `let x = init in body` by T-Let or T-Define, where the body's result does not mention `x`.
fn t_let(rule: Rule, (x, role): (&Var, Role), init: Node, body: Node) -> Node {
    let binding = Let {
        binder: binder(x),
        init: typing(&init).0,
        body: typing(&body).0,
        role,
    };
    let conclusion = Judgment::typing(term(TermKind::Let(binding)), typing(&body).1);
    let declared = (rule == Rule::TDefine).then(|| reflexive(&number()));
    node(
        rule,
        conclusion,
        [Some(init), declared, Some(body)].into_iter().flatten(),
    )
}

#[test]
fn assigned_variables_and_no_others_are_cells() {
    let x = var("x");
    let is_number = proves(Rule::LAnn, Prop::is(&x, number()), []);
    let within = |rule, kind, result, premises: Vec<Node>| {
        t_abs(
            &[(binder(&x), number())],
            node(rule, Judgment::typing(term(kind), result), premises),
        )
    };
    let read = within(
        Rule::TVar,
        TermKind::Var(x.clone()),
        TypeResult::of_path((&x).into(), number()),
        vec![is_number],
    );
    assert_eq!(program_objection(&read, &[]), "none");
    assert_eq!(
        program_objection(&read, &[&x]),
        "T-Var: the variable is assigned"
    );

    let (one, void) = (t_base_val(), TypeResult::truthy(Type::base(Atoms::VOID)));
    let write = within(
        Rule::TSet,
        TermKind::Set(x.clone(), typing(&one).0),
        void,
        vec![one],
    );
    assert_eq!(program_objection(&write, &[&x]), "none");
    assert_eq!(
        program_objection(&write, &[]),
        "T-Set: the variable is not assigned"
    );
}

#[test]
fn a_parameter_is_bound_at_its_annotation() {
    let annotated = Binder {
        var: var("x"),
        annotation: Some(Type::top()),
    };
    assert_eq!(
        program_objection(
            &t_abs(&[(annotated.clone(), Type::top())], t_base_val()),
            &[]
        ),
        "none"
    );
    let narrower = program_objection(&t_abs(&[(annotated, number())], t_base_val()), &[]);
    assert_eq!(
        narrower,
        "T-Abs: the derivation has Number where the rule requires Any"
    );
}

#[test]
fn a_definition_sits_once_on_its_declarations_spine() {
    let x = var("x");
    let define = |rule, body| t_let(rule, (&x, Role::Local), t_base_val(), body);
    let declared = |body: Node| {
        let (inner, result) = typing(&body);
        let conclusion = Judgment::typing(term(TermKind::Declare(vec![binder(&x)], inner)), result);
        program_objection(
            &node(Rule::TDeclare(vec![number()]), conclusion, [body]),
            &[],
        )
    };
    let once = define(Rule::TDefine, t_base_val());
    let off_spine = "T-Define: the definition is not on the spine of its declaration";
    assert_eq!(declared(once.clone()), "none");
    assert_eq!(
        declared(define(Rule::TDefine, once.clone())),
        format!("T-Define: {MISFIT}")
    );
    assert_eq!(declared(t_abs(&[], once.clone())), off_spine);
    assert_eq!(
        declared(t_let(
            Rule::TLet,
            (&var("y"), Role::Local),
            once,
            t_base_val()
        )),
        off_spine
    );
    assert_eq!(
        declared(define(Rule::TLet, t_base_val())),
        "T-Let: a bound variable is not fresh"
    );
}

#[test]
fn only_a_statement_drops_multiple_values() {
    let (f, values) = (var("f"), Type::data(Constructor::Values, Vec::new()));
    let producer = Type::plain_arrow(Vec::new(), values.clone());
    let callee = Judgment::typing(
        term(TermKind::Var(f.clone())),
        TypeResult::of_path((&f).into(), producer.clone()),
    );
    let callee = node(
        Rule::TVar,
        callee,
        [proves(Rule::LAnn, Prop::is(&f, producer.clone()), [])],
    );
    let call = Judgment::typing(
        term(TermKind::App(typing(&callee).0, Vec::new())),
        TypeResult::plain(values),
    );
    let call = node(Rule::TApp, call, [callee]);
    let within = |body| program_objection(&t_abs(&[(binder(&f), producer.clone())], body), &[]);
    let bound_as = |role| {
        within(t_let(
            Rule::TLet,
            (&var("x"), role),
            call.clone(),
            t_base_val(),
        ))
    };
    assert_eq!(bound_as(Role::Statement), "none");
    assert_eq!(
        bound_as(Role::Local),
        "T-Let: multiple values stand where one is needed"
    );

    let one = t_base_val();
    let (branch, result) = typing(&one);
    let test = Judgment::typing(
        term(TermKind::If(typing(&call).0, branch.clone(), branch)),
        result,
    );
    assert_eq!(
        within(node(Rule::TIf, test, [call, one.clone(), one])),
        "T-If: multiple values stand where one is needed"
    );
}

#[test]
fn only_functions_are_generalized_or_intersected() {
    let function = t_abs(&[], t_base_val());
    let computation = t_let(
        Rule::TLet,
        (&var("x"), Role::Local),
        t_base_val(),
        function.clone(),
    );
    let (alpha, ty) = (vec![TypeVar::fresh("α")], typing(&function).1.ty);
    for (rule, ty) in [
        (Rule::TGeneralize(alpha.clone()), Type::all(&alpha, &ty)),
        (Rule::TIntersect, ty),
    ] {
        let of = |value: &Node| {
            let conclusion = Judgment::typing(typing(value).0, TypeResult::truthy(ty.clone()));
            program_objection(&node(rule.clone(), conclusion, [value.clone()]), &[])
        };
        assert_eq!(of(&function), "none");
        assert_eq!(of(&computation), format!("{}: {MISFIT}", rule.name()));
    }
}

#[test]
fn a_clause_that_an_earlier_one_hides_gives_no_type() {
    let clauses = [t_abs(&[], t_base_val()), t_abs(&[], t_base_val())];
    let cases = term(TermKind::CaseLambda(
        clauses.iter().map(|clause| typing(clause).0).collect(),
    ));
    let by = |index: usize| {
        let conclusion = Judgment::typing(cases.clone(), typing(&clauses[index]).1);
        program_objection(
            &node(Rule::TCase(index), conclusion, [clauses[index].clone()]),
            &[],
        )
    };
    assert_eq!(by(0), "none");
    assert_eq!(by(1), "T-Case: an earlier clause takes these arguments");
}
