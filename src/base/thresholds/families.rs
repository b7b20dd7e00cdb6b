// families

/// Two roots of a family's critical polynomials are one value of its parameter if they agree to this many bits.
/// A root without a closed form is known to 80 bits, so two findings of one root may differ in the last few.
pub(crate) const BITS_OF_EQUAL_ROOTS: u32 = 76;
