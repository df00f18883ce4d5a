//! What each type and proposition caches about itself, so that traversals skip
//! the parts that they would leave alone and unequal trees compare at once.

use super::{Name, Path, Var};
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};

#[derive(Clone, Copy, Debug, Default)]
pub struct Summary {
    /// Nodes, counted as a tree.
    pub size: u32,
    /// How many enclosing arrows the parameters in it need.
    pub loose_params: u32,
    /// How many enclosing `All`s the bound type variables in it need.
    pub loose_types: u32,
    pub has_type_vars: bool,
    pub has_unknown: bool,
    pub has_dots: bool,
    /// Whether it needs an enclosing `Each`.
    pub loose_element: bool,
    newest_var: u64,
    var_filter: u64,
}

impl Summary {
    pub(super) const LEAF: Self = Self {
        size: 1,
        loose_params: 0,
        loose_types: 0,
        has_type_vars: false,
        has_unknown: false,
        has_dots: false,
        loose_element: false,
        newest_var: 0,
        var_filter: 0,
    };

    pub(super) fn of_name(name: &Name) -> Self {
        match name {
            Name::Free(var) => Self {
                newest_var: var.id(),
                var_filter: filter_bit(var),
                ..Self::LEAF
            },
            Name::Param { depth, .. } => Self {
                loose_params: depth + 1,
                ..Self::LEAF
            },
        }
    }

    pub(super) fn of_path(path: &Path) -> Self {
        Self::of_name(&path.root).with_vars(path.homes())
    }

    /// The same tree, which also mentions `vars`.
    pub(super) fn with_vars<'v>(mut self, vars: impl IntoIterator<Item = &'v Var>) -> Self {
        for var in vars {
            self.newest_var = self.newest_var.max(var.id());
            self.var_filter |= filter_bit(var);
        }
        self
    }

    pub(super) fn edited(mut self, edit: impl FnOnce(&mut Self)) -> Self {
        edit(&mut self);
        self
    }

    pub(super) fn with(self, other: Self) -> Self {
        Self {
            size: self.size.saturating_add(other.size),
            loose_params: self.loose_params.max(other.loose_params),
            loose_types: self.loose_types.max(other.loose_types),
            has_type_vars: self.has_type_vars || other.has_type_vars,
            has_unknown: self.has_unknown || other.has_unknown,
            has_dots: self.has_dots || other.has_dots,
            loose_element: self.loose_element || other.loose_element,
            newest_var: self.newest_var.max(other.newest_var),
            var_filter: self.var_filter | other.var_filter,
        }
    }

    pub fn has_vars(self) -> bool {
        self.var_filter != 0
    }

    /// False only if `var` does not occur.
    pub fn may_mention(self, var: &Var) -> bool {
        var.id() <= self.newest_var && self.var_filter & filter_bit(var) != 0
    }

    /// Whether recursion over the tree could exhaust the stack.
    pub(super) fn is_large(self) -> bool {
        self.size > 64
    }
}

fn filter_bit(var: &Var) -> u64 {
    1 << (var.id() % 64)
}

pub(super) fn hash_of(value: &impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}
