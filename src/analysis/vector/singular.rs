//! The search for a cell, or a numbering, without a basis. Floating point proposes, and exact arithmetic confirms.

use super::block::{Block, ChangingUnknowns, Edges};
use super::cells::{NoBasis, cell_with_edges, permutations};
use super::descent::{Trial, size_of};
use super::sign::sign_of_the_determinant;
use crate::base::pseudo_random::index_below;
use crate::base::thresholds::vector_checks::{
    CELLS_IN_A_SEARCH, NEARLY_SINGULAR, ROUNDING_OF_A_BLOCK, WORK_ON_CELLS, WORK_ON_NUMBERINGS,
};
use crate::element::vector::{AffineCell, Mapping, Orientation, OrientedEntity, VectorElement};
use rayon::prelude::*;
use std::collections::BTreeSet;

/// How many proposals of one kind are put to the exact test. A true one is nearly always the first.
const MOST_CONFIRMATIONS: usize = 4;

#[derive(Clone, Debug)]
pub(crate) enum Singularity {
    /// Exact.
    At(Box<NoBasis>),
    /// Exact: the determinant has opposite signs on these cells. It is continuous in the vertices, and any cell can be
    /// deformed into any other without becoming flat. So it is zero on the way.
    Between { cells: Box<[AffineCell; 2]>, numbers: Option<Vec<u32>> },
    /// In floating point alone, close to this cell.
    Near { cell: Box<AffineCell>, numbers: Option<Vec<u32>> },
}

impl Singularity {
    pub fn is_confirmed(&self) -> bool {
        !matches!(self, Self::Near { .. })
    }
}

/// Among cells of all shapes, for an element that is built on each. `numberings` is empty unless its moments are directed.
pub(super) fn among_cells(element: &VectorElement, numberings: &[Vec<u32>]) -> Option<Singularity> {
    let mut changing = ChangingUnknowns::new(element, !numberings.is_empty());
    let mut all_numbers: Vec<Option<&[u32]>> = numberings.iter().map(|numbers| Some(&numbers[..])).collect();
    if all_numbers.is_empty() {
        all_numbers.push(None);
    }
    let affordable = (WORK_ON_CELLS / changing.count().pow(3).max(1)).min(*CELLS_IN_A_SEARCH.end());
    let count = (affordable / all_numbers.len()).max(*CELLS_IN_A_SEARCH.start());

    let mut suspicion = None;
    for (seed, numbers) in all_numbers.into_iter().enumerate() {
        let orientation = numbers.map(|numbers| Orientation::by_numbers(element.cell(), numbers)).unwrap_or_default();
        let block = changing.block(&changing.entities(|unknown| unknown.on(element.cell(), &orientation)));
        let search = Search { element, changing: &changing, block, numbers, orientation };
        match search.run(seeded_cells(element.cell().dimension(), seed * count, count)) {
            Some(found) if found.is_confirmed() => return Some(found),
            found => suspicion = suspicion.or(found),
        }
    }
    suspicion
}

/// Among the numberings of the author's cell, as many as the work allows.
pub(super) fn among_numberings(element: &VectorElement) -> Option<Box<NoBasis>> {
    /// A prime, so that the numberings come in a scattered order and each comes once.
    const STRIDE: usize = 7919;
    let shape = element.cell();
    let cell = element.authors_cell();
    // A multiple of the Jacobian.
    let slopes = cell.forward_matrix(Mapping::Contravariant);
    let slope = |row: usize, column: usize| Some(slopes.get(row)?.get(column)?.to_f64());
    let edges = Edges::from_fn(|row, column| slope(row, column).unwrap_or(f64::from(row == column)));

    let mut changing = ChangingUnknowns::new(element, true);
    let affordable = WORK_ON_NUMBERINGS / changing.count().pow(3).max(1);
    let all = permutations(shape.vertex_count());
    let mut seen = BTreeSet::new();
    let mut confirmations = 0;
    for numbers in (0..all.len()).map(|index| &all[index * STRIDE % all.len()]) {
        let orders = changing.entities(|unknown| OrientedEntity::by_numbers(shape, unknown.entity, numbers));
        if !seen.insert(orders.clone()) {
            continue;
        }
        let pivots = changing.block(&orders).on(&edges).lu().u().diagonal();
        if pivots.amin() < NEARLY_SINGULAR {
            if let Err(fault) = element.basis_or_fault(&cell, Some(numbers)) {
                return Some(fault);
            }
            confirmations += 1;
        }
        if seen.len() > affordable || confirmations > MOST_CONFIRMATIONS {
            break;
        }
    }
    None
}

/// Cells with whole coordinates, the smallest first. Small ones are often special, and large ones take any shape and turn.
fn seeded_cells(dimension: usize, first: usize, count: usize) -> Vec<Edges> {
    const REACHES: [usize; 6] = [1, 2, 2, 3, 9, 30];
    let mut cells = Vec::new();
    for index in first..first + count {
        let reach = REACHES[index % REACHES.len()];
        let mut edges = Edges::from_fn(|row, column| match row.max(column) < dimension {
            true => index_below(2 * reach + 1, 9 * index + 3 * row + column) as f64 - reach as f64,
            false => f64::from(row == column),
        });
        if edges.determinant() < 0.0 {
            edges.swap_columns(0, 1);
        }
        if edges.determinant() > 0.0 && !cells.contains(&edges) {
            cells.push(edges);
        }
    }
    cells.sort_by_cached_key(|edges| edges.norm_squared() as u64);
    cells
}

/// Under one numbering.
struct Search<'a> {
    element: &'a VectorElement,
    changing: &'a ChangingUnknowns<'a>,
    block: Block,
    numbers: Option<&'a [u32]>,
    orientation: Orientation,
}

impl Search<'_> {
    fn run(&self, cells: Vec<Edges>) -> Option<Singularity> {
        const CELLS_FOR_A_DESCENT: usize = 60;
        let trials: Vec<Trial> = cells.into_par_iter().map(|edges| self.trial(edges)).collect();
        let widest_margin = trials.iter().map(|trial| trial.margin).fold(0.0, f64::max);
        let goal = (NEARLY_SINGULAR * widest_margin).max(ROUNDING_OF_A_BLOCK);

        let (singular, regular): (Vec<&Trial>, Vec<&Trial>) = trials.iter().partition(|trial| trial.margin < goal);
        let at_a_cell = singular.iter().take(MOST_CONFIRMATIONS).find_map(|trial| self.confirm_at(&trial.edges));
        let found = at_a_cell.or_else(|| {
            let other = regular.iter().find(|trial| trial.is_negative != regular[0].is_negative)?;
            self.confirm_between([regular[0].edges, other.edges])
        });
        if found.is_some() {
            return found;
        }

        let mut starts: Vec<&Trial> = trials.iter().filter(|trial| trial.is_well_shaped()).collect();
        starts.sort_by(|one, other| one.height().total_cmp(&other.height()));
        // The lowest often lie in one valley, so the starts are spread over the lower half.
        let starts: Vec<&Trial> = starts[..starts.len() / 2].iter().copied().step_by(CELLS_FOR_A_DESCENT / 2).collect();
        let ends = starts.into_par_iter().map(|start| start.clone().descend(&self.block, self.dimension(), goal));
        let zeros: Vec<Trial> = ends.filter(|end| end.margin < goal).collect();
        zeros.iter().find_map(|zero| self.confirm_near(zero, goal)).or_else(|| {
            let cell = cell_with_edges(self.element.cell(), &self.rounded(&zeros.first()?.edges, 1e4))?;
            Some(Singularity::Near { cell: Box::new(cell), numbers: self.numbers.map(<[u32]>::to_vec) })
        })
    }

    fn dimension(&self) -> usize {
        self.element.cell().dimension()
    }

    fn trial(&self, edges: Edges) -> Trial {
        Trial::new(&self.block, edges, self.dimension())
    }

    /// A cell of about this shape and of that size, with whole coordinates.
    fn rounded(&self, edges: &Edges, size: f64) -> Edges {
        let scale = size / size_of(edges, self.dimension());
        edges.map_with_location(
            |row, column, x| if row.max(column) < self.dimension() { (scale * x).round() } else { x },
        )
    }

    /// By a change of sign across the zero, or else by a cell with whole coordinates that lies on it.
    fn confirm_near(&self, zero: &Trial, goal: f64) -> Option<Singularity> {
        let across = zero.slope(&self.block, self.dimension()).map(|slope| slope.normalize());
        let between = [1e2, 1e4, 1e6].into_iter().find_map(|size| {
            let step = across? * (3.0 / size * size_of(&zero.edges, self.dimension()));
            let sides = [zero.edges - step, zero.edges + step].map(|edges| self.rounded(&edges, size));
            let is_crossed = self.trial(sides[0]).is_negative != self.trial(sides[1]).is_negative;
            is_crossed.then(|| self.confirm_between(sides))?
        });
        between.or_else(|| {
            let mut whole = (1..=30).map(|size| self.trial(self.rounded(&zero.edges, size.into())));
            self.confirm_at(&whole.find(|trial| trial.is_well_shaped() && trial.margin < goal)?.edges)
        })
    }

    fn confirm_at(&self, edges: &Edges) -> Option<Singularity> {
        let cell = cell_with_edges(self.element.cell(), edges)?;
        let fault = self.element.basis_or_fault(&cell, self.numbers).err()?;
        // Where dependent constraints were dropped, the field must meet those too.
        let constraints = &self.element.definition().constraints;
        let unseen = std::slice::from_ref(&fault.unseen);
        let values = cell.vandermonde(constraints, unseen, self.element.mapping(), &Orientation::default());
        values.iter().all(|row| row[0].is_zero()).then_some(Singularity::At(fault))
    }

    fn confirm_between(&self, sides: [Edges; 2]) -> Option<Singularity> {
        // Where dependent constraints were dropped, a zero may only mean that others should have been.
        if ![0, self.element.definition().constraints.len()].contains(&self.element.constraints().len()) {
            return None;
        }
        let [one, other] = sides.map(|edges| cell_with_edges(self.element.cell(), &edges));
        let cells = [one?, other?];
        let signs =
            cells.each_ref().map(|cell| sign_of_the_determinant(self.changing.exactly_on(cell, &self.orientation)));
        let are_opposite = signs[0].is_ne() && signs[0] == signs[1].reverse();
        are_opposite
            .then(|| Singularity::Between { cells: Box::new(cells), numbers: self.numbers.map(<[u32]>::to_vec) })
    }
}
