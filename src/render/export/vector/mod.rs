//! Vector elements as source code.
