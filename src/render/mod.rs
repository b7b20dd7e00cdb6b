//! Results as text, plots, a page, source code and VTU files.

// Some of what these modules re-export serves only the command line.
#![cfg_attr(not(feature = "cli"), allow(unused_imports))]

pub(crate) mod evidence;
pub(crate) mod export;
pub(crate) mod folder;
pub(crate) mod gmsh;
#[cfg(feature = "plots")]
pub(crate) mod html;
mod json;
pub(crate) mod math;
pub(crate) mod page;
#[cfg(feature = "plots")]
pub(crate) mod plot;
pub(crate) mod story;
pub(crate) mod text;
pub(crate) mod vtu;
