//! Diagnostics as rustc shows them, with Racket's line and column numbers.

use super::terminal::{self, escape};
use crate::syntax::diagnostic::{Diagnostic, Kind, Span};
use crate::syntax::reader::Source;
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::iter::once;
use std::ops::Range;
use std::path::Path;

/// How many bytes of a long line are kept on each side of a place in it.
const CONTEXT: usize = 300;

/// Every diagnostic of one file, each followed by a blank line, for standard error.
pub fn diagnostics(path: &Path, source: &Source, diagnostics: &[Diagnostic]) -> String {
    diagnostics_for(&io::stderr(), path, source, diagnostics)
}

pub fn diagnostics_for(
    stream: &impl IsTerminal,
    path: &Path,
    source: &Source,
    diagnostics: &[Diagnostic],
) -> String {
    let path = path.to_string_lossy();
    let (path, renderer) = (escape(&path), renderer(stream));
    let show = |diagnostic| show(&renderer, &path, source, diagnostic) + "\n";
    diagnostics.iter().map(show).collect()
}

/// An error that has no place in a program, for standard error.
pub fn failure(error: &impl Display) -> String {
    let message = error.to_string();
    let title = Level::ERROR.primary_title(escape(&message));
    renderer(&io::stderr()).render(&[Group::with_title(title)]) + "\n"
}

fn renderer(stream: &impl IsTerminal) -> Renderer {
    match terminal::wants_colour(stream) {
        true => Renderer::styled(),
        false => Renderer::plain(),
    }
}

fn show(renderer: &Renderer, path: &str, source: &Source, diagnostic: &Diagnostic) -> String {
    let render = |group: Group<'_>| renderer.render(&[group]) + "\n";
    let level = match diagnostic.kind {
        Kind::Error => Level::ERROR,
        Kind::Unsupported => Level::WARNING.with_name("unsupported"),
        Kind::Warning => Level::WARNING,
    };
    let heading = Group::with_title(level.clone().primary_title(escape(&diagnostic.message)));
    let notes = diagnostic.notes.iter();
    let notes = notes.map(|note| Level::NOTE.message(escape(note)));
    // An empty span at the very start stands for the file as a whole.
    if diagnostic.span == Span::default() {
        return render(heading.element(Origin::path(path)).elements(notes));
    }
    // Rendered apart, since a snippet that names its file also counts columns its own way.
    let (line, column) = source.line_and_column(diagnostic.span.start);
    let origin = Origin::path(path).line(line).char_column(column);
    let origin = Group::with_level(level.clone()).element(origin);
    let gutter = " ".repeat(line.to_string().len());
    let body = Group::with_level(level).element(snippet(source, diagnostic));
    render(heading) + &gutter + &render(origin) + &render(body.elements(notes))
}

fn snippet<'a>(source: &Source, diagnostic: &'a Diagnostic) -> Snippet<'a, Annotation<'a>> {
    let related = diagnostic.related.iter().map(|(span, _)| *span);
    let excerpt = Excerpt::new(source, once(diagnostic.span).chain(related).collect());
    let labels = diagnostic.related.iter().map(|(_, label)| Some(label));
    let annotate = |(range, label): (_, Option<&'a String>)| match label {
        None => AnnotationKind::Primary.span(range),
        Some(label) => AnnotationKind::Context.span(range).label(escape(label)),
    };
    let places = excerpt.ranges.into_iter().zip(once(None).chain(labels));
    Snippet::source(excerpt.text)
        .line_start(excerpt.first_line)
        .annotations(places.map(annotate))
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
                let up_to =
                    |offset: usize| escape(&source.text()[shown.start..boundary(offset, &shown)]);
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
