//! The inverse of a matrix, by the fastest method that applies.

use super::elimination::inverse_by_elimination;
use super::matrix::Matrix;
use super::modular::inverse_by_primes;
use crate::algebra::Number;

/// The inverse of a matrix with no more rows than columns, or else a non-zero vector that it sends to zero.
pub(crate) fn inverse_or_null_vector(rows: Matrix, columns: usize) -> Result<Matrix, Vec<Number>> {
    let is_square = rows.len() == columns;
    if is_square && let Some(inverse) = inverse_by_primes(&rows) {
        return Ok(inverse);
    }
    inverse_by_elimination(rows, columns)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{matrix, numbers};
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    fn hilbert(size: i64) -> Matrix {
        (1..=size).map(|i| (1..=size).map(|j| Number::ratio(1, i + j - 1)).collect()).collect()
    }

    fn binomial(n: u32, k: u32) -> Number {
        &Number::factorial(n) / &(&Number::factorial(k) * &Number::factorial(n - k))
    }

    /// `(-1)^(i+j) (i+j-1) C(n+i-1, n-j) C(n+j-1, n-i) C(i+j-2, i-1)^2`.
    fn entry_of_the_inverse_hilbert(n: u32, i: u32, j: u32) -> Number {
        let signed = &Number::int(-1).pow(i + j) * &Number::int((i + j - 1).into());
        let outer = &binomial(n + i - 1, n - j) * &binomial(n + j - 1, n - i);
        &(&signed * &outer) * &binomial(i + j - 2, i - 1).pow(2)
    }

    #[test]
    fn hilbert_matrices_have_their_known_whole_inverses() {
        assert_eq!(inverse_by_primes(&hilbert(3)), Some(matrix("9, -36, 30; -36, 192, -180; 30, -180, 180")));
        // The larger ones need several primes.
        for n in [1, 2, 8, 20, 30] {
            let known = (1..=n).map(|i| (1..=n).map(|j| entry_of_the_inverse_hilbert(n, i, j)).collect()).collect();
            assert_eq!(inverse_by_primes(&hilbert(n.into())), Some(known), "order {n}");
        }
    }

    #[test]
    fn a_singular_matrix_gives_a_null_vector() {
        let singular = matrix("1, 2, 3; 4, 5, 6; 7, 8, 9");
        assert_eq!(inverse_by_primes(&singular), None);
        assert_eq!(inverse_or_null_vector(singular, 3), Err(numbers("1, -2, 1")));
    }

    #[test]
    fn a_matrix_that_is_singular_only_modulo_the_first_prime_is_inverted() {
        let unlucky = matrix("2^61, 1; 1, 1");
        assert_eq!(inverse_by_primes(&unlucky), None);
        let inverse = matrix("1/(2^61 - 1), -1/(2^61 - 1); -1/(2^61 - 1), 2^61/(2^61 - 1)");
        assert_eq!(inverse_or_null_vector(unlucky, 2), Ok(inverse));
    }

    #[test]
    fn a_matrix_that_is_the_identity_modulo_the_first_prime_is_not_taken_for_it() {
        assert_eq!(inverse_by_primes(&matrix("1, 2^61 - 1; 0, 1")), Some(matrix("1, 1 - 2^61; 0, 1")));
    }

    #[test]
    fn square_roots_are_left_to_elimination() {
        let with_roots = matrix("sqrt(2), 1; 1, sqrt(2)");
        assert_eq!(inverse_by_primes(&with_roots), None);
        assert_eq!(inverse_or_null_vector(with_roots, 2), Ok(matrix("sqrt(2), -1; -1, sqrt(2)")));
    }

    /// The many zeros call for swaps of rows and make some of them singular; the long entries call for many primes.
    fn square_matrices() -> impl Strategy<Value = Matrix> {
        (1..=6usize).prop_flat_map(|size| {
            let numerator = prop_oneof![Just(0i64), -3..=3i64, -(1i64 << 50)..1 << 50];
            let entry = (numerator, 1..1000i64).prop_map(|(top, bottom)| Number::ratio(top, bottom));
            prop::collection::vec(prop::collection::vec(entry, size), size)
        })
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

        #[test]
        fn primes_and_elimination_agree(matrix in square_matrices()) {
            let by_elimination = inverse_by_elimination(matrix.clone(), matrix.len()).ok();
            prop_assert_eq!(inverse_by_primes(&matrix), by_elimination);
        }
    }
}
