//! The page of the inf-sup test: the verdict, its reason, and the levels.

mod page;
mod reason;
