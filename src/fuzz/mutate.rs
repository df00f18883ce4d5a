//! Near misses: one small change to the text of any program, generated or the user's.

use super::dice::Dice;
use super::sites::{Site, Sites, edit, head, text_of};
use crate::syntax::diagnostic::Span;
use crate::syntax::reader::{self, Datum, DatumKind};

type Edit = (Span, String);
type Change<M> = fn(&M) -> Option<Edit>;

const VALUES: [&str; 10] = [
    "#t", "#f", "0", "-1", "1.5", "+nan.0", "\"a\"", "'a", "'()", "(void)",
];

/// Words that can stand for each other in the grammar, but not in meaning.
const KIN: &[&[&str]] = &[
    &[
        "Any", "Number", "String", "Integer", "Natural", "Real", "Float", "Symbol", "Boolean",
        "Null",
    ],
    &[
        "number?",
        "string?",
        "symbol?",
        "pair?",
        "null?",
        "real?",
        "integer?",
        "procedure?",
        "list?",
    ],
    &["Listof", "List", "Vectorof", "Boxof", "Sequenceof"],
    &["U", "∩"],
    &["and", "or"],
    &["when", "unless"],
    &["car", "cdr"],
    &["eq?", "eqv?", "equal?", "="],
    &["<", "<=", "=", ">=", ">"],
    &["+", "-", "*", "/", "max", "min"],
    &["let", "let*", "letrec"],
];

pub struct Mutator<'a> {
    pub dice: &'a Dice,
    pub text: &'a str,
    pub sites: Sites<'a>,
}

impl Mutator<'_> {
    /// One change of `text`, if it reads and the change applies.
    pub fn apply(
        dice: &Dice,
        text: &str,
        change: fn(&Mutator) -> Option<String>,
    ) -> Option<String> {
        let module = reader::read_module(text).ok()?;
        change(&Mutator {
            dice,
            text,
            sites: Sites::of(&module.forms),
        })
    }

    /// A change to what the program does.
    pub fn change_behaviour(&self) -> Option<String> {
        let changes: [(usize, Change<Self>); 8] = [
            (6, Self::change_value),
            (3, Self::change_variable),
            (3, Self::change_test),
            (2, Self::change_word),
            (1, Self::change_arity),
            (3, Self::add_assignment),
            (3, Self::move_form),
            (1, Self::drop_form),
        ];
        Some(edit(self.text, vec![self.dice.weighted(&changes)?(self)?]))
    }

    /// A change to what the program says about itself.
    pub fn change_type(&self) -> Option<String> {
        let ty = *self.dice.pick(&self.sites.types)?;
        let (own, other) = (
            self.source(ty),
            self.source(self.dice.pick(&self.sites.types)?),
        );
        let changed = match (&ty.kind, own) {
            (_, "#:+") => "#:-".into(),
            (_, "#:-") => "#:+".into(),
            (_, "@") => format!("@ {}", self.dice.one_of(["car", "cdr"])),
            (_, "*") => String::new(),
            (DatumKind::Number(_), _) => self.dice.below(3).to_string(),
            (DatumKind::Symbol(name), _) => {
                kin(self.dice, name).map_or_else(|| self.any_variable(), |it| Some(it.into()))?
            }
            (DatumKind::List(items), _)
                if items.iter().any(|item| item.as_symbol() == Some("@")) =>
            {
                own.strip_prefix("(! ")
                    .map_or(own.replacen('(', "(! ", 1), |rest| format!("({rest}"))
            }
            _ if head(ty) == Some(":") => own.replacen(':', "!", 1),
            _ if head(ty) == Some("!") => own.replacen('!', ":", 1),
            _ => self
                .dice
                .one_of([other.to_owned(), format!("(U {own} {other})"), "Any".into()]),
        };
        Some(edit(self.text, vec![(ty.span, changed)]))
    }

    fn source(&self, datum: &Datum) -> &str {
        text_of(self.text, datum)
    }

    fn site(&self, suits: impl Fn(&Site) -> bool) -> Option<&Site<'_>> {
        self.dice
            .among(self.sites.expressions.iter().filter(|site| suits(site)))
    }

    fn any_variable(&self) -> Option<String> {
        Some(self.dice.pick(&self.site(|_| true)?.scope)?.to_string())
    }

    fn change_value(&self) -> Option<Edit> {
        let is_literal = |site: &Site| {
            site.datum.as_symbol().is_none() && head(site.datum).is_none_or(|it| it == "quote")
        };
        let anywhere = self.dice.percent(25);
        let datum = self.site(|site| anywhere || is_literal(site))?.datum;
        let value = match datum.kind {
            DatumKind::Boolean(true) if self.dice.percent(80) => "#f",
            DatumKind::Boolean(false) if self.dice.percent(80) => "#t",
            _ if self.dice.percent(10) => "(add1 \"a\")",
            _ if self.dice.percent(30) => self.source(self.site(is_literal)?.datum),
            _ => self.dice.one_of(VALUES),
        };
        Some((datum.span, value.into()))
    }

    fn change_variable(&self) -> Option<Edit> {
        let site = self.site(|site| {
            site.datum
                .as_symbol()
                .is_some_and(|name| site.scope.contains(&name))
        })?;
        Some((site.datum.span, self.dice.recent(&site.scope)?.to_string()))
    }

    fn change_test(&self) -> Option<Edit> {
        let is_test = |name: &str| {
            name.ends_with('?') || ["not", "and", "or", "<", "<=", "=", ">=", ">"].contains(&name)
        };
        let datum = self
            .site(|site| head(site.datum).is_some_and(is_test))?
            .datum;
        let negated = format!("(not {})", self.source(datum));
        Some((datum.span, self.dice.one_of([&negated, "#t", "#f"]).into()))
    }

    fn change_word(&self) -> Option<Edit> {
        let has_kin = |name| KIN.iter().any(|words| words.contains(&name));
        let site = self.dice.among(
            self.sites
                .expressions
                .iter()
                .filter(|site| head(site.datum).is_some_and(has_kin)),
        )?;
        let word = site.datum.as_list()?.first()?;
        Some((word.span, kin(self.dice, word.as_symbol()?)?.into()))
    }

    fn change_arity(&self) -> Option<Edit> {
        let last = self
            .site(|site| site.datum.as_list().is_some())?
            .datum
            .as_list()?
            .last()?;
        let more = format!("{} {}", self.source(last), self.dice.one_of(VALUES));
        Some((
            last.span,
            if self.dice.coin() {
                more
            } else {
                String::new()
            },
        ))
    }

    fn add_assignment(&self) -> Option<Edit> {
        let site = self.site(|site| site.is_step && !site.scope.is_empty())?;
        let variable = self.dice.recent(&site.scope)?;
        let value = self.dice.one_of([
            self.dice.one_of(VALUES),
            "0",
            "\"a\"",
            self.dice.pick(&site.scope)?,
        ]);
        Some((
            site.datum.span,
            format!(
                "(begin (set! {variable} {value}) {})",
                self.source(site.datum)
            ),
        ))
    }

    fn sequence(&self) -> Option<(Span, Vec<&str>)> {
        let forms = self
            .dice
            .among(self.sites.sequences.iter().filter(|forms| forms.len() > 1))?;
        let span = Span {
            start: forms.first()?.span.start,
            end: forms.last()?.span.end,
        };
        Some((span, forms.iter().map(|form| self.source(form)).collect()))
    }

    fn move_form(&self) -> Option<Edit> {
        let (span, mut forms) = self.sequence()?;
        let moved = forms.remove(self.dice.below(forms.len()));
        forms.insert(self.dice.below(forms.len() + 1), moved);
        Some((span, forms.join("\n")))
    }

    fn drop_form(&self) -> Option<Edit> {
        let (span, mut forms) = self.sequence()?;
        forms.remove(self.dice.below(forms.len()));
        Some((span, forms.join("\n")))
    }
}

fn kin(dice: &Dice, word: &str) -> Option<&'static str> {
    let words = dice.among(KIN.iter().filter(|words| words.contains(&word)))?;
    dice.among(words.iter().copied().filter(|other| *other != word))
}
