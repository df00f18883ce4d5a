//! Core terms as the paper writes them: in full over several lines, or abridged to one.

use super::notation::Notation;
use crate::calculus::{Binder, KeywordParam, Selector, StructOp, StructOpKind, Term, TermKind};
use crate::eval::Value;
use crate::stack::grow;
use std::sync::Arc;

const WIDTH: usize = 88;
const ABRIDGED_WIDTH: usize = 40;
const DEEPEST_INDENT: usize = 60;

enum Piece<'t> {
    Text(String),
    Term(&'t Arc<Term>),
    /// A space, or a new line this far right of the term's own indentation.
    Break(usize),
    /// A term whose further lines are indented this much more.
    Nested(usize, &'t Arc<Term>),
    /// A term after a space if it fits on the line, and else indented on the next.
    Hanging(&'t Arc<Term>),
}

#[derive(Default)]
struct Page {
    done: String,
    line: String,
}

impl Page {
    fn start_line(&mut self, indent: usize) {
        self.done += &std::mem::replace(&mut self.line, " ".repeat(indent.min(DEEPEST_INDENT)));
        self.done.push('\n');
    }
}

fn text<'t>(text: impl Into<String>) -> Piece<'t> {
    Piece::Text(text.into())
}

/// In parentheses, if the term would otherwise reach too far right.
fn closed(term: &Arc<Term>) -> Vec<Piece<'_>> {
    use TermKind::{Declare, If, Lambda, Let, LetValues, Set};
    match term.bare().kind {
        Lambda(_) | If(..) | Let(_) | Declare(..) | LetValues(..) | Set(..) => {
            vec![text("("), Piece::Nested(2, term), text(")")]
        }
        _ => vec![Piece::Term(term)],
    }
}

impl Notation<'_> {
    pub fn laid_out(&mut self, term: &Arc<Term>) -> String {
        let mut page = Page::default();
        self.lay_out(term, 0, &mut page);
        page.done + &page.line
    }

    pub fn abridged(&mut self, term: &Arc<Term>) -> String {
        let mut line = String::new();
        if self.write_within(ABRIDGED_WIDTH, term, &mut line) {
            return line;
        }
        line.chars().take(ABRIDGED_WIDTH).chain(['…']).collect()
    }

    /// Writes on one line, and gives up once that is wider than `width`.
    fn write_within(&mut self, width: usize, term: &Arc<Term>, line: &mut String) -> bool {
        self.pieces(term).into_iter().all(|piece| {
            match piece {
                Piece::Text(text) => line.push_str(&text),
                Piece::Break(_) => line.push(' '),
                Piece::Term(term) | Piece::Nested(_, term) => {
                    return self.write_within(width, term, line);
                }
                Piece::Hanging(term) => {
                    line.push(' ');
                    return self.write_within(width, term, line);
                }
            }
            line.chars().count() <= width
        })
    }

    /// Adds `gap` and the term to the last line, if they fit there.
    fn append(&mut self, gap: &str, term: &Arc<Term>, page: &mut Page) -> bool {
        let mut line = format!("{}{gap}", page.line);
        let fits = self.write_within(WIDTH, term, &mut line);
        if fits {
            page.line = line;
        }
        fits
    }

    fn lay_out(&mut self, term: &Arc<Term>, indent: usize, page: &mut Page) {
        if self.append("", term, page) {
            return;
        }
        let mut inner = indent;
        for piece in self.pieces(term) {
            grow(|| match piece {
                Piece::Text(text) => page.line.push_str(&text),
                Piece::Break(step) => {
                    inner = indent + step;
                    page.start_line(inner);
                }
                Piece::Term(term) => self.lay_out(term, inner, page),
                Piece::Nested(step, term) => self.lay_out(term, inner + step, page),
                Piece::Hanging(term) => {
                    if !self.append(" ", term, page) {
                        page.start_line(indent + 2);
                        self.lay_out(term, indent + 2, page);
                    }
                }
            });
        }
    }

    fn pieces<'t>(&mut self, term: &'t Arc<Term>) -> Vec<Piece<'t>> {
        use Piece::{Break, Hanging, Nested};
        let binding = |head: String, init, body| {
            vec![
                text(head),
                Hanging(init),
                text(" in"),
                Break(0),
                Piece::Term(body),
            ]
        };
        let sequence = |head: Vec<Piece<'t>>, items: &'t [Arc<Term>]| {
            let items = items
                .iter()
                .flat_map(|item| std::iter::once(Break(2)).chain(closed(item)));
            [text("(")]
                .into_iter()
                .chain(head)
                .chain(items)
                .chain([text(")")])
                .collect()
        };
        match &term.bare().kind {
            TermKind::Constant(constant) => vec![text(Value::from(constant).to_string())],
            TermKind::Primitive(primitive) => vec![text(primitive.name)],
            TermKind::Var(var) => vec![text(self.var(var))],
            TermKind::Lambda(lambda) => {
                let mut params = self.binders(&lambda.params);
                params.extend(
                    self.binders(lambda.rest.as_slice())
                        .into_iter()
                        .map(|rest| rest + "*"),
                );
                let head = match params.as_slice() {
                    [sole] => format!("λ{sole}."),
                    _ => format!("λ({}).", params.join(", ")),
                };
                vec![text(head), Break(2), Piece::Term(&lambda.body)]
            }
            TermKind::App(function, args) => sequence(closed(function), args),
            TermKind::If(test, then, otherwise) => {
                let branches = [
                    Break(0),
                    text("then "),
                    Nested("then ".len(), then),
                    Break(0),
                    text("else "),
                    Nested("else ".len(), otherwise),
                ];
                [text("if ")]
                    .into_iter()
                    .chain(closed(test))
                    .chain(branches)
                    .collect()
            }
            TermKind::Let(it) => binding(
                format!("let {} =", self.var(&it.binder.var)),
                &it.init,
                &it.body,
            ),
            TermKind::Declare(binders, body) => {
                vec![
                    text(format!("declare {} in", self.binders(binders).join(", "))),
                    Break(0),
                    Piece::Term(body),
                ]
            }
            TermKind::LetValues(binders, init, body) => binding(
                format!("let ({}) =", self.binders(binders).join(", ")),
                init,
                body,
            ),
            TermKind::CaseLambda(clauses) => sequence(vec![text("case-λ")], clauses),
            TermKind::KeywordLambda(params, procedure) => {
                let each = params.iter().map(|KeywordParam { keyword, binder }| {
                    let mark = if keyword.required { "" } else { "?" };
                    format!("#:{}{mark} {}", keyword.name, self.var(&binder.var))
                });
                let head = format!("λ({}).", each.collect::<Vec<_>>().join(", "));
                vec![text(head), Break(2), Piece::Term(procedure)]
            }
            TermKind::KeywordCall(function, shape) => {
                let each = shape
                    .iter()
                    .map(|it| it.as_ref().map_or("_".into(), |name| format!("#:{name}")));
                let shape = format!("[{}]", each.collect::<Vec<_>>().join(" "));
                closed(function).into_iter().chain([text(shape)]).collect()
            }
            TermKind::Set(var, value) => {
                vec![text(format!("{} :=", self.var(var))), Hanging(value)]
            }
            TermKind::StructOp(op) => vec![text(self.struct_op(op))],
            TermKind::Test(ty) => vec![text(format!("is[{}]", self.ty(ty)))],
            TermKind::Ann(..) | TermKind::Inst(..) | TermKind::TypeAbs(..) | TermKind::Invalid => {
                vec![text("?")]
            }
        }
    }

    fn binders(&mut self, binders: &[Binder]) -> Vec<String> {
        let spell = |Binder { var, annotation }: &Binder| match annotation {
            Some(ty) => self.binding(var, ty),
            None => self.var(var),
        };
        binders.iter().map(spell).collect()
    }

    fn struct_op(&self, op: &StructOp) -> String {
        let field = |index| self.selector(&Selector::Field(op.nominal.clone(), index));
        match op.kind {
            StructOpKind::Construct => op.nominal.name().to_string(),
            StructOpKind::Test => format!("{}?", op.nominal.name()),
            StructOpKind::Get(index) => field(index),
            StructOpKind::Set(index) => format!("set-{}!", field(index)),
        }
    }
}
