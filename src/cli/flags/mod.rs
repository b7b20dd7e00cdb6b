//! The flags that several commands share. The comment on each field is its line in `--help`.

mod format;
mod loading;
mod method;
mod model;
mod partners;
mod plotting;
mod running;
mod values;
mod wishing;

pub(super) use format::{Format, admit_json_beside_plot};
pub(super) use loading::{Loading, warn_if_not_dual};
pub(super) use method::{Method, warn_of_faulty_table, warn_of_folded_map};
pub(super) use model::Model;
pub(super) use partners::{Partners, Subjects};
pub(super) use plotting::Plotting;
pub(super) use running::Running;
pub(super) use values::{admit_none_for, named_numbers, number, parsed};
pub(super) use wishing::Wishing;
