//! The nodes, and what moves them: `*SYSTEM`, cylindrical coordinates, and the placement of the instance.

use super::assembly::Assembly;
use super::card::{Card, entries, label, real, reals};
use super::commas;
use crate::base::error::{Error, Result};
use crate::base::source::Snippet;
use crate::cell::Point;
use crate::mesh::numbering::{Tags, admit_point};
use nalgebra::{Matrix3, Vector3};
use std::ops::Range;

/// Directions whose angle has a smaller sine than this span no plane, but for round-off.
const PARALLEL: f64 = 1e-12;

pub(super) struct Nodes {
    pub points: Vec<Point>,
    pub tags: Tags,
    /// The sets that `*NODE, NSET=` defines, by qualified name.
    pub sets: Vec<(String, Range<u32>)>,
}

impl Nodes {
    pub fn read(assembly: &Assembly<'_>) -> Result<Self> {
        let placement = assembly.cards_named("INSTANCE").next().map_or(Ok(Motion::none()), Motion::of_instance)?;
        let mut system = Motion::none();
        let mut labels = Vec::new();
        let mut nodes = Self { points: Vec::new(), tags: Tags::default(), sets: Vec::new() };
        for card in &assembly.cards {
            match card.keyword.name.as_str() {
                "SYSTEM" => system = Motion::of_system(card)?,
                "PART" | "ENDPART" | "INSTANCE" | "ENDINSTANCE" => system = Motion::none(),
                "NODE" => {
                    card.allow(&["NSET", "SYSTEM", "INPUT"])?;
                    let first = labels.len() as u32;
                    let is_cylindrical = is_cylindrical(card)?;
                    // The assembly's own nodes are reference points, which belong to no cell.
                    let lines = if card.is_in_assembly { &[] } else { &card.data[..] };
                    commas::admit_nodes(lines)?;
                    for &line in lines {
                        let (label, local) = node(line, is_cylindrical)?;
                        let point = placement.apply(system.apply(local)).into();
                        labels.push(label);
                        nodes.points.push(admit_point(point).map_err(|error| line.blame_all(error))?);
                    }
                    if let Some(name) = card.keyword.value("NSET") {
                        nodes.sets.push((assembly.qualified(card, name), first..labels.len() as u32));
                    }
                }
                _ => {}
            }
        }
        nodes.tags = Tags::new(labels, "nodes").map_err(|error| assembly.blame_file(error))?;
        Ok(nodes)
    }
}

fn is_cylindrical(card: &Card<'_>) -> Result<bool> {
    match card.keyword.value("SYSTEM").map(str::to_uppercase).as_deref() {
        None | Some("R") => Ok(false),
        Some("C") => Ok(true),
        Some(_) => Err(card.error("only rectangular (SYSTEM=R) and cylindrical (SYSTEM=C) coordinates are read")),
    }
}

/// A line is `label, x, y, z` or `label, r, degrees, z`. A shell's normal may follow.
fn node(line: Snippet<'_>, is_cylindrical: bool) -> Result<(u64, Vector3<f64>)> {
    let mut entries = entries(line);
    let label = label(entries.next().unwrap_or(line))?;
    let mut point = Vector3::zeros();
    for (axis, entry) in entries.take(3).enumerate() {
        point[axis] = real(entry)?;
    }
    if is_cylindrical {
        let (sine, cosine) = sine_and_cosine(point.y);
        point = Vector3::new(point.x * cosine, point.x * sine, point.z);
    }
    Ok((label, point))
}

/// Exact for quarter turns, so that a node meant for an axis lies on it.
fn sine_and_cosine(degrees: f64) -> (f64, f64) {
    let (sine, cosine) = degrees.to_radians().sin_cos();
    if degrees % 90.0 == 0.0 { (sine.round(), cosine.round()) } else { (sine, cosine) }
}

/// The rigid motion x -> rotation x + shift.
struct Motion {
    rotation: Matrix3<f64>,
    shift: Vector3<f64>,
}

impl Motion {
    fn none() -> Self {
        Self { rotation: Matrix3::identity(), shift: Vector3::zeros() }
    }

    fn apply(&self, point: Vector3<f64>) -> Vector3<f64> {
        self.rotation * point + self.shift
    }

    /// The first line is a translation t. The second is two points a and b and an angle, for a rotation R about the
    /// axis from a to b, which comes after the translation: x -> a + R (x + t - a).
    fn of_instance(card: &Card<'_>) -> Result<Self> {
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
    fn of_system(card: &Card<'_>) -> Result<Self> {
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
