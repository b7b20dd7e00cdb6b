//! Files and generated names of vector elements.
