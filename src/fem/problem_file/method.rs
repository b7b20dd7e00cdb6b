//! The part of a problem file that needs no mesh: the elements, the rule, the physics and the material.

use super::fields::read_number;
use super::keys::TOP_KEYS;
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
    /// The physics of the settings, or else Poisson's equation.
    pub physics: Physics,
    /// The number of components of the solution.
    pub components: usize,
}

impl Method {
    pub fn read(root: &Table<'_>, folder: &Path, adjust: AdjustElements<'_>) -> Result<Self> {
        let element_entry = root.require("element", "\"T6\"")?;
        let elements = adjust(read_elements(element_entry, folder)?)?;
        admit_together(&elements).map_err(|error| element_entry.blame(error))?;

        let settings = read_settings(root, folder)?;
        let physics = settings.physics.unwrap_or(Physics::Poisson);
        let physics_entry = root.get("physics").unwrap_or(element_entry);
        let dimension = elements[0].cell().dimension();
        let equation =
            Equation::new(physics, settings.material, dimension).map_err(|error| physics_entry.blame(error))?;
        admit_material(root, settings.physics)?;
        Ok(Self { elements, settings, physics, components: equation.components() })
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

fn read_settings(root: &Table<'_>, folder: &Path) -> Result<Settings> {
    let geometry = root.choice("geometry")?;
    let rule = match root.get("rule") {
        Some(entry) => RuleChoice::read(entry.text()?.text, folder).map_err(|error| entry.blame(error))?,
        None => RuleChoice::default(),
    };
    let physics = root.choice("physics")?;
    let material = match root.get("material") {
        Some(entry) => read_material(entry)?,
        None => Material::default(),
    };
    Ok(Settings { geometry, rule, physics, material })
}

fn read_material(entry: Value<'_>) -> Result<Material> {
    let table = entry.table()?;
    table.allow(&["e", "nu", "thickness"], TOP_KEYS)?;
    // Forces are given per volume and per area, so the thickness scales both sides of the equations alike.
    if let Some(thickness) = table.get("thickness")
        && read_number(thickness)? <= 0.0
    {
        return Err(thickness.error("the thickness must be positive"));
    }
    let young = read_number(table.require("E", "1")?)?;
    let nu = read_number(table.require("nu", "0.3")?)?;
    Material::new(young, nu).map_err(|error| entry.blame(error))
}

/// Elasticity needs a material. Without `physics`, a material most likely means that an elastic one was forgotten.
fn admit_material(root: &Table<'_>, stated_physics: Option<Physics>) -> Result<()> {
    match stated_physics {
        Some(Physics::Poisson) => {}
        Some(_) => {
            root.require("material", "{ E = 1, nu = 0.3 }")?;
        }
        None => {
            if let Some(material) = root.get("material") {
                let error = material.error("Poisson's equation has no material");
                return Err(error.hint("set `physics` to an elastic one, or remove this"));
            }
        }
    }
    Ok(())
}
