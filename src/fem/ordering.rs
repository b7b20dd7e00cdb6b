//! Nested dissection by geometry: an order of elimination that keeps the Cholesky factor sparse.
//!
//! The cells are halved again and again. If the unknowns on a cut are eliminated after those of both halves, then no
//! entry of the factor joins the two halves. On a plane grid of `n` unknowns the factor then has some `n log n`
//! entries, where a band has `n^1.5`.

use super::dof_handler::DofHandler;
use crate::cell::Point;
use crate::mesh::{Mesh, bounds};
use rayon::prelude::*;

/// This many cells or fewer are not cut.
const CELLS_IN_A_LEAF: usize = 2;
/// About this many cells are looked at to choose the direction of a cut.
const SAMPLE_SIZE: usize = 512;
/// A half with more cells than this is worth another thread.
const MOST_CELLS_FOR_ONE_THREAD: usize = 4096;

/// The way down the tree of cuts: a bit for each cut, from the highest, which is set for the upper half.
/// So paths sort as the leaves of the tree do.
type Path = u64;
const FIRST_CUT: Path = 1 << (Path::BITS - 1);

/// The box around a cell, in a mesh scaled to size 1.
#[derive(Clone, Copy)]
struct CellBox {
    low: [f32; 3],
    width: [f32; 3],
    cell: u32,
    path: Path,
}

/// The first and the last leaf among the cells of a function.
#[derive(Clone, Copy)]
struct Reach {
    first: Path,
    last: Path,
}

/// When a function is eliminated. Turns sort by these fields, from the first, and in that order each cut comes after
/// all that lies below it in the tree.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    last_leaf_below_its_cut: Path,
    height_of_its_cut: u32,
    number: u32,
}

/// The functions' numbers in the order in which to eliminate them.
pub(super) fn nested_dissection(dof_handler: &DofHandler) -> Vec<u32> {
    let mut boxes = cell_boxes(&dof_handler.mesh);
    dissect(&mut boxes, FIRST_CUT, dof_handler.mesh.dimension());
    let reaches = reaches(dof_handler, &boxes).into_par_iter();
    let mut turns: Vec<Turn> = reaches.enumerate().map(|(number, reach)| turn(number as u32, reach)).collect();
    turns.par_sort_unstable();
    turns.into_iter().map(|turn| turn.number).collect()
}

fn cell_boxes(mesh: &Mesh) -> Vec<CellBox> {
    let [origin, _] = mesh.bounds();
    let size = mesh.size();
    let scaled_step = |from: Point, to: Point| [0, 1, 2].map(|axis| ((to[axis] - from[axis]) / size) as f32);
    let cell_box = |cell: usize| {
        let [low, high] = bounds(mesh.points(cell));
        CellBox { low: scaled_step(origin, low), width: scaled_step(low, high), cell: cell as u32, path: 0 }
    };
    (0..mesh.cell_count()).into_par_iter().map(cell_box).collect()
}

/// Gives each cell its path. `cut` is the bit that this cut sets.
fn dissect(boxes: &mut [CellBox], cut: Path, dimension: usize) {
    if boxes.len() <= CELLS_IN_A_LEAF || cut == 0 {
        return;
    }
    let axis = longest_axis(boxes, dimension);
    let (lower, upper) = halve(boxes, axis);
    for cell_box in upper.iter_mut() {
        cell_box.path |= cut;
    }
    let next_cut = cut >> 1;
    if lower.len() > MOST_CELLS_FOR_ONE_THREAD {
        rayon::join(|| dissect(lower, next_cut, dimension), || dissect(upper, next_cut, dimension));
    } else {
        dissect(lower, next_cut, dimension);
        dissect(upper, next_cut, dimension);
    }
}

fn longest_axis(boxes: &[CellBox], dimension: usize) -> usize {
    let lengths = (0..dimension).map(|axis| length_in_cells(boxes, axis));
    let longest = lengths.enumerate().max_by(|(_, first), (_, second)| first.total_cmp(second));
    longest.map_or(0, |(axis, _)| axis)
}

/// The extent over the cells' width, up to a factor that is the same for all axes. Counted so, a slender mesh of
/// slender cells is still cut where the cut passes few cells.
fn length_in_cells(boxes: &[CellBox], axis: usize) -> f32 {
    let mut lowest = f32::MAX;
    let mut highest = f32::MIN;
    let mut widths = 0.0;
    for cell_box in boxes.iter().step_by(1 + boxes.len() / SAMPLE_SIZE) {
        lowest = lowest.min(cell_box.low[axis]);
        highest = highest.max(cell_box.low[axis]);
        widths += cell_box.width[axis];
    }
    (highest - lowest) / widths.max(f32::MIN_POSITIVE)
}

/// Cuts at the median. Cells that start on the cut all go to the upper half, which keeps it straight on a grid,
/// unless that would leave the lower half too small.
fn halve(boxes: &mut [CellBox], axis: usize) -> (&mut [CellBox], &mut [CellBox]) {
    let middle = boxes.len() / 2;
    boxes.select_nth_unstable_by(middle, |first, second| first.low[axis].total_cmp(&second.low[axis]));
    let median = boxes[middle].low[axis];
    let mut below = 0;
    for index in 0..middle {
        if boxes[index].low[axis] < median {
            boxes.swap(below, index);
            below += 1;
        }
    }
    let is_lopsided = below == 0 || below < middle / 2;
    boxes.split_at_mut(if is_lopsided { middle } else { below })
}

fn reaches(dof_handler: &DofHandler, boxes: &[CellBox]) -> Vec<Reach> {
    let mut reaches = vec![Reach { first: Path::MAX, last: 0 }; dof_handler.function_count];
    for cell_box in boxes {
        for &number in dof_handler.numbers.get(cell_box.cell as usize) {
            let reach = &mut reaches[number as usize];
            reach.first = reach.first.min(cell_box.path);
            reach.last = reach.last.max(cell_box.path);
        }
    }
    reaches
}

/// A function belongs to the first cut that parts its cells: the highest bit in which their paths differ.
fn turn(number: u32, reach: Reach) -> Turn {
    let cuts_in_common = (reach.first ^ reach.last).leading_zeros();
    // From that cut on, the way to the last leaf below it has every bit set.
    let always_the_upper_half = Path::MAX.checked_shr(cuts_in_common).unwrap_or(0);
    Turn {
        last_leaf_below_its_cut: reach.last | always_the_upper_half,
        height_of_its_cut: Path::BITS - cuts_in_common,
        number,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::element::Element;
    use std::collections::BTreeSet;

    fn grid(name: &str, n: usize) -> DofHandler {
        DofHandler::on_unit_grid(&Element::load(name).unwrap(), n)
    }

    /// The entries of the factor below its diagonal. Eliminating an unknown hands its later neighbours to the first.
    fn factor_entries(dof_handler: &DofHandler, order: &[u32]) -> usize {
        let mut turn_of = vec![0; order.len()];
        for (turn, &number) in order.iter().enumerate() {
            turn_of[number as usize] = turn;
        }
        let mut later_neighbours = vec![BTreeSet::new(); order.len()];
        for numbers in dof_handler.numbers.iter() {
            let turns: Vec<usize> = numbers.iter().map(|&number| turn_of[number as usize]).collect();
            for &turn in &turns {
                later_neighbours[turn].extend(turns.iter().copied().filter(|&other| other > turn));
            }
        }
        let mut entries = 0;
        for turn in 0..order.len() {
            let mut column = std::mem::take(&mut later_neighbours[turn]);
            entries += column.len();
            if let Some(first) = column.pop_first() {
                later_neighbours[first].extend(column);
            }
        }
        entries
    }

    #[test]
    fn every_unknown_has_one_turn() {
        for dof_handler in [grid("Q4", 1), grid("T6", 7), grid("Tet10", 3)] {
            let mut order = nested_dissection(&dof_handler);
            order.sort_unstable();
            assert!(order.into_iter().eq(0..dof_handler.function_count as u32));
        }
    }

    #[test]
    fn the_middle_line_of_a_grid_comes_last() {
        let order = nested_dissection(&grid("Q4", 8));
        assert_eq!(order[72..], [36, 37, 38, 39, 40, 41, 42, 43, 44]);
    }

    #[test]
    fn a_grid_fills_in_less_than_row_by_row() {
        let dof_handler = grid("Q4", 64);
        let row_by_row: Vec<u32> = (0..dof_handler.function_count as u32).collect();
        let banded = factor_entries(&dof_handler, &row_by_row);
        let dissected = factor_entries(&dof_handler, &nested_dissection(&dof_handler));
        assert!(3 * dissected < 2 * banded, "{dissected} against {banded}");
    }
}
