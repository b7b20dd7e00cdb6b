//! Whether an element's isoparametric map has a positive Jacobian all over the closed, undistorted cell.
//!
//! The map is the element's interpolant of the identity, with the nodes measured from the cell's centre c:
//! `x(xi) = c + I(xi - c)`. If the element holds the linear fields, that is the identity, and `det J = 1`.

use crate::algebra::linear::determinant;
use crate::algebra::positivity::{Positivity, positivity_on_the_unit_box};
use crate::algebra::univariate::nearby_fraction;
use crate::algebra::{Number, Polynomial};
use crate::cell::Cell;
use crate::element::precision::largest_value;
use crate::element::{Element, Function};

/// The products of terms that multiplying out a determinant may take: a few seconds' worth.
const MOST_PRODUCTS: usize = 4_000_000;
/// A witness is first sought among the evenly spaced points with so many divisions to a side.
const SIMPLE_DIVISIONS: [u32; 8] = [1, 2, 3, 4, 5, 6, 8, 10];
/// A point where a polynomial touches zero is found if its coordinates are fractions with denominators up to this.
const LARGEST_DENOMINATOR: i64 = 100_000;
/// Two such fractions are further apart than this.
const FRACTION_TOLERANCE: f64 = 1e-11;

#[derive(Clone, Debug)]
pub(crate) enum MapValidity {
    Valid,
    Folds(Fold),
    /// The least value is too near zero for the element's digits or for the work allowed, or the degree is too high.
    Undecided,
}

/// A point of the cell where the Jacobian is zero or negative.
#[derive(Clone, Debug)]
pub(crate) struct Fold {
    /// In the author's coordinates.
    pub point: Vec<Number>,
    pub coordinate_names: Vec<String>,
    /// `det J` there. It is 1 for a map that distorts nothing.
    pub determinant: Number,
}

/// Judges the isoparametric map, whatever geometry the element's file names.
pub(crate) fn map_validity(element: &Element) -> MapValidity {
    let cell = element.cell();
    let basis = element.exact_basis();
    let offsets = offsets_from_the_centre(cell);
    if offsets.iter().all(|offset| basis.reproduces(offset)) {
        return MapValidity::Valid;
    }
    let map: Vec<Function> = offsets.iter().map(|offset| basis.interpolant(offset)).collect();
    let Some(determinant) = jacobian_determinant(&map) else { return MapValidity::Undecided };
    match positivity(cell, &determinant, &rounding_of_the_determinant(element, &map)) {
        Positivity::Positive => MapValidity::Valid,
        Positivity::UndecidedNear(_) => MapValidity::Undecided,
        Positivity::NotAt(point) => MapValidity::Folds(Fold {
            determinant: element.precision().shown_defect(&determinant.at(&point).value()),
            point: element.notation().point(&point),
            coordinate_names: element.notation().coordinate_names.clone(),
        }),
    }
}

/// Each coordinate of `xi - c`.
pub(super) fn offsets_from_the_centre(cell: Cell) -> Vec<Function> {
    let offset = |(axis, centre)| Function::from(&Polynomial::variable(axis) - &Polynomial::constant(centre));
    cell.exact_centre().into_iter().enumerate().map(offset).collect()
}

/// Of the map with these coordinates. `None` if it is too large to multiply out.
pub(super) fn jacobian_determinant(map: &[Function]) -> Option<Polynomial> {
    let gradient =
        |coordinate: &Function| (0..map.len()).map(|axis| coordinate.polynomial().derivative(axis)).collect();
    let jacobian: Vec<Vec<Polynomial>> = map.iter().map(gradient).collect();

    // An entry is multiplied by a minor. In space a minor has twice its degree, and so some eight times its terms.
    let terms = jacobian.iter().flatten().map(|entry| entry.terms().len()).max().unwrap_or(0);
    let products = [0, 2, 3 * (2 + 8)][map.len() - 1] * terms * terms;
    (products <= MOST_PRODUCTS).then(|| determinant(&jacobian))
}

/// How far the rounding of an element's decimals can move `det J`.
///
/// By Markov's inequality a slope is off by at most `2 n^2` times the error of a value. The determinant is a sum of
/// `d!` products of `d` slopes.
fn rounding_of_the_determinant(element: &Element, map: &[Function]) -> Number {
    let precision = element.precision();
    if precision.is_exact() {
        return Number::zero();
    }
    let degree = f64::from(element.exact_basis().highest_degree().max(1));
    let slope_error = Number::from_f64(2.0 * degree.powi(2) * precision.tolerance);
    let slopes = map.iter().flat_map(|coordinate| (0..map.len()).map(|axis| coordinate.derivative(axis)));
    let largest = slopes.map(|slope| largest_value(element.cell(), slope.polynomial())).fold(1.0, f64::max);
    let largest = Number::from_f64(largest.min(f64::MAX));
    let dimension = map.len() as u32;
    &Number::factorial(dimension) * &(&(&largest + &slope_error).pow(dimension) - &largest.pow(dimension))
}

/// On the closed cell, for a polynomial whose values may be off by `error`. The points are those of our cell.
pub(super) fn positivity(cell: Cell, polynomial: &Polynomial, error: &Number) -> Positivity {
    let error = Polynomial::constant(error.clone());
    match exact_positivity(cell, &(polynomial - &error)) {
        Positivity::NotAt(doubtful) if !error.is_zero() => match exact_positivity(cell, &(polynomial + &error)) {
            Positivity::NotAt(point) => Positivity::NotAt(point),
            _ => Positivity::UndecidedNear(doubtful),
        },
        found => found,
    }
}

fn exact_positivity(cell: Cell, polynomial: &Polynomial) -> Positivity {
    if let Some(point) = simple_witness(cell, polynomial) {
        return Positivity::NotAt(point);
    }
    let from_the_box = from_the_unit_box(cell);
    let in_the_cell = |u: &[Number]| -> Vec<Number> { from_the_box.iter().map(|xi| xi.at(u).value()).collect() };
    match positivity_on_the_unit_box(&polynomial.compose(&from_the_box), cell.dimension()) {
        Positivity::Positive => Positivity::Positive,
        Positivity::NotAt(u) => Positivity::NotAt(in_the_cell(&u)),
        Positivity::UndecidedNear(u) => {
            // Halving never reaches a point of contact such as 1/7, but it comes near enough to guess it.
            let near = in_the_cell(&u);
            let is_a_witness =
                |point: &Vec<Number>| cell.locate(point).is_some() && polynomial.at(point).value().sign().is_le();
            simple_point_near(&near).filter(is_a_witness).map_or(Positivity::UndecidedNear(near), Positivity::NotAt)
        }
    }
}

/// The lowest point of the coarsest lattice on which the polynomial is not positive.
fn simple_witness(cell: Cell, polynomial: &Polynomial) -> Option<Vec<Number>> {
    for divisions in SIMPLE_DIVISIONS {
        let indices = cell.monomials(divisions);
        let lattice: Vec<Vec<Number>> = indices.iter().map(|index| cell.lattice_point(index, divisions)).collect();
        let values = polynomial.values_at(&lattice.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let (lowest, point) = values.into_iter().zip(lattice).min_by(|a, b| a.0.cmp(&b.0))?;
        if lowest.sign().is_le() {
            return Some(point);
        }
    }
    None
}

fn simple_point_near(point: &[Number]) -> Option<Vec<Number>> {
    point.iter().map(|x| nearby_fraction(x.to_f64(), LARGEST_DENOMINATOR, FRACTION_TOLERANCE)).collect()
}

/// The cell's coordinates as u runs over the unit box. On a simplex each takes its share of what the others leave.
fn from_the_unit_box(cell: Cell) -> Vec<Polynomial> {
    let mut coordinates: Vec<Polynomial> = Vec::new();
    for u in (0..cell.dimension()).map(Polynomial::variable) {
        coordinates.push(if cell.is_unit_simplex() {
            &u * &(&Polynomial::one() - &coordinates.iter().cloned().sum())
        } else {
            &u.scaled(&Number::int(2)) - &Polynomial::one()
        });
    }
    coordinates
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{numbers, polynomial};

    #[test]
    fn the_determinant_of_a_folded_triangle() {
        let text = "
            cell = 'triangle'
            node = [
                { at = [1, 0, 0], basis = '2*(L1*(2*L1-1)+3*L1*L2*L3) - L1*(6*L1^2-5*L1+1)/2', orbit = true },
                { at = ['1/2', '1/2', 0], basis = '4*(L1*L2-3*L1*L2*L3)', orbit = true },
                { at = ['1/3', '1/3', '1/3'], basis = '27*L1*L2*L3' },
            ]";
        let element = Element::parse(text).unwrap();
        let offsets = offsets_from_the_centre(element.cell());
        let map: Vec<Function> = offsets.iter().map(|offset| element.exact_basis().interpolant(offset)).collect();
        let determinant = jacobian_determinant(&map).unwrap();
        assert_eq!(determinant.at(&numbers("1/10, 0")).value(), Number::ratio(-713, 10_000));
        assert!(matches!(map_validity(&element), MapValidity::Folds(_)));
    }

    #[test]
    fn touching_zero_is_not_positive_on_any_cell() {
        for &cell in Cell::ALL {
            let squares = ["(x - 1/7)^2", "(y - 2/11)^2", "(z - 3/13)^2"];
            let bowl = polynomial(&squares[..cell.dimension()].join(" + "));
            let contact = numbers("1/7, 2/11, 3/13")[..cell.dimension()].to_vec();
            assert_eq!(positivity(cell, &bowl, &Number::zero()), Positivity::NotAt(contact));

            let lifted = &bowl + &polynomial("1e-12");
            assert_eq!(positivity(cell, &lifted, &Number::zero()), Positivity::Positive);
            assert!(matches!(positivity(cell, &lifted, &Number::ratio(1, 1000)), Positivity::UndecidedNear(_)));
        }
    }
}
