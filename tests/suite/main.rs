//! All integration tests, in one binary so that they link once.

mod abaqus_files;
mod algebra;
mod assembled;
mod audit_commands;
mod audit_shapes;
mod audit_stiffnesses;
mod authors_notation;
mod catalogue;
mod checks;
#[cfg(feature = "cli")]
mod command_line;
mod condensation;
mod definitions;
#[cfg(feature = "cli")]
mod design_commands;
mod designs;
mod discontinuous;
#[cfg(feature = "cli")]
mod documentation;
mod exports;
mod expressions;
mod files;
mod folders;
#[cfg(feature = "cli")]
mod generated_meshes;
mod indices;
mod infsup;
mod integration;
mod jumps;
mod layers;
mod library;
mod mesh_cases;
mod mesh_files;
mod mixed_problems;
#[cfg(feature = "cli")]
mod not_nodal;
#[cfg(all(feature = "cli", target_os = "linux"))]
mod outputs;
mod patch_tests;
#[cfg(feature = "plots")]
mod plate_audits;
mod plate_checks;
mod plate_convergence;
mod plate_definitions;
mod plate_exports;
mod plate_jumps;
mod plate_patches;
mod plate_problems;
mod plate_stiffness;
mod plots;
mod problems;
#[cfg(feature = "cli")]
mod proofs;
mod random_designs;
#[cfg(feature = "cli")]
mod random_elements;
#[cfg(feature = "cli")]
mod random_meshes;
#[cfg(feature = "cli")]
mod random_proofs;
#[cfg(feature = "cli")]
mod rates;
mod release;
mod repairs;
#[cfg(feature = "cli")]
mod report_page;
mod robustness;
mod rounded_numbers;
mod rules;
#[cfg(feature = "cli")]
mod sound_meshes;
mod study;
mod support;
mod tables;
mod tables_in_code;
mod typesetting;
mod valid_map;
mod vector_catalogue;
mod vector_checks;
mod vector_definitions;
mod vector_exports;
mod vector_pages;
