//! Tables and exports of vector elements.
