//! Racket's further type constructors, which the rules treat alike: by a tag and a variance.

use super::{Atoms, Constructor, Type, Variance};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    Promise,
    Set,
    Syntax,
    WeakBox,
    Ephemeron,
    Future,
    CustodianBox,
    MutablePair,
    Channel,
    AsyncChannel,
    ThreadCell,
    MarkKey,
    /// What sets a parameter apart from other procedures. See [`Type::parameter`].
    Parameter,
}

/// Whether what a value holds can be replaced.
#[derive(PartialEq, Eq)]
enum Contents {
    Fixed,
    /// The arguments are the types that reads give, then those that writes take.
    Mutable(usize),
}

impl Family {
    fn row(self) -> (&'static str, Atoms, Contents) {
        use Contents::{Fixed, Mutable};
        match self {
            Self::Promise => ("Promise", Atoms::PROMISE, Fixed),
            Self::Set => ("Setof", Atoms::SET, Fixed),
            Self::Syntax => ("Syntaxof", Atoms::SYNTAX, Fixed),
            Self::WeakBox => ("Weak-Boxof", Atoms::WEAK_BOX, Fixed),
            Self::Ephemeron => ("Ephemeronof", Atoms::EPHEMERON, Fixed),
            Self::Future => ("Futureof", Atoms::FUTURE, Fixed),
            Self::CustodianBox => ("Custodian-Boxof", Atoms::CUSTODIAN_BOX, Fixed),
            Self::MutablePair => ("MPairof", Atoms::MUTABLE_PAIR, Mutable(2)),
            Self::Channel => ("Channelof", Atoms::CHANNEL, Mutable(1)),
            Self::AsyncChannel => ("Async-Channelof", Atoms::ASYNC_CHANNEL, Mutable(1)),
            Self::ThreadCell => ("Thread-Cellof", Atoms::THREAD_CELL, Mutable(1)),
            Self::MarkKey => ("Continuation-Mark-Keyof", Atoms::MARK_KEY, Mutable(1)),
            Self::Parameter => ("Parameterof", Atoms::PROCEDURE, Mutable(1)),
        }
    }

    pub fn name(self) -> &'static str {
        self.row().0
    }

    pub fn tags(self) -> Atoms {
        self.row().1
    }

    pub fn is_mutable(self) -> bool {
        self.row().2 != Contents::Fixed
    }

    /// How many things a value holds.
    pub fn width(self) -> usize {
        match self.row().2 {
            Contents::Fixed => 1,
            Contents::Mutable(width) => width,
        }
    }

    /// The number of the constructor's arguments.
    pub fn arity(self) -> usize {
        self.width() * if self.is_mutable() { 2 } else { 1 }
    }

    pub fn variance(self, index: usize) -> Variance {
        if index < self.width() {
            Variance::Covariant
        } else {
            Variance::Contravariant
        }
    }

    pub fn of(self, args: Vec<Type>) -> Type {
        Type::data(Constructor::Family(self), args)
    }

    /// The arguments at which the type holds the whole family: any may come out, and none go in.
    pub fn widest(self) -> Vec<Type> {
        let mut args = vec![Type::top(); self.width()];
        args.resize(self.arity(), Type::bottom());
        args
    }
}

impl Type {
    /// `(Parameterof write read)`: a parameter, and so a procedure of no argument or one.
    pub fn parameter(write: Self, read: Self) -> Self {
        Self::intersection([
            Self::plain_arrow(Vec::new(), read.clone()),
            Self::plain_arrow(vec![write.clone()], Self::base(Atoms::VOID)),
            Family::Parameter.of(vec![read, write]),
        ])
    }

    /// The two arguments from which [`Type::parameter`] made this type.
    pub fn as_parameter(&self) -> Option<[&Self; 2]> {
        let last = self.conjuncts().last()?;
        let [read, write] = last.args_of(&Constructor::Family(Family::Parameter))? else {
            return None;
        };
        (*self == Self::parameter(write.clone(), read.clone())).then_some([write, read])
    }
}
