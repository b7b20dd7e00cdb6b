//! The words for a design and for a repair.

mod advice;
mod conflict;
mod family;
mod repair;
mod wishes;
