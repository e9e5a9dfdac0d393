use std::fmt;

/// One of the six ways out of a cell or a room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Direction {
    /// Opposite to south.
    North,
    /// Opposite to north.
    South,
    /// Opposite to west.
    East,
    /// Opposite to east.
    West,
    /// Opposite to down.
    Up,
    /// Opposite to up.
    Down,
}

impl Direction {
    /// All six, in the order of their declaration.
    pub const ALL: [Self; 6] =
        [Self::North, Self::South, Self::East, Self::West, Self::Up, Self::Down];

    /// The way back.
    #[inline]
    pub const fn opposite(self) -> Self {
        Self::ALL[self as usize ^ 1]
    }

    /// Whether this is up or down.
    #[inline]
    pub const fn is_vertical(self) -> bool {
        matches!(self, Self::Up | Self::Down)
    }

    /// The English name, in lower case.
    #[inline]
    pub const fn as_str(self) -> &'static str {
        ["north", "south", "east", "west", "up", "down"][self as usize]
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// A set of [`Direction`]s, in one byte.
///
/// ```
/// use mapwright_core::{Direction, DirectionSet};
///
/// let ways = DirectionSet::from_iter([Direction::Up, Direction::North]);
/// assert!(ways.contains(Direction::Up));
/// assert_eq!(ways.without(Direction::Up).iter().collect::<Vec<_>>(), [Direction::North]);
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct DirectionSet(u8);

impl DirectionSet {
    /// No direction.
    pub const EMPTY: Self = Self(0);
    /// All six directions.
    pub const ALL: Self = Self(0b11_1111);

    /// The set in which bit `n` of `bits` stands for `Direction::ALL[n]`; the top two are ignored.
    #[inline]
    pub const fn from_bits(bits: u8) -> Self {
        Self(bits & Self::ALL.0)
    }

    /// The inverse of [`from_bits`](Self::from_bits).
    #[inline]
    pub const fn to_bits(self) -> u8 {
        self.0
    }

    /// This set and `direction`.
    #[inline]
    #[must_use]
    pub const fn with(self, direction: Direction) -> Self {
        Self(self.0 | 1 << direction as u8)
    }

    /// This set less `direction`.
    #[inline]
    #[must_use]
    pub const fn without(self, direction: Direction) -> Self {
        Self(self.0 & !(1 << direction as u8))
    }

    /// Whether `direction` is in the set.
    #[inline]
    pub const fn contains(self, direction: Direction) -> bool {
        self.0 & 1 << direction as u8 != 0
    }

    /// The number of directions in the set.
    #[inline]
    pub const fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Whether the set has no direction.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The directions in the set, in the order of [`Direction::ALL`].
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Direction> + Clone {
        let mut bits = self.0;
        std::iter::from_fn(move || {
            let direction = *Direction::ALL.get(bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(direction)
        })
    }
}

impl fmt::Debug for DirectionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

impl From<Direction> for DirectionSet {
    #[inline]
    fn from(direction: Direction) -> Self {
        Self::EMPTY.with(direction)
    }
}

impl FromIterator<Direction> for DirectionSet {
    fn from_iter<I: IntoIterator<Item = Direction>>(directions: I) -> Self {
        directions.into_iter().fold(Self::EMPTY, Self::with)
    }
}
