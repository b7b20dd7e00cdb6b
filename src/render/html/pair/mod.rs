//! The page of a velocity and a pressure element.
