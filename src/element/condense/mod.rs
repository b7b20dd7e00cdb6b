//! Condensation without matrices: an interior node is removed, and its function `N_0` is shared out among the others,
//!
//! ```text
//! N_i  becomes  N_i + alpha_i N_0.
//! ```
//!
//! `N_0` is zero on the boundary and on the other unknowns, so any alphas keep the traces and the Kronecker property.
//! They keep the partition of unity if they sum to 1. The load `p_i`, the mean of `N_i`, becomes `p_i + alpha_i p_0`.
//!
//! | recipe | what it demands |
//! | --- | --- |
//! | `Alpha` | these alphas, of sum 1 |
//! | `Spectrum` | these loads `q_i`, of sum 1: `alpha_i = (q_i - p_i) / p_0` |
//! | `KeepDegree` | `sum of alpha_i l_i(u) = l_0(u)` for all `u` up to as high a degree as can be; `l_i` is the unknown of `N_i` |
//! | `Family` | the load `g` at each corner, and equal loads elsewhere |

mod condensation;
mod given;
mod new_definition;
mod recipe;
mod removal;

pub use condensation::{Condensation, condense};
pub use recipe::Recipe;
