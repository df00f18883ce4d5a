//! Sets of numbers, finer than atoms in that they keep bounds on their exact integers.

use crate::calculus::{Atoms, Constant, FIXNUM_BOUND, INDEX_BOUND, Type, TypeKind};
use crate::syntax::number::Number;
use std::ops::{BitOr, Neg};

/// Bounds are exact up to this size, which is past the fixnums.
const LARGE: i128 = 1 << 62;
/// No bound. It stays above `LARGE` when divided by any bound or square-rooted.
pub const UNBOUNDED: i128 = 1 << 125;

/// The integers from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub low: i128,
    pub high: i128,
}

const INTEGER_ATOMS: [(Atoms, Range); 8] = {
    let (index, fixnum) = (INDEX_BOUND as i128, FIXNUM_BOUND as i128);
    [
        (Atoms::NEGATIVE_BIGNUM, Range::new(-UNBOUNDED, -fixnum - 1)),
        (Atoms::NEGATIVE_FIXNUM, Range::new(-fixnum, -1)),
        (Atoms::ZERO, Range::new(0, 0)),
        (Atoms::ONE, Range::ONE),
        (Atoms::LARGER_BYTE, Range::new(2, 255)),
        (Atoms::LARGER_INDEX, Range::new(256, index - 1)),
        (Atoms::LARGER_FIXNUM, Range::new(index, fixnum - 1)),
        (Atoms::POSITIVE_BIGNUM, Range::new(fixnum, UNBOUNDED)),
    ]
};

impl Range {
    pub const ONE: Self = Self { low: 1, high: 1 };

    /// Loosens the bounds that are too large to keep.
    pub const fn new(low: i128, high: i128) -> Self {
        const fn lower_bound(low: i128) -> i128 {
            if low < -LARGE {
                -UNBOUNDED
            } else if low > LARGE {
                LARGE
            } else {
                low
            }
        }
        Self {
            low: lower_bound(low),
            high: -lower_bound(-high),
        }
    }

    pub fn of_atom(atom: Atoms) -> Option<Self> {
        INTEGER_ATOMS
            .iter()
            .find(|(own, _)| *own == atom)
            .map(|(_, range)| *range)
    }

    /// The value of an integer singleton, unless it is too large to keep.
    pub fn of_literal(ty: &Type) -> Option<Self> {
        match ty.kind() {
            TypeKind::Literal(Constant::Number(Number::Small(n))) => {
                Some(Self::new((*n).into(), (*n).into())).filter(|range| range.low == range.high)
            }
            _ => None,
        }
    }

    pub fn meet(self, other: Self) -> Option<Self> {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        (low <= high).then_some(Self { low, high })
    }

    fn hull(self, other: Self) -> Self {
        Self {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
        }
    }

    /// The singleton type of each integer.
    pub fn singletons(self) -> impl Iterator<Item = Type> {
        (self.low..=self.high)
            .filter_map(|n| i64::try_from(n).ok())
            .map(|n| Constant::Number(n.into()).least_type())
    }
}

impl Neg for Range {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            low: -self.high,
            high: -self.low,
        }
    }
}

/// A kind of number, apart from its sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    Zero,
    /// Exact integers whose magnitudes lie in this positive range.
    Whole(Range),
    Fraction,
    FloatZero,
    /// Any other float but NaN, so perhaps an infinity.
    Float,
    Nan,
    ExactComplex,
    FloatComplex,
}

/// Numbers of one kind and sign, on which an operation behaves alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub size: Size,
    /// The sign bit, which is set in `-0.0`.
    pub negative: bool,
}

/// The atoms of each size but `Whole`: without the sign bit, and with it.
const SIZES: [(Size, Atoms, Atoms); 7] = [
    (Size::Zero, Atoms::ZERO, Atoms::NONE),
    (
        Size::Fraction,
        Atoms::POSITIVE_FRACTION,
        Atoms::NEGATIVE_FRACTION,
    ),
    (
        Size::FloatZero,
        Atoms::FLOAT_POSITIVE_ZERO,
        Atoms::FLOAT_NEGATIVE_ZERO,
    ),
    (Size::Float, Atoms::POSITIVE_FLOAT, Atoms::NEGATIVE_FLOAT),
    (Size::Nan, Atoms::FLOAT_NAN, Atoms::NONE),
    (Size::ExactComplex, Atoms::EXACT_NONREAL, Atoms::NONE),
    (Size::FloatComplex, Atoms::FLOAT_COMPLEX, Atoms::NONE),
];

impl Cell {
    fn of_atom(atom: Atoms) -> Option<Self> {
        let (size, _, minus) = SIZES
            .iter()
            .find(|(_, plus, minus)| plus.or(*minus).overlaps(atom))?;
        Some(Self {
            size: *size,
            negative: atom == *minus,
        })
    }

    pub fn is_exact(self) -> bool {
        matches!(
            self.size,
            Size::Zero | Size::Whole(_) | Size::Fraction | Size::ExactComplex
        )
    }

    pub fn is_real(self) -> bool {
        !matches!(self.size, Size::ExactComplex | Size::FloatComplex)
    }

    /// The signed bounds of a cell of exact integers.
    pub fn integers(self) -> Option<Range> {
        match self.size {
            Size::Zero => Some(Range::new(0, 0)),
            Size::Whole(range) => Some(if self.negative { -range } else { range }),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Numbers {
    /// The magnitudes of the positive integers, and of the negative ones.
    wholes: [Option<Range>; 2],
    /// Everything else, exact zero included.
    atoms: Atoms,
}

impl Numbers {
    pub const NONE: Self = Self {
        wholes: [None; 2],
        atoms: Atoms::NONE,
    };

    /// The integers from `low` to `high`.
    pub fn between(low: i128, high: i128) -> Self {
        let (range, positive) = (Range::new(low, high), Range::new(1, UNBOUNDED));
        Self {
            wholes: [range.meet(positive), (-range).meet(positive)],
            atoms: if low <= 0 && 0 <= high {
                Atoms::ZERO
            } else {
                Atoms::NONE
            },
        }
    }

    /// A set that holds every number of the type.
    pub fn of_type(ty: &Type) -> Self {
        let of_member =
            |member| Range::of_literal(member).map_or_else(|| member.tags().into(), Self::from);
        ty.members()
            .iter()
            .map(of_member)
            .fold(Self::NONE, BitOr::bitor)
    }

    /// The least set of atoms that holds this set.
    pub fn atoms(self) -> Atoms {
        let mut atoms = self.atoms;
        for range in [self.wholes[0], self.wholes[1].map(Neg::neg)]
            .into_iter()
            .flatten()
        {
            for (atom, own) in &INTEGER_ATOMS {
                if own.low <= range.high && range.low <= own.high {
                    atoms = atoms | *atom;
                }
            }
        }
        atoms
    }

    pub fn cells(self) -> impl Iterator<Item = Cell> {
        let wholes = [false, true].into_iter().filter_map(move |negative| {
            Some(Cell {
                size: Size::Whole(self.wholes[usize::from(negative)]?),
                negative,
            })
        });
        wholes.chain(self.atoms.iter().filter_map(Cell::of_atom))
    }

    /// The union of the images of the cells.
    pub fn map(self, transfer: impl Fn(Cell) -> Self) -> Self {
        self.cells().map(transfer).fold(Self::NONE, BitOr::bitor)
    }

    pub fn combine(self, other: Self, transfer: impl Fn(Cell, Cell) -> Self) -> Self {
        self.map(|a| other.map(|b| transfer(a, b)))
    }

    pub fn negated_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }

    pub fn with_either_sign(self) -> Self {
        self | -self
    }

    pub fn when(self, possible: bool) -> Self {
        if possible { self } else { Self::NONE }
    }
}

impl From<Range> for Numbers {
    fn from(range: Range) -> Self {
        Self::between(range.low, range.high)
    }
}

impl From<Atoms> for Numbers {
    fn from(atoms: Atoms) -> Self {
        let others = Self {
            atoms: (atoms & Atoms::NUMBER) - Atoms::INTEGER,
            ..Self::NONE
        };
        (atoms & Atoms::INTEGER)
            .iter()
            .filter_map(Range::of_atom)
            .fold(others, BitOr::bitor)
    }
}

impl From<Cell> for Numbers {
    fn from(cell: Cell) -> Self {
        if let Some(range) = cell.integers() {
            return range.into();
        }
        let atoms = SIZES.iter().find(|(size, ..)| *size == cell.size).map_or(
            Atoms::NONE,
            |(_, plus, minus)| {
                if cell.negative && !minus.is_empty() {
                    *minus
                } else {
                    *plus
                }
            },
        );
        Self {
            atoms,
            ..Self::NONE
        }
    }
}

/// The numbers of this size whose sign bit is clear.
impl From<Size> for Numbers {
    fn from(size: Size) -> Self {
        Cell {
            size,
            negative: false,
        }
        .into()
    }
}

impl<T: Into<Numbers>> BitOr<T> for Numbers {
    type Output = Self;
    fn bitor(self, other: T) -> Self {
        let other = other.into();
        let whole = |sign: usize| match (self.wholes[sign], other.wholes[sign]) {
            (Some(a), Some(b)) => Some(a.hull(b)),
            (a, b) => a.or(b),
        };
        Self {
            wholes: [whole(0), whole(1)],
            atoms: self.atoms | other.atoms,
        }
    }
}

impl<T: Into<Numbers>> BitOr<T> for Size {
    type Output = Numbers;
    fn bitor(self, other: T) -> Numbers {
        Numbers::from(self) | other
    }
}

impl Neg for Numbers {
    type Output = Self;
    fn neg(self) -> Self {
        let mut atoms = Atoms::NONE;
        for (_, plus, minus) in &SIZES {
            atoms = atoms
                | match (self.atoms.overlaps(*plus), self.atoms.overlaps(*minus)) {
                    (false, false) => Atoms::NONE,
                    (true, false) if !minus.is_empty() => *minus,
                    (false, true) => *plus,
                    _ => *plus | *minus,
                };
        }
        Self {
            wholes: [self.wholes[1], self.wholes[0]],
            atoms,
        }
    }
}
