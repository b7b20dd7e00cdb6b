//! From a file's numbers to ours: the tags of nodes and elements, and the order of a cell's nodes.

use crate::base::error::{Result, refuse};
use crate::cell::{Cell, Point};
use crate::element::Element;

/// A volume multiplies three lengths, and must stay below the 1e308 of a float.
const LARGEST_COORDINATE: f64 = 1e100;
/// Reference nodes are simple fractions, so they either agree to round-off or lie far apart.
const SAME_PLACE: f64 = 1e-9;

pub(super) fn admit_point(point: Point) -> Result<Point> {
    if !point.iter().all(|coordinate| coordinate.abs() < LARGEST_COORDINATE) {
        refuse!("a coordinate is not finite, or is past the limit of 1e100");
    }
    Ok(point)
}

/// Finds the index of a node or an element from its tag. Tags may have gaps, and any order.
#[derive(Default)]
pub(super) struct Tags {
    sorted: Vec<(u64, u32)>,
}

impl Tags {
    pub fn new(tags: impl IntoIterator<Item = u64>, things: &str) -> Result<Self> {
        let mut sorted: Vec<(u64, u32)> = tags.into_iter().zip(0..).collect();
        sorted.sort_unstable();
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            refuse!("two {things} have the tag {}", pair[0].0);
        }
        Ok(Self { sorted })
    }

    pub fn index(&self, tag: u64) -> Option<u32> {
        // Most files leave no gaps, and then there is no need to search.
        let offset = tag.checked_sub(self.sorted.first()?.0)?;
        if let Some(&(found, index)) = self.sorted.get(offset as usize)
            && found == tag
        {
            return Some(index);
        }
        let position = self.sorted.binary_search_by_key(&tag, |&(known, _)| known).ok()?;
        Some(self.sorted[position].1)
    }

    /// The index of a node that an element uses.
    pub fn node_of(&self, element: u64, tag: u64) -> Result<u32> {
        match self.index(tag) {
            Some(index) => Ok(index),
            None => refuse!("element {element} uses node {tag}, which the file does not define"),
        }
    }

    /// The indices of those of `first`, `first + step`, ..., `last` that are tags.
    pub fn in_range(&self, first: u64, last: u64, step: u64) -> impl Iterator<Item = u32> {
        let start = self.sorted.partition_point(|&(tag, _)| tag < first);
        self.sorted[start..]
            .iter()
            .take_while(move |&&(tag, _)| tag <= last)
            .filter(move |&&(tag, _)| (tag - first).is_multiple_of(step))
            .map(|&(_, index)| index)
    }
}

/// The mean of some vertices of a reference cell.
pub(super) fn centre_of(cell: Cell, corners: &[usize]) -> Point {
    let sum = |axis: usize| corners.iter().map(|&corner| cell.vertex(corner)[axis]).sum::<f64>();
    std::array::from_fn(|axis| sum(axis) / corners.len() as f64)
}

/// For each node of our shape, its position among a format's nodes, which lie at `places` in the reference cell.
/// Nodes that the format lacks are left out.
pub(super) fn positions(shape: &Element, places: &[Point]) -> Vec<usize> {
    let position = |point: Point| {
        places.iter().position(|place| (0..3).all(|axis| (place[axis] - point[axis]).abs() < SAME_PLACE))
    };
    shape.unknowns().iter().filter_map(|node| position(node.position())).collect()
}

#[cfg(test)]
mod tests {
    use super::Tags;

    #[test]
    fn tags_may_have_gaps_and_any_order() {
        let tags = Tags::new([7, 3, 4, 9, u64::MAX], "nodes").unwrap();
        assert_eq!([3, 4, 5, 7, 2].map(|tag| tags.index(tag)), [Some(1), Some(2), None, Some(0), None]);
        assert_eq!(tags.in_range(1, 9, 2).collect::<Vec<_>>(), [1, 0, 3]);
        assert_eq!(tags.in_range(8, u64::MAX, 1).collect::<Vec<_>>(), [3, 4]);
        assert!(Tags::new([1, 2, 1], "nodes").is_err());
    }
}
