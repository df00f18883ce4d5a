//! Derivations in the declarative rules: what the checker hands to the kernel.
//!
//! A node states its conclusion. Contexts are implicit: each rule says what it
//! adds for each premise. A subtree may be shared, also by contexts that extend
//! the one in which it was made. Conclusions are compared with `==`, so up to the
//! normal form of unions and the units of `∧` and `∨`.

use super::{Object, Prop, Term, Type, TypeResult, TypeVar, Var};
use crate::stack::grow;
use std::sync::Arc;

#[derive(Debug)]
pub struct Derivation {
    pub rule: Rule,
    pub conclusion: Judgment,
    pub premises: Box<[Arc<Derivation>]>,
}

/// Results and objects are behind pointers, since they are large and a derivation has millions of nodes.
#[derive(Clone, Debug)]
pub enum Judgment {
    /// `Γ ⊢ e : R`, for a bare term.
    Typing(Arc<Term>, Arc<TypeResult>),
    Proves(Prop),
    Subtype(Type, Type),
    Subobject(Box<Object>, Box<Object>),
    Subresult(Arc<TypeResult>, Arc<TypeResult>),
    Restrict(Type, Type, Type),
    Remove(Type, Type, Type),
}

impl Judgment {
    pub fn typing(term: Arc<Term>, result: TypeResult) -> Self {
        Self::Typing(term, result.into())
    }

    pub fn subobject(sub: Object, sup: Object) -> Self {
        Self::Subobject(sub.into(), sup.into())
    }

    pub fn subresult(sub: TypeResult, sup: TypeResult) -> Self {
        Self::Subresult(sub.into(), sup.into())
    }
}

/// Each rule's comment lists its premises in order. `Γ` is left out where it is unchanged.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    // The paper's typing rules.
    /// A constant at its `paper_type`.
    TBaseVal,
    /// `number?`, `string?`, `not` or `add1` at the paper's type.
    TPrimOp,
    /// `x ∈ A`. The variable is not assigned, and not awaiting its definition.
    TVar,
    /// `Γ, x:A … ⊢ body : R`, concluding the closed arrow. Any number of
    /// parameters; a rest parameter is bound at the list of the arrow's further arguments.
    TAbs,
    /// `f : (x:A …) → R` without a rest type, then `eᵢ : Aᵢ` exactly. Concludes `R[x ↦ o …]`.
    TApp,
    /// `init : (A; ψ₊|ψ₋; o)`; `Γ, x:A, alias(x, o), link(x, ψ₊|ψ₋) ⊢ body : R`. Concludes `R[x ↦ o]`.
    TLet,
    /// `test : (A; ψ₊|ψ₋; o)`; `Γ, ψ₊ ⊢ then : R`; `Γ, ψ₋ ⊢ else : R`.
    TIf,
    /// `e : R₁`; `R₁ <: R₂`.
    TSubsume,

    // Typing rules of the extensions.
    /// A constant at its `least_type`.
    TLiteral,
    /// A primitive at its own singleton type, `(p; TT|FF; ⊤)`.
    TPrimitive,
    /// `(op_type; TT|FF; ⊤)`.
    TStructOp,
    /// The predicate type of a flat type, `(…; TT|FF; ⊤)`.
    TTest,
    /// `Γ, x:⊤ … ⊢ body : R`, each `x` awaiting a definition of the type given
    /// here. Concludes `R[x ↦ ⊤ …]`, the last variable first.
    TDeclare(Vec<Type>),
    /// `Γ, x ∈ D ⊢ x ∈ A`, for `x` that awaits a definition of type `D` and is not
    /// assigned. Concludes `(A; x∈D ∧ x∉False | x∈D ∧ x∈False; x)`.
    TForward,
    /// The `Let` of a declared variable: `init : (A; ψ₊|ψ₋; o)`; `A <: D`;
    /// `Γ, x ∈ A, alias(x, o), link(x, ψ₊|ψ₋) ⊢ body : R`. Concludes `R`.
    TDefine,
    /// An assigned variable, `(A; TT|TT; ⊤)` at the type that it was bound or declared at.
    /// In propositions an assigned variable means its first value.
    TCell,
    /// `e : A`, the assigned variable's type exactly. Concludes `(Void; TT|FF; ⊤)`.
    TSet,
    /// `init : (Values A …)`; `Γ, x:A … ⊢ body : R`. Concludes `R[x ↦ ⊤ …]`, the last variable first.
    TLetValues,
    /// `clauseᵢ : F`, an arrow none of whose argument counts an earlier clause takes. Concludes `(F; TT|FF; ⊤)`.
    TCase(usize),
    /// `clauseᵢ : F`, with a rest that is dotted by `β`. Then, for each earlier clause that takes
    /// `k` further arguments, `Γ, α … ⊢ v : F[β ↦ α₁ … αₖ]`. Concludes `(F; TT|FF; ⊤)`.
    TCaseDotted(usize, Vec<TypeVar>),
    /// `v : Aᵢ` for each member, where `v` is a lambda or a case-lambda. Concludes `(∩Aᵢ; TT|FF; ⊤)`.
    TIntersect,
    /// `Γ, α … ⊢ v : A`, where `v` is a lambda or a case-lambda. Concludes `(All (α …) A; TT|FF; ⊤)`.
    TGeneralize(Vec<TypeVar>),
    /// `e : (A; ψ₊|ψ₋; o)` by T-App; `Γ, returned(R₁ …) ⊢ ψ`, for the results of that T-App's
    /// premises. Concludes `(A; ψ ∧ ψ₊ | ψ ∧ ψ₋; o)`.
    TStrict,
    /// With `ψ`, for the `Let` of a lambda: `Γ, ψ ⊢ init : A`; `Γ, x:⊤ ⊢ body : R`, where `x`
    /// is guarded by `ψ` at `A`. Concludes `R[x ↦ ⊤]`.
    TJoin(Prop),
    /// `ψ`, for `x` that is guarded by `ψ` at `A`. Concludes `(A; TT|FF; ⊤)`.
    TJump,
    /// `Γ, k:A … ⊢ procedure : F`, each `k` at its `bound_type`. Concludes `(Keywords(A …, F); TT|FF; ⊤)`.
    TKeywordAbs,
    /// `f : A`. Concludes `(keyword_view(A); TT|FF; ⊤)`.
    TKeywordCall,
    /// `Γ, x:A … ⊢ body : R`, for the stages of the dependent type that it concludes.
    TDependentAbs,
    /// `f : Dependent(F₁)`; then for each stage `Fᵢ <: (x:Aᵢ) → Rᵢ` and `eᵢ : Aᵢ` exactly.
    /// The type of `Rᵢ[x ↦ o]` is the next `F`, and the last such result is concluded.
    TDependentApp,
    /// `FF`. Any term that is not of the paper's forms has any result.
    TExpl,

    // The paper's proof system.
    LTrue,
    /// `FF`.
    LFalse,
    LAtom,
    LAnn,
    /// `ψ₁`; `ψ₂`.
    LAndI,
    /// `ψ₁ ∧ ψ₂`.
    LAndE1,
    /// `ψ₁ ∧ ψ₂`.
    LAndE2,
    /// `ψ₁`.
    LOrI1,
    /// `ψ₂`.
    LOrI2,
    /// `ψ₁ ∨ ψ₂`; `Γ, ψ₁ ⊢ ψ`; `Γ, ψ₂ ⊢ ψ`.
    LOrE,
    /// `x ∈ ⊥`.
    LBot,
    /// `x ∈ A`; `A <: B`.
    LSub,
    /// `x ∉ A`; `B <: A`.
    LSubNot,
    /// `x ≡ x`, for a variable.
    LRefl,
    /// With `z` and `ψ`: `ψ[z ↦ a]`; `a ≡ b`. Concludes `ψ[z ↦ b]`. Paths may stand for `a` and `b`.
    LTransp(Var, Prop),
    /// `x ∈ A`; `x ∈ B`; `restrict(A, B) = C`.
    LRestrict,
    /// `x ∈ A`; `x ∉ B`; `remove(A, B) = C`.
    LRemove,

    // Proof rules of the extensions.
    /// `Γ, x ∈ A ⊢ FF`. Concludes `x ∉ A`.
    LNotI,
    /// `x ∈ A ∨ x ∉ A`, for a flat `A`.
    LCases,

    // The paper's subtyping.
    /// For a single-valued type.
    STop,
    SBot,
    SRefl,
    /// `A <: B`; `B <: C`.
    STrans,
    /// With a fresh variable for each parameter of the supertype: `Aᵢ <: Bᵢ` for
    /// each, `Bᵢ` being the subtype's parameter or rest type; then the two rest
    /// types likewise, if the supertype has one; then `Γ, x:A … ⊢ R_b <: R_a`.
    SFun(Vec<Var>),
    /// `Aᵢ <: B`, for any types whose union is `A`.
    SUnionSub,
    /// `A <: B′`, where `B′ ∪ B` is `B`. Stands for S-UnionSuper1 and S-UnionSuper2.
    SUnionSuper,
    /// `FF`.
    SExpl,
    /// `a ≡ b`.
    SOEquiv,
    SOBot,
    SOTop,
    /// `FF`.
    SOExpl,
    /// `A₁ <: A₂`; `Γ, ψ₁₊ ⊢ ψ₂₊`; `Γ, ψ₁₋ ⊢ ψ₂₋`; `o₁ <: o₂`.
    SRResult,

    // Subtyping of the extensions.
    /// `A <: B` for a base type `B` that contains the tags of `A`.
    STags,
    /// One constructor on both sides. For each argument: `Aᵢ <: Bᵢ` if it is
    /// covariant, `Bᵢ <: Aᵢ` if contravariant, and both in that order if invariant.
    SData,
    /// `A <: unfold(A)`.
    SUnfold,
    /// `unfold(A) <: A`.
    SFold,
    /// `A <: B` again, where S-Assumed may use it: in the result of an S-Fun, or else beneath an
    /// S-Fun or an S-Data with no S-Expl between.
    SCoinduct,
    SAssumed,
    /// A struct type is below its `parent_type`.
    SParent,
    /// A type whose `structure` descends from a struct is below that struct's
    /// `Instance` and its `instance_type`.
    SInstance,
    /// `A <: Having(selector, declared_part(A, selector))`.
    SHaving,
    /// `A <: as_sequence(A)`.
    SSequence,
    /// `Aᵢ <: B` for one member of the intersection `A`.
    SInterSub,
    /// `A <: Bᵢ` for each member of the intersection `B`, in order.
    SInterSuper,
    /// `restrict(A₁, A₂) = B`, where `A₁ ∩ A₂` is `A`.
    SRestrict,
    /// `B` is an arrow with a rest type: `A <: Bᵢ` for the two arrows of its `split_rest`.
    SArity,
    /// `All (α …) A <: A[α ↦ B …]`.
    SAllElim(Vec<Type>),
    /// With fresh variables: `Γ, α … ⊢ A <: B`. Concludes `A <: All (α …) B`.
    SAllIntro(Vec<TypeVar>),
    /// A primitive is below its declared type (`None`), and below its refinement at any argument types.
    SPrimitive(Option<Vec<Type>>),
    /// `Bₖ <: Aₖ` for each keyword of the supertype; then the positional types.
    SKeywords,
    /// An arrow and its `curried` type, in either order.
    SCurry,
    /// With a fresh member `α`: `Γ, α ⊢ P[α] <: Q`. `Each(P, β)` is below `Each(Q, β)` and `Listof(Q)`.
    SEach(TypeVar),
    /// `F₁ <: F₂`; `L₂ <: L₁`. Concludes `Variadic(L₁, F₁) <: Variadic(L₂, F₂)`, in normal form.
    SVariadic,
    /// `A <: tuple_as_vectorof(A)`.
    STuple,
    /// Every type is below `AnyValues`.
    SAnyValues,
    /// A path is below itself.
    SORefl,
    /// Names the value, with a fresh `v`. For the then-case and the else-case:
    /// `Γ, v:A₁, alias(v, o₁), tested(v) ∧ ψ₁ ⊢ v ∈ A₂ ∧ (ψ₂ ∧ alias(v, o₂))`.
    SRValue(Var),

    // The paper's restrict and remove.
    /// Two base types with no atom in common.
    RestrictBase,
    /// A base type without procedures, and an arrow.
    RestrictBaseFun,
    /// `restrict(Aᵢ, B) = Cᵢ`, for any types whose union is `A`. Gives `∪Cᵢ`.
    RestrictUnion,
    /// `restrict(B, A) = C`.
    RestrictSym,
    /// `A <: B`.
    RestrictSub,
    RestrictOther,
    /// `remove(Aᵢ, B) = Cᵢ`, for any types whose union is `A`. Gives `∪Cᵢ`.
    RemoveUnion,
    /// `A <: B`.
    RemoveSub,
    RemoveOther,

    // Restrict and remove of the extensions.
    /// `A.is_apart_from(B)`. Gives ⊥.
    RestrictApart,
    /// Gives `A ∩ B`.
    RestrictBoth,
    /// `A <: A′`; `restrict(A′, B) = C`.
    RestrictWiden,
    /// `restrict(Aᵢ, B) = Cᵢ` for each member of the intersection `A`, in order. Gives `∩Cᵢ`.
    RestrictMembers,
    /// Two pair types: the restriction of the cars; that of the cdrs. Gives their pair.
    RestrictPair,
    /// `B` is `(Listof B′)`: `restrict(A, (Pairof ⊤ ⊤)) = P`; `P <: (Pairof A′ A)`;
    /// `restrict(A′, B′) = C′`. Gives `(Listof C′)`.
    RestrictList,
    /// `B` is `Having(s, B′)`: `A <: Having(s, A′)`; `restrict(A′, B′) = C′`; `A <: K`. Gives `K ∩ Having(s, C′)`.
    RestrictHaving,
    /// `A <: A′`; `remove(A′, B) = C`.
    RemoveWiden,
    /// `remove(Aᵢ, B) = Cᵢ` for each member of the intersection `A`, in order. Gives `∩Cᵢ`.
    RemoveMembers,
    /// `B′ <: B`; `remove(A, B′) = C′`; `remove(C′, B″) = C`; `B″ <: B`.
    RemoveEach,
    /// Two pair types: `remove(car A, car B) = C′`; `cdr A <: cdr B`. Gives `(Pairof C′ (cdr A))`.
    RemoveCar,
    /// Two pair types: `remove(cdr A, cdr B) = C′`; `car A <: car B`. Gives `(Pairof (car A) C′)`.
    RemoveCdr,
    /// `B` is `Having(s, B′)`: `A <: Having(s, A′)`; `remove(A′, B′) = C′`; `A <: K`. Gives `K ∩ Having(s, C′)`.
    RemoveHaving,

    /// A step that the checker took and could not derive. The kernel refuses it.
    Unjustified,
}

impl Drop for Derivation {
    fn drop(&mut self) {
        if !self.premises.is_empty() {
            grow(|| self.premises = Box::default());
        }
    }
}
