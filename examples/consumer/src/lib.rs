//! A crate that keeps its own elements in `elements/`, and tests them with patchlab.
