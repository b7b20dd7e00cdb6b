//! Tests that no cell of a generated mesh is folded, and that a fitted mesh fits.

use super::Mesh;
use super::fitting::Fitting;
use super::generate::Boxes;
use crate::cell::{Cell, Point};
use crate::element::Element;
use crate::element::map::JacobianBounds;
use std::collections::BTreeSet;

/// By bounds over the whole of each cell.
fn folded_cells(mesh: &Mesh) -> Vec<usize> {
    let bounds = JacobianBounds::new(&mesh.shapes[0]);
    let is_folded = |&cell: &usize| bounds.not_positive_at(&mesh.points(cell).collect::<Vec<Point>>()).is_some();
    (0..mesh.cell_count()).filter(is_folded).collect()
}

#[test]
fn no_cell_of_a_patch_or_a_grid_is_folded() {
    for &cell in Cell::ALL.iter() {
        let dimension = cell.dimension();
        let mut all = vec![Boxes::distorted_patch(dimension), Boxes::parallelogram_patch(dimension)];
        for n in [1, 2, 3, 4, 5, 8] {
            all.extend([Boxes::unit(dimension, n), Boxes::distorted(dimension, n)]);
        }
        for (index, boxes) in all.into_iter().enumerate() {
            assert!(folded_cells(&boxes.cut_into(cell)).is_empty(), "mesh {index} of {cell}");
        }
    }
}

#[test]
fn the_distorted_patch_is_not_close_to_folding() {
    for &cell in Cell::ALL.iter() {
        let patch = Boxes::distorted_patch(cell.dimension()).cut_into(cell);
        for node in 0..patch.nodes.len() {
            for (axis, step) in (0..cell.dimension()).flat_map(|axis| [(axis, -0.01), (axis, 0.01)]) {
                let mut moved = patch.clone();
                moved.nodes[node][axis] += step * patch.size();
                assert!(folded_cells(&moved).is_empty(), "node {node} of {cell}");
            }
        }
    }
}

#[test]
fn the_solid_patch_as_published_is_folded() {
    let mut patch = Boxes::distorted_patch(3).cut_into(Cell::Hexahedron);
    patch.nodes[12] = [0.320, 0.186, 0.643];
    assert_eq!(folded_cells(&patch).len(), 1);
}

/// Cook's membrane, and MacNeal and Harder's three cantilevers. A solid has one layer.
#[test]
fn no_cell_of_a_benchmark_is_folded() {
    for &cell in Cell::ALL.iter().filter(|cell| cell.dimension() > 1) {
        for n in [1, 2, 3, 4, 8, 16, 32] {
            let membrane = Boxes::grid(&[n, n, 1][..cell.dimension()], |[i, j, k]| {
                let [along, up] = [i, j].map(|steps| steps as f64 / n as f64);
                [48.0 * along, 44.0 * along + up * (44.0 - 28.0 * along), k as f64]
            });
            assert!(folded_cells(&membrane.cut_into(cell)).is_empty(), "{n} of {cell}");
        }
        for slants in [[0; 7], [0, -1, 1, -1, 1, -1, 0], [0, 1, 1, 1, 1, 1, 0]] {
            let beam = Boxes::grid(&[6, 1, 1][..cell.dimension()], |[i, j, k]| {
                let y = 0.2 * j as f64;
                [i as f64 + f64::from(slants[i]) * (y - 0.1), y, 0.1 * k as f64]
            });
            assert!(folded_cells(&beam.cut_into(cell)).is_empty(), "{slants:?} of {cell}");
        }
    }
}

/// A cell with one more node on its first edge.
fn with_one_more_node(cell: &str, space: &str, vertex: &str, node: &str) -> Element {
    let nodes = format!("{{ at = {vertex}, orbit = true }}, {{ at = {node} }}");
    Element::parse(&format!("cell = '{cell}'\nspace = {space}\nnode = [{nodes}]")).unwrap()
}

#[test]
fn a_fitted_grid_fits_and_has_every_element() {
    let q5 = with_one_more_node("quadrilateral", "['Q1', '(1 - xi^2)*(1 - eta)']", "[-1, -1]", "[0, -1]");
    let t4 = with_one_more_node("triangle", "['P1', 'L1*L2']", "[1, 0, 0]", "['1/2', '1/2', 0]");
    let tet5 = with_one_more_node("tetrahedron", "['P1', 'L1*L2']", "[1, 0, 0, 0]", "['1/2', '1/2', 0, 0]");
    let with = |first: &Element, name: &str| vec![first.clone(), Element::load(name).unwrap()];
    let pairs = [with(&q5, "Q4"), with(&q5, "Q8"), with(&t4, "T3"), with(&t4, "T6"), with(&tet5, "Tet4")];
    for elements in pairs.into_iter().chain([q5, t4, tet5].map(|alone| vec![alone])) {
        let dimension = elements[0].cell().dimension();
        for n in [2, 3, 9] {
            for boxes in [Boxes::unit(dimension, n), Boxes::distorted(dimension, n)] {
                let fitted = boxes.into_mesh(&elements).unwrap();
                assert!(Fitting::needed_for(&elements).unwrap().fits(&fitted));
                assert!(folded_cells(&fitted.mesh).is_empty());
                assert_eq!(BTreeSet::from_iter(&fitted.element_of_cell).len(), elements.len());
            }
        }
    }
}

#[test]
fn a_gmsh_file_keeps_the_order_of_each_cells_vertices() {
    use Cell::{Hexahedron, Interval, Quadrilateral, Tetrahedron, Triangle};
    let folder = tempfile::tempdir().unwrap();
    for (cell, gmsh_type) in [(Interval, 1), (Triangle, 2), (Quadrilateral, 3), (Tetrahedron, 4), (Hexahedron, 5)] {
        let written = Boxes::distorted_patch(cell.dimension()).cut_into(cell);
        let mut text = format!("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{}\n", written.nodes.len());
        for (tag, [x, y, z]) in (1..).zip(&written.nodes) {
            text += &format!("{tag} {x} {y} {z}\n");
        }
        text += &format!("$EndNodes\n$Elements\n{}\n", written.cell_count());
        for (tag, vertices) in (1..).zip(written.cells.iter()) {
            let vertices = crate::base::phrases::join(vertices.iter().map(|vertex| vertex + 1), " ");
            text += &format!("{tag} {gmsh_type} 2 1 1 {vertices}\n");
        }
        let path = folder.path().join("patch.msh");
        std::fs::write(&path, text + "$EndElements\n").unwrap();
        let read = super::load(&path).unwrap();
        for (index, &tag) in read.tags.iter().enumerate() {
            assert!(read.points(index).eq(written.points(tag as usize - 1)), "{cell} {tag}");
        }
    }
}
