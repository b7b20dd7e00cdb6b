//! Meshes: their cells and groups, generators, and the readers of Gmsh and Abaqus files.

mod abaqus;
mod bounding_box;
mod cells;
mod compact;
mod contacts;
pub(crate) mod cutting;
mod element_choice;
pub(crate) mod fitting;
mod foreign;
pub(crate) mod generate;
mod gmsh;
pub(crate) mod groups;
mod irregular;
mod lists;
mod load;
mod node_orders;
mod numbering;
pub(crate) mod omission;
mod orient;
mod search;
pub(crate) mod selection;
mod shape_nodes;
#[cfg(test)]
mod soundness;
pub(crate) mod topology;
mod vtk_points;

pub(crate) use bounding_box::{bounds, longest_side};
pub(crate) use cells::{CellLabel, Mesh};
pub(crate) use element_choice::MeshWithElements;
pub(crate) use lists::Lists;
pub(crate) use load::{input_files, load};
pub(crate) use node_orders::node_orders;
pub(crate) use shape_nodes::{node_permutations, node_rotations};
pub(crate) use vtk_points::vtk_points;
