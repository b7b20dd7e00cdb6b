//! A problem file from top to bottom: its method, its mesh, and then the data that act on them.

use super::conditions::ConditionReader;
use super::fields::{FieldReader, read_probes};
use super::keys::{TOP_KEYS, condition_keys};
use super::mesh_name::read_mesh;
use super::method::{AdjustElements, Method};
use super::plate_conditions::PlateConditionReader;
use super::slight_corners::note_on_slight_corners;
use super::vertex_derivatives::notes_on_vertex_derivatives;
use crate::algebra::formula::{FormulaReader, POINT_NAMES};
use crate::base::document::{Document, Table, Value};
use crate::base::error::Result;
use crate::base::limits;
use crate::base::source::{Snippet, Source};
use crate::fem::boundary::Selector;
use crate::fem::equation::FormulaField;
use crate::fem::problem::{self, Problem};
use crate::fem::settings::Physics;
use crate::mesh;
use std::path::{Path, PathBuf};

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
        let source = Source::decode("problem", text.as_bytes())?;
        read(&source, Path::new(""), limits::PROBLEM_UNKNOWNS, &Ok)
    }

    /// `adjust` may change the elements once they are loaded.
    pub(crate) fn load_with(path: &Path, most_unknowns: usize, adjust: AdjustElements<'_>) -> Result<Self> {
        let folder = path.parent().unwrap_or(Path::new(""));
        let mut problem = read(&Source::read(path)?, folder, most_unknowns, adjust)?;
        problem.inputs.push(path.to_owned());
        Ok(problem)
    }
}

/// Paths in the file start from `folder`.
fn read(source: &Source, folder: &Path, most_unknowns: usize, adjust: AdjustElements<'_>) -> Result<Problem> {
    let document = Document::parse(source)?;
    let root = document.root()?;
    root.allow(TOP_KEYS, &[])?;
    let method = Method::read(&root, folder, adjust)?;

    let mesh_entry = root.require("mesh", "\"square:32\"")?;
    let mesh_name = mesh_entry.text()?.text;
    let cells = read_mesh(mesh_name, folder, &method, most_unknowns).map_err(|error| mesh_entry.blame(error))?;

    let mut problem = Problem::new(&method.elements, cells, &method.settings)?;
    problem.most_unknowns = most_unknowns;
    problem.inputs = input_files(&method, &folder.join(mesh_name));
    problem.hints.extend(method.hints.iter().cloned());
    read_data(&root, &method, &mut problem)?;
    problem.hints.extend(method.settings.rule.audited_table(method.cell()).map(|table| table.to_string()));
    Ok(problem)
}

/// The source, the exact solution, the probes and the boundary conditions.
fn read_data(root: &Table<'_>, method: &Method, problem: &mut Problem) -> Result<()> {
    let dimension = method.cell().dimension();
    let formulas = FormulaReader::new(&all_formulas(root), dimension, &POINT_NAMES)?;
    let fields = FieldReader { formulas: &formulas, components: method.components };
    let is_a_plate = method.physics == Physics::Plate;
    let field = |entry: Value<'_>| match is_a_plate {
        true => Ok(FormulaField(vec![fields.transverse(entry)?])),
        false => fields.field(entry),
    };
    if let Some(source) = root.get("source") {
        problem.source = problem::BodyLoad::Given(field(source)?);
    }
    if let Some(exact) = root.get("exact") {
        problem.exact = Some(field(exact)?);
    }
    if let Some(probes) = root.get("probes") {
        problem.probes = read_probes(probes, dimension)?;
    }

    let mut selector = Selector::with_reader(&problem.mesh, formulas.clone());
    selector.looks_inside = is_a_plate;
    for table in root.tables("boundary")? {
        if is_a_plate {
            let reader = PlateConditionReader { fields, selector: &selector, mesh: &problem.mesh };
            reader.read(&table, &mut problem.conditions)?;
        } else {
            let reader = ConditionReader { fields, selector: &selector, physics: method.physics, dimension };
            problem.conditions.push(reader.read(&table)?);
        }
    }
    problem.hints.extend(formulas.note);
    problem.hints.extend(selector.into_notes());
    if is_a_plate {
        problem.hints.extend(note_on_slight_corners(problem));
        problem.hints.extend(notes_on_vertex_derivatives(problem));
    }
    Ok(())
}

/// Every formula of the file, since they all count their indices in the same way.
fn all_formulas<'a>(root: &Table<'a>) -> Vec<Snippet<'a>> {
    let mut formulas = texts_of(root, "source");
    formulas.extend(texts_of(root, "exact"));
    for table in root.tables("boundary").unwrap_or_default() {
        for key in condition_keys().filter(|&key| key != "support") {
            formulas.extend(texts_of(&table, key));
        }
        let equations = texts_of(&table, "on").into_iter().filter(|selection| selection.text.contains('='));
        formulas.extend(equations);
    }
    formulas
}

fn texts_of<'a>(table: &Table<'a>, key: &str) -> Vec<Snippet<'a>> {
    table.get(key).map(|value| value.texts()).unwrap_or_default()
}

/// The files of the elements, of the mesh and of the rule.
fn input_files(method: &Method, mesh_path: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for element in &method.elements {
        files.extend(element.definition().path.clone());
    }
    files.extend(mesh::input_files(mesh_path));
    files.extend(method.settings.rule.path().map(Path::to_owned));
    files
}
