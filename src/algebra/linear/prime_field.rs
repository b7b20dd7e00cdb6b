//! Arithmetic and matrix inversion modulo a prime that fits a machine word.

use numerica::domains::integer::Integer;

/// Twice a prime still fits a signed word.
const PRIME_BITS: u32 = 61;
/// With these bases the Miller-Rabin test decides every 64-bit number.
const MILLER_RABIN_BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// The integers modulo a prime p, each held as its residue in [0, p).
#[derive(Clone, Copy)]
pub(super) struct PrimeField {
    prime: u64,
}

impl PrimeField {
    pub fn largest_first() -> impl Iterator<Item = Self> {
        let odd_numbers = (1..1u64 << PRIME_BITS).rev().step_by(2);
        odd_numbers.filter(|&candidate| is_prime(candidate)).map(|prime| Self { prime })
    }

    pub fn prime(self) -> Integer {
        Integer::new(self.prime as i64)
    }

    pub fn reduce(self, value: &Integer) -> u64 {
        let word = value.to_i64().or_else(|| (value % &self.prime()).to_i64()).unwrap_or(0);
        word.rem_euclid(self.prime as i64) as u64
    }

    /// Without a branch: a negative difference wraps round to a huge one, so the smaller candidate is the right one.
    pub fn subtract(self, left: u64, right: u64) -> u64 {
        let difference = left.wrapping_sub(right);
        difference.min(difference.wrapping_add(self.prime))
    }

    pub fn multiply(self, left: u64, right: u64) -> u64 {
        (u128::from(left) * u128::from(right) % u128::from(self.prime)) as u64
    }

    /// `value^(p - 2)`, by Fermat's little theorem.
    pub fn reciprocal(self, value: u64) -> u64 {
        self.power(value, self.prime - 2)
    }

    /// By repeated squaring.
    fn power(self, base: u64, exponent: u64) -> u64 {
        let bit_count = u64::BITS - exponent.leading_zeros();
        let mut power = 1;
        for bit in (0..bit_count).rev() {
            power = self.multiply(power, power);
            if (exponent >> bit) & 1 == 1 {
                power = self.multiply(power, base);
            }
        }
        power
    }

    /// The inverse of a square matrix that is given row by row; `None` if it is singular modulo p.
    ///
    /// This is Gauss-Jordan elimination of `[A | I]` in the room of A alone. Step k clears column k of A and first
    /// touches column k of I, so the one takes the place of the other.
    /// Swaps of rows of A are swaps of columns of its inverse.
    pub fn invert(self, mut entries: Vec<u64>, size: usize) -> Option<Vec<u64>> {
        let mut pivot_rows = Vec::with_capacity(size);
        for k in 0..size {
            let pivot_row = (k..size).find(|row| entries[row * size + k] != 0)?;
            for column in 0..size {
                entries.swap(k * size + column, pivot_row * size + column);
            }
            pivot_rows.push(pivot_row);
            self.eliminate(&mut entries, size, k);
        }
        for (k, pivot_row) in pivot_rows.into_iter().enumerate().rev() {
            for row in entries.chunks_mut(size) {
                row.swap(k, pivot_row);
            }
        }
        Some(entries)
    }

    /// Step k, with the pivot on the diagonal. Column k gives way to that of the identity before the rows are combined.
    fn eliminate(self, entries: &mut [u64], size: usize, k: usize) {
        let row_k = k * size..(k + 1) * size;
        let pivot = std::mem::replace(&mut entries[k * size + k], 1);
        let reciprocal = self.reciprocal(pivot);
        let scaled_row: Vec<u64> =
            entries[row_k.clone()].iter().map(|&entry| self.multiply(entry, reciprocal)).collect();
        for row in entries.chunks_mut(size) {
            let factor = std::mem::replace(&mut row[k], 0);
            if factor != 0 {
                self.subtract_multiple(row, factor, &scaled_row);
            }
        }
        entries[row_k].copy_from_slice(&scaled_row);
    }

    /// `row -= factor * pivot_row`, with Shoup's precomputed quotient in place of a division for each entry.
    ///
    /// `factor / p` is found once, to 64 binary places. It gives the quotient of each product by p, or one less, and so
    /// a remainder in [0, 2p). That fits a word, so the products may wrap round.
    fn subtract_multiple(self, row: &mut [u64], factor: u64, pivot_row: &[u64]) {
        let factor_over_p = ((u128::from(factor) << 64) / u128::from(self.prime)) as u64;
        for (entry, &pivot_entry) in row.iter_mut().zip(pivot_row) {
            let quotient = ((u128::from(pivot_entry) * u128::from(factor_over_p)) >> 64) as u64;
            let remainder = pivot_entry.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(self.prime));
            let product = remainder.min(remainder.wrapping_sub(self.prime));
            *entry = self.subtract(*entry, product);
        }
    }
}

/// For an odd number above the bases.
fn is_prime(n: u64) -> bool {
    MILLER_RABIN_BASES.into_iter().all(|base| passes_miller_rabin(n, base))
}

/// Let `n - 1 = d 2^s` with d odd. Modulo a prime, `base^(n - 1) = 1`, and 1 has no square roots but 1 and -1. So
/// either `base^d = 1`, or -1 turns up as that is squared again and again.
fn passes_miller_rabin(n: u64, base: u64) -> bool {
    let modulo_n = PrimeField { prime: n };
    let s = (n - 1).trailing_zeros();
    let d = (n - 1) >> s;
    let mut power = modulo_n.power(base, d);
    if power == 1 {
        return true;
    }
    for _ in 0..s {
        if power == n - 1 {
            return true;
        }
        power = modulo_n.multiply(power, power);
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_start_at_the_mersenne_prime() {
        let gaps: Vec<u64> = PrimeField::largest_first().take(3).map(|field| (1 << 61) - field.prime).collect();
        assert_eq!(gaps, [1, 31, 45]);
    }

    #[test]
    fn a_strong_pseudoprime_is_no_prime() {
        let pseudoprime = 151 * 751 * 28_351;
        assert!([2, 3, 5, 7].into_iter().all(|base| passes_miller_rabin(pseudoprime, base)));
        assert!(!is_prime(pseudoprime));
    }
}
