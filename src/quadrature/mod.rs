//! Quadrature rules, their audit, and integration over cells in space.
//!
//! | job | files |
//! | --- | --- |
//! | what a rule is | `rule`, `trust`, `wrong_entry` |
//! | making one | `families`, from `gauss` and `product`; `template`, from an element; `table`, from a file |
//! | testing one | `audit`, from `degree`, `failure` and `symmetry` |
//! | integrating a function | `integrate` |

pub(crate) mod audit;
mod counts;
mod degree;
mod error_bound;
pub(crate) mod failure;
mod families;
mod gauss;
pub(crate) mod integrate;
mod product;
mod rule;
mod symmetry;
mod table;
pub(crate) mod template;
mod tridiagonal;
mod trust;
pub(crate) mod wrong_entry;

pub(crate) use counts::read_counts;
pub use rule::Rule;
