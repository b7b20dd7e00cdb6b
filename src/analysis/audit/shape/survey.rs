//! All that is measured of a routine on its cell: its samples, its precision, and its polynomials if it has any.

use super::fit::{FRESH_POINTS, Fit};
use super::lines::{Lines, typical_round_off};
use super::points::scattered;
use super::samples::{Sampler, Samples, largest};
use crate::base::error::{Error, Result};
use crate::base::thresholds::{LARGEST_ROUTINE_ROUND_OFF, ROUND_OFF_SPREAD, ROUTINE_MARGIN, SMALLEST_ROUTINE_DEFECT};
use crate::cell::{Cell, Point};
use crate::element::notation::Notation;

/// A fit takes this many points for each of its coefficients.
const OVERSAMPLING: usize = 3;

pub(super) struct Survey {
    pub notation: Notation,
    pub samples: Samples,
    pub lines: Lines,
    /// The highest degree that the samples can show.
    pub highest_degree: u32,
    /// Of the values; `None` if they are no polynomials of that degree.
    pub fit: Option<Fit>,
    /// The largest round-off in a value.
    pub round_off: f64,
    /// A larger defect in a value counts.
    pub tolerance: f64,
}

/// The degrees that are tried in turn, each with new samples.
fn degrees_to_try(cell: Cell) -> &'static [u32] {
    match cell {
        Cell::Interval => &[6, 12, 20],
        Cell::Triangle => &[5, 9, 12],
        Cell::Quadrilateral => &[4, 8, 10],
        Cell::Tetrahedron => &[4, 6, 8],
        Cell::Hexahedron => &[3, 5, 6],
    }
}

impl Survey {
    pub fn of(sampler: &mut Sampler<'_, '_>, notation: Notation) -> Result<Self> {
        let cell = notation.cell;
        let lines = Lines::of(sampler, &notation)?;
        let typical = typical_round_off(&lines.samples.values);
        admit_round_off(typical, largest(&lines.samples.values))?;

        let degrees = degrees_to_try(cell);
        let functions = lines.samples.values.ncols();
        let last = degrees.len() - 1;
        let mut stage = degrees.iter().position(|&degree| cell.monomial_count(degree) >= functions).unwrap_or(last);
        let (samples, fit) = loop {
            let count = OVERSAMPLING * cell.monomial_count(degrees[stage]).max(functions) + 2 * FRESH_POINTS;
            let samples = sampler.at(&notation, scattered(cell, 0..count))?;
            let fit = Fit::of_polynomials(cell, &samples.points, &samples.values, degrees[stage], typical);
            if fit.is_some() || stage == last {
                break (samples, fit);
            }
            stage += 1;
        };

        let size = largest(&samples.values);
        let round_off = fit.as_ref().map_or(round_off_without_a_fit(typical), |fit| fit.round_off);
        admit_round_off(round_off, size)?;
        let tolerance = (ROUTINE_MARGIN * round_off).max(SMALLEST_ROUTINE_DEFECT * size);
        Ok(Self { notation, samples, lines, highest_degree: degrees[stage], fit, round_off, tolerance })
    }

    pub fn cell(&self) -> Cell {
        self.notation.cell
    }

    pub fn function_count(&self) -> usize {
        self.samples.values.ncols()
    }

    /// How many digits of the largest value are sure.
    pub fn digits(&self) -> u8 {
        (largest(&self.samples.values) / self.round_off).log10().round().clamp(0.0, 15.0) as u8
    }

    /// A point of our cell, as the routine is given it.
    pub fn their_point(&self, ours: Point) -> Vec<f64> {
        self.notation.float_map().at(ours)[..self.cell().dimension()].to_vec()
    }
}

/// With the usual margin on top, this allows for the whole spread of round-off over a cell.
pub(super) fn round_off_without_a_fit(typical: f64) -> f64 {
    typical * ROUND_OFF_SPREAD / ROUTINE_MARGIN
}

fn admit_round_off(round_off: f64, size: f64) -> Result<()> {
    if round_off <= LARGEST_ROUTINE_ROUND_OFF * size && size > 0.0 {
        return Ok(());
    }
    let error = Error::new(format!("the routine's values scatter by {round_off:.0e}, which is too much to judge them"));
    Err(error.hint("print all digits, as with %.17g, and see that every variable is set anew for each point"))
}
