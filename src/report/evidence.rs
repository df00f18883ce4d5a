//! What points at a bug's cause, and the name that the cause gets from it.

use crate::oracle::monitor::Call;
use crate::oracle::{Answer, Belief, Error, Monitored, Oracle, Rewrite, Subject, Verdict};

#[derive(Clone, Debug)]
pub enum Evidence {
    None,
    Belief(Box<Belief>),
    /// No belief is false, and this call raised a type error.
    Failure {
        call: Call,
        /// The function that raised it, if the call is a call of that function.
        raiser: Option<String>,
        cause: Option<String>,
    },
    /// The optimizer's log, with the rewrite to blame first.
    Rewrites(Vec<Rewrite>),
    /// Who raised the exception, and the checker's innermost file.
    Crash(String),
}

impl Evidence {
    /// What a warm worker's monitor sees. Where it does not work, a report does without.
    pub fn monitored(oracle: &Oracle, subject: &Subject) -> Result<Self, Error> {
        match oracle.monitor(subject) {
            Ok(run) => Ok(Self::of_run(run)),
            Err(Error::Monitor(_) | Error::Driver(_)) => Ok(Self::None),
            Err(error) => Err(error),
        }
    }

    pub fn of_run(run: Monitored) -> Self {
        let (raiser, cause) = (run.raiser().map(str::to_owned), run.cause());
        match (run.belief, run.failure) {
            (Some(belief), _) => Self::Belief(Box::new(belief)),
            (None, Some(call)) => Self::Failure {
                call,
                raiser,
                cause,
            },
            (None, None) => Self::None,
        }
    }

    /// In a reduced program no part goes wrong by itself, so the outermost rewrite is to blame.
    pub fn of_rewrites(mut rewrites: Vec<Rewrite>) -> Self {
        let is_dead_code = |it: &Rewrite| it.kind.starts_with("dead ");
        rewrites.sort_by_key(|it| (is_dead_code(it), std::cmp::Reverse(it.expression.len())));
        Self::Rewrites(rewrites)
    }

    /// Line numbers are left out, since they change with every release.
    pub fn of_verdict(answer: &Answer) -> Self {
        let raiser = answer.stderr.split([':', '\n']).next();
        let file = answer.stderr.lines().find_map(|line| {
            let (path, _) = line.split_once("/typed-racket/")?.1.split_once(".rkt")?;
            path.rsplit('/').next()
        });
        match (answer.verdict, raiser, file) {
            (Verdict::Crash, Some(raiser), Some(file)) if !raiser.contains(' ') => {
                Self::Crash(format!("{file}:{raiser}"))
            }
            _ => Self::None,
        }
    }

    pub fn belief(&self) -> Option<&Belief> {
        match self {
            Self::Belief(belief) => Some(belief),
            _ => None,
        }
    }

    pub fn identity(&self) -> Option<String> {
        match self {
            Self::None => None,
            Self::Belief(belief) => belief.cause(),
            Self::Failure { cause, .. } => cause.clone(),
            Self::Rewrites(rewrites) => Some(format!("optimizer:{}", operator(rewrites.first()?))),
            Self::Crash(name) => Some(format!("crash:{name}")),
        }
    }

    /// Whether `other`, from a smaller program or another Racket, is the same false belief.
    pub fn has_belief_of(&self, other: &Self) -> bool {
        // A function that only hands the operator over may be reduced away.
        let key = |belief: &Belief| {
            let mut belief = belief.clone();
            belief.passer = None;
            (belief.kind, belief.cause())
        };
        self.belief().is_some() && self.belief().map(key) == other.belief().map(key)
    }
}

/// The `-` of `(- x 1.0)`.
pub fn operator(rewrite: &Rewrite) -> &str {
    let mut words = rewrite.expression.split(['(', ')', ' ']);
    let is_name = |word: &&str| !word.is_empty() && !word.starts_with("#%");
    words.find(is_name).unwrap_or(&rewrite.kind)
}
