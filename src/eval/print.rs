//! Values as Racket's `print`, `write` and `display` show them.

use super::graph::Graph;
use super::object::Kind;
use super::structure::Instance;
use super::table::Table;
use super::value::Port;
use super::world::Standard;
use super::{Fault, Limit, Value, World, meter, unicode};
use crate::stack::grow;
use crate::syntax::reader::{self, Datum, DatumKind};
use rustc_hash::FxHashSet;
use std::fmt::{self, Write};

/// Racket's `error-print-width`.
const ERROR_WIDTH: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Display,
    Write,
    /// As an expression for the value.
    Print,
    /// `print`, under a quote.
    Quoted,
}

struct Printer {
    text: String,
    /// Printing fails once the text has more bytes.
    room: usize,
    graph: Graph,
    labelled: FxHashSet<usize>,
    unpredictable: bool,
}

impl Write for Printer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        meter::work(1 + text.len() / 8);
        self.text.push_str(text);
        if self.text.len() > self.room {
            Err(fmt::Error)
        } else {
            Ok(())
        }
    }
}

impl Printer {
    fn run(value: &Value, style: Style, room: usize) -> (Self, fmt::Result) {
        let mut printer = Self {
            text: String::new(),
            room,
            graph: Graph::of(value),
            labelled: FxHashSet::default(),
            unpredictable: false,
        };
        let result = printer.value(value, style);
        (printer, result)
    }

    fn value(&mut self, value: &Value, mut style: Style) -> fmt::Result {
        if let Some(label) = self.graph.label(value) {
            if !self.labelled.insert(label) {
                return write!(self, "#{label}#");
            }
            write!(self, "#{label}=")?;
        }
        if style == Style::Print
            && (needs_quote(value) || value.is_prefab())
            && !self.graph.is_constructed(value)
        {
            self.write_char('\'')?;
            style = Style::Quoted;
        }
        grow(|| match value {
            Value::Pair(_) => self.pairs(value, style),
            Value::Box(store) if style == Style::Print => self.form("(box", &store.slots(), style),
            Value::Box(store) => {
                self.write_str("#&")?;
                self.spaced(&store.slots(), style)
            }
            Value::Vector(store) if style == Style::Print => {
                self.form("(vector", &store.slots(), style)
            }
            Value::Vector(store) => self.form("#(", &store.slots(), style),
            Value::Hash(table) => self.table(table, style),
            Value::Struct(instance) => self.instance(instance, style),
            Value::Object(kind, store) => self.object(value, *kind, &store.slots(), style),
            Value::Values(items) => self.form("(values", items, style),
            _ if style == Style::Display => self.display(value),
            _ => self.atom(value),
        })
    }

    fn display(&mut self, value: &Value) -> fmt::Result {
        match value {
            Value::Char(char) => self.write_char(*char),
            Value::String(text) => self.write_str(&String::from_iter(&*text.chars())),
            Value::Symbol(name) => self.write_str(name),
            Value::Keyword(name) => write!(self, "#:{name}"),
            Value::Bytes(bytes) => {
                let bytes = bytes.bytes();
                self.unpredictable |= str::from_utf8(&bytes).is_err();
                self.write_str(&String::from_utf8_lossy(&bytes))
            }
            _ => self.atom(value),
        }
    }

    fn atom(&mut self, value: &Value) -> fmt::Result {
        match value {
            Value::Null => self.write_str("()"),
            Value::Eof => self.write_str("#<eof>"),
            Value::Boolean(truth) => self.write_str(if *truth { "#t" } else { "#f" }),
            Value::Char(char) => reader::write_char(self, *char),
            Value::Port(Port::Stdout) => self.write_str("#<output-port:stdout>"),
            Value::Port(Port::Stderr) => self.write_str("#<output-port:stderr>"),
            Value::Number(number) => write!(self, "{number}"),
            Value::Symbol(name) => reader::write_symbol(self, name),
            Value::Keyword(name) => reader::write_keyword(self, name),
            Value::Bytes(bytes) => write!(
                self,
                "{}",
                Datum::from(DatumKind::Bytes(bytes.bytes().into()))
            ),
            Value::String(text) => reader::write_string(self, &String::from_iter(&*text.chars())),
            Value::Sequence(sequence) => write!(self, "#<{}>", sequence.kind()),
            Value::Procedure(procedure) => {
                let name = procedure.name();
                self.unpredictable |= name.is_none();
                write!(
                    self,
                    "#<procedure{}>",
                    name.map(|name| format!(":{name}")).unwrap_or_default()
                )
            }
            _ => self.write_str("#<void>"),
        }
    }

    fn spaced(&mut self, items: &[Value], style: Style) -> fmt::Result {
        for (index, item) in items.iter().enumerate() {
            self.write_str(if index > 0 { " " } else { "" })?;
            self.value(item, style)?;
        }
        Ok(())
    }

    fn form(&mut self, opening: &str, items: &[Value], style: Style) -> fmt::Result {
        self.write_str(opening)?;
        self.write_str(if opening.ends_with('(') || items.is_empty() {
            ""
        } else {
            " "
        })?;
        self.spaced(items, style)?;
        self.write_char(')')
    }

    fn pairs(&mut self, value: &Value, style: Style) -> fmt::Result {
        if let Some((prefix, quoted)) = abbreviation(value, style) {
            let would_splice =
                prefix.ends_with(',') && quoted.symbol().is_ok_and(|name| name.starts_with('@'));
            write!(self, "{prefix}{}", if would_splice { " " } else { "" })?;
            return self.value(quoted, style);
        }
        let mut items = Vec::new();
        let mut tail = value;
        while let Value::Pair(pair) = tail {
            items.push(pair.car.clone());
            tail = &pair.cdr;
            if self.graph.label(tail).is_some()
                || (style == Style::Quoted && abbreviation(tail, style).is_some())
            {
                break;
            }
        }
        match (style, tail) {
            (Style::Print, Value::Null) => self.form("(list", &items, style),
            (Style::Print, _) => {
                items.push(tail.clone());
                self.form(
                    if items.len() == 2 { "(cons" } else { "(list*" },
                    &items,
                    style,
                )
            }
            (_, Value::Null) => self.form("(", &items, style),
            _ => self.dotted(&items, tail, style),
        }
    }

    fn dotted(&mut self, items: &[Value], tail: &Value, style: Style) -> fmt::Result {
        self.write_char('(')?;
        self.spaced(items, style)?;
        self.form(" .", std::slice::from_ref(tail), style)
    }

    fn table(&mut self, table: &Table, style: Style) -> fmt::Result {
        self.unpredictable |= table.len() > 1;
        let name = format!("hash{}", table.equality.suffix());
        if style == Style::Print {
            let items: Vec<_> = table
                .entries()
                .into_iter()
                .flat_map(<[Value; 2]>::from)
                .collect();
            return self.form(&format!("({name}"), &items, style);
        }
        write!(self, "#{name}(")?;
        for (index, (key, value)) in table.entries().into_iter().enumerate() {
            self.write_str(if index > 0 { " " } else { "" })?;
            self.dotted(&[key], &value, style)?;
        }
        self.write_char(')')
    }

    fn object(&mut self, value: &Value, kind: Kind, slots: &[Value], style: Style) -> fmt::Result {
        let is_printed = style == Style::Print;
        // Racket 8.7 prints the whole as a call of constructors, and 8.18 quotes it.
        self.unpredictable |=
            style == Style::Quoted && matches!(kind, Kind::FlVector | Kind::FxVector);
        match kind {
            Kind::MutablePair if is_printed => self.form("(mcons", slots, style),
            Kind::MutablePair => self.mutable_pairs(slots.to_vec(), style),
            Kind::FlVector => {
                self.form(if is_printed { "(flvector" } else { "#fl(" }, slots, style)
            }
            Kind::FxVector => {
                self.form(if is_printed { "(fxvector" } else { "#fx(" }, slots, style)
            }
            Kind::Set => self.set(value, slots, style),
            Kind::Regexp | Kind::PRegexp => {
                self.write_str(if kind == Kind::Regexp { "#rx" } else { "#px" })?;
                self.spaced(slots, Style::Write)
            }
            Kind::Promise => {
                self.unpredictable = true;
                self.write_str("#<promise>")
            }
            Kind::InputPort if slots.is_empty() => self.write_str("#<input-port:stdin>"),
            Kind::InputPort => self.write_str("#<input-port:string>"),
            Kind::OutputPort => self.write_str("#<output-port:string>"),
            Kind::MarkSet => self.write_str("#<continuation-mark-set>"),
        }
    }

    /// `{1 2 . 3}`, from the slots of the first pair.
    fn mutable_pairs(&mut self, mut items: Vec<Value>, style: Style) -> fmt::Result {
        let mut tail = items.pop().unwrap_or_default();
        while let (Ok(next), None) = (tail.object(Kind::MutablePair), self.graph.label(&tail)) {
            items.extend_from_slice(&next.slots());
            tail = items.pop().unwrap_or_default();
        }
        self.write_char('{')?;
        self.spaced(&items, style)?;
        if !matches!(tail, Value::Null) {
            self.write_str(" . ")?;
            self.value(&tail, style)?;
        }
        self.write_char('}')
    }

    fn set(&mut self, set: &Value, slots: &[Value], style: Style) -> fmt::Result {
        let elements = set.set_elements().unwrap_or_default();
        self.unpredictable |= elements.len() > 1 || style == Style::Quoted;
        let name = match slots {
            [Value::Hash(table)] => table.equality.suffix(),
            _ => "",
        };
        if style == Style::Print {
            return self.form(&format!("(set{name}"), &elements, style);
        }
        write!(
            self,
            "#<set{name}:{}",
            if elements.is_empty() { "" } else { " " }
        )?;
        self.spaced(&elements, style)?;
        self.write_char('>')
    }

    fn instance(&mut self, instance: &Instance, style: Style) -> fmt::Result {
        let name = instance.shape.nominal.name();
        let Some(fields) = instance.visible_fields() else {
            return write!(self, "#<{name}>");
        };
        match style {
            Style::Print => {
                self.write_char('(')?;
                reader::write_symbol(self, name)?;
            }
            _ if instance.shape.nominal.is_prefab() => {
                self.write_str("#s(")?;
                self.value(&instance.shape.prefab_key(), style)?;
            }
            _ => {
                self.write_str("#(")?;
                self.value(&Value::Symbol(format!("struct:{name}").into()), style)?;
            }
        }
        for field in fields {
            self.write_char(' ')?;
            match field {
                Some(field) => self.value(&field, style)?,
                None => self.write_str("...")?,
            }
        }
        self.write_char(')')
    }
}

fn needs_quote(value: &Value) -> bool {
    use Value::{Box, Hash, Keyword, Null, Pair, Symbol, Vector};
    matches!(
        value,
        Null | Symbol(_) | Keyword(_) | Pair(_) | Box(_) | Vector(_) | Hash(_)
    )
}

/// The prefix and the datum of a list such as `(quote x)`, which only `print` abbreviates.
fn abbreviation(value: &Value, style: Style) -> Option<(&'static str, &Value)> {
    let Value::Pair(pair) = value else {
        return None;
    };
    let (Value::Symbol(head), Value::Pair(second), Some(2), Style::Print | Style::Quoted) =
        (&pair.car, &pair.cdr, pair.list_length(), style)
    else {
        return None;
    };
    let (prefix, _) = reader::ABBREVIATIONS
        .iter()
        .find(|(_, name)| *name == &**head)?;
    Some((prefix, &second.car))
}

impl World {
    pub fn render(&self, value: &Value, style: Style) -> Result<String, Fault> {
        let (printer, result) = Printer::run(value, style, self.limits.output);
        // Whether a character is escaped depends on its class.
        let is_settled = style == Style::Display || printer.text.chars().all(unicode::is_settled);
        if printer.unpredictable || !is_settled {
            self.mark_unpredictable();
        }
        result
            .map(|()| printer.text)
            .map_err(|_| Fault::Limit(Limit::Output))
    }

    /// Prints what an expression of a module returned.
    pub(super) fn print_results(&self, result: &Value) -> Result<(), Fault> {
        let mut shown = result
            .results()
            .iter()
            .filter(|value| !matches!(value, Value::Void));
        shown.try_for_each(|value| {
            self.emit(
                &self.current(Standard::Output),
                &(self.render(value, Style::Print)? + "\n"),
            )
        })
    }
}

/// The text, cut short as in Racket's error messages.
pub fn abridge(text: String) -> String {
    if text.chars().nth(ERROR_WIDTH).is_none() {
        return text;
    }
    text.chars()
        .take(ERROR_WIDTH - 3)
        .chain("...".chars())
        .collect()
}

impl Value {
    /// As an error message shows it.
    pub fn brief(&self) -> String {
        abridge(
            Printer::run(self, Style::Print, ERROR_WIDTH * size_of::<char>())
                .0
                .text,
        )
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.brief())
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
