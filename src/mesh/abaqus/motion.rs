//! The rigid motions that place nodes: a local `*SYSTEM`, and the placement of the instance.

use super::card::Card;
use super::commas;
use super::entry::{entries, real};
use crate::base::error::{Error, Result};
use crate::base::source::Snippet;
use nalgebra::{Matrix3, Vector3};

/// Directions whose angle has a smaller sine than this span no plane, but for round-off.
const PARALLEL: f64 = 1e-12;

/// The rigid motion x -> rotation x + shift.
pub(super) struct Motion {
    rotation: Matrix3<f64>,
    shift: Vector3<f64>,
}

impl Motion {
    pub fn none() -> Self {
        Self { rotation: Matrix3::identity(), shift: Vector3::zeros() }
    }

    pub fn apply(&self, point: Vector3<f64>) -> Vector3<f64> {
        self.rotation * point + self.shift
    }

    /// The first line is a translation t. The second is two points a and b and an angle, for a rotation R about the
    /// axis from a to b, which comes after the translation: x -> a + R (x + t - a).
    pub fn of_instance(card: &Card<'_>) -> Result<Self> {
        admit_two_lines(card)?;
        let translation = Vector3::from(card.data.first().map_or(Ok([0.0; 3]), |&line| reals(line))?);
        let turn: [f64; 7] = card.data.get(1).map_or(Ok([0.0; 7]), |&line| reals(line))?;
        let degrees = turn[6];
        if degrees == 0.0 {
            return Ok(Self { shift: translation, ..Self::none() });
        }
        let a = Vector3::from_row_slice(&turn[..3]);
        let b = Vector3::from_row_slice(&turn[3..6]);
        let Some(axis) = (b - a).try_normalize(0.0) else {
            return Err(card.data[1].blame_all(Error::new("the two points of the axis of rotation are the same")));
        };
        // Rodrigues' formula.
        let (sine, cosine) = sine_and_cosine(degrees);
        let cross = axis.cross_matrix();
        let rotation = Matrix3::identity() + sine * cross + (1.0 - cosine) * cross * cross;
        Ok(Self { rotation, shift: a + rotation * (translation - a) })
    }

    /// The first line is the origin a and a point b on the local x axis; the second is a point c in the local xy plane.
    /// Without c the z axis stays, without b all axes do, and without a the system is the global one again.
    pub fn of_system(card: &Card<'_>) -> Result<Self> {
        admit_two_lines(card)?;
        let Some(&first) = card.data.first() else { return Ok(Self::none()) };
        let points: [f64; 6] = reals(first)?;
        let a = Vector3::from_row_slice(&points[..3]);
        if entries(first).count() <= 3 && card.data.len() == 1 {
            return Ok(Self { shift: a, ..Self::none() });
        }
        let to_b = (Vector3::from_row_slice(&points[3..]) - a).try_normalize(0.0).unwrap_or_default();
        let normal = match card.data.get(1) {
            Some(&line) => to_b.cross(&(Vector3::from(reals::<3>(line)?) - a).try_normalize(0.0).unwrap_or_default()),
            None => Vector3::z(),
        };
        let no_axes = || card.error("the points of *SYSTEM do not define three axes");
        let z_axis = normal.try_normalize(PARALLEL).ok_or_else(no_axes)?;
        let y_axis = z_axis.cross(&to_b).try_normalize(PARALLEL).ok_or_else(no_axes)?;
        Ok(Self { rotation: Matrix3::from_columns(&[y_axis.cross(&z_axis), y_axis, z_axis]), shift: a })
    }
}

fn admit_two_lines(card: &Card<'_>) -> Result<()> {
    match card.data.get(2) {
        Some(line) => Err(line.blame_all(Error::new(format!("{} takes at most two lines of data", card.keyword)))),
        None => Ok(()),
    }
}

/// Exact for quarter turns, so that a node meant for an axis lies on it.
pub(super) fn sine_and_cosine(degrees: f64) -> (f64, f64) {
    let (sine, cosine) = degrees.to_radians().sin_cos();
    if degrees % 90.0 == 0.0 { (sine.round(), cosine.round()) } else { (sine, cosine) }
}

/// The `N` numbers of a line; those that it leaves out are zero.
fn reals<const N: usize>(line: Snippet<'_>) -> Result<[f64; N]> {
    commas::admit_numbers(&Vec::from_iter(entries(line)))?;
    let mut values = [0.0; N];
    for (index, entry) in entries(line).enumerate() {
        if index == N {
            return Err(entry.blame_all(Error::new(format!("expected at most {N} numbers on this line"))));
        }
        values[index] = real(entry)?;
    }
    Ok(values)
}
