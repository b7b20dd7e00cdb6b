//! Exact questions about vector elements.
