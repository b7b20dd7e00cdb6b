//! What the audits of a routine say.

mod shape;
