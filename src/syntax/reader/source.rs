//! A file's text and its places, exactly as a Racket port sees them.

use super::MAX_SOURCE_BYTES;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;
use std::sync::OnceLock;

const TAB_STOP: usize = 8;

/// Finding a place scans at most so many bytes, however long its line is.
const MARK_SPACING: usize = 256;

const START: Place = Place {
    offset: 0,
    line: 1,
    column: 0,
};

/// Decoded source text.
#[derive(Clone, Debug)]
pub struct Source {
    text: String,
    /// Most files have no diagnostic, and never need this.
    marks: OnceLock<Vec<Place>>,
}

#[derive(Clone, Copy, Debug)]
struct Place {
    offset: usize,
    line: usize,
    column: usize,
}

impl Source {
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            marks: OnceLock::new(),
        }
    }

    /// Decodes UTF-8, with one U+FFFD for each byte that is not.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            text.extend(chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER));
        }
        Self::new(text)
    }

    /// Stops just past the size limit, which the reader then reports.
    pub fn from_reader(input: impl Read) -> io::Result<Self> {
        let mut bytes = Vec::new();
        let enough = MAX_SOURCE_BYTES as u64 + 1;
        input.take(enough).read_to_end(&mut bytes)?;
        Ok(Self::from_bytes(&bytes))
    }

    pub fn from_file(path: &Path) -> io::Result<Self> {
        Self::from_reader(std::fs::File::open(path)?)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line (from 1) and column (from 0) of a byte offset. Columns count
    /// characters, and a tab moves on to the next multiple of eight.
    pub fn line_and_column(&self, offset: u32) -> (usize, usize) {
        let offset = offset as usize;
        let marks = self.marks();
        let mark = marks[marks.partition_point(|mark| mark.offset <= offset) - 1];
        let passed = self.places_after(mark).take_while(|p| p.offset <= offset);
        let place = passed.last().unwrap_or(mark);
        (place.line, place.column)
    }

    /// The bytes of a line (from 1) without its ending; empty past the last line.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let marks = self.marks();
        let start_of = |line| {
            let first = marks.get(marks.partition_point(|mark| mark.line < line));
            first.map_or(self.text.len(), |mark| mark.offset)
        };
        let (start, end) = (start_of(line), start_of(line + 1));
        start..start + self.text[start..end].trim_end_matches(['\r', '\n']).len()
    }

    /// The start of every line, and places along the long ones.
    fn marks(&self) -> &[Place] {
        self.marks.get_or_init(|| {
            let mut marks = vec![START];
            let mut last = START;
            for place in self.places_after(START) {
                if place.line > last.line || place.offset >= last.offset + MARK_SPACING {
                    marks.push(place);
                    last = place;
                }
            }
            marks
        })
    }

    /// The place after each character from `start` on. LF, CR and CRLF each end a line.
    fn places_after(&self, start: Place) -> impl Iterator<Item = Place> {
        self.text[start.offset..].chars().scan(start, |place, c| {
            place.offset += c.len_utf8();
            match c {
                '\r' if self.text[place.offset..].starts_with('\n') => {}
                '\r' | '\n' => (place.line, place.column) = (place.line + 1, 0),
                '\t' => place.column = (place.column / TAB_STOP + 1) * TAB_STOP,
                _ => place.column += 1,
            }
            Some(*place)
        })
    }
}
