//! The name of a finding's cause. Two findings with one name are one bug, so a
//! name is given only where the evidence tells the bug from others.

use super::{Belief, Call, Kind, Monitored};

/// An exact number with so many digits is beyond every float.
const EXTREME_DIGITS: usize = 300;

impl Belief {
    /// `erasure`, the library function whose type is false, or a part of the checker.
    pub fn cause(&self) -> Option<String> {
        let suspect = || self.suspect().map(str::to_owned);
        self.cause_in_place().or_else(suspect)
    }

    /// The one known fault that can explain a belief which shows no cause of its own.
    /// Each of them makes a false proposition, and by that dead code.
    pub fn suspect(&self) -> Option<&str> {
        let fits = matches!(self.kind, Kind::Proposition | Kind::DeadBranch)
            || (self.kind == Kind::Result && self.claimed == "Nothing");
        match &self.suspects[..] {
            [only] if fits && self.cause_in_place().is_none() => Some(only),
            _ => None,
        }
    }

    fn cause_in_place(&self) -> Option<String> {
        let within = |part: &str, name: Option<&str>| name.map(|name| format!("{part}:{name}"));
        let has_keyword = |call: &Call| call.expression.contains(" #:");
        match self.kind {
            _ if self.is_erasure() => Some("erasure".to_owned()),
            Kind::Result if self.rounds_an_extreme() => Some("exact-beyond-floats".to_owned()),
            Kind::Proposition if self.form.is_some() => self.form.clone(),
            Kind::Result | Kind::Values | Kind::Proposition | Kind::Object => {
                let passer = self.passer.as_ref().and_then(|it| it.function.as_deref());
                self.function().or(passer).map(str::to_owned)
            }
            Kind::Argument | Kind::DeadClause => self.function().map(str::to_owned).or_else(|| {
                let call = self.blamed.as_ref().filter(|call| has_keyword(call));
                call.map(|_| "keyword-call".to_owned())
            }),
            Kind::Outcome | Kind::DeadBranch => {
                within("test", self.about.as_deref().or(self.function()))
            }
            Kind::Narrowing => within("narrowing", self.function()),
            Kind::Parameter => within("parameter", self.form.as_deref()),
            Kind::Literal => within("literal", self.about.as_deref()),
            Kind::Field => Some("object-field".to_owned()),
            Kind::Premature => Some("later-definition".to_owned()),
            Kind::Variable => None,
        }
    }

    /// Every arithmetic function's type forgets that such a number becomes 0.0 or infinite.
    fn rounds_an_extreme(&self) -> bool {
        let is_extreme = |text: &String| {
            text.len() > EXTREME_DIGITS && text.chars().all(|c| "0123456789/-".contains(c))
        };
        self.arguments.iter().any(is_extreme)
            && ["0.0", "-0.0", "+inf.0", "-inf.0", "+nan.0"].contains(&&*self.actual)
    }
}

impl Monitored {
    /// The cause of a run that is known to be unsound. With no false belief, it is the
    /// function that raised a type error, on arguments that its type lets through.
    pub fn cause(&self) -> Option<String> {
        match (&self.belief, &self.failure) {
            (Some(belief), _) => belief.cause(),
            (None, Some(call)) if call.refused || call.arrow.is_none() => {
                Some("unchecked-call".to_owned())
            }
            (None, _) => self.raiser().map(str::to_owned),
        }
    }

    /// The function that raised the run's error, if the failing call is a call of it.
    pub fn raiser(&self) -> Option<&str> {
        let (call, run) = (self.failure.as_ref()?, self.answer.run.as_ref()?);
        let mut names = run.stderr.lines().filter_map(|line| line.split_once(": "));
        let (name, _) = names.rfind(|(name, _)| !name.contains(' '))?;
        let is_written = |name| call.expression.contains(&format!("({name} "));
        (call.function.as_deref() == Some(name) || is_written(name)).then_some(name)
    }
}
