//! A counterexample's mesh as a Gmsh file, of version 2.2.

use crate::analysis::proof::ExactMesh;
use crate::base::phrases::join;
use crate::cell::{Cell, to_point};

/// The groups `element 1` and `element 2` tell the patch test which element each cell has.
pub(crate) fn gmsh_file(mesh: &ExactMesh) -> String {
    let groups = (1..=mesh.elements.len()).map(|number| format!("{} {number} \"element {number}\"", mesh.dimension()));
    let nodes = mesh.vertices.iter().zip(1..).map(|(vertex, tag)| format!("{tag} {}", join(to_point(vertex), " ")));
    let cells = (0..mesh.cells.len()).map(|cell| {
        let group = mesh.element_of_cell[cell] + 1;
        let vertices = join(mesh.cells[cell].iter().map(|vertex| vertex + 1), " ");
        format!("{} {} 2 {group} {group} {vertices}", cell + 1, element_type(mesh.reference_cell(cell)))
    });
    let sections = [
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n".to_owned(),
        section("PhysicalNames", groups.collect()),
        section("Nodes", nodes.collect()),
        section("Elements", cells.collect()),
    ];
    sections.concat()
}

fn section(name: &str, lines: Vec<String>) -> String {
    format!("${name}\n{}\n{}\n$End{name}\n", lines.len(), lines.join("\n"))
}

/// Gmsh numbers the vertices of these as we do.
fn element_type(cell: Cell) -> u8 {
    match cell {
        Cell::Interval => 1,
        Cell::Triangle => 2,
        Cell::Quadrilateral => 3,
        Cell::Tetrahedron => 4,
        Cell::Hexahedron => 5,
    }
}
