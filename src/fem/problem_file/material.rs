//! The `material` of a problem file: that of an elastic body, or what gives a plate or a beam its rigidity.

use super::fields::read_number;
use super::keys::TOP_KEYS;
use crate::base::document::{Table, Value};
use crate::base::error::Result;
use crate::fem::settings::Material;
use std::ops::Range;

/// Rigidities for which `E t^3` is within the range that a material has for Young's modulus.
const RIGIDITIES: Range<f64> = 1e-90..1e90;

pub(super) fn read_elastic(entry: Value<'_>) -> Result<Material> {
    let table = entry.table()?;
    if let Some(rigidity) = table.get("rigidity") {
        let error = rigidity.error("only a plate or a beam has a `rigidity`");
        return Err(error.hint("give E and nu, or set physics = \"plate\""));
    }
    table.allow(&["e", "nu", "thickness"], TOP_KEYS)?;
    // Forces are given per volume and per area, so the thickness scales both sides of the equations alike.
    positive(&table, "thickness", "the thickness")?;
    let young = read_number(table.require("E", "1")?)?;
    let nu = read_number(table.require("nu", "0.3")?)?;
    Material::new(young, nu).map_err(|error| entry.blame(error))
}

/// `D = E t^3 / (12 (1 - nu^2))`. A beam is a rectangle of width 1, and has no `nu`.
///
/// A `Material` has thickness 1, so it takes `E t^3` for its Young's modulus.
pub(super) fn read_bending(entry: Value<'_>, dimension: usize, hints: &mut Vec<String>) -> Result<Material> {
    let table = entry.table()?;
    if let Some(symbol) = table.get("D").or(table.get("EI")) {
        return Err(symbol.error("the key for a plate's D, and for a beam's EI, is `rigidity`"));
    }
    table.allow(&["e", "nu", "thickness", "rigidity"], TOP_KEYS)?;
    admit_one_rigidity(&table)?;
    let is_a_beam = dimension == 1;
    let nu = match table.get("nu") {
        Some(nu) if is_a_beam => return Err(nu.error("a beam's bending does not depend on `nu`").hint("remove it")),
        Some(nu) => Material::new(1.0, read_number(nu)?).map_err(|error| nu.blame(error))?.nu,
        None if is_a_beam => 0.0,
        None => Material::default().nu_of_a_plate(),
    };

    let divisor = 12.0 * (1.0 - nu * nu);
    let thickness = positive(&table, "thickness", "the thickness")?;
    let rigidity = match positive(&table, "E", "E")? {
        Some(young) => {
            hints.extend(note_on_the_section(is_a_beam, thickness));
            young * thickness.unwrap_or(1.0).powi(3) / divisor
        }
        None => positive(&table, "rigidity", "the rigidity")?.unwrap_or(1.0),
    };
    if !RIGIDITIES.contains(&rigidity) {
        return Err(entry.error(format!("the rigidity must be between 1e-90 and 1e90, and it is {rigidity:e}")));
    }
    Material::new(rigidity * divisor, nu).map_err(|error| entry.blame(error))
}

/// The rigidity is given itself or by `E`, and a thickness goes with `E` alone.
fn admit_one_rigidity(table: &Table<'_>) -> Result<()> {
    let hint = "give either E and thickness, or rigidity";
    match (table.get("rigidity"), table.get("E"), table.get("thickness")) {
        (Some(_), Some(young), _) => Err(young.error("`rigidity` holds `E` already").hint(hint)),
        (Some(_), None, Some(thickness)) => Err(thickness.error("`rigidity` holds the `thickness` already").hint(hint)),
        (None, None, Some(thickness)) => Err(thickness.error("a `thickness` gives no rigidity without `E`").hint(hint)),
        _ => Ok(()),
    }
}

/// What is assumed of the cross-section when `E` is given.
fn note_on_the_section(is_a_beam: bool, thickness: Option<f64>) -> Option<String> {
    let thickness_or_one = thickness.unwrap_or(1.0);
    if is_a_beam {
        return Some(format!(
            "the beam is a rectangle of width 1 and thickness {thickness_or_one}, so EI = E t^3 / 12; \
             for another section give EI as `rigidity`"
        ));
    }
    thickness.is_none().then(|| "the material has no `thickness`, so the plate has thickness 1".to_owned())
}

fn positive(table: &Table<'_>, key: &str, what: &str) -> Result<Option<f64>> {
    let Some(entry) = table.get(key) else { return Ok(None) };
    let number = read_number(entry)?;
    if number <= 0.0 {
        return Err(entry.error(format!("{what} must be positive")));
    }
    Ok(Some(number))
}
