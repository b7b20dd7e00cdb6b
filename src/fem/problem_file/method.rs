//! The part of a problem file that needs no mesh: the elements, the rule, the physics and the material.

use super::material::{read_bending, read_elastic};
use crate::base::document::{Table, Value};
use crate::base::error::Result;
use crate::cell::Cell;
use crate::element::{Element, catalogue};
use crate::fem::dof_handler::admit_together;
use crate::fem::equation::Equation;
use crate::fem::settings::{Material, Physics, RuleChoice, Settings};
use std::path::Path;

/// A change to the elements once they are loaded, such as setting their parameters.
pub(super) type AdjustElements<'a> = &'a dyn Fn(Vec<Element>) -> Result<Vec<Element>>;

pub(super) struct Method {
    /// One, or two that can be joined.
    pub elements: Vec<Element>,
    pub settings: Settings,
    /// The physics of the settings, which always have one.
    pub physics: Physics,
    /// The number of components of the solution.
    pub components: usize,
    /// What was assumed, where a user might expect otherwise.
    pub hints: Vec<String>,
}

impl Method {
    pub fn read(root: &Table<'_>, folder: &Path, adjust: AdjustElements<'_>) -> Result<Self> {
        let element_entry = root.require("element", "\"T6\"")?;
        let elements = adjust(read_elements(element_entry, folder)?)?;
        for element in &elements {
            element.admit_as_joined("a problem file").map_err(|error| element_entry.blame(error))?;
        }
        admit_together(&elements).map_err(|error| element_entry.blame(error))?;

        let physics = read_physics(root, &elements, element_entry)?;
        let physics_entry = root.get("physics").unwrap_or(element_entry);
        if physics == Physics::Plate {
            for element in &elements {
                element.definition().admit_as_a_plate().map_err(|error| element_entry.blame(error))?;
            }
        }
        let dimension = elements[0].cell().dimension();
        // No material changes whether the physics fits the cells, or the number of its components.
        let equation =
            Equation::new(physics, Material::default(), dimension).map_err(|error| physics_entry.blame(error))?;

        let mut hints = Vec::new();
        let settings = Settings {
            geometry: root.choice("geometry")?,
            rule: read_rule(root, folder, physics)?,
            physics: Some(physics),
            material: read_material(root, physics, dimension, &mut hints)?,
        };
        Ok(Self { elements, settings, physics, components: equation.components(), hints })
    }

    /// The reference cell of the first element. That of a second has the same dimension.
    pub fn cell(&self) -> Cell {
        self.elements[0].cell()
    }
}

fn read_elements(entry: Value<'_>, folder: &Path) -> Result<Vec<Element>> {
    let names = entry.items();
    if !(1..=2).contains(&names.len()) {
        return Err(entry.error("give one element, or two for a mesh of mixed cells"));
    }
    let mut elements = Vec::new();
    for name in names {
        let path = Path::new(name.text()?.text);
        elements.push(catalogue::resolve(path, folder).map_err(|error| name.blame(error))?);
    }
    Ok(elements)
}

/// The physics that the file names; else that of its elements' files, which must agree; else Poisson's equation.
fn read_physics(root: &Table<'_>, elements: &[Element], element_entry: Value<'_>) -> Result<Physics> {
    let stated = Settings { physics: root.choice("physics")?, ..Settings::default() };
    let physics_for = |element: &Element| stated.physics_for(element).unwrap_or(Physics::Poisson);
    let physics = physics_for(&elements[0]);
    if let Some(other) = elements.iter().map(physics_for).find(|&other| other != physics) {
        let error = element_entry.error(format!("one element is for `{physics}`, and the other for `{other}`"));
        return Err(error.hint("choose with `physics`"));
    }
    Ok(physics)
}

fn read_rule(root: &Table<'_>, folder: &Path, physics: Physics) -> Result<RuleChoice> {
    let Some(entry) = root.get("rule") else { return Ok(RuleChoice::default()) };
    let rule = RuleChoice::read(entry.text()?.text, folder).map_err(|error| entry.blame(error))?;
    if physics == Physics::Plate && rule == RuleChoice::Selective {
        return Err(entry.error("a thin plate has no term for a selective rule to reduce").hint("remove `rule`"));
    }
    Ok(rule)
}

/// Elasticity needs a material. Without `physics`, a material most likely means that an elastic one was forgotten.
fn read_material(root: &Table<'_>, physics: Physics, dimension: usize, hints: &mut Vec<String>) -> Result<Material> {
    match (physics, root.get("material")) {
        (Physics::Poisson | Physics::Plate, None) => Ok(Material::default()),
        (Physics::Plate, Some(entry)) => read_bending(entry, dimension, hints),
        (Physics::Poisson, Some(entry)) if root.get("physics").is_none() => {
            let error = entry.error("Poisson's equation has no material");
            Err(error.hint("set `physics` to an elastic one, or remove this"))
        }
        _ => read_elastic(root.require("material", "{ E = 1, nu = 0.3 }")?),
    }
}
