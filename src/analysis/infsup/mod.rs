//! The inf-sup test of a velocity and a pressure element.
