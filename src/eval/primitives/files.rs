//! Paths, files and the process, which no run touches.

use super::Row;

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    Row::unary("path-string?", |value| {
        Ok(value.chars().is_ok_and(|chars| !chars.is_empty() && !chars.contains(&'\0')).into())
    }),
    Row::unsupported("string->path"),
    Row::unsupported("path->string"),
    Row::unsupported("build-path"),
    Row::unsupported("current-directory"),
    Row::unsupported("file-exists?"),
    Row::unsupported("directory-exists?"),
    Row::unsupported("delete-file"),
    Row::unsupported("open-input-file"),
    Row::unsupported("open-output-file"),
    Row::unsupported("file->string"),
    Row::unsupported("file->lines"),
    Row::unsupported("call-with-input-file"),
    Row::unsupported("call-with-output-file"),
    Row::unsupported("with-input-from-file"),
    Row::unsupported("with-output-to-file"),
    Row::unsupported("current-command-line-arguments"),
    Row::unsupported("getenv"),
    Row::unsupported("exit"),
];
