//! Reads a rule from a table, as people save it and as code prints it.
//!
//! ```text
//! text -> lists of numbers -> grids -> readings -> the one that makes sense -> a rule
//!         lines, code         grid     candidates  choice                      reading
//! ```

mod asymmetry;
mod axes;
mod blame;
mod candidates;
mod choice;
mod code;
mod columns;
mod comments;
mod describe;
mod entry;
mod fields;
mod fit;
mod frame;
mod grid;
mod header;
mod latex;
mod lines;
mod load;
mod orbit;
mod reading;
mod role;
mod row_fault;
mod suspect;
