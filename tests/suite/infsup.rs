//! The inf-sup test.
