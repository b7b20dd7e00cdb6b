//! Adaptive integration over one cell.
//!
//! The cell is cut into `pieces`, each the image of the unit box. The `region` with the largest error is halved along
//! its worst axis, until the errors sum to the tolerance. So the regions shrink geometrically towards a singularity,
//! and only in the direction in which the integrand is rough.

use super::integrand::Integrand;
use super::pieces::{Piece, ReferencePiece, reference_pieces};
use super::region::{Estimate, Estimator, Region};
use super::tally::{HardestRegion, Tally};
use crate::base::error::Result;
use crate::base::thresholds::{
    NARROWEST_REGION, NARROWEST_REGION_BY_POSITION, WIDEST_REGION_ROUNDED_ONTO_A_SINGULARITY,
};
use crate::cell::Point;
use crate::element::Element;
use std::collections::BinaryHeap;

/// Summing afresh keeps the total free of drift. To keep that cheap, one region in so many is halved between two sums.
const REGIONS_PER_HALVING: usize = 16;

/// What all cells of one shape share.
pub(super) struct Subdivision {
    pieces: Vec<ReferencePiece>,
    estimator: Estimator,
}

impl Subdivision {
    pub fn new(shape: &Element) -> Self {
        Self { pieces: reference_pieces(shape), estimator: Estimator::new(shape.cell().dimension()) }
    }

    /// Integrates until the error is at most `tolerance` of the tally so far, or about `budget` evaluations are spent.
    pub fn integrate(
        &self,
        integrand: &Integrand<'_>,
        nodes: &[Point],
        tolerance: &dyn Fn(&Tally) -> f64,
        budget: usize,
    ) -> Result<Tally> {
        let mut partition = Partition::new(self, integrand, nodes)?;
        loop {
            let mut tally = partition.total();
            let is_at_round_off = tally.error < tally.round_off();
            tally.error = tally.error.max(tally.round_off());
            if is_at_round_off {
                return Ok(tally);
            }
            let is_accurate = tally.error <= tolerance(&tally);
            if is_accurate || partition.is_finest() || partition.evaluations() > budget {
                tally.hardest = partition.hardest_region();
                return Ok(tally);
            }
            for _ in 0..partition.estimates.len().div_ceil(REGIONS_PER_HALVING) {
                partition.halve_the_worst()?;
            }
        }
    }
}

/// The regions into which one cell has been cut so far.
struct Partition<'a> {
    integrand: &'a Integrand<'a>,
    estimator: &'a Estimator,
    pieces: Vec<Piece>,
    estimates: Vec<Estimate>,
    /// The regions that may still be halved, with the worst on top.
    queue: BinaryHeap<QueuedRegion>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct QueuedRegion {
    /// The bits of a float that is not negative sort as it does.
    error_bits: u64,
    index: usize,
}

impl<'a> Partition<'a> {
    /// With each piece as one region.
    fn new(subdivision: &'a Subdivision, integrand: &'a Integrand<'a>, nodes: &[Point]) -> Result<Self> {
        let mut partition = Self {
            integrand,
            estimator: &subdivision.estimator,
            pieces: subdivision.pieces.iter().map(|piece| piece.placed(nodes)).collect(),
            estimates: Vec::new(),
            queue: BinaryHeap::new(),
        };
        for piece in 0..partition.pieces.len() {
            let estimate = partition.estimate(Region::whole(piece))?;
            partition.add(estimate);
        }
        Ok(partition)
    }

    fn total(&self) -> Tally {
        let mut total = Tally::default();
        for estimate in &self.estimates {
            total.add_part(estimate.value, estimate.absolute, estimate.error);
        }
        total
    }

    /// A region that cannot be halved leaves the queue, and keeps its error.
    fn halve_the_worst(&mut self) -> Result<()> {
        let Some(QueuedRegion { index, .. }) = self.queue.pop() else { return Ok(()) };
        let Estimate { region, worst_axis: axis, .. } = self.estimates[index];
        let [lower, upper] = region.halves(axis);
        let width = lower.width[axis];
        if width < (NARROWEST_REGION_BY_POSITION * lower.low[axis]).max(NARROWEST_REGION) {
            return Ok(());
        }
        match self.estimate_both(lower, upper) {
            Ok([lower, upper]) => {
                self.replace(index, lower);
                self.add(upper);
                Ok(())
            }
            // Rounding has put a point on a singularity that the region only touches.
            Err(_) if width < WIDEST_REGION_ROUNDED_ONTO_A_SINGULARITY => Ok(()),
            Err(error) => Err(error),
        }
    }

    fn is_finest(&self) -> bool {
        self.queue.is_empty()
    }

    /// Each halving has cost two estimates, and added one region.
    fn evaluations(&self) -> usize {
        2 * self.estimates.len() * self.estimator.cost()
    }

    fn hardest_region(&self) -> Option<HardestRegion> {
        let Estimate { region, error, .. } = *self.estimates.iter().max_by(|a, b| a.error.total_cmp(&b.error))?;
        let centre = self.pieces[region.piece].map(region.centre()).position;
        Some(HardestRegion { error, centre })
    }

    fn estimate(&self, region: Region) -> Result<Estimate> {
        self.estimator.estimate(self.integrand, &self.pieces[region.piece], region)
    }

    fn estimate_both(&self, lower: Region, upper: Region) -> Result<[Estimate; 2]> {
        Ok([self.estimate(lower)?, self.estimate(upper)?])
    }

    fn add(&mut self, estimate: Estimate) {
        self.queue.push(QueuedRegion { error_bits: estimate.error.to_bits(), index: self.estimates.len() });
        self.estimates.push(estimate);
    }

    fn replace(&mut self, index: usize, estimate: Estimate) {
        self.queue.push(QueuedRegion { error_bits: estimate.error.to_bits(), index });
        self.estimates[index] = estimate;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cell::Cell;
    use crate::element::PlacedCell;
    use std::f64::consts::SQRT_2;

    const TOLERANCE: f64 = 1e-9;

    fn subdivide(cell: Cell, nodes: &str, function: fn(Point) -> f64) -> Result<Tally> {
        let placed = PlacedCell::parse(cell, nodes)?;
        Subdivision::new(&placed.shape).integrate(&Integrand(&function), &placed.nodes, &|_| TOLERANCE, 3_000_000)
    }

    fn assert_converges(cell: Cell, nodes: &str, function: fn(Point) -> f64, closed_form: f64) {
        let tally = subdivide(cell, nodes, function).unwrap();
        let true_error = (tally.value() - closed_form).abs();
        assert!(tally.error <= TOLERANCE, "the estimate is {:e}", tally.error);
        assert!(true_error <= tally.error, "the error is {true_error:e}, and its estimate {:e}", tally.error);
    }

    #[test]
    fn singular_ends_of_an_interval() {
        assert_converges(Cell::Interval, "0,0 1,0", |[x, ..]| 1.0 / x.sqrt(), 2.0);
        assert_converges(Cell::Interval, "0,0 1,0", |[x, ..]| x.ln(), -1.0);
    }

    #[test]
    fn one_over_r_at_a_vertex() {
        let one_over_r = |[x, y, _]: Point| 1.0 / x.hypot(y);
        let logarithm = (1.0 + SQRT_2).ln();
        assert_converges(Cell::Triangle, "0,0 1,0 0,1", one_over_r, SQRT_2 * logarithm);
        assert_converges(Cell::Quadrilateral, "0,0 1,0 1,1 0,1", one_over_r, 2.0 * logarithm);
    }

    #[test]
    fn a_singular_vertex_of_a_tetrahedron() {
        // The section at x + y + z = s contributes s^2 / 2 ds.
        assert_converges(Cell::Tetrahedron, "0,0,0 1,0,0 0,1,0 0,0,1", |[x, y, z]| (x + y + z).powi(-2), 0.5);
    }

    #[test]
    fn a_divergent_integral_keeps_its_error_and_shows_where() {
        let tally = subdivide(Cell::Interval, "0,0 1,0", |[x, ..]| 1.0 / x).unwrap();
        assert!(tally.error > 0.1);
        assert!(tally.hardest.unwrap().centre[0] < 1e-12);
    }

    #[test]
    fn an_integrand_that_is_undefined_on_a_part_is_refused() {
        assert!(subdivide(Cell::Interval, "0,0 1,0", |[x, ..]| (x - 0.5).sqrt()).is_err());
    }
}
