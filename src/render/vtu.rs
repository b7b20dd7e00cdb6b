//! A field as a VTK unstructured grid.
//!
//! Each cell has its own points, so that jumps survive, and enough of them to hold its polynomials exactly.

use crate::cell::{Cell, Point};
use crate::fem::field::Field;
use crate::fem::mapped_element::{CellCoordinates, MappedElement};
use base64::engine::general_purpose::STANDARD;
use base64::write::EncoderWriter;
use nalgebra::Vector3;
use std::io::{self, Write};

fn order(mapped: &MappedElement) -> usize {
    mapped.element.exact_basis().highest_degree().max(mapped.map.exact_basis().highest_degree()).max(1) as usize
}

/// VTK's number for the linear, the quadratic or the Lagrange cell.
fn cell_type(mapped: &MappedElement) -> u8 {
    let types = match mapped.cell() {
        Cell::Interval => [3, 21, 68],
        Cell::Triangle => [5, 22, 69],
        Cell::Quadrilateral => [9, 28, 70],
        Cell::Tetrahedron => [10, 24, 71],
        Cell::Hexahedron => [12, 29, 72],
    };
    types[order(mapped).min(3) - 1]
}

type Vector = Vector3<f64>;

/// A simplex's points in VTK's order: vertices, edges, faces, interior, with each inside a smaller simplex again.
fn simplex_points(corners: &[Vector], order: usize, points: &mut Vec<Vector>) {
    if order == 0 {
        return points.push(corners[0]);
    }
    points.extend(corners);
    for edge in &Cell::Tetrahedron.entity_vertices(1)[..corners.len() * (corners.len() - 1) / 2] {
        points.extend((1..order).map(|step| corners[edge[0]].lerp(&corners[edge[1]], step as f64 / order as f64)));
    }
    let parts: &[&[usize]] = if corners.len() == 3 {
        &[&[0, 1, 2]]
    } else {
        &[&[0, 1, 3], &[2, 3, 1], &[0, 3, 2], &[0, 2, 1], &[0, 1, 2, 3]]
    };
    for part in parts.iter().filter(|part| order >= part.len()) {
        let (sum, inner_order) = (part.iter().map(|&corner| corners[corner]).sum::<Vector>(), order - part.len());
        simplex_points(
            &part.iter().map(|&corner| (sum + inner_order as f64 * corners[corner]) / order as f64).collect::<Vec<_>>(),
            inner_order,
            points,
        );
    }
}

/// Within each entity of a box, every coordinate rises, the first one fastest.
fn box_points(cell: Cell, order: usize, points: &mut Vec<Vector>) {
    let mut entities: Vec<&[usize]> =
        (0..=cell.dimension()).flat_map(|dimension| cell.entity_vertices(dimension)).copied().collect();
    if cell == Cell::Hexahedron && order > 2 {
        // Files of version 1.0 have the last two upright edges of a Lagrange hexahedron the other way round.
        entities.swap(18, 19);
    }
    for corners in entities {
        let [low, high] = crate::mesh::bounds(corners.iter().map(|&vertex| cell.vertex(vertex)));
        let steps = |axis: usize| {
            if low[axis] == high[axis] {
                vec![low[axis]]
            } else {
                (1..order).map(|k| 2.0 * k as f64 / order as f64 - 1.0).collect()
            }
        };
        for z in steps(2) {
            steps(1).into_iter().for_each(|y| points.extend(steps(0).into_iter().map(|x| Vector::new(x, y, z))));
        }
    }
}

fn reference_points(mapped: &MappedElement) -> Vec<Point> {
    let (cell, mut points) = (mapped.cell(), Vec::new());
    match cell.is_unit_simplex() {
        true => simplex_points(
            &(0..cell.vertex_count()).map(|vertex| cell.vertex(vertex).into()).collect::<Vec<_>>(),
            order(mapped),
            &mut points,
        ),
        false => box_points(cell, order(mapped), &mut points),
    }
    points.into_iter().map(Point::from).collect()
}

fn array(file: &mut dyn Write, attributes: &str, bytes: &[u8]) -> io::Result<()> {
    writeln!(file, "<DataArray {attributes} format=\"binary\">")?;
    let mut encoder = EncoderWriter::new(&mut *file, &STANDARD);
    encoder.write_all(&(bytes.len() as u64).to_le_bytes())?;
    encoder.write_all(bytes)?;
    writeln!(encoder.finish()?, "\n</DataArray>")
}

pub(crate) fn write(field: &Field, file: &mut dyn Write) -> io::Result<()> {
    let (dof_handler, width) = (&field.dof_handler, if field.components() == 1 { 1 } else { 3 });
    let all_cell_values: Vec<_> = dof_handler
        .mapped_elements
        .iter()
        .map(|mapped| (mapped.at(&reference_points(mapped)), cell_type(mapped)))
        .collect();
    let (mut points, mut values, mut offsets, mut types): (Vec<u8>, Vec<u8>, Vec<u8>, Vec<u8>) = Default::default();
    let (mut coordinates, mut count) = (CellCoordinates::default(), 0i64);
    // Readers group cells by runs of one type, so each kind is written in one run.
    for (index, (cell_values, cell_type)) in all_cell_values.iter().enumerate() {
        for cell in (0..dof_handler.mesh.cell_count()).filter(|&cell| dof_handler.element_index(cell) == index) {
            coordinates.place(dof_handler.mesh.points(cell));
            for point in 0..cell_values.len() {
                dof_handler
                    .mesh
                    .snapped(cell, coordinates.position(&cell_values.map, point))
                    .iter()
                    .for_each(|x| points.extend(x.to_le_bytes()));
                field.value(cell, cell_values, point).iter().take(width).for_each(|x| values.extend(x.to_le_bytes()));
            }
            count += cell_values.len() as i64;
            offsets.extend(count.to_le_bytes());
            types.push(*cell_type);
        }
    }
    writeln!(
        file,
        "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">"
    )?;
    writeln!(
        file,
        "<UnstructuredGrid>\n<Piece NumberOfPoints=\"{count}\" NumberOfCells=\"{}\">\n<Points>",
        types.len()
    )?;
    array(file, "type=\"Float64\" NumberOfComponents=\"3\"", &points)?;
    writeln!(file, "</Points>\n<Cells>")?;
    array(file, "type=\"Int64\" Name=\"connectivity\"", &(0..count).flat_map(i64::to_le_bytes).collect::<Vec<_>>())?;
    array(file, "type=\"Int64\" Name=\"offsets\"", &offsets)?;
    array(file, "type=\"UInt8\" Name=\"types\"", &types)?;
    writeln!(file, "</Cells>\n<PointData {}=\"u\">", if width == 1 { "Scalars" } else { "Vectors" })?;
    array(
        file,
        if width == 1 { "type=\"Float64\" Name=\"u\"" } else { "type=\"Float64\" Name=\"u\" NumberOfComponents=\"3\"" },
        &values,
    )?;
    writeln!(file, "</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>")
}
