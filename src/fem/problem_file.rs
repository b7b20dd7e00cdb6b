//! Reads a problem file.

use super::boundary::Selector;
use super::dof_handler::{admit_grid, admit_together};
use super::equation::{AXES, Equation, FormulaField};
use super::problem::{Condition, Problem, Source as Body};
use super::settings::{Material, Physics, RuleChoice, Settings};
use crate::algebra::formula::{Formula, FormulaReader, POINT_NAMES};
use crate::base::document::{Document, Table, Value};
use crate::base::error::{Error, Result, refuse};
use crate::base::limits;
use crate::base::phrases::{counted, join};
use crate::base::source::{Snippet, Source};
use crate::cell::{Point, padded};
use crate::element::{Element, catalogue};
use crate::mesh::generate::Boxes;
use crate::mesh::topology::Side;
use crate::mesh::{self, Mesh};
use std::path::Path;

const TOP_KEYS: &[&str] = &[
    "format", "title", "element", "mesh", "physics", "geometry", "rule", "material", "source", "exact", "probes",
    "boundary",
];
const CONDITIONS: [&str; 5] = ["dirichlet", "neumann", "robin", "displacement", "traction"];
const GRIDS: [&str; 3] = ["interval", "square", "cube"];

impl Problem {
    /// Reads a problem file, with the elements and the mesh that it names.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_with(path.as_ref(), limits::PROBLEM_UNKNOWNS, &Ok)
    }

    /// Reads the text of a problem file. Paths in it start from the current folder.
    ///
    /// ```
    /// let text = "element = 'T6'\nmesh = 'square:2'\nsource = 2\nprobes = [[0.5, 0.3]]\n\
    ///             [[boundary]]\non = ['left', 'right']\ndirichlet = 0";
    /// let solution = patchlab::Problem::parse(text)?.solve()?;
    /// assert!((solution.probes[0].value[0] - 0.25).abs() < 1e-12);
    /// # Ok::<(), patchlab::Error>(())
    /// ```
    pub fn parse(text: &str) -> Result<Self> {
        read(&Source::decode("problem", text.as_bytes())?, Path::new(""), limits::PROBLEM_UNKNOWNS, &Ok)
    }

    /// `adjust` may change the elements once they are loaded.
    pub(crate) fn load_with(
        path: &Path,
        most_unknowns: usize,
        adjust: &dyn Fn(Vec<Element>) -> Result<Vec<Element>>,
    ) -> Result<Self> {
        let mut problem = read(&Source::read(path)?, path.parent().unwrap_or(Path::new("")), most_unknowns, adjust)?;
        problem.inputs.push(path.to_owned());
        Ok(problem)
    }
}

fn read(
    source: &Source,
    folder: &Path,
    most_unknowns: usize,
    adjust: &dyn Fn(Vec<Element>) -> Result<Vec<Element>>,
) -> Result<Problem> {
    let document = Document::parse(source)?;
    let root = document.root()?;
    root.allow(TOP_KEYS, &[])?;
    let named = root.require("element", "\"T6\"")?;
    if !(1..=2).contains(&named.items().len()) {
        return Err(named.error("give one element, or two for a mesh of mixed cells"));
    }
    let load =
        |item: &Value<'_>| catalogue::resolve(Path::new(item.text()?.text), folder).map_err(|error| item.blame(error));
    let elements = adjust(named.items().iter().map(load).collect::<Result<_>>()?)?;
    admit_together(&elements).map_err(|error| named.blame(error))?;
    let settings = Settings {
        geometry: root.choice("geometry")?,
        rule: root.get("rule").map(|value| rule(value, folder)).transpose()?.unwrap_or_default(),
        physics: root.choice("physics")?,
        material: root.get("material").map(material).transpose()?.unwrap_or_default(),
    };
    let (physics, dimension) = (settings.physics.unwrap_or(Physics::Poisson), elements[0].cell().dimension());
    let equation = Equation::new(physics, settings.material, dimension)
        .map_err(|error| root.get("physics").unwrap_or(named).blame(error))?;
    match (physics, root.get("material")) {
        // Without `physics`, a material most likely means that an elastic one was forgotten.
        (Physics::Poisson, Some(value)) if settings.physics.is_none() => {
            return Err(value
                .error("Poisson's equation has no material")
                .hint("set `physics` to an elastic one, or remove this"));
        }
        (Physics::Poisson, _) | (_, Some(_)) => {}
        (_, None) => _ = root.require("material", "{ E = 1, nu = 0.3 }")?,
    }
    let mesh = root.require("mesh", "\"square:32\"")?;
    let (name, components) = (mesh.text()?.text, equation.components());
    let cells = read_mesh(name, folder, &elements, components, most_unknowns).map_err(|error| mesh.blame(error))?;
    let mut problem = Problem { most_unknowns, ..Problem::new(&elements, cells, &settings)? };
    problem.inputs = elements.iter().filter_map(|element| element.definition().path.clone()).collect();
    problem.inputs.extend(mesh::input_files(&folder.join(name)));
    problem.inputs.extend(settings.rule.path().map(Path::to_owned));

    let reader = FormulaReader::new(&formulas(&root), dimension, &POINT_NAMES)?;
    let field = |key: &str| root.get(key).map(|value| known(value, components, &reader)).transpose();
    problem.source = Body::Given(field("source")?.unwrap_or_default());
    problem.exact = field("exact")?;
    problem.probes = root.get("probes").map_or(Ok(Vec::new()), |value| probes(value, dimension))?;

    let selector = Selector::with_reader(&problem.mesh, reader.clone());
    for table in root.tables("boundary")? {
        let condition = condition(&table, physics, equation, &reader)?;
        problem.conditions.push((sides(&table, &condition, &selector, dimension)?, condition));
    }
    problem.hints = reader.note.into_iter().chain(selector.into_notes()).collect();
    problem.hints.extend(settings.rule.table_summary(elements[0].cell()));
    Ok(problem)
}

/// Every formula of the file, since they all count their indices in the same way.
fn formulas<'a>(root: &Table<'a>) -> Vec<Snippet<'a>> {
    let texts_of = |table: &Table<'a>, key: &str| table.get(key).map(|value| value.texts()).unwrap_or_default();
    let mut formulas = [texts_of(root, "source"), texts_of(root, "exact")].concat();
    for table in root.tables("boundary").unwrap_or_default() {
        formulas.extend(CONDITIONS.iter().flat_map(|condition| texts_of(&table, condition)));
        formulas.extend(texts_of(&table, "on").into_iter().filter(|selection| selection.text.contains('=')));
    }
    formulas
}

fn read_mesh(
    name: &str,
    folder: &Path,
    elements: &[Element],
    components: usize,
    most_unknowns: usize,
) -> Result<(Mesh, Vec<u8>)> {
    let grid = name.split_once(':').and_then(|(word, n)| {
        Some((GRIDS.iter().position(|grid| grid.eq_ignore_ascii_case(word.trim()))? + 1, n.trim()))
    });
    let Some((dimension, n)) = grid else {
        let path = folder.join(name);
        let hint = "a mesh is a Gmsh or Abaqus file's path, relative to this file, or interval:N, square:N or cube:N";
        return mesh::load(&path)
            .map_err(|error| if path.exists() { error } else { error.hint(hint) })?
            .with_elements(elements);
    };
    if dimension != elements[0].cell().dimension() {
        refuse!(
            "the cells of `{name}` do not fit the element: {} is for {}",
            elements[0].name(),
            elements[0].cell().with_article()
        );
    }
    let n: u64 = match n.parse() {
        Ok(n) if n > 0 => n,
        Err(cause) if *std::num::ParseIntError::kind(&cause) == std::num::IntErrorKind::PosOverflow => u64::MAX,
        _ => refuse!("the number of cells to a side is a whole number from 1, and this is `{n}`"),
    };
    admit_grid(elements, n, components, most_unknowns)?;
    Boxes::unit(dimension, n as usize).into_mesh(elements)
}

impl Mesh {
    /// Gives each cell an element that fits it; where several do, they take turns.
    pub(crate) fn with_elements(self, elements: &[Element]) -> Result<(Self, Vec<u8>)> {
        self.admit_for_analysis()?;
        let fitting = |shape: &Element| {
            let fitting: Vec<u8> = (0..)
                .zip(elements)
                .filter(|(_, element)| element.cell() == shape.cell())
                .map(|(index, _)| index)
                .collect();
            let offered = join(
                elements.iter().map(|element| format!("{} is for {}", element.name(), element.cell().with_article())),
                ", and ",
            );
            let message = format!(
                "the mesh's cells do not fit the element: it has {}, but {offered}",
                shape.cell().with_article()
            );
            if fitting.is_empty() {
                let missing = self.missing_cells.filter(|missing| missing.saved < elements[0].cell().dimension());
                let hint =
                    missing.map_or("name an element for each kind of cell".to_owned(), |missing| missing.to_string());
                Err(Error::new(message).hint(hint))
            } else {
                Ok(fitting)
            }
        };
        let fitting = self.shapes.iter().map(fitting).collect::<Result<Vec<_>>>()?;
        let choices = self
            .shape_of
            .iter()
            .map(|&shape| &fitting[usize::from(shape)])
            .enumerate()
            .map(|(cell, fitting)| fitting[cell % fitting.len()])
            .collect();
        Ok((self, choices))
    }
}

fn rule(value: Value<'_>, folder: &Path) -> Result<RuleChoice> {
    RuleChoice::read(value.text()?.text, folder).map_err(|error| value.blame(error))
}

fn material(value: Value<'_>) -> Result<Material> {
    let table = value.table()?;
    table.allow(&["e", "nu", "thickness"], TOP_KEYS)?;
    let number = |value: Value<'_>| Formula::number(value.formula()?);
    // Forces are given per volume and per area, so the thickness scales both sides of the equations alike.
    if let Some(thickness) = table.get("thickness")
        && number(thickness)? <= 0.0
    {
        return Err(thickness.error("the thickness must be positive"));
    }
    Material::new(number(table.require("E", "1")?)?, number(table.require("nu", "0.3")?)?)
        .map_err(|error| value.blame(error))
}

/// A formula for each component that is given: in a list, where "free" leaves one out, or in a table by axis.
fn components(value: Value<'_>, count: usize, reader: &FormulaReader) -> Result<Vec<Option<Formula>>> {
    let formula = |item: Value<'_>| {
        let text = item.formula()?;
        if text.text.trim().eq_ignore_ascii_case("free") { Ok(None) } else { reader.formula(text).map(Some) }
    };
    if value.is_table() {
        let table = value.table()?;
        table.allow(&AXES[..count], &[])?;
        return AXES[..count].iter().map(|axis| table.get(axis).map_or(Ok(None), formula)).collect();
    }
    match value.items().as_slice() {
        items if items.len() == count => items.iter().copied().map(formula).collect(),
        [only] if formula(*only)?.and_then(|formula| formula.as_constant()) == Some(0.0) => {
            Ok(vec![Some(Formula::constant(0.0)); count])
        }
        items => Err(value.error(format!("expected {}, and found {}", counted(count, "component"), items.len()))),
    }
}

fn known(value: Value<'_>, count: usize, reader: &FormulaReader) -> Result<FormulaField> {
    Ok(FormulaField(
        components(value, count, reader)?
            .into_iter()
            .map(|formula| formula.unwrap_or(Formula::constant(0.0)))
            .collect(),
    ))
}

fn probes(list: Value<'_>, dimension: usize) -> Result<Vec<Point>> {
    let probe = |value: &Value<'_>| {
        let coordinates =
            value.items().iter().map(|item| Formula::number(item.formula()?)).collect::<Result<Vec<_>>>()?;
        if coordinates.len() != dimension {
            let error = value.error(format!(
                "expected a point with {}, and found {}",
                counted(dimension, "coordinate"),
                coordinates.len()
            ));
            return Err(error.hint("probes is a list of points: [[0.5, 0.5]]"));
        }
        Ok(padded(&coordinates))
    };
    list.items().iter().map(probe).collect()
}

fn condition(table: &Table<'_>, physics: Physics, equation: Equation, reader: &FormulaReader) -> Result<Condition> {
    table.allow(&[&["on"], &CONDITIONS[..]].concat(), TOP_KEYS)?;
    let fitting = if physics == Physics::Poisson { &CONDITIONS[..3] } else { &CONDITIONS[3..] };
    let given: Vec<(&str, Value<'_>)> = CONDITIONS.iter().filter_map(|&name| Some((name, table.get(name)?))).collect();
    let hint = format!("each [[boundary]] has one of {}", fitting.join(", "));
    let &[(name, value)] = given.as_slice() else {
        return Err(table.error(format!("expected one condition, and found {}", given.len())).hint(hint));
    };
    Ok(match name {
        _ if !fitting.contains(&name) => {
            return Err(value.error(format!("`{name}` does not fit the physics")).hint(hint));
        }
        "dirichlet" | "displacement" => Condition::Fixed(components(value, equation.components(), reader)?),
        "robin" => {
            let parts = value.table()?;
            parts.allow(&["alpha", "g"], &[])?;
            Condition::Robin {
                alpha: reader.formula(parts.require("alpha", "\"1\"")?.formula()?)?,
                g: known(parts.require("g", "\"0\"")?, 1, reader)?,
            }
        }
        _ => Condition::Traction(known(value, equation.components(), reader)?),
    })
}

/// The parts of the mesh on which a condition holds.
fn sides(table: &Table<'_>, condition: &Condition, selector: &Selector<'_>, dimension: usize) -> Result<Vec<Side>> {
    let on = table.require("on", "\"all\"")?;
    let is_load = !matches!(condition, Condition::Fixed(_));
    let mut sides = Vec::new();
    for item in on.items() {
        let selected = if is_load { selector.select_for_load(item.text()?) } else { selector.select(item.text()?) };
        sides.extend(selected.map_err(|error| item.blame(error))?);
    }
    sides.sort_unstable();
    sides.dedup();
    if sides.is_empty() {
        return Err(on.error("the list is empty"));
    }
    if is_load && sides.iter().any(|side| side.entity.dimension + 1 < dimension) {
        let name = CONDITIONS.into_iter().find(|name| table.get(name).is_some()).unwrap_or_default();
        return Err(on.error(format!(
            "`{name}` acts on sides of cells, and this selects points or lines that have no measure there"
        )));
    }
    Ok(sides)
}
