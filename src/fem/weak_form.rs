//! The language of weak forms. A form is a sum of terms, `a(v, u) = sum of the integrals of A(v) : c B(u)`, each with
//! a test operator `A`, a coefficient `c` and a trial operator `B`.

use nalgebra::Vector3;

/// What a term takes of a field.
#[derive(Clone, Copy, Debug)]
pub(super) enum Operator {
    /// `grad u`.
    Gradient,
    /// `(grad u + grad u^T) / 2`.
    Strain,
    /// `div u`. Paired with a tensor it acts as a pressure does, on the trace.
    Divergence,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    test: Operator,
    coefficient: f64,
    trial: Operator,
}

/// A form as selective integration takes it: some terms under the full rule, and the rest under the reduced one.
pub(super) struct SelectiveForm {
    pub full: Vec<Term>,
    pub reduced: Vec<Term>,
}

impl Term {
    pub fn new(test: Operator, coefficient: f64, trial: Operator) -> Self {
        Self { test, coefficient, trial }
    }

    /// The integrand for a test function of gradient `g` in component `a`, and a trial function of gradient `h` in
    /// component `b`. It is linear in `g` and in `h`. With `grad v = e_a g^T` and `grad u = e_b h^T`:
    ///
    /// ```text
    /// grad v : grad u       = delta_ab g.h
    /// strain(v) : strain(u) = (h_a g_b + delta_ab g.h) / 2
    /// div v div u           = g_a h_b
    /// ```
    #[inline(always)]
    pub fn integrand(&self, g: &Vector3<f64>, a: usize, h: &Vector3<f64>, b: usize) -> f64 {
        use Operator::{Divergence, Gradient, Strain};
        let product_of_gradients = if a == b { g.x * h.x + g.y * h.y + g.z * h.z } else { 0.0 };
        match (self.test, self.trial) {
            (Gradient, Gradient) => self.coefficient * product_of_gradients,
            // A symmetric tensor sees only the symmetric part of its partner.
            (Strain, Strain | Gradient) | (Gradient, Strain) => {
                self.coefficient / 2.0 * (h[a] * g[b] + product_of_gradients)
            }
            (Divergence, _) | (_, Divergence) => self.coefficient * g[a] * h[b],
        }
    }
}
