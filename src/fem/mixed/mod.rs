//! Problems in one or two fields, each with an element of its own.
