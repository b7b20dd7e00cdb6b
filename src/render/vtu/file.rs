//! The XML of a VTU file, with its arrays in base 64.

use super::cells::VtkCell;
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::field::Field;
use base64::engine::general_purpose::STANDARD;
use base64::write::EncoderWriter;
use std::io::{self, Write};

const OPENING: &str = r#"<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
<UnstructuredGrid>"#;
const CLOSING: &str = "</UnstructuredGrid>\n</VTKFile>";

pub(crate) fn write(field: &Field, file: &mut dyn Write) -> io::Result<()> {
    let grid = Grid::of(field);
    writeln!(file, "{OPENING}")?;
    writeln!(file, r#"<Piece NumberOfPoints="{}" NumberOfCells="{}">"#, grid.point_count, grid.cell_types.len())?;

    writeln!(file, "<Points>")?;
    write_array(file, r#"type="Float64" NumberOfComponents="3""#, &grid.positions)?;
    writeln!(file, "</Points>")?;

    writeln!(file, "<Cells>")?;
    write_array(file, r#"type="Int64" Name="connectivity""#, &grid.connectivity())?;
    write_array(file, r#"type="Int64" Name="offsets""#, &grid.cell_ends)?;
    write_array(file, r#"type="UInt8" Name="types""#, &grid.cell_types)?;
    writeln!(file, "</Cells>")?;

    if field.components() == 1 {
        writeln!(file, r#"<PointData Scalars="u">"#)?;
        write_array(file, r#"type="Float64" Name="u""#, &grid.values)?;
    } else {
        writeln!(file, r#"<PointData Vectors="u">"#)?;
        write_array(file, r#"type="Float64" Name="u" NumberOfComponents="3""#, &grid.values)?;
    }
    writeln!(file, "</PointData>")?;

    writeln!(file, "</Piece>")?;
    writeln!(file, "{CLOSING}")
}

/// The file's arrays, as little-endian bytes.
#[derive(Default)]
struct Grid {
    point_count: i64,
    positions: Vec<u8>,
    values: Vec<u8>,
    /// For each cell, the number of points up to its last.
    cell_ends: Vec<u8>,
    cell_types: Vec<u8>,
}

impl Grid {
    /// Readers group cells by runs of one type, so the cells of each element are written in one run.
    fn of(field: &Field) -> Self {
        let mut grid = Self::default();
        for mapped_index in 0..field.dof_handler.mapped_elements.len() {
            grid.add_cells_of(mapped_index, field);
        }
        grid
    }

    fn add_cells_of(&mut self, mapped_index: usize, field: &Field) {
        let dof_handler = &field.dof_handler;
        let mesh = &dof_handler.mesh;
        let mapped = &dof_handler.mapped_elements[mapped_index];
        let vtk_cell = VtkCell::holding(mapped);
        let cell_values = mapped.cell_values_at(&vtk_cell.points());
        // VTK's vectors have three components, also in the plane.
        let components = if field.components() == 1 { 1 } else { 3 };
        let mut coordinates = CellCoordinates::default();
        for cell in (0..mesh.cell_count()).filter(|&cell| dof_handler.mapped_index(cell) == mapped_index) {
            coordinates.move_to(mesh.points(cell));
            for (point, value) in field.values_on(cell, &cell_values).iter().enumerate() {
                let position = mesh.snapped(cell, coordinates.position(&cell_values.map, point));
                append(&mut self.positions, &position);
                append(&mut self.values, &value.as_slice()[..components]);
            }
            self.point_count += cell_values.len() as i64;
            self.cell_ends.extend(self.point_count.to_le_bytes());
            self.cell_types.push(vtk_cell.type_number());
        }
    }

    /// No two cells share a point, so they simply use the points in turn.
    fn connectivity(&self) -> Vec<u8> {
        (0..self.point_count).flat_map(i64::to_le_bytes).collect()
    }
}

fn append(bytes: &mut Vec<u8>, numbers: &[f64]) {
    for number in numbers {
        bytes.extend(number.to_le_bytes());
    }
}

/// The number of bytes, and then the bytes.
fn write_array(file: &mut dyn Write, attributes: &str, bytes: &[u8]) -> io::Result<()> {
    writeln!(file, r#"<DataArray {attributes} format="binary">"#)?;
    let mut encoder = EncoderWriter::new(&mut *file, &STANDARD);
    encoder.write_all(&(bytes.len() as u64).to_le_bytes())?;
    encoder.write_all(bytes)?;
    writeln!(encoder.finish()?, "\n</DataArray>")
}
