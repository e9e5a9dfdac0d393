//! Coordinates, sizes, axes and grids.

use mapwright_core::{Axes, Coord, Direction, ErrorKind, Grid, Size};

const AXES: [Axes; 3] = [Axes::ZUp, Axes::YUpZNorth, Axes::YUpZSouth];

#[test]
fn axes_lie_as_the_formats_say() {
    assert_eq!(
        AXES.map(|axes| axes.step(Direction::North).to_array()),
        [[0, 1, 0], [0, 0, 1], [0, 0, -1]]
    );
    assert_eq!(
        AXES.map(|axes| axes.step(Direction::Up).to_array()),
        [[0, 0, 1], [0, 1, 0], [0, 1, 0]]
    );
    assert_eq!(AXES.map(|axes| axes.step(Direction::East).to_array()), [[1, 0, 0]; 3]);
}

#[test]
fn converting_keeps_every_direction() {
    for (from, to) in AXES.into_iter().flat_map(|from| AXES.map(|to| (from, to))) {
        for direction in Direction::ALL {
            let step = from.convert(from.step(direction), to).unwrap();
            assert_eq!(to.direction_between(Coord::ORIGIN, step), Some(direction));
            assert_eq!(to.direction_between(step, Coord::ORIGIN), Some(direction.opposite()));
        }
    }
    assert_eq!(Axes::ZUp.convert(Coord::new(0, i32::MIN, 0), Axes::YUpZSouth), None);
    assert_eq!(Axes::ZUp.direction_between(Coord::ORIGIN, Coord::new(1, 1, 0)), None);
}

#[test]
fn cells_are_numbered_in_order() {
    let size = Size::new(3, 4, 5).unwrap();
    assert_eq!(size.coords().count(), 60);
    for (index, at) in size.coords().enumerate() {
        assert_eq!((size.index_of(at), size.coord_at(index)), (Some(index), Some(at)));
    }
    assert_eq!((size.coord_at(60), size.index_of(Coord::new(-1, 1, 0))), (None, None));
}

#[test]
fn sizes_beyond_counting_or_memory_are_errors() {
    let kind = |result: Result<Size, mapwright_core::Error>| result.unwrap_err().kind();
    assert_eq!(kind(Size::new(i32::MAX, i32::MAX, i32::MAX)), ErrorKind::Limit);
    assert_eq!(kind(Size::spanning(Coord::new(i32::MIN, 0, 0), Coord::ORIGIN)), ErrorKind::Limit);
    let error = Grid::new(Size::new(1 << 20, 1 << 20, 1 << 20).unwrap(), 0_u8).unwrap_err();
    assert_eq!(error.diagnostic().code(), "limit::out-of-memory");
}

#[test]
fn mint_keeps_the_axes() {
    let point = mint::Point3::from(Coord::new(1, 2, 3));
    assert_eq!((point.x, point.y, point.z), (1, 2, 3));
    assert_eq!(Coord::from(mint::Vector3::from([4, 5, 6])), Coord::new(4, 5, 6));
}
