//! Corrupts the derivations of `testsuite/`, one node at a time and in every way
//! below, and expects the kernel to blame that node's rule.

use super::{Node, derive, derive_module, node, testsuite};
use crate::calculus::{
    Constant, Erasure, Judgment, Object, Program, Prop, PropKind, Rule, Type, TypeResult,
};
use crate::kernel::certify;
use rustc_hash::FxHashSet;
use std::collections::{BTreeMap, BTreeSet};

/// How many uses of each rule are corrupted.
const SITES: usize = 12;

/// Uses of the rules that are rare in `testsuite/`.
const RARE: &[&str] = &[
    // L-SubNot
    "(: f (-> (-> Any Boolean : #:+ (! (U Number String))) (-> Any Boolean : #:+ (! Number))))
     (define (f p) p)",
    // T-Expl
    "(lambda ([x : Number]) (if (number? x) 1 (letrec ([g (lambda () (g))]) (g))))",
    // S-Instance
    "(struct (A) cell ([content : A]) #:mutable)
     (lambda ([x : (U Number (cell String))]) (if (cell? x) 0 (add1 x)))",
    // S-Arity
    "(ann (case-lambda [() 0] [(x . more) x]) (-> Number * Number))",
    // T-Strict
    "(lambda ([x : Any]) (add1 (if (number? x) 1 (error \"no\"))) (add1 x))",
    // L-NotI
    "(ann (lambda ([x : Number]) #t) (-> Number Boolean : #:+ (! String @ 0)))",
    // S-Coinduct and S-Assumed
    "(lambda ([x : (Rec T (U Null (Pairof Integer T)))]) (ann x (Listof Number)))",
    // S-Restrict
    "(lambda ([x : (∩ (Pairof Symbol Any) (Pairof Char Any))]) (add1 x))",
    // L-Cases
    "(: f (-> Any Boolean : #:+ (or (Number @ 0) (! Number @ 0))))
     (define (f x) #t)",
    // Remove-Members
    "(: f (All (A) (-> (∩ A (Pairof (U Number String) Any)) Any)))
     (define (f x) (if (number? (car x)) 0 (string-length (car x))))",
    // Remove-Each
    "(define-predicate p (U (Pairof Number Any) (Pairof String Any)))
     (lambda ([x : (Pairof (U Number String Symbol) Any)]) (if (p x) 0 (symbol->string (car x))))",
];

/// The parts of its conclusion that a rule leaves free, as the figures do.
const FREE: &[(&str, &str)] = &[
    ("L-False", "goal"),
    ("Remove-Other", "right"),
    ("Restrict-Other", "left"),
    ("S-AnyValues", "left"),
    ("S-Bot", "right"),
    ("S-Expl", "left, right"),
    ("S-Top", "left"),
    ("SO-Bot", "right"),
    ("SO-Expl", "left, right"),
    ("SO-Top", "left"),
    ("T-Expl", "else, object, then, type"),
];

/// A type that no program here mentions.
fn alien() -> Type {
    Constant::Symbol("corrupted".into()).least_type()
}

fn other_prop(prop: &Prop) -> Prop {
    match prop.kind() {
        PropKind::Is(name, _) => Prop::is(name.clone(), alien()),
        PropKind::IsNot(name, _) => Prop::is_not(name.clone(), Type::top()),
        PropKind::False => Prop::tt(),
        _ => Prop::ff(),
    }
}

fn other_object(object: &Object) -> Object {
    if *object == Object::Bottom {
        Object::Top
    } else {
        Object::Bottom
    }
}

fn other_results(result: &TypeResult) -> [(&'static str, TypeResult); 4] {
    [
        ("type", result.with_type(alien())),
        (
            "then",
            TypeResult {
                then: other_prop(&result.then),
                ..result.clone()
            },
        ),
        (
            "else",
            TypeResult {
                otherwise: other_prop(&result.otherwise),
                ..result.clone()
            },
        ),
        (
            "object",
            TypeResult {
                object: other_object(&result.object),
                ..result.clone()
            },
        ),
    ]
}

/// The judgment with each of its parts changed in turn.
fn other_judgments(judgment: &Judgment) -> Vec<(String, Judgment)> {
    let triple = |form: fn(Type, Type, Type) -> Judgment, [a, b, c]: [&Type; 3]| {
        vec![
            ("left".into(), form(Type::top(), b.clone(), c.clone())),
            (
                "right".into(),
                form(a.clone(), Type::union([a.clone(), alien()]), c.clone()),
            ),
            ("outcome".into(), form(a.clone(), b.clone(), alien())),
        ]
    };
    match judgment {
        Judgment::Typing(term, result) => other_results(result)
            .map(|(part, other)| (part.into(), Judgment::typing(term.clone(), other)))
            .into(),
        Judgment::Proves(prop) => vec![("goal".into(), Judgment::Proves(other_prop(prop)))],
        Judgment::Subtype(a, b) => vec![
            ("left".into(), Judgment::Subtype(alien(), b.clone())),
            ("right".into(), Judgment::Subtype(a.clone(), alien())),
        ],
        Judgment::Subobject(a, b) => vec![
            (
                "left".into(),
                Judgment::Subobject(Object::Top.into(), b.clone()),
            ),
            (
                "right".into(),
                Judgment::Subobject(a.clone(), Object::Bottom.into()),
            ),
        ],
        Judgment::Subresult(a, b) => {
            let left = other_results(a).map(|(part, a)| {
                (
                    format!("left {part}"),
                    Judgment::Subresult(a.into(), b.clone()),
                )
            });
            let right = other_results(b).map(|(part, b)| {
                (
                    format!("right {part}"),
                    Judgment::Subresult(a.clone(), b.into()),
                )
            });
            left.into_iter().chain(right).collect()
        }
        Judgment::Restrict(a, b, c) => triple(Judgment::Restrict, [a, b, c]),
        Judgment::Remove(a, b, c) => triple(Judgment::Remove, [a, b, c]),
    }
}

/// A valid derivation of another judgment of the same form.
fn irrelevant(premise: &Node) -> Option<Node> {
    let (rule, conclusion) = match &premise.conclusion {
        Judgment::Proves(_) => (Rule::LTrue, Judgment::Proves(Prop::tt())),
        Judgment::Subtype(..) => (Rule::SRefl, Judgment::Subtype(alien(), alien())),
        Judgment::Subobject(..) => (
            Rule::SOBot,
            Judgment::subobject(Object::Bottom, Object::Bottom),
        ),
        Judgment::Restrict(..) => (
            Rule::RestrictOther,
            Judgment::Restrict(alien(), alien(), alien()),
        ),
        Judgment::Remove(..) => (
            Rule::RemoveOther,
            Judgment::Remove(alien(), alien(), alien()),
        ),
        Judgment::Typing(..) | Judgment::Subresult(..) => return None,
    };
    Some(node(rule, conclusion, []))
}

/// The positions of the premises that lead from the root to a node.
type Route = Vec<usize>;

struct Site<'c> {
    name: &'c str,
    program: &'c Program,
    root: &'c Node,
    route: Route,
    node: &'c Node,
}

impl Site<'_> {
    /// The rule that the kernel blames when `mutant` stands here.
    fn blame(&self, mutant: Node) -> Option<&'static str> {
        fn replaced(tree: &Node, route: &[usize], mutant: Node) -> Node {
            let Some((position, rest)) = route.split_first() else {
                return mutant;
            };
            with_premise(
                tree,
                *position,
                replaced(&tree.premises[*position], rest, mutant),
            )
        }
        certify(self.program, &replaced(self.root, &self.route, mutant))
            .refusal()
            .map(|refusal| refusal.rule)
    }
}

fn with_premise(tree: &Node, position: usize, premise: Node) -> Node {
    let mut premises = tree.premises.clone();
    premises[position] = premise;
    node(tree.rule.clone(), tree.conclusion.clone(), premises)
}

/// The accepted programs, the shortest first.
fn corpus() -> Vec<(String, Program, Node)> {
    let files = walkdir::WalkDir::new(testsuite())
        .sort_by_file_name()
        .into_iter()
        .map(|entry| entry.unwrap().into_path());
    let files = files.filter(|path| path.extension().is_some_and(|extension| extension == "rkt"));
    let mut texts: Vec<_> = files
        .filter_map(|path| Some((std::fs::read_to_string(&path).ok()?, path)))
        .collect();
    texts.retain(|(text, _)| text.contains(";; expect: accept"));
    texts.sort_by_key(|(text, _)| text.len());
    let rare = RARE
        .iter()
        .map(|body| (body.to_string(), derive_module(body)));
    let cases = texts.iter().filter_map(|(text, path)| {
        Some((
            path.display().to_string(),
            derive(text, Erasure::Corrected)?,
        ))
    });
    rare.chain(cases)
        .map(|(name, (program, root))| (name, program, root))
        .collect()
}

/// Uses of each rule, at most two from one program.
fn sites(corpus: &[(String, Program, Node)]) -> BTreeMap<&'static str, Vec<Site<'_>>> {
    let mut sites: BTreeMap<_, Vec<Site>> = BTreeMap::new();
    for (name, program, root) in corpus {
        assert_eq!(certify(program, root).refusal(), None, "{name}");
        let (mut pending, mut seen) = (vec![(root, Route::new())], FxHashSet::default());
        while let Some((node, route)) = pending.pop() {
            for (position, premise) in node.premises.iter().enumerate() {
                if seen.insert(Node::as_ptr(premise)) {
                    pending.push((premise, [&route[..], &[position]].concat()));
                }
            }
            let uses = sites.entry(node.rule.name()).or_default();
            if uses.len() < SITES && uses.iter().filter(|site| site.name == name).count() < 2 {
                uses.push(Site {
                    name,
                    program,
                    root,
                    route,
                    node,
                });
            }
        }
    }
    sites
}

#[test]
fn every_rule_passes_as_derived_and_is_refused_when_corrupted() {
    let corpus = corpus();
    let sites = sites(&corpus);
    let unused: Vec<_> = Rule::NAMES
        .iter()
        .filter(|rule| !sites.contains_key(**rule))
        .collect();
    assert_eq!(unused, [&"Unjustified"], "rules that no derivation uses");

    let mut unnoticed = Vec::new();
    for (rule, uses) in &sites {
        // A change may happen to give another instance of the rule, so one use must catch it.
        let (mut tried, mut caught) = (BTreeSet::new(), BTreeSet::new());
        for site in uses {
            let Site {
                node: original,
                name,
                ..
            } = site;
            let rebuilt = |conclusion: &Judgment, premises: &[Node]| {
                node(original.rule.clone(), conclusion.clone(), premises.to_vec())
            };
            let mut attempt = |change: String, mutant| {
                // A part that the rule assumes is missed where a premise looks it up.
                if site
                    .blame(mutant)
                    .is_some_and(|blamed| [*rule, "L-Atom", "L-Ann"].contains(&blamed))
                {
                    caught.insert(change.clone());
                }
                tried.insert(change);
            };
            for (part, conclusion) in other_judgments(&original.conclusion) {
                attempt(part, rebuilt(&conclusion, &original.premises));
            }
            for (position, premise) in original.premises.iter().enumerate() {
                let mut fewer = original.premises.to_vec();
                fewer.remove(position);
                attempt(
                    "a premise fewer".into(),
                    rebuilt(&original.conclusion, &fewer),
                );
                if let Some(irrelevant) = irrelevant(premise) {
                    attempt(
                        format!("premise {position}"),
                        with_premise(original, position, irrelevant),
                    );
                }
                let bogus = match premise.conclusion {
                    Judgment::Proves(_) => Rule::SRefl,
                    _ => Rule::LTrue,
                };
                let unproven = node(bogus.clone(), premise.conclusion.clone(), []);
                let blame = site.blame(with_premise(original, position, unproven));
                assert_eq!(
                    blame,
                    Some(bogus.name()),
                    "premise {position} of {rule} in {name}"
                );
            }
            let more = [
                &original.premises[..],
                &[node(Rule::LTrue, Judgment::Proves(Prop::tt()), [])],
            ]
            .concat();
            assert_eq!(
                site.blame(rebuilt(&original.conclusion, &more)),
                Some(*rule),
                "a premise more in {name}"
            );
        }
        let missed: Vec<_> = tried.difference(&caught).map(String::as_str).collect();
        if !missed.is_empty() {
            unnoticed.push((*rule, missed.join(", ")));
        }
    }
    let free: Vec<_> = FREE
        .iter()
        .map(|(rule, parts)| (*rule, parts.to_string()))
        .collect();
    assert_eq!(unnoticed, free);
}
