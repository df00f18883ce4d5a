//! An expansion as `racket/expand-syntax.rkt` describes it: forms whose identifiers know their
//! bindings, with their places and Typed Racket's marks.

use crate::stack::grow;
use crate::syntax::diagnostic::Span;
use crate::syntax::number::Number;
use crate::syntax::reader::{Datum, DatumKind};
use std::sync::Arc;

/// An index into the bindings of a file.
pub type Key = usize;

pub struct Node {
    pub kind: Kind,
    /// Its own place, or else that of the nearest form around it.
    pub span: Span,
    marks: Vec<(Arc<str>, Option<Node>)>,
}

pub enum Kind {
    /// The spelling, and the binding unless there is none.
    Identifier(Arc<str>, Option<Key>),
    /// None if the value cannot be written.
    Literal(Option<Datum>),
    /// The elements, and the tail of a dotted list.
    List(Vec<Node>, Option<Box<Node>>),
}

pub struct Binding {
    pub symbol: Arc<str>,
    /// None for what the module itself binds.
    pub import: Option<Import>,
    /// The type of a variable, and whether its module assigns it.
    pub ty: Option<(Node, bool)>,
    /// Whether it comes from Optional or Shallow Typed Racket.
    pub is_lax: bool,
    pub definition: Option<TypeDefinition>,
}

pub struct Import {
    /// As in a `require`, or `#%name` for a primitive module.
    pub module: Arc<str>,
    pub defined_as: Arc<str>,
    /// The name under which `typed/racket` offers it.
    pub library_name: Option<Arc<str>>,
}

pub struct TypeDefinition {
    pub params: Vec<Node>,
    pub body: TypeBody,
}

pub enum TypeBody {
    Alias(Node),
    Struct {
        parent: Option<Key>,
        predicate: Option<Key>,
        /// Whether its instances may be other kinds of value too.
        is_foreign: bool,
        fields: Vec<Field>,
    },
}

pub struct Field {
    pub accessor: Option<Key>,
    pub ty: Node,
    pub mutable: bool,
}

impl Node {
    pub fn items(&self) -> Option<&[Node]> {
        match &self.kind {
            Kind::List(items, None) => Some(items),
            _ => None,
        }
    }

    pub fn key(&self) -> Option<Key> {
        match self.kind {
            Kind::Identifier(_, key) => key,
            _ => None,
        }
    }

    pub fn symbol(&self) -> Option<&str> {
        match &self.kind {
            Kind::Identifier(symbol, _) => Some(symbol),
            _ => None,
        }
    }

    pub fn literal(&self) -> Option<&DatumKind> {
        match &self.kind {
            Kind::Literal(datum) => datum.as_ref().map(|datum| &datum.kind),
            _ => None,
        }
    }

    pub fn keyword(&self) -> Option<&str> {
        match self.literal()? {
            DatumKind::Keyword(name) => Some(name),
            _ => None,
        }
    }

    pub fn has(&self, mark: &str) -> bool {
        self.marks.iter().any(|(name, _)| &**name == mark)
    }

    /// The syntax that goes with a mark.
    pub fn mark(&self, mark: &str) -> Option<&Node> {
        let (_, value) = self.marks.iter().find(|(name, _)| &**name == mark)?;
        value.as_ref()
    }

    fn parts(&self) -> impl Iterator<Item = &Node> {
        let (items, tail) = match &self.kind {
            Kind::List(items, tail) => (items.as_slice(), tail.as_deref()),
            _ => (&[][..], None),
        };
        items.iter().chain(tail)
    }

    /// Visits this form and all in it, the syntax of marks included.
    pub fn walk<'n>(&'n self, visit: &mut impl FnMut(&'n Node)) {
        visit(self);
        let marked = self.marks.iter().filter_map(|(_, value)| value.as_ref());
        for part in self.parts().chain(marked) {
            grow(|| part.walk(visit));
        }
    }

    /// The outermost forms in this one that are `wanted`, from left to right.
    pub fn outermost(&self, wanted: &impl Fn(&Node) -> bool) -> Vec<&Node> {
        let inside = |part| grow(|| Node::outermost(part, wanted));
        let each = |part| {
            if wanted(part) {
                vec![part]
            } else {
                inside(part)
            }
        };
        self.parts().flat_map(each).collect()
    }
}

/// Reads the units of one file into one table of bindings.
pub struct Decoder {
    pub bindings: Vec<Binding>,
    /// The byte offset of each of Racket's positions, from position 1.
    offsets: Vec<u32>,
    /// The key of the current unit's first binding.
    first: Key,
    symbols: Vec<Arc<str>>,
}

fn index(datum: &Datum) -> Option<usize> {
    match datum.kind {
        DatumKind::Number(Number::Small(index)) => index.try_into().ok(),
        _ => None,
    }
}

fn symbol(datum: &Datum) -> Option<Arc<str>> {
    match &datum.kind {
        DatumKind::Symbol(name) | DatumKind::String(name) => Some(name.clone()),
        _ => None,
    }
}

fn is_true(datum: &Datum) -> bool {
    datum.kind == DatumKind::Boolean(true)
}

impl Decoder {
    pub fn new(text: &str) -> Self {
        // Racket counts CRLF as one position.
        let counts = |(at, c): &(usize, char)| *c != '\n' || !text[..*at].ends_with('\r');
        let starts = text.char_indices().filter(counts).map(|(at, _)| at);
        Self {
            bindings: Vec::new(),
            offsets: starts.chain([text.len()]).map(|at| at as u32).collect(),
            first: 0,
            symbols: Vec::new(),
        }
    }

    /// The place between two positions, unless they are zeros or out of order.
    pub fn span(&self, start: &Datum, end: &Datum) -> Option<Span> {
        let offset = |position| self.offsets.get(index(position)?.checked_sub(1)?).copied();
        let (start, end) = (offset(start)?, offset(end)?);
        (start <= end).then_some(Span { start, end })
    }

    /// The forms of a unit.
    pub fn unit(&mut self, module: &Datum) -> Option<Vec<Node>> {
        let (bindings, forms) = module.as_list()?.split_first()?;
        let bindings = bindings.as_list()?;
        self.first = self.bindings.len();
        let symbols = bindings
            .iter()
            .map(|entry| symbol(entry.as_list()?.first()?));
        self.symbols = symbols.collect::<Option<_>>()?;
        for entry in bindings {
            let binding = self.binding(entry.as_list()?)?;
            self.bindings.push(binding);
        }
        self.nodes(forms, Span::default())
    }

    fn binding(&self, entry: &[Datum]) -> Option<Binding> {
        let [name, origin, facts @ ..] = entry else {
            return None;
        };
        let import = match origin.as_list() {
            Some([module, defined_as, library_name]) => Some(Import {
                module: symbol(module)?,
                defined_as: symbol(defined_as)?,
                library_name: symbol(library_name),
            }),
            _ => None,
        };
        let (mut ty, mut definition, mut is_lax) = (None, None, false);
        let node = |datum| self.node(datum, Span::default());
        let key = |datum| node(datum)?.key();
        for fact in facts {
            let (sort, details) = fact.as_list()?.split_first()?;
            let (params, body) = match (sort.as_symbol()?, details) {
                ("type", [written, assigned]) => {
                    ty = Some((node(written)?, is_true(assigned)));
                    continue;
                }
                ("lax", []) => {
                    is_lax = true;
                    continue;
                }
                ("alias", [params, body]) => (params, TypeBody::Alias(node(body)?)),
                ("struct", [params, parent, predicate, is_foreign, fields @ ..]) => {
                    let fields = fields.iter().map(|field| match field.as_list()? {
                        [accessor, ty, mutable] => Some(Field {
                            accessor: key(accessor),
                            ty: node(ty)?,
                            mutable: is_true(mutable),
                        }),
                        _ => None,
                    });
                    let body = TypeBody::Struct {
                        parent: key(parent),
                        predicate: key(predicate),
                        is_foreign: is_true(is_foreign),
                        fields: fields.collect::<Option<_>>()?,
                    };
                    (params, body)
                }
                _ => return None,
            };
            let params = self.nodes(params.as_list()?, Span::default())?;
            definition = Some(TypeDefinition { params, body });
        }
        Some(Binding {
            symbol: symbol(name)?,
            import,
            ty,
            is_lax,
            definition,
        })
    }

    fn nodes(&self, datums: &[Datum], span: Span) -> Option<Vec<Node>> {
        grow(|| datums.iter().map(|datum| self.node(datum, span)).collect())
    }

    fn node(&self, datum: &Datum, span: Span) -> Option<Node> {
        let identifier = |number, spelling: Option<Arc<str>>| {
            let usual = self.symbols.get(index(number)?)?;
            let key = self.first + index(number)?;
            Some(Kind::Identifier(
                spelling.unwrap_or_else(|| usual.clone()),
                Some(key),
            ))
        };
        let kind = match &datum.kind {
            DatumKind::Vector(parts) => return self.placed(parts, span),
            DatumKind::Symbol(name) => Kind::Identifier(name.clone(), None),
            DatumKind::List(items) => Kind::List(self.nodes(items, span)?, None),
            DatumKind::Dotted(items, tail) => {
                let tail = Box::new(grow(|| self.node(tail, span))?);
                Kind::List(self.nodes(items, span)?, Some(tail))
            }
            DatumKind::Box(inner) => match &inner.kind {
                DatumKind::Vector(value) => Kind::Literal(value.first().cloned()),
                DatumKind::List(parts) => identifier(parts.first()?, symbol(parts.get(1)?))?,
                _ => identifier(inner, None)?,
            },
            _ => Kind::Literal(Some(datum.clone())),
        };
        let marks = Vec::new();
        Some(Node { kind, span, marks })
    }

    fn placed(&self, parts: &[Datum], around: Span) -> Option<Node> {
        let [start, end, form, marks @ ..] = parts else {
            return None;
        };
        let span = self.span(start, end).unwrap_or(around);
        let marks = marks.iter().map(|mark| {
            let (name, value) = mark.as_list()?.split_first()?;
            Some((symbol(name)?, self.nodes(value, span)?.pop()))
        });
        Some(Node {
            marks: marks.collect::<Option<_>>()?,
            ..self.node(form, span)?
        })
    }
}

#[cfg(test)]
mod tests {
    use super::{Decoder, Span};
    use crate::syntax::reader::read_datums;

    #[test]
    fn a_place_lies_in_the_source_and_ends_after_it_starts() {
        let span = |positions| {
            let positions = read_datums(positions).unwrap();
            Decoder::new("(λ x)").span(&positions[0], &positions[1])
        };
        assert_eq!(span("2 3"), Some(Span { start: 1, end: 3 }));
        assert_eq!(["3 2", "0 0", "1 7"].map(span), [None; 3]);
    }
}
