//! The inverse of a rational matrix from its images modulo word-sized primes.
//!
//! Nothing here is probabilistic. A candidate `N / d` for a column satisfies `A N = d e` modulo the product of the
//! primes, and is accepted only when both sides are too small to differ by a multiple of that product.

use super::linear::Matrix;
use super::number::{IntoNumber, Number};
use numerica::domains::integer::Integer;
use numerica::domains::rational::Rational;

/// `None` if an entry has a square root, or if the matrix looks singular; elimination then decides.
pub(super) fn inverse(matrix: &Matrix) -> Option<Matrix> {
    let size = matrix.len();
    let scales: Vec<Number> = matrix.iter().map(Number::common_denominator).collect();
    let whole = |(row, scale): (&Vec<Number>, &Number)| {
        row.iter().map(|x| Some((x * scale).as_rational()?.numerator_ref().clone())).collect::<Vec<_>>()
    };
    let entries: Vec<Integer> = matrix.iter().zip(&scales).flat_map(whole).collect::<Option<_>>()?;
    let row_bits = entries.iter().map(Integer::significant_bits).max()? + u64::from(size.ilog2()) + 1;
    let (mut residues, mut modulus) = (vec![Integer::zero(); size * size], Integer::one());
    let mut columns = Vec::new();
    let mut next_attempt = row_bits;
    for prime in (1..1u64 << 61).rev().step_by(2).filter(|&n| is_prime(n)).map(Field) {
        let image = prime.invert(entries.iter().map(|entry| prime.reduce(entry)).collect(), size)?;
        let step = prime.reciprocal(prime.reduce(&modulus));
        for (residue, wanted) in residues.iter_mut().zip(image) {
            let lift = prime.multiply(prime.subtract(wanted, prime.reduce(residue)), step);
            *residue += &modulus * &Integer::new(lift as i64);
        }
        modulus = &modulus * &Integer::new(prime.0 as i64);
        if modulus.significant_bits() < next_attempt {
            continue;
        }
        next_attempt = modulus.significant_bits() * 9 / 8;
        while columns.len() < size {
            let column: Vec<&Integer> = residues.iter().skip(columns.len()).step_by(size).collect();
            let Some(column) = reconstruct(&column, &modulus, row_bits) else { break };
            columns.push(column);
        }
        if columns.len() == size {
            break;
        }
    }
    Some(
        (0..size)
            .map(|row| columns.iter().zip(&scales).map(|(column, scale)| &column[row] * scale).collect())
            .collect(),
    )
}

/// The rational column with these residues, if the modulus is large enough to prove it.
fn reconstruct(residues: &[&Integer], modulus: &Integer, row_bits: u64) -> Option<Vec<Number>> {
    let bits = modulus.significant_bits();
    let proof_bits = bits.checked_sub(row_bits + 3)?;
    let centred = |value: Integer| {
        let rest = &value % modulus;
        if rest.significant_bits() + 1 >= bits { &rest - modulus } else { rest }
    };
    let mut denominator = Integer::one();
    for residue in residues {
        let scaled = centred(*residue * &denominator);
        if scaled.significant_bits() + 24 > bits {
            denominator = &denominator * &likeliest_denominator(scaled.abs(), modulus);
            if denominator.significant_bits() + 3 > bits {
                return None;
            }
        }
    }
    let entry = |residue: &&Integer| {
        let numerator = centred(*residue * &denominator);
        (numerator.significant_bits() <= proof_bits)
            .then(|| Rational::from((numerator, denominator.clone())).into_number())
    };
    residues.iter().map(entry).collect()
}

/// The denominator of the shortest fraction with this residue: the one before Euclid's largest quotient.
fn likeliest_denominator(residue: Integer, modulus: &Integer) -> Integer {
    let (mut previous, mut current) = ((modulus.clone(), Integer::zero()), (residue, Integer::one()));
    let mut best = (Integer::zero(), Integer::one());
    while !current.0.is_zero() {
        let (quotient, remainder) = previous.0.quot_rem(&current.0);
        let next = (remainder, &previous.1 + &(&quotient * &current.1));
        if quotient > best.0 {
            best = (quotient, current.1.clone());
        }
        (previous, current) = (current, next);
    }
    best.1
}

/// Miller-Rabin with bases that decide every 64-bit number.
fn is_prime(n: u64) -> bool {
    let (field, twos) = (Field(n), (n - 1).trailing_zeros());
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().all(|base| {
        let first = field.power(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(first), |&x| Some(field.multiply(x, x)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The integers modulo a prime below 2^61.
#[derive(Clone, Copy)]
struct Field(u64);

impl Field {
    fn reduce(self, value: &Integer) -> u64 {
        let prime = self.0 as i64;
        value.to_i64().or_else(|| (value % &Integer::new(prime)).to_i64()).unwrap_or(0).rem_euclid(prime) as u64
    }

    fn subtract(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.0))
    }

    fn multiply(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64
    }

    fn power(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |result, bit| {
            let squared = self.multiply(result, result);
            if exponent >> bit & 1 == 1 { self.multiply(squared, base) } else { squared }
        })
    }

    fn reciprocal(self, value: u64) -> u64 {
        self.power(value, self.0 - 2)
    }

    /// `row -= factor * pivot_row`, with Shoup's precomputed quotient in place of a division for each entry.
    fn subtract_multiple(self, row: &mut [u64], factor: u64, pivot_row: &[u64]) {
        let quotient = ((u128::from(factor) << 64) / u128::from(self.0)) as u64;
        for (entry, &above) in row.iter_mut().zip(pivot_row) {
            let estimate = ((u128::from(above) * u128::from(quotient)) >> 64) as u64;
            let product = above.wrapping_mul(factor).wrapping_sub(estimate.wrapping_mul(self.0));
            *entry = self.subtract(*entry, product.min(product.wrapping_sub(self.0)));
        }
    }

    /// Gauss-Jordan inversion in place.
    fn invert(self, mut entries: Vec<u64>, size: usize) -> Option<Vec<u64>> {
        let mut swaps = Vec::new();
        for k in 0..size {
            let pivot = (k..size).find(|row| entries[row * size + k] != 0)?;
            (0..size).for_each(|column| entries.swap(k * size + column, pivot * size + column));
            swaps.push((k, pivot));
            let reciprocal = self.reciprocal(std::mem::replace(&mut entries[k * size + k], 1));
            let pivot_row: Vec<u64> =
                entries[k * size..][..size].iter().map(|&x| self.multiply(x, reciprocal)).collect();
            for row in entries.chunks_mut(size).filter(|row| row[k] != 0) {
                let factor = std::mem::take(&mut row[k]);
                self.subtract_multiple(row, factor, &pivot_row);
            }
            entries[k * size..][..size].copy_from_slice(&pivot_row);
        }
        for (a, b) in swaps.into_iter().rev() {
            entries.chunks_mut(size).for_each(|row| row.swap(a, b));
        }
        Some(entries)
    }
}
