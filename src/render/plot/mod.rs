//! Plots. Each is laid out once as a list of marks, which `plotters` then paints as SVG or PNG.

// The plots.
pub(crate) mod element;
pub(crate) mod family;
pub(crate) mod field;
pub(crate) mod infsup;
pub(crate) mod jump;
pub(crate) mod mixed;
pub(crate) mod proof;
pub(crate) mod series;
pub(crate) mod vector;
pub(crate) mod vector_jump;

// What they are laid out with.
mod axes;
mod bands;
mod colour;
mod contour;
mod figure;
mod font;
mod geometry;
mod relief;
mod scale;
mod scene;
mod surface;
mod typeset;

// From a figure to a file.
mod format;
mod paint;
mod raster;
mod svg;

// What other crates see of all this.
pub mod public;

pub(crate) use figure::Figure;
