//! The rules' names, and which of them are the paper's.

use crate::calculus::Rule;

macro_rules! names {
    (paper { $($paper:ident $cited:literal)* } extensions { $($ours:ident $coined:literal)* }) => {
        impl Rule {
            #[cfg(test)]
            pub const NAMES: &[&str] = &[$($cited,)* $($coined),*];

            pub fn name(&self) -> &'static str {
                match self {
                    $(Self::$paper { .. } => $cited,)*
                    $(Self::$ours { .. } => $coined,)*
                }
            }

            pub fn is_extension(&self) -> bool {
                matches!(self, $(Self::$ours { .. })|*)
            }
        }
    };
}

names! {
    paper {
        TBaseVal "T-BaseVal" TPrimOp "T-PrimOp" TVar "T-Var" TAbs "T-Abs" TApp "T-App"
        TLet "T-Let" TIf "T-If" TSubsume "T-Subsume"
        LTrue "L-True" LFalse "L-False" LAtom "L-Atom" LAnn "L-Ann" LAndI "L-AndI"
        LAndE1 "L-AndE1" LAndE2 "L-AndE2" LOrI1 "L-OrI1" LOrI2 "L-OrI2" LOrE "L-OrE" LBot "L-Bot"
        LSub "L-Sub" LSubNot "L-SubNot" LRefl "L-Refl" LTransp "L-Transp" LRestrict "L-Restrict"
        LRemove "L-Remove"
        STop "S-Top" SBot "S-Bot" SRefl "S-Refl" STrans "S-Trans" SFun "S-Fun"
        SUnionSub "S-UnionSub" SUnionSuper "S-UnionSuper" SExpl "S-Expl"
        SOEquiv "SO-Equiv" SOBot "SO-Bot" SOTop "SO-Top" SOExpl "SO-Expl"
        SRResult "SR-Result"
        RestrictBase "Restrict-Base" RestrictBaseFun "Restrict-BaseFun"
        RestrictUnion "Restrict-Union" RestrictSym "Restrict-Sym" RestrictSub "Restrict-Sub"
        RestrictOther "Restrict-Other"
        RemoveUnion "Remove-Union" RemoveSub "Remove-Sub" RemoveOther "Remove-Other"
    }
    extensions {
        TLiteral "T-Literal" TPrimitive "T-Primitive" TStructOp "T-StructOp" TTest "T-Test"
        TDeclare "T-Declare" TForward "T-Forward" TDefine "T-Define" TCell "T-Cell" TSet "T-Set"
        TLetValues "T-LetValues" TCase "T-Case" TIntersect "T-Intersect"
        TGeneralize "T-Generalize" TStrict "T-Strict" TJoin "T-Join" TJump "T-Jump"
        TExpl "T-Expl"
        TCaseDotted "T-CaseDotted" TKeywordAbs "T-KeywordAbs" TKeywordCall "T-KeywordCall"
        TDependentAbs "T-DependentAbs" TDependentApp "T-DependentApp"
        LNotI "L-NotI" LCases "L-Cases"
        STags "S-Tags" SData "S-Data" SUnfold "S-Unfold" SFold "S-Fold" SCoinduct "S-Coinduct"
        SAssumed "S-Assumed" SParent "S-Parent" SInstance "S-Instance" SHaving "S-Having"
        SSequence "S-Sequence" SInterSub "S-InterSub" SInterSuper "S-InterSuper" SArity "S-Arity"
        SRestrict "S-Restrict" SKeywords "S-Keywords" SCurry "S-Curry" SEach "S-Each"
        SVariadic "S-Variadic" STuple "S-Tuple" SAnyValues "S-AnyValues"
        SAllElim "S-AllElim" SAllIntro "S-AllIntro" SPrimitive "S-Primitive"
        SORefl "SO-Refl"
        SRValue "SR-Value"
        RestrictApart "Restrict-Apart" RestrictBoth "Restrict-Both"
        RestrictWiden "Restrict-Widen" RestrictMembers "Restrict-Members"
        RestrictPair "Restrict-Pair" RestrictList "Restrict-List" RestrictHaving "Restrict-Having"
        RemoveWiden "Remove-Widen" RemoveMembers "Remove-Members" RemoveEach "Remove-Each"
        RemoveCar "Remove-Car" RemoveCdr "Remove-Cdr" RemoveHaving "Remove-Having"
        Unjustified "Unjustified"
    }
}
