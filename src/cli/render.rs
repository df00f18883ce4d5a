//! Diagnostics as rustc shows them, for standard error, with Racket's line and
//! column numbers.

use super::terminal::{self, escape};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::reader::Source;
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use std::fmt::Display;
use std::ops::Range;
use std::path::Path;

/// How many bytes of a long line are kept on each side of a place in it.
const CONTEXT: usize = 300;

/// Every diagnostic of one file, each followed by a blank line.
pub fn diagnostics(path: &Path, source: &Source, diagnostics: &[Diagnostic]) -> String {
    let path = path.to_string_lossy();
    let path = escape(&path);
    let render = |diagnostic| render(group(&path, source, diagnostic)) + "\n";
    diagnostics.iter().map(render).collect()
}

/// An error that has no place in a program.
pub fn failure(error: &impl Display) -> String {
    let message = error.to_string();
    let title = Level::ERROR.primary_title(escape(&message));
    render(Group::with_title(title))
}

fn render(group: Group) -> String {
    let renderer = match terminal::wants_colour(&std::io::stderr()) {
        true => Renderer::styled(),
        false => Renderer::plain(),
    };
    renderer.render(&[group]) + "\n"
}

fn group<'a>(path: &'a str, source: &Source, diagnostic: &'a Diagnostic) -> Group<'a> {
    let level = match diagnostic.kind {
        Kind::Error => Level::ERROR,
        Kind::Unsupported => Level::WARNING.with_name("unsupported"),
        Kind::Warning => Level::WARNING,
    };
    let (line, column) = source.line_and_column(diagnostic.span.start);
    let mut group = Group::with_title(level.primary_title(escape(&diagnostic.message)))
        .element(Origin::path(path).line(line).char_column(column));

    // An empty span at the very start stands for the file as a whole.
    if diagnostic.span != Span::default() {
        let related = diagnostic.related.iter();
        let spans = std::iter::once(diagnostic.span).chain(related.clone().map(|(span, _)| *span));
        let excerpt = Excerpt::new(source, spans.collect());
        let primary = AnnotationKind::Primary.span(excerpt.ranges[0].clone());
        let labels = related.zip(&excerpt.ranges[1..]).map(|((_, label), range)| {
            let annotation = AnnotationKind::Context.span(range.clone());
            annotation.label(escape(label))
        });
        let snippet = Snippet::source(excerpt.text).line_start(excerpt.first_line);
        group = group.element(snippet.annotation(primary).annotations(labels));
    }
    let notes = diagnostic.notes.iter();
    group.elements(notes.map(|note| Level::NOTE.message(escape(note))))
}

/// The lines on which some spans begin, made safe to show, and where each span's
/// first line now lies. Its size does not depend on the length of a line.
struct Excerpt {
    text: String,
    first_line: usize,
    ranges: Vec<Range<usize>>,
}

impl Excerpt {
    fn new(source: &Source, spans: Vec<Span>) -> Self {
        let line_of = |span: &Span| source.line_and_column(span.start).0;
        let lines: Vec<usize> = spans.iter().map(line_of).collect();
        let first_line = lines.iter().copied().min().unwrap_or(1);
        let last_line = lines.iter().copied().max().unwrap_or(1);
        let mut text = String::new();
        let mut ranges = vec![0..0; spans.len()];
        for line in first_line..=last_line {
            // The renderer folds away every line but these.
            if lines.iter().any(|marked| marked.abs_diff(line) <= 1) {
                let on_line = || (0..spans.len()).filter(|&index| lines[index] == line);
                let whole = source.line_range(line);
                let focus = on_line().next().map(|index| spans[index].start as usize);
                let focus = focus.unwrap_or(whole.start);
                let boundary = |offset: usize, within: &Range<usize>| {
                    let mut offsets = (0..=offset.clamp(within.start, within.end)).rev();
                    let found = offsets.find(|&offset| source.text().is_char_boundary(offset));
                    found.unwrap_or(0)
                };
                let shown = boundary(focus.saturating_sub(CONTEXT), &whole)
                    ..boundary(focus + CONTEXT, &whole);
                let up_to = |offset: usize| {
                    escape(&source.text()[shown.start..boundary(offset, &shown)])
                };
                for index in on_line() {
                    let place = |offset: u32| text.len() + up_to(offset as usize).len();
                    ranges[index] = place(spans[index].start)..place(spans[index].end);
                }
                text.push_str(&up_to(shown.end));
            }
            text.push('\n');
        }
        Self {
            text,
            first_line,
            ranges,
        }
    }
}
