//! The XML of a VTU file, with its arrays in base 64.

use super::cells::WrittenPart;
use crate::base::error::Result;
use crate::fem::field::Field;
use crate::fem::problem::Solution;
use crate::fem::smooth_parts::SmoothPart;
use base64::engine::general_purpose::STANDARD;
use base64::write::EncoderWriter;
use std::io::{self, Write};

const OPENING: &str = r#"<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
<UnstructuredGrid>"#;
const CLOSING: &str = "</UnstructuredGrid>\n</VTKFile>";

pub(crate) fn write(solution: &Solution, file: &mut dyn Write) -> io::Result<()> {
    let grid = Grid::of(solution).map_err(io::Error::other)?;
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

    if solution.field.components() == 1 {
        writeln!(file, r#"<PointData Scalars="u">"#)?;
        write_array(file, r#"type="Float64" Name="u""#, &grid.values)?;
    } else {
        writeln!(file, r#"<PointData Vectors="u">"#)?;
        write_array(file, r#"type="Float64" Name="u" NumberOfComponents="3""#, &grid.values)?;
    }
    for (moment, bytes) in solution.moments().iter().zip(&grid.moments) {
        write_array(file, &format!(r#"type="Float64" Name="{}""#, moment.name), bytes)?;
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
    /// An array for each bending moment.
    moments: Vec<Vec<u8>>,
    /// For each cell, the number of points up to its last.
    cell_ends: Vec<u8>,
    cell_types: Vec<u8>,
}

impl Grid {
    /// Readers group cells by runs of one type, so the cells of each element are written in one run.
    fn of(solution: &Solution) -> Result<Self> {
        let dof_handler = &solution.field.dof_handler;
        let mut grid = Self { moments: vec![Vec::new(); solution.moments().len()], ..Self::default() };
        for (mapped_index, mapped) in dof_handler.mapped_elements.iter().enumerate() {
            let parts = SmoothPart::all_of(&mapped.element).into_iter();
            let parts: Vec<WrittenPart> = parts.map(|part| WrittenPart::new(mapped, part)).collect();
            for cell in
                (0..dof_handler.mesh.cell_count()).filter(|&cell| dof_handler.mapped_index(cell) == mapped_index)
            {
                for part in &parts {
                    grid.add_part(&solution.field, cell, part);
                    grid.add_moments(solution, cell, part)?;
                }
            }
        }
        Ok(grid)
    }

    fn add_part(&mut self, field: &Field, cell: usize, part: &WrittenPart) {
        // VTK's vectors have three components, also in the plane.
        let components = if field.components() == 1 { 1 } else { 3 };
        let coordinates = field.dof_handler.coordinates_of(cell);
        for (point, value) in field.values_on(cell, &part.at_points).iter().enumerate() {
            let position = field.dof_handler.mesh.snapped(cell, coordinates.position(&part.at_points.map, point));
            append(&mut self.positions, &position);
            append(&mut self.values, &value.as_slice()[..components]);
        }
        self.point_count += part.at_points.len() as i64;
        self.cell_ends.extend(self.point_count.to_le_bytes());
        self.cell_types.push(part.type_number);
    }

    fn add_moments(&mut self, solution: &Solution, cell: usize, part: &WrittenPart) -> Result<()> {
        if self.moments.is_empty() {
            return Ok(());
        }
        for curvature in solution.field.curvatures_on(cell, &part.just_inside)? {
            for (bytes, moment) in self.moments.iter_mut().zip(solution.moments()) {
                append(bytes, &[moment.of(solution.equation, &curvature)]);
            }
        }
        Ok(())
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
