//! Vector elements on a mesh.
