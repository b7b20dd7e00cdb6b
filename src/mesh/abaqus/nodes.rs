//! The nodes, at their places in the assembly.

use super::assembly::Assembly;
use super::card::Card;
use super::commas;
use super::entry::{entries, label, real};
use super::motion::{Motion, sine_and_cosine};
use crate::base::error::Result;
use crate::base::source::Snippet;
use crate::cell::Point;
use crate::mesh::numbering::{Tags, admit_point};
use nalgebra::Vector3;
use std::ops::Range;

pub(super) struct Nodes {
    pub points: Vec<Point>,
    pub tags: Tags,
    /// The sets that `*NODE, NSET=` defines, by qualified name.
    pub sets: Vec<(String, Range<u32>)>,
}

impl Nodes {
    pub fn read(assembly: &Assembly<'_>) -> Result<Self> {
        let placement = match assembly.cards_named("INSTANCE").next() {
            Some(instance) => Motion::of_instance(instance)?,
            None => Motion::none(),
        };
        let mut system = Motion::none();
        let mut listed = ListedNodes::default();
        let mut sets = Vec::new();
        for card in &assembly.cards {
            match card.keyword.name.as_str() {
                "SYSTEM" => system = Motion::of_system(card)?,
                "PART" | "ENDPART" | "INSTANCE" | "ENDINSTANCE" => system = Motion::none(),
                "NODE" => {
                    let added = listed.add(card, |local| placement.apply(system.apply(local)))?;
                    if let Some(name) = card.keyword.value("NSET") {
                        sets.push((assembly.qualified(card, name), added));
                    }
                }
                _ => {}
            }
        }
        let tags = Tags::new(listed.labels, "nodes").map_err(|error| assembly.blame_file(error))?;
        Ok(Self { points: listed.points, tags, sets })
    }
}

#[derive(Default)]
struct ListedNodes {
    labels: Vec<u64>,
    points: Vec<Point>,
}

impl ListedNodes {
    /// Adds the nodes of a `*NODE` card, and returns their indices.
    fn add(&mut self, card: &Card<'_>, place: impl Fn(Vector3<f64>) -> Vector3<f64>) -> Result<Range<u32>> {
        card.allow(&["NSET", "SYSTEM", "INPUT"])?;
        let coordinates = Coordinates::of(card)?;
        // The assembly's own nodes are reference points, which belong to no cell.
        let lines = if card.is_in_assembly { &[] } else { &card.data[..] };
        commas::admit_nodes(lines)?;
        let first = self.labels.len() as u32;
        for &line in lines {
            let (label, written) = node(line)?;
            let point = place(coordinates.in_rectangular(written));
            self.labels.push(label);
            self.points.push(admit_point(point.into()).map_err(|error| line.blame_all(error))?);
        }
        Ok(first..self.labels.len() as u32)
    }
}

/// A line is a label and three coordinates. A shell's normal may follow.
fn node(line: Snippet<'_>) -> Result<(u64, Vector3<f64>)> {
    let mut entries = entries(line);
    let label = label(entries.next().unwrap_or(line))?;
    let mut point = Vector3::zeros();
    for (axis, entry) in entries.take(3).enumerate() {
        point[axis] = real(entry)?;
    }
    Ok((label, point))
}

#[derive(Clone, Copy)]
enum Coordinates {
    /// `x, y, z`
    Rectangular,
    /// `r, degrees, z`
    Cylindrical,
}

impl Coordinates {
    fn of(card: &Card<'_>) -> Result<Self> {
        match card.keyword.value("SYSTEM").map(str::to_uppercase).as_deref() {
            None | Some("R") => Ok(Self::Rectangular),
            Some("C") => Ok(Self::Cylindrical),
            Some(_) => Err(card.error("only rectangular (SYSTEM=R) and cylindrical (SYSTEM=C) coordinates are read")),
        }
    }

    fn in_rectangular(self, written: Vector3<f64>) -> Vector3<f64> {
        match self {
            Self::Rectangular => written,
            Self::Cylindrical => {
                let [radius, degrees, z] = written.into();
                let (sine, cosine) = sine_and_cosine(degrees);
                Vector3::new(radius * cosine, radius * sine, z)
            }
        }
    }
}
