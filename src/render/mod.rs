//! Results as text, plots, a page, source code and VTU files.

pub(crate) mod export;
#[cfg(feature = "plots")]
pub(crate) mod html;
mod json;
pub(crate) mod page;
#[cfg(feature = "plots")]
pub(crate) mod plot;
pub(crate) mod story;
pub(crate) mod text;
pub(crate) mod vtu;
