//! Values at points, and other linear functionals.

use super::monomial::COORDINATES;
use super::sparse::Polynomial;
use crate::algebra::number::Number;
use std::collections::BTreeMap;

impl Polynomial {
    /// Applies a linear functional, which is given by its value on the monomial with these exponents of the
    /// coordinates. That leaves a polynomial in the parameters.
    pub fn map_coordinates(&self, functional: impl Fn(&[u8]) -> Number) -> Self {
        let mut result = Self::zero();
        for (monomial, coefficient) in self.terms() {
            let value = functional(&monomial.0[COORDINATES]);
            result.add_term(monomial.without(COORDINATES), coefficient * &value);
        }
        result
    }

    /// The value at a point: a polynomial in the parameters, if there are any.
    pub fn at(&self, point: &[Number]) -> Self {
        self.map_coordinates(|exponents| monomial_at(point, exponents))
    }

    /// The values at many points. Points that share their last coordinate share the work on it.
    ///
    /// That work is done in whole numbers. With the last coordinate `x = n / d` and the degree k in it,
    /// `sum of c_e x^e = (sum of c_e n^e d^(k - e)) / d^k`.
    pub fn values_at(&self, points: &[&[Number]]) -> Vec<Number> {
        let dimension = points.first().map_or(0, |point| point.len());
        if dimension == 0 {
            return vec![self.value(); points.len()];
        }
        let last_axis = dimension - 1;
        let layers = layers_along(last_axis, points);
        let degree = self.degree_along(last_axis);
        let denominator = Number::common_denominator(layers.keys().copied());
        let scale = self.common_denominator();
        let whole = self.scaled(&scale);
        let undo_scaling = (&scale * &denominator.pow(degree)).inverse();

        let mut values = vec![Number::zero(); points.len()];
        for (coordinate, members) in layers {
            let numerator = coordinate * &denominator;
            let powers: Vec<Number> = (0..=degree).map(|e| &numerator.pow(e) * &denominator.pow(degree - e)).collect();
            let on_the_layer = whole.with_powers_replaced(last_axis, &powers);
            let projected: Vec<&[Number]> = members.iter().map(|&index| &points[index][..last_axis]).collect();
            for (index, value) in members.into_iter().zip(on_the_layer.values_at(&projected)) {
                values[index] = &value * &undo_scaling;
            }
        }
        values
    }

    /// With `powers[e]` for the e-th power of a variable.
    fn with_powers_replaced(&self, variable: usize, powers: &[Number]) -> Self {
        let mut result = Self::zero();
        for (monomial, coefficient) in self.terms() {
            let power = &powers[usize::from(monomial.exponent(variable))];
            result.add_term(monomial.with(variable, 0), coefficient * power);
        }
        result
    }
}

fn monomial_at(point: &[Number], exponents: &[u8]) -> Number {
    let mut product = Number::one();
    for (coordinate, &exponent) in point.iter().zip(exponents) {
        product = &product * &coordinate.pow(exponent.into());
    }
    product
}

/// For each value of one coordinate, the indices of the points that have it.
fn layers_along<'a>(axis: usize, points: &[&'a [Number]]) -> BTreeMap<&'a Number, Vec<usize>> {
    let mut layers: BTreeMap<&Number, Vec<usize>> = BTreeMap::new();
    for (index, point) in points.iter().enumerate() {
        layers.entry(&point[axis]).or_default().push(index);
    }
    layers
}

#[cfg(test)]
mod tests {
    use crate::algebra::testing::{numbers, polynomial};

    #[test]
    fn points_that_share_a_coordinate_keep_their_own_values() {
        let first = numbers("1/2, 1/3");
        let second = numbers("sqrt(2), 0");
        let third = numbers("3, 1/3");
        let values = polynomial("x^2/2 + x*y^2").values_at(&[&first, &second, &third]);
        assert_eq!(values, numbers("13/72, 1, 29/6"));
    }
}
