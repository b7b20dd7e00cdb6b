//! The L2 products of several discrete fields with several given ones, in one pass over the mesh.

use super::common_rule::common_rule;
use super::field_space::FieldSpace;
use crate::base::error::Result;
use crate::cell::Point;
use crate::element::map::jacobian;
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::mapped_element::jacobian_degree;
use nalgebra::Vector3;

/// For each field with these coefficients, its product with each of those that `given` samples at a place.
pub(crate) fn overlaps(
    space: &dyn FieldSpace,
    fields: &[Vec<f64>],
    given: impl Fn(Point) -> Vec<Vector3<f64>>,
    degree: u32,
) -> Result<Vec<Vec<f64>>> {
    let mesh = space.mesh();
    let rule = common_rule(space.map().cell(), space.split().as_slice(), degree + jacobian_degree(space.map()))?;
    let (points, weights): (Vec<Point>, Vec<f64>) = rule.into_iter().unzip();
    let map = space.map().tabulator().at(&points);
    let functions_on = space.at(&points)?;

    let mut products = vec![vec![0.0; given([0.0; 3]).len()]; fields.len()];
    let mut coordinates = CellCoordinates::default();
    for cell in 0..mesh.cell_count() {
        coordinates.move_to(mesh.points(cell));
        let functions = functions_on(cell)?;
        let numbers = space.numbers(cell);
        for (point, weight) in weights.iter().enumerate() {
            let measure = weight * jacobian(&map, point, &coordinates.nodes, mesh.dimension()).determinant();
            let samples = given(coordinates.position(&map, point));
            for (field, products) in fields.iter().zip(&mut products) {
                let weighted = measure * functions.value_of(field, &numbers, point);
                for (product, sample) in products.iter_mut().zip(&samples) {
                    *product += weighted.dot(sample);
                }
            }
        }
    }
    Ok(products)
}
