//! Exact numbers: sums of rational multiples of square roots.

mod approximation;
mod arithmetic;
mod canonical;
mod display;
mod rounding;
mod square_root;

pub(crate) use canonical::IntoNumber;
pub use canonical::Number;
pub(crate) use display::sign_text;
