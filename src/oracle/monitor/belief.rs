//! A false belief, as the monitor tells it, and the name of its cause.

use lexpr::Value;
use serde::{Deserialize, Serialize};

/// Something that Typed Racket's checker derived, and a run has refuted.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Belief {
    /// From 1.
    pub line: u32,
    /// From 0.
    pub column: u32,
    pub expression: String,
    /// A type, a proposition or an object, as Typed Racket prints it.
    pub claimed: String,
    /// The expression's value, as Racket prints it.
    pub actual: String,
    pub kind: Kind,
    /// Relative to the program's folder. It may be a module that the program requires.
    pub file: String,
    /// The call or test that made the promise: for a call's result, that call.
    pub blamed: Option<Call>,
    /// The values of the call's arguments.
    pub arguments: Vec<String>,
    /// The call that handed over the operator, if that is a parameter.
    pub passer: Option<Call>,
    /// The primitive that the operator turned out to be, if it is a variable.
    pub primitive: Option<String>,
    /// Whether the proposition speaks of a variable that the operator's maker could not see.
    pub escaped: bool,
    /// Typed Racket's name for the constructor of the type concerned, such as `Box`.
    pub about: Option<String>,
    /// The head of the form that has the type, binds the parameter or made the predicate.
    pub form: Option<String>,
    /// The known faults of the checker that the module has met, by the names of their causes.
    #[serde(default)]
    pub suspects: Vec<String>,
}

/// What is false.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    /// The type of a call or of another compound expression.
    Result,
    /// The outcome of a call, which the checker worked out beyond what its arrow says.
    Outcome,
    /// The type of an object's field.
    Field,
    /// The number of its values.
    Values,
    /// What a call's result is said to prove.
    Proposition,
    /// Which value a call is said to return.
    Object,
    /// The type of a variable under a test.
    Narrowing,
    /// The type of a variable, which a later definition narrows before it has run.
    Premature,
    /// The type of a parameter: the caller passed what the function's type rules out.
    Argument,
    /// The type of a parameter: the function's type allows what the caller passed.
    Parameter,
    /// The type of any other variable.
    Variable,
    Literal,
    /// That a branch is never taken.
    DeadBranch,
    /// That a clause of a function is never entered.
    DeadClause,
}

/// A call or test in the program.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Call {
    pub line: u32,
    pub column: u32,
    pub expression: String,
    /// The operator's name in its library, if it comes from one.
    pub function: Option<String>,
    /// Whether a macro made the call, somewhere inside the expansion of `expression`.
    #[serde(default)]
    pub inserted: bool,
    pub entry: Option<Entry>,
    /// The arrow of the operator's type that the checker chose.
    pub arrow: Option<String>,
    /// Whether that arrow does not take arguments of these types, and the checker let it pass.
    pub refused: bool,
    /// The types of the arguments.
    pub types: Vec<String>,
}

/// Where a library function gets its type.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Entry {
    /// As in `typed-racket/base-env/base-env.rkt`.
    pub file: String,
    pub line: u32,
}

/// A list of `(NAME VALUE ...)`.
#[derive(Clone, Copy)]
struct Fields<'a>(&'a Value);

impl<'a> Fields<'a> {
    fn all(self, name: &str) -> Option<&'a Value> {
        self.0.get(name)
    }

    fn text(self, name: &str) -> Option<String> {
        Some(self.all(name)?[0].as_str()?.to_owned())
    }

    fn texts(self, name: &str) -> Vec<String> {
        let items = self.all(name).and_then(Value::list_iter).into_iter();
        let texts = items.flatten().filter_map(Value::as_str);
        texts.map(str::to_owned).collect()
    }

    fn number(self, name: &str) -> Option<u32> {
        self.all(name)?[0].as_u64()?.try_into().ok()
    }

    fn call(self, name: &str) -> Option<Call> {
        Self(self.all(name)?).into_call()
    }

    fn into_call(self) -> Option<Call> {
        let entry = self.text("entry-file").zip(self.number("entry-line"));
        Some(Call {
            line: self.number("line")?,
            column: self.number("column")?,
            expression: self.text("expression")?,
            function: self.text("function"),
            inserted: self.all("inserted").is_some(),
            entry: entry.map(|(file, line)| Entry { file, line }),
            arrow: self.text("arrow"),
            refused: self.all("refused").is_some(),
            types: self.texts("types"),
        })
    }
}

impl Call {
    pub(super) fn parse(event: &Value) -> Option<Self> {
        Fields(event.as_cons()?.cdr()).into_call()
    }
}

impl Belief {
    pub(super) fn parse(event: &Value) -> Option<Self> {
        let fields = Fields(event.as_cons()?.cdr());
        Some(Self {
            line: fields.number("line")?,
            column: fields.number("column")?,
            expression: fields.text("expression")?,
            claimed: fields.text("claimed")?,
            actual: fields.text("actual")?,
            kind: serde_json::from_value(fields.text("kind")?.into()).ok()?,
            file: fields.text("file")?,
            blamed: fields.call("blamed"),
            arguments: fields.texts("arguments"),
            passer: fields.call("passer"),
            primitive: fields.text("primitive"),
            escaped: fields.all("escaped").is_some(),
            about: fields.text("about"),
            form: fields.text("form"),
            suspects: fields.texts("suspects"),
        })
    }

    /// The library function whose call or test is blamed.
    pub fn function(&self) -> Option<&str> {
        let named = self.blamed.as_ref().and_then(|it| it.function.as_deref());
        named.or(self.primitive.as_deref())
    }

    /// Whether this is the erasure bug: a function came from outside a variable's
    /// scope, and is trusted to know about that variable.
    pub fn is_erasure(&self) -> bool {
        self.escaped
    }

    /// One line: the expression, what Typed Racket claims, and what is so.
    pub fn sentence(&self) -> String {
        self.sentence_with(&|code| format!("`{code}`"))
    }

    /// The same, with `show` to quote each piece of code.
    pub fn sentence_with(&self, show: &dyn Fn(&str) -> String) -> String {
        let [expression, claimed, actual] =
            [&self.expression, &self.claimed, &self.actual].map(|it| show(it));
        let expression = match self.blamed.as_ref().zip(self.function()) {
            Some((call, name)) if call.inserted && call.expression == self.expression => {
                format!(
                    "the call of {} in the expansion of {expression}",
                    show(name)
                )
            }
            _ => expression,
        };
        match self.kind {
            Kind::Proposition if self.claimed == "Bot" => {
                format!("Typed Racket takes {expression} never to return {actual}, but it does")
            }
            Kind::Proposition => format!(
                "Typed Racket takes {expression} to prove {claimed} by returning {actual}, \
                 but that proposition is false"
            ),
            Kind::Object => format!(
                "Typed Racket takes {expression} to return {claimed}, \
                 but it returns another value, {actual}"
            ),
            Kind::DeadBranch | Kind::DeadClause => format!(
                "Typed Racket claims that {expression} is {}, but it is {}",
                self.claimed, self.actual
            ),
            _ if expression == actual => format!(
                "Typed Racket gives {expression} the type {claimed}, which it does not have"
            ),
            _ => format!(
                "Typed Racket gives {expression} the type {claimed}, but its value is {actual}"
            ),
        }
    }
}
