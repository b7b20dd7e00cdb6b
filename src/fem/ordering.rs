//! Nested dissection by geometry: the cells are halved again and again, and each cut's unknowns come after both halves.

use super::dof_handler::DofHandler;
use crate::mesh::bounds;
use rayon::prelude::*;

#[derive(Clone, Copy)]
struct Part {
    low: [f32; 3],
    width: [f32; 3],
    cell: u32,
    /// The way down the tree of cuts, from the highest bit.
    path: u64,
}

/// The scalar unknowns in the order in which to eliminate them.
pub(super) fn nested_dissection(dof_handler: &DofHandler) -> Vec<u32> {
    let (mesh, [origin, _], size) = (&dof_handler.mesh, dof_handler.mesh.bounds(), dof_handler.mesh.size());
    let part = |cell: usize| {
        let [low, high] = bounds(mesh.points(cell));
        let scaled = |from: [f64; 3], to: [f64; 3]| [0, 1, 2].map(|axis| ((to[axis] - from[axis]) / size) as f32);
        Part { low: scaled(origin, low), width: scaled(low, high), cell: cell as u32, path: 0 }
    };
    let mut parts: Vec<Part> = (0..mesh.cell_count()).into_par_iter().map(part).collect();
    dissect(&mut parts, 1 << 63, mesh.dimension());
    let mut reach = vec![(u64::MAX, 0); dof_handler.count];
    for part in &parts {
        for &number in dof_handler.numbers.get(part.cell as usize) {
            let (first, last) = &mut reach[number as usize];
            (*first, *last) = (part.path.min(*first), part.path.max(*last));
        }
    }
    // An unknown belongs to the first cut that parts its cells, and follows the last leaf below that cut.
    let rank = |(number, (first, last)): (usize, (u64, u64))| {
        let height = 64 - (first ^ last).leading_zeros();
        (last | u64::MAX.checked_shr(64 - height).unwrap_or(0), height, number as u32)
    };
    let mut ranked: Vec<(u64, u32, u32)> = reach.into_par_iter().enumerate().map(rank).collect();
    ranked.par_sort_unstable();
    ranked.into_iter().map(|(.., number)| number).collect()
}

fn dissect(parts: &mut [Part], bit: u64, dimension: usize) {
    if parts.len() <= 2 || bit == 0 {
        return;
    }
    // Length is counted in cells, so that a slender mesh of slender cells is still cut where the cut is short.
    let length = |axis: usize| {
        let sample = parts.iter().step_by(1 + parts.len() / 512);
        let (low, high, widths) = sample.fold((f32::MAX, f32::MIN, 0.0), |(low, high, widths), part| {
            (low.min(part.low[axis]), high.max(part.low[axis]), widths + part.width[axis])
        });
        (high - low) / widths.max(f32::MIN_POSITIVE)
    };
    let lengths = [0, 1, 2].map(|axis| if axis < dimension { length(axis) } else { -1.0 });
    let axis = (0..3).max_by(|&a, &b| lengths[a].total_cmp(&lengths[b])).unwrap_or(0);
    let middle = parts.len() / 2;
    let cut = parts.select_nth_unstable_by(middle, |a, b| a.low[axis].total_cmp(&b.low[axis])).1.low[axis];
    // Cells that start on the cut all go to one side, which keeps it straight on a grid.
    let mut split = 0;
    for index in 0..middle {
        if parts[index].low[axis] < cut {
            parts.swap(split, index);
            split += 1;
        }
    }
    let (left, right) = parts.split_at_mut(if split < middle / 2 || split == 0 { middle } else { split });
    right.iter_mut().for_each(|part| part.path |= bit);
    if left.len() > 4096 {
        rayon::join(|| dissect(left, bit >> 1, dimension), || dissect(right, bit >> 1, dimension));
    } else {
        [left, right].into_iter().for_each(|half| dissect(half, bit >> 1, dimension));
    }
}
