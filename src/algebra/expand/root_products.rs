//! The limit on independent square roots. With k of them, a number may have a term for each of their 2^k products.

use crate::algebra::Number;
use crate::base::error::{Result, refuse};
use crate::base::limits;

/// Refuses numbers that together have too many independent square roots.
pub(crate) fn admit_roots<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> Result<()> {
    let mut products = RootProducts::new();
    for number in numbers {
        products.include(number)?;
    }
    Ok(())
}

/// All products of the square roots met so far, each without its rational factor.
pub(super) struct RootProducts(Vec<Number>);

impl RootProducts {
    pub fn new() -> Self {
        Self(vec![Number::one()])
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// A root that is not among the products is independent of them, and doubles their number.
    pub fn include(&mut self, number: &Number) -> Result<()> {
        for root in bare_roots(number) {
            if self.0.contains(&root) {
                continue;
            }
            if self.count() == 1 << limits::INDEPENDENT_ROOTS {
                refuse!("past the limit of {} independent square roots", limits::INDEPENDENT_ROOTS);
            }
            let new_products: Vec<Number> = self.0.iter().flat_map(|product| bare_roots(&(product * &root))).collect();
            self.0.extend(new_products);
        }
        Ok(())
    }
}

/// The terms of a number, without their coefficients.
fn bare_roots(number: &Number) -> Vec<Number> {
    number.terms().map(|(radicand, _)| Number::root_of_square_free(radicand)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::numbers;

    #[test]
    fn only_independent_roots_count() {
        let six = "sqrt(2), sqrt(3), sqrt(5), sqrt(7), sqrt(11), sqrt(13)";
        assert!(admit_roots(&numbers(&format!("{six}, sqrt(8), sqrt(30)"))).is_ok());
        assert!(admit_roots(&numbers(&format!("{six}, sqrt(17)"))).is_err());
    }
}
