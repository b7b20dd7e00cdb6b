//! A Python module that creates the element in Basix.

use super::languages::{PYTHON, python_with};
use crate::analysis::jump::jumps;
use crate::base::error::{Result, refuse};
use crate::base::words::join;
use crate::element::{Element, Unknown};
use crate::quadrature::Rule;

pub(super) fn module(element: &Element) -> Result<String> {
    admit(element).map_err(|error| error.within(format!("Basix cannot express {}", element.name())))?;
    let (cell, degree) = (element.cell(), element.highest_degree());
    // Basix numbers the vertices of a box with x fastest, where we go round.
    let renumbered = |&vertex: &usize| if cell.is_simplex() { vertex } else { vertex ^ (vertex >> 1 & 1) };
    let entry = |unknown: &Unknown| {
        let mut vertices: Vec<usize> = cell.corners(unknown.entity).iter().map(renumbered).collect();
        vertices.sort_unstable();
        let rule = unknown
            .moment_degree()
            .zip(cell.shape_of(unknown.entity))
            .map(|(own, shape)| Rule::of_degree(shape, own + degree))
            .transpose()?;
        let stencil = unknown.stencil(cell, &rule.map(|rule| rule.as_unit_mean()).unwrap_or_default());
        let points = join(
            stencil.iter().map(|(point, _)| {
                format!("[{}]", join(point[..cell.dimension()].iter().map(|&x| PYTHON.literal(x)), ", "))
            }),
            ", ",
        );
        Ok(format!(
            "    ([{}], [{points}], [{}]),\n",
            join(vertices, ", "),
            join(stencil.iter().map(|term| PYTHON.literal(term.1)), ", ")
        ))
    };
    let unknowns = element.unknowns().iter().map(entry).collect::<Result<String>>()?;
    let holds_lagrange =
        |&k: &u32| cell.monomials(k).into_iter().all(|monomial| element.span().contains(&monomial.into()));
    let subdegree = (0..=degree).take_while(holds_lagrange).count() as i64 - 1;
    let (space, low) = (
        if jumps(element, element)?.conforming { "H1" } else { "L2" },
        if cell.is_unit_simplex() { "0.0" } else { "-1.0" },
    );
    Ok(format!(
        "{}\n\nCELL = basix.CellType.{cell}\nLOW = {low}\nSOBOLEV_SPACE = basix.SobolevSpace.{space}\nSUBDEGREE = {subdegree}\nSUPERDEGREE = {degree}\n\n\
         # Each unknown: the vertices of its entity as Basix numbers them, and the points and weights of its functional.\n\
         UNKNOWNS: list[tuple[list[int], list[list[float]], list[float]]] = [\n{unknowns}]\n{}",
        python_with(element, "A finite element for Basix: call create_element().", "import basix\n")?,
        include_str!("basix.py.in")
    ))
}

fn admit(element: &Element) -> Result<()> {
    let (cell, unknowns) = (element.cell(), element.unknowns());
    if element.mode_count() > 0 {
        refuse!("its internal modes belong to no unknown, and Basix defines each function by one");
    }
    if let Some((function, unknown, value)) = element.duality_defect() {
        let (function, unknown) = (element.describe(*function), element.describe(*unknown));
        refuse!(
            "Basix would solve for another basis, since this one is not Kronecker: the function of {function} is {value} at {unknown}"
        );
    }
    for (index, unknown) in unknowns.iter().enumerate().filter(|(_, unknown)| unknown.entity != cell.interior()) {
        if let Some(symmetry) =
            cell.symmetry_generators().into_iter().find(|symmetry| unknown.image_among(symmetry, unknowns).is_none())
        {
            refuse!(
                "Basix needs the same unknowns on all like entities, both ways round, and {} has no image under {}",
                element.describe(index),
                symmetry.describe()
            );
        }
    }
    Ok(())
}
