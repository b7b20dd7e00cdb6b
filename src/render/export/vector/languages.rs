//! The code of a vector element in C99, Rust, Fortran 2008 and Python.

use super::preface::preface;
use super::tables::{constants_and_tables, places_of_the_unknowns};
use crate::algebra::Number;
use crate::base::error::{Error, Result};
use crate::base::phrases::join;
use crate::element::vector::VectorElement;
use crate::render::export::fortran_lines::folded;
use crate::render::export::per_cell::builder::{Builder, bracketed_rows};
use crate::render::export::per_cell::tables::{Entry, Table};
use crate::render::export::routine::{identifier, lines_of};
use crate::render::export::{c, fortran, per_cell};

/// The tables that a solver reads, and all that is private to the code.
struct Parts {
    builder: Builder,
    public: [Table; 2],
}

impl Parts {
    /// `first_index` is the number from which the language counts.
    fn of(element: &VectorElement, first_index: usize) -> Result<Self> {
        let cannot = |error: Error| error.within(format!("cannot export {}", element.label()));
        let (constants, tables) = constants_and_tables(element).map_err(cannot)?;
        let coordinates = |vertex: &Vec<Number>| vertex.iter().map(|x| Entry::Real(x.to_f64())).collect();
        let public = [
            Table {
                name: "VERTICES",
                meaning: "The vertices of the reference cell.",
                rows: element.notation().vertices().iter().map(coordinates).collect(),
            },
            Table {
                name: "UNKNOWNS",
                meaning: "For each unknown: the dimension and the index of its entity, its slot there, and 1 for each vertex of the\n\
                          cell that the entity has. In a mesh, the numbers of those vertices and the slot name the unknown.",
                rows: places_of_the_unknowns(element, first_index),
            },
        ];
        let name = identifier(element.name());
        let preface = preface(element, first_index);
        Ok(Self { builder: Builder { name, preface, nodes: Vec::new(), constants, tables }, public })
    }

    fn comment(&self, line: impl Fn(&str) -> String) -> String {
        lines_of(&self.builder.preface, |text| line(text).trim_end().to_owned())
    }
}

pub(super) fn c_source(element: &VectorElement) -> Result<String> {
    let parts = Parts::of(element, 0)?;
    let builder = &parts.builder;
    let name = &builder.name;
    let dimension = builder.count("AXES");
    let functions = builder.count("FUNCTION_COUNT");
    let curl_axes = builder.count("CURL_AXES");
    let basis_size = dimension * (1 + functions * builder.count("PIECE_COUNT")) * builder.count("MONOMIAL_COUNT");

    let mut header = format!(
        "enum {{ {name}_dimension = {dimension}, {name}_functions = {functions}, {name}_curl_axes = {curl_axes} }};

/* A basis is so many doubles. */
enum {{ {name}_basis_size = {basis_size} }};
"
    );
    let mut declarations: String = builder.constants.iter().map(per_cell::c::constant).collect();
    for table in &parts.public {
        let kind = table.rows[0][0].kind("int", "double");
        let array =
            format!("{kind} {name}_{}[{}][{}]", table.name.to_lowercase(), table.rows.len(), table.rows[0].len());
        header += &format!("\n/* {} */\nextern const {array};\n", table.meaning.replace('\n', "\n * "));
        declarations += &format!("\nconst {array} = {{\n{}}};\n", bracketed_rows(table, &c::SYNTAX, ['{', '}']));
    }
    declarations.extend(builder.tables.iter().map(per_cell::c::table));
    let code = builder.filled_in(include_str!("builder.c.in"), per_cell::c::SHARED, &declarations);
    Ok(format!("/*\n{} */\n\n{header}\n{code}", parts.comment(c::comment_line)))
}

pub(super) fn rust_module(element: &VectorElement) -> Result<String> {
    let parts = Parts::of(element, 0)?;
    let builder = &parts.builder;
    let mut declarations: String = builder.constants.iter().map(per_cell::rust::constant).collect();
    declarations
        .extend(parts.public.iter().map(|table| per_cell::rust::table(table).replace("\nstatic", "\npub static")));
    declarations.extend(builder.tables.iter().map(per_cell::rust::table));
    let code = builder.filled_in(include_str!("builder.rs.in"), per_cell::rust::SHARED, &declarations);
    Ok(format!("{}\n{code}", parts.comment(|line| format!("// {line}"))))
}

pub(super) fn fortran_module(element: &VectorElement) -> Result<String> {
    let parts = Parts::of(element, 1)?;
    let builder = &parts.builder;
    let mut declarations: String = builder.constants.iter().map(per_cell::fortran::constant).collect();
    for Table { name, meaning, rows } in &parts.public {
        let array = format!("{}_{}", builder.name, name.to_lowercase());
        let kind = rows[0][0].kind("integer", "real(dp)");
        declarations += &format!("\n  ! {}\n", meaning.replace('\n', "\n  ! "));
        declarations += &format!("  {kind}, public, protected :: {array}({}, {})\n", rows[0].len(), rows.len());
        for (number, row) in (1..).zip(rows) {
            let literals = join(row.iter().map(|entry| entry.literal(&fortran::SYNTAX)), ", ");
            declarations += &format!("  data {array}(:, {number}) / {literals} /\n");
        }
    }
    declarations.extend(builder.tables.iter().map(per_cell::fortran::table));
    let code = builder.filled_in(include_str!("builder.f90.in"), per_cell::fortran::SHARED, &declarations);
    Ok(folded(&(parts.comment(|line| format!("! {line}")) + &code)))
}

pub(super) fn python_module(element: &VectorElement) -> Result<String> {
    python_module_with(element, "A vector element's basis on any cell of a mesh, with its derivatives.", "")
}

/// The user's text comes after the second line, where a comment could still declare an encoding.
pub(super) fn python_module_with(element: &VectorElement, summary: &str, imports: &str) -> Result<String> {
    let parts = Parts::of(element, 0)?;
    let builder = &parts.builder;
    let mut declarations: String = builder.constants.iter().map(per_cell::python::constant).collect();
    declarations.extend(parts.public.iter().chain(&builder.tables).map(per_cell::python::table));
    let template = include_str!("builder.py.in").replace("IMPORTS\n", imports);
    let code = builder.filled_in(&template, per_cell::python::SHARED, &declarations);
    Ok(format!("\"\"\"{summary}\"\"\"\n\n{}\n{code}", parts.comment(|line| format!("# {line}"))))
}
