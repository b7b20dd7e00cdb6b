//! Gauss rules on [-1, 1], by Golub and Welsch's method.
//!
//! The polynomials that are orthogonal for a weight function, and all of one norm, obey
//!
//! ```text
//! b_(k+1) p_(k+1)(x) = (x - a_k) p_k(x) - b_k p_(k-1)(x),        p_0 = 1
//! ```
//!
//! The points of the rule are the zeros of `p_n`. At a zero, the first `n` of these equations read `J p = x p`, for
//! the Jacobi matrix `J` with `a` on its diagonal and `b` beside it. So the points are the eigenvalues of `J`. The
//! weights follow from its eigenvectors `p`:
//!
//! ```text
//! w = mass / (p_0(x)^2 + ... + p_(n-1)(x)^2),        mass = the integral of the weight function
//! ```

use super::rule::Rule;
use super::tridiagonal::eigenvalues;
use crate::cell::Cell;

/// The Gauss rule for the weight function 1. It has the degree `2 count - 1`.
pub(super) fn legendre(count: usize) -> Rule {
    jacobi(count, 0)
}

/// The Gauss rule for the weight function `(1 + x)^beta`.
pub(super) fn jacobi(count: usize, beta: usize) -> Rule {
    let mut nodes = JacobiMatrix::new(count, beta).nodes();
    if beta == 0 {
        symmetrise(&mut nodes);
    }
    rule_of(&nodes)
}

/// The rule of highest degree, `2 count - 3`, that has both ends among its points.
///
/// Golub's change of the last entry of Legendre's matrix makes -1 and 1 eigenvalues.
pub(super) fn lobatto(count: usize) -> Rule {
    let mut matrix = JacobiMatrix::new(count, 0);
    matrix.off_diagonal[count - 2] = ((count - 1) as f64 / (2 * count - 3) as f64).sqrt();
    let mut nodes = matrix.nodes();
    symmetrise(&mut nodes);
    nodes[0].x = -1.0;
    nodes[count - 1].x = 1.0;
    rule_of(&nodes)
}

#[derive(Clone, Copy)]
struct Node {
    x: f64,
    weight: f64,
}

struct JacobiMatrix {
    /// `a_0` to `a_(n-1)`.
    diagonal: Vec<f64>,
    /// `b_1` to `b_n`. The last lies outside the matrix, and only scales `p_n`.
    off_diagonal: Vec<f64>,
    mass: f64,
}

/// A function of `x`, with its derivative.
#[derive(Clone, Copy, Default)]
struct WithSlope {
    value: f64,
    slope: f64,
}

impl JacobiMatrix {
    /// For the weight function `(1 + x)^beta`.
    fn new(count: usize, beta: usize) -> Self {
        let beta = beta as f64;
        Self {
            diagonal: (0..count).map(|k| diagonal_entry(k as f64, beta)).collect(),
            off_diagonal: (1..=count).map(|k| off_diagonal_entry(k as f64, beta)).collect(),
            mass: 2f64.powf(beta + 1.0) / (beta + 1.0),
        }
    }

    fn nodes(&self) -> Vec<Node> {
        eigenvalues(&self.diagonal, &self.off_diagonal).into_iter().map(|x| self.node_near(x)).collect()
    }

    /// One Newton step on `p_n` wins back the digits that an eigenvalue has lost. The weight follows to first order.
    fn node_near(&self, x: f64) -> Node {
        let mut previous = WithSlope::default();
        let mut p = WithSlope { value: 1.0, slope: 0.0 };
        let mut b = 0.0;
        let mut sum_of_squares = WithSlope::default();
        for (&a, &next_b) in self.diagonal.iter().zip(&self.off_diagonal) {
            sum_of_squares.value += p.value * p.value;
            sum_of_squares.slope += 2.0 * p.value * p.slope;
            let next = WithSlope {
                value: ((x - a) * p.value - b * previous.value) / next_b,
                slope: (p.value + (x - a) * p.slope - b * previous.slope) / next_b,
            };
            previous = p;
            p = next;
            b = next_b;
        }
        let newton_step = p.value / p.slope;
        Node { x: x - newton_step, weight: self.mass / (sum_of_squares.value - newton_step * sum_of_squares.slope) }
    }
}

/// `a_k = beta^2 / ((2k + beta) (2k + beta + 2))`.
fn diagonal_entry(k: f64, beta: f64) -> f64 {
    if beta == 0.0 {
        return 0.0;
    }
    let s = 2.0 * k + beta;
    beta * beta / (s * (s + 2.0))
}

/// `b_k = 2k (k + beta) / ((2k + beta) sqrt((2k + beta)^2 - 1))`.
fn off_diagonal_entry(k: f64, beta: f64) -> f64 {
    let s = 2.0 * k + beta;
    2.0 * k * (k + beta) / (s * (s.powi(2) - 1.0).sqrt())
}

/// Averages each node with its mirror image, so that the rule is symmetric to the last bit.
fn symmetrise(nodes: &mut [Node]) {
    let count = nodes.len();
    for left in 0..count.div_ceil(2) {
        let right = count - 1 - left;
        let x = (nodes[right].x - nodes[left].x) / 2.0;
        let weight = (nodes[right].weight + nodes[left].weight) / 2.0;
        nodes[left] = Node { x: -x, weight };
        // Last, so that a middle point is 0 and not -0.
        nodes[right] = Node { x, weight };
    }
}

fn rule_of(nodes: &[Node]) -> Rule {
    Rule::from_floats("", Cell::Interval, nodes.iter().map(|node| ([node.x, 0.0, 0.0], node.weight)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rule ends with these points and weights, to 15 places.
    fn assert_ends_with(rule: &Rule, table: &[[f64; 2]]) {
        let last_terms = rule.terms().skip(rule.len() - table.len());
        for (([x, ..], weight), [tabulated_x, tabulated_weight]) in last_terms.zip(table) {
            assert!((x - tabulated_x).abs() < 1e-15, "the point {x} is not {tabulated_x}");
            assert!((weight - tabulated_weight).abs() < 2e-15, "the weight {weight} is not {tabulated_weight}");
        }
    }

    #[test]
    fn legendre_agrees_with_abramowitz_and_stegun() {
        assert_ends_with(&legendre(1), &[[0.0, 2.0]]);
        let five_points =
            [[0.0, 0.568888888888889], [0.538469310105683, 0.478628670499366], [0.906179845938664, 0.236926885056189]];
        assert_ends_with(&legendre(5), &five_points);
        let eight_points = [
            [0.183434642495650, 0.362683783378362],
            [0.525532409916329, 0.313706645877887],
            [0.796666477413627, 0.222381034453374],
            [0.960289856497536, 0.101228536290376],
        ];
        assert_ends_with(&legendre(8), &eight_points);
    }

    #[test]
    fn lobatto_agrees_with_its_closed_forms() {
        assert_ends_with(&lobatto(2), &[[-1.0, 1.0], [1.0, 1.0]]);
        assert_ends_with(&lobatto(4), &[[0.2f64.sqrt(), 5.0 / 6.0], [1.0, 1.0 / 6.0]]);
        assert_ends_with(&lobatto(5), &[[0.0, 32.0 / 45.0], [(3.0f64 / 7.0).sqrt(), 49.0 / 90.0], [1.0, 0.1]]);
    }

    #[test]
    fn jacobi_agrees_with_its_closed_forms() {
        let root = 6f64.sqrt();
        let two_points = [[(1.0 - root) / 5.0, 1.0 - root / 9.0], [(1.0 + root) / 5.0, 1.0 + root / 9.0]];
        assert_ends_with(&jacobi(2, 1), &two_points);
        assert_ends_with(&jacobi(1, 2), &[[0.5, 8.0 / 3.0]]);
    }

    #[test]
    fn a_long_rule_is_symmetric_to_the_last_bit() {
        let rule = legendre(101);
        for (left, right) in (0..101).zip((0..101).rev()) {
            assert_eq!(rule.points[left][0], -rule.points[right][0]);
            assert_eq!(rule.weights[left], rule.weights[right]);
        }
        assert!(rule.points[50][0].is_sign_positive());
    }

    #[test]
    fn too_few_points_are_refused() {
        assert!(Rule::gauss(&[0]).is_err());
        assert!(Rule::lobatto(&[1]).is_err());
    }
}
