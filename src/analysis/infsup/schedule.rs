//! Which levels are run where the user names none, and which are too large.
//!
//! The size of a level is the number of functions of all its cells. It is known before anything is built.

use super::meshes::InfSupMesh;
use super::pair::Pair;
use crate::base::error::{Error, Result};

/// The levels to start with, by preference, each with the greatest size at which it takes about a second.
const STARTS_IN_THE_PLANE: [([usize; 3], f64); 2] = [([4, 8, 16], 1.5e5), ([2, 4, 8], f64::INFINITY)];
const STARTS_IN_SPACE: [([usize; 3], f64); 3] = [([2, 4, 8], 3e4), ([2, 4, 6], 6e4), ([2, 3, 4], f64::INFINITY)];

/// While the trend is not clear, finer levels are added from these, up to a size that takes some seconds.
const FURTHER_IN_THE_PLANE: ([usize; 3], f64) = ([16, 32, 64], 3e5);
const FURTHER_IN_SPACE: ([usize; 4], f64) = ([6, 8, 12, 16], 1.5e5);

/// A level of this size takes minutes and gigabytes.
const GREATEST_SIZE_IN_THE_PLANE: f64 = 6e6;
const GREATEST_SIZE_IN_SPACE: f64 = 5e5;

pub(super) struct Schedule {
    dimension: usize,
    functions_in_a_box: f64,
}

impl Schedule {
    pub fn new(pair: &Pair, mesh: InfSupMesh) -> Self {
        let functions_in_a_box = (pair.function_count() * mesh.cells_in_a_box(pair.cell())) as f64;
        Self { dimension: pair.cell().dimension(), functions_in_a_box }
    }

    /// Those that the user has named, or else those to start with.
    pub fn levels_for(&self, named: &[usize]) -> Vec<usize> {
        if named.is_empty() { self.first_levels() } else { named.to_vec() }
    }

    fn first_levels(&self) -> Vec<usize> {
        let starts: &[_] = if self.dimension == 2 { &STARTS_IN_THE_PLANE } else { &STARTS_IN_SPACE };
        let affordable = starts.iter().find(|(levels, greatest)| self.size(levels[2]) <= *greatest);
        affordable.map_or(Vec::new(), |(levels, _)| levels.to_vec())
    }

    /// `None` if it would take too long.
    pub fn level_after(&self, last: usize) -> Option<usize> {
        let (levels, greatest): (&[usize], f64) = match self.dimension {
            2 => (&FURTHER_IN_THE_PLANE.0, FURTHER_IN_THE_PLANE.1),
            _ => (&FURTHER_IN_SPACE.0, FURTHER_IN_SPACE.1),
        };
        levels.iter().copied().find(|&n| n > last).filter(|&n| self.size(n) <= greatest)
    }

    pub fn admit(&self, levels: &[usize]) -> Result<()> {
        let greatest = if self.dimension == 2 { GREATEST_SIZE_IN_THE_PLANE } else { GREATEST_SIZE_IN_SPACE };
        let Some(n) = levels.iter().find(|&&n| self.size(n) > greatest) else { return Ok(()) };
        let finest = (1..).take_while(|&n| self.size(n) <= greatest).count();
        let message = format!("at level {n} the cells have more than {greatest} functions in all, which is the limit");
        Err(Error::new(message).hint(format!("this pair can go up to level {finest}")))
    }

    fn size(&self, n: usize) -> f64 {
        self.functions_in_a_box * (n as f64).powi(self.dimension as i32)
    }
}
