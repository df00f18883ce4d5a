//! The option `--expand`, which `check` and `explain` share.

use super::files;
use super::racket::RacketArguments;
use crate::analysis::{Analysis, Options, analyze, analyze_expansion};
use crate::compare::Cache;
use crate::oracle::{self, expansion::Expander};
use crate::syntax::reader::Source;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(next_help_heading = "Macros and modules")]
pub struct ExpandArguments {
    /// Have the installed Racket expand macros and load required modules; this runs your macros
    #[arg(long)]
    expand: bool,
    /// Where to keep expansions and compiled dependencies [default: ~/.cache/lamtr]
    #[arg(long, value_name = "DIR", env = "LAMTR_CACHE")]
    cache: Option<PathBuf>,
    /// Neither read nor write that cache
    #[arg(long, requires = "expand")]
    no_cache: bool,
    #[command(flatten)]
    pub racket: RacketArguments,
}

/// One of the two front ends.
pub struct Front(Option<Expander>);

impl ExpandArguments {
    pub fn front(&self) -> Result<Front, oracle::Error> {
        if !self.expand {
            return Ok(Front(None));
        }
        let oracle = self.racket.oracle()?;
        let cache = self.cache.clone().or_else(Cache::usual_folder);
        let cache = cache.as_deref().filter(|_| !self.no_cache);
        let expander = Expander::new(oracle.racket().clone(), oracle.limits(), cache)?;
        Ok(Front(Some(expander)))
    }
}

impl Front {
    pub fn expands(&self) -> bool {
        self.0.is_some()
    }

    /// Analyzes `source`, which was read from `path`.
    pub fn analyze(
        &self,
        path: &Path,
        source: &Source,
        options: Options,
    ) -> Result<Analysis, oracle::Error> {
        let Some(expander) = &self.0 else {
            return Ok(analyze(source.text(), options));
        };
        // Racket could not read a pipe again.
        let expansion = match path.is_file() && !files::is_standard_input(path) {
            true => expander.expand(path)?,
            false => expander.expand_text(source.text().as_bytes())?,
        };
        Ok(analyze_expansion(source.text(), &expansion, options))
    }
}
