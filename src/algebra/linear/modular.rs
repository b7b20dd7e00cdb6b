//! The inverse of a rational matrix from its images modulo word-sized primes.
//!
//! Elimination in fractions is slow, because the numbers on the way grow long. Modulo a prime they cannot. So:
//!
//! 1. Each row is scaled to whole numbers: `B = S A`, and `A^-1 = B^-1 S`.
//! 2. B is inverted modulo one prime after another.
//! 3. The Chinese remainder theorem joins these into `B^-1` modulo M, the product of the primes.
//! 4. Each column is reconstructed from its residues, as whole numerators N over one denominator d.
//!
//! Nothing here is probabilistic. A candidate satisfies `B N = d e` modulo M, where e is a column of the identity. It
//! is accepted only when both sides are too small to differ by a multiple of M.

use super::matrix::Matrix;
use super::prime_field::PrimeField;
use crate::algebra::number::{IntoNumber, Number};
use numerica::domains::integer::Integer;
use numerica::domains::rational::Rational;

/// Each side of `B N = d e` must be so many bits shorter than M. Their difference is then less than M.
const PROOF_MARGIN_BITS: u64 = 3;
/// A residue that is so many bits shorter than M is taken for a whole number. A wrong guess only fails the proof.
const WHOLE_NUMBER_MARGIN_BITS: u64 = 24;

/// `None` if an entry has a square root, or if the matrix is singular modulo a prime; elimination then decides.
pub(super) fn inverse_by_primes(matrix: &Matrix) -> Option<Matrix> {
    let size = matrix.len();
    let row_scales: Vec<Number> = matrix.iter().map(Number::common_denominator).collect();
    let entries = whole_entries(matrix, &row_scales)?;
    let columns = columns_of_the_inverse(&entries, size)?;

    let mut inverse = vec![Vec::new(); size];
    for (column, scale) in columns.iter().zip(&row_scales) {
        for (row, entry) in inverse.iter_mut().zip(column) {
            row.push(entry * scale);
        }
    }
    Some(inverse)
}

/// The entries of B, row by row.
fn whole_entries(matrix: &Matrix, row_scales: &[Number]) -> Option<Vec<Integer>> {
    let mut entries = Vec::with_capacity(matrix.len() * matrix.len());
    for (row, scale) in matrix.iter().zip(row_scales) {
        for entry in row {
            entries.push((entry * scale).as_rational()?.numerator_ref().clone());
        }
    }
    Some(entries)
}

/// Takes more primes until each column of `B^-1` is proved.
fn columns_of_the_inverse(entries: &[Integer], size: usize) -> Option<Vec<Vec<Number>>> {
    // Multiplying by B lengthens a vector's entries by at most so many bits.
    let longest_entry = entries.iter().map(Integer::significant_bits).max()?;
    let growth_bits = longest_entry + u64::from(size.ilog2()) + 1;

    let mut inverse = Residues::modulo_one(size);
    let mut columns = Vec::new();
    let mut bits_for_the_next_attempt = growth_bits;
    for field in PrimeField::largest_first() {
        let reduced = entries.iter().map(|entry| field.reduce(entry)).collect();
        inverse.join(field, field.invert(reduced, size)?);

        let modulus_bits = inverse.modulus.significant_bits();
        if modulus_bits < bits_for_the_next_attempt {
            continue;
        }
        // An attempt is dear, so the next one waits until M is an eighth longer.
        bits_for_the_next_attempt = modulus_bits * 9 / 8;
        while let Some(column) = inverse.proved_column(columns.len(), growth_bits) {
            columns.push(column);
            if columns.len() == size {
                return Some(columns);
            }
        }
    }
    None
}

/// A square matrix that is known modulo M.
struct Residues {
    size: usize,
    /// Row by row, each in [0, M).
    entries: Vec<Integer>,
    modulus: Integer,
}

impl Residues {
    /// As yet nothing is known.
    fn modulo_one(size: usize) -> Self {
        Self { size, entries: vec![Integer::zero(); size * size], modulus: Integer::one() }
    }

    /// Takes in the matrix modulo one more prime p. With `t = (image - x) / M` modulo p, the number `x + M t` is still
    /// x modulo M, and is the image modulo p.
    fn join(&mut self, field: PrimeField, images: Vec<u64>) {
        let reciprocal_of_the_modulus = field.reciprocal(field.reduce(&self.modulus));
        for (x, image) in self.entries.iter_mut().zip(images) {
            let shortfall = field.subtract(image, field.reduce(x));
            let t = field.multiply(shortfall, reciprocal_of_the_modulus);
            *x += &self.modulus * &Integer::new(t as i64);
        }
        self.modulus = &self.modulus * &field.prime();
    }

    /// The rational column with these residues, if M is large enough to prove it.
    fn proved_column(&self, column: usize, growth_bits: u64) -> Option<Vec<Number>> {
        let most_numerator_bits = self.modulus.significant_bits().checked_sub(growth_bits + PROOF_MARGIN_BITS)?;
        let residues: Vec<&Integer> = self.entries.iter().skip(column).step_by(self.size).collect();
        let denominator = self.common_denominator(&residues)?;

        let mut fractions = Vec::with_capacity(self.size);
        for residue in residues {
            let numerator = self.near_zero(residue * &denominator);
            if numerator.significant_bits() > most_numerator_bits {
                return None;
            }
            fractions.push(Rational::from((numerator, denominator.clone())).into_number());
        }
        Some(fractions)
    }

    /// A guess at d; `None` if it is too long for the proof.
    /// Most entries need no factor that earlier ones have not shown.
    fn common_denominator(&self, residues: &[&Integer]) -> Option<Integer> {
        let modulus_bits = self.modulus.significant_bits();
        let mut denominator = Integer::one();
        for &residue in residues {
            let scaled = self.near_zero(residue * &denominator);
            let looks_whole = scaled.significant_bits() + WHOLE_NUMBER_MARGIN_BITS <= modulus_bits;
            if looks_whole {
                continue;
            }
            denominator = &denominator * &likeliest_denominator(scaled.abs(), &self.modulus);
            if denominator.significant_bits() + PROOF_MARGIN_BITS > modulus_bits {
                return None;
            }
        }
        Some(denominator)
    }

    /// The same residue, as a negative number unless it is well below M.
    /// So a short number of either sign comes out short.
    fn near_zero(&self, value: Integer) -> Integer {
        let residue = &value % &self.modulus;
        let is_long = residue.significant_bits() + 1 >= self.modulus.significant_bits();
        if is_long { &residue - &self.modulus } else { residue }
    }
}

/// A step of Euclid's algorithm, at which `residue = +-remainder / denominator` modulo M.
struct EuclidStep {
    remainder: Integer,
    denominator: Integer,
}

/// The denominator of the shortest fraction with this residue.
///
/// At each step of Euclid's algorithm on M and the residue, `remainder * denominator * next quotient` is about M. So
/// the shortest fraction is the one before the largest quotient.
fn likeliest_denominator(residue: Integer, modulus: &Integer) -> Integer {
    let mut previous = EuclidStep { remainder: modulus.clone(), denominator: Integer::zero() };
    let mut current = EuclidStep { remainder: residue, denominator: Integer::one() };
    let mut largest_quotient = Integer::zero();
    let mut likeliest = Integer::one();
    while !current.remainder.is_zero() {
        let (quotient, remainder) = previous.remainder.quot_rem(&current.remainder);
        let denominator = &previous.denominator + &(&quotient * &current.denominator);
        if quotient > largest_quotient {
            largest_quotient = quotient;
            likeliest = current.denominator.clone();
        }
        previous = current;
        current = EuclidStep { remainder, denominator };
    }
    likeliest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fraction_is_proved_only_once_the_modulus_is_long_enough() {
        let numerator = Integer::new(-(3i64.pow(25)));
        let denominator = Integer::new(7i64.pow(14));
        let growth_bits = denominator.significant_bits();
        let mut residues = Residues::modulo_one(1);
        let mut attempts = Vec::new();
        for field in PrimeField::largest_first().take(2) {
            let image = field.multiply(field.reduce(&numerator), field.reciprocal(field.reduce(&denominator)));
            residues.join(field, vec![image]);
            attempts.push(residues.proved_column(0, growth_bits));
        }
        let fraction = Rational::from((numerator, denominator)).into_number();
        assert_eq!(attempts, [None, Some(vec![fraction])]);
    }
}
