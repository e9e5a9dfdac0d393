use std::fmt;

/// A position on a grid, or the step between two positions.
///
/// Which axis is north or up depends on the format: see [`Axes`](crate::Axes).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Coord {
    /// The position along X.
    pub x: i32,
    /// The position along Y.
    pub y: i32,
    /// The position along Z.
    pub z: i32,
}

impl Coord {
    /// `(0, 0, 0)`.
    pub const ORIGIN: Self = Self::new(0, 0, 0);

    /// The position `(x, y, z)`.
    #[inline]
    pub const fn new(x: i32, y: i32, z: i32) -> Self {
        Self { x, y, z }
    }

    /// The sum on each axis, or `None` on overflow.
    #[inline]
    pub fn checked_add(self, other: Self) -> Option<Self> {
        self.zip(other, i32::checked_add)
    }

    /// The difference on each axis, or `None` on overflow.
    #[inline]
    pub fn checked_sub(self, other: Self) -> Option<Self> {
        self.zip(other, i32::checked_sub)
    }

    /// The low corner of the box that holds both positions.
    #[inline]
    pub fn min_each(self, other: Self) -> Self {
        Self::new(self.x.min(other.x), self.y.min(other.y), self.z.min(other.z))
    }

    /// The high corner of the box that holds both positions.
    #[inline]
    pub fn max_each(self, other: Self) -> Self {
        Self::new(self.x.max(other.x), self.y.max(other.y), self.z.max(other.z))
    }

    /// `[x, y, z]`.
    #[inline]
    pub const fn to_array(self) -> [i32; 3] {
        [self.x, self.y, self.z]
    }

    #[inline]
    fn zip(self, other: Self, op: impl Fn(i32, i32) -> Option<i32>) -> Option<Self> {
        Some(Self::new(op(self.x, other.x)?, op(self.y, other.y)?, op(self.z, other.z)?))
    }
}

impl fmt::Display for Coord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}, {})", self.x, self.y, self.z)
    }
}

impl From<[i32; 3]> for Coord {
    #[inline]
    fn from([x, y, z]: [i32; 3]) -> Self {
        Self::new(x, y, z)
    }
}

impl From<Coord> for [i32; 3] {
    #[inline]
    fn from(coord: Coord) -> Self {
        coord.to_array()
    }
}

#[cfg(feature = "mint")]
macro_rules! mint_conversions {
    ($($kind:ident),*) => {$(
        impl From<mint::$kind<i32>> for Coord {
            fn from(mint::$kind { x, y, z }: mint::$kind<i32>) -> Self {
                Self { x, y, z }
            }
        }

        impl From<Coord> for mint::$kind<i32> {
            fn from(Coord { x, y, z }: Coord) -> Self {
                Self { x, y, z }
            }
        }
    )*};
}

#[cfg(feature = "mint")]
mint_conversions!(Point3, Vector3);
