//! All integration tests, in one binary so that they link once.

mod algebra;
mod assembled;
mod catalogue;
mod checks;
#[cfg(feature = "cli")]
mod command_line;
mod condensation;
mod definitions;
#[cfg(feature = "cli")]
mod documentation;
mod expressions;
mod files;
mod integration;
mod jumps;
mod mesh_files;
mod patch_tests;
mod problems;
mod robustness;
mod rules;
mod support;
mod tables;
