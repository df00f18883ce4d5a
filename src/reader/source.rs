//! A file's text and its places, exactly as a Racket port sees them.

use super::MAX_SOURCE_BYTES;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;
use std::sync::OnceLock;

const TAB_STOP: usize = 8;

/// Decoded source text.
#[derive(Clone, Debug)]
pub struct Source {
    text: String,
    /// Most files have no diagnostic, and never need this.
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            line_starts: OnceLock::new(),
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
        let line = self.line_starts().partition_point(|&start| start <= offset);
        let start = self.line_range(line).start;
        let column = self.text[start..]
            .char_indices()
            .take_while(|(index, _)| start + index < offset)
            .fold(0, |column, (_, c)| match c {
                '\t' => (column / TAB_STOP + 1) * TAB_STOP,
                _ => column + 1,
            });
        (line, column)
    }

    /// The bytes of a line (from 1) without its ending; empty past the last line.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let start_of = |index| self.line_starts().get(index).copied();
        let start = start_of(line.saturating_sub(1)).unwrap_or(self.text.len());
        let end = start_of(line).unwrap_or(self.text.len());
        start..start + self.text[start..end].trim_end_matches(['\r', '\n']).len()
    }

    /// LF, CR and CRLF each end a line.
    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            let bytes = self.text.as_bytes();
            let breaks = bytes.iter().enumerate().filter(|&(index, &byte)| {
                byte == b'\n' || (byte == b'\r' && bytes.get(index + 1) != Some(&b'\n'))
            });
            let later_starts = breaks.map(|(index, _)| index + 1);
            std::iter::once(0).chain(later_starts).collect()
        })
    }
}
