//! The levels and the colours of filled contours.

use super::colour::{Colour, along, rgb};
use super::scale::{extent, round_step};

const MOST_STEPS: f64 = 16.0;
/// Values that pass a level by a smaller share of a step do not open another band.
const OVERSHOOT: f64 = 1e-6;

const BLUES: [Colour; 3] = [rgb(214, 230, 243), rgb(84, 152, 203), rgb(18, 66, 128)];
const REDS: [Colour; 3] = [rgb(254, 240, 226), rgb(243, 146, 96), rgb(160, 22, 34)];
const YELLOW_TO_BLUE: [Colour; 5] =
    [rgb(252, 250, 205), rgb(160, 216, 170), rgb(58, 172, 190), rgb(38, 100, 170), rgb(36, 42, 116)];

#[derive(Clone, Copy)]
pub(super) enum Palette {
    /// Blue below zero and red above it.
    Signed,
    /// From pale yellow at the least value to deep blue at the greatest.
    Rising,
}

/// Bands of equal, round width, with a colour for each.
pub(super) struct Bands {
    /// The lowest level, in steps from zero.
    pub first: i64,
    pub step: f64,
    pub colours: Vec<Colour>,
}

impl Bands {
    pub fn covering(values: impl IntoIterator<Item = f64>, palette: Palette) -> Self {
        let [low, high] = extent(values);
        let step = round_step(high - low, MOST_STEPS);
        let first = (low / step + OVERSHOOT).floor() as i64;
        let end = (high / step - OVERSHOOT).ceil() as i64;
        let largest = high.abs().max(low.abs());
        let colour = |multiple: i64| match palette {
            Palette::Signed => {
                let middle = (multiple as f64 + 0.5) * step;
                signed_colour(middle / largest)
            }
            Palette::Rising => along(&YELLOW_TO_BLUE, (multiple - first) as f64 / (end - first - 1).max(1) as f64),
        };
        Self { first, step, colours: (first..end.max(first + 1)).map(colour).collect() }
    }

    pub fn count(&self) -> usize {
        self.colours.len()
    }

    /// The value at which a band begins.
    pub fn level(&self, band: usize) -> f64 {
        (self.first + band as i64) as f64 * self.step
    }

    pub fn colour_of(&self, value: f64) -> Colour {
        let band = (value / self.step - self.first as f64) as usize;
        self.colours[band.min(self.count() - 1)]
    }
}

/// For a share between -1 and 1.
fn signed_colour(share: f64) -> Colour {
    if share < 0.0 { along(&BLUES, -share) } else { along(&REDS, share) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bands_cover_the_values_and_change_hue_at_zero() {
        let bands = Bands::covering([-2.5, 10.0], Palette::Signed);
        assert_eq!([bands.level(0), bands.step, bands.level(bands.count())], [-3.0, 1.0, 10.0]);
        let is_blue = |colour: Colour| colour.2 > colour.0;
        assert!(is_blue(bands.colour_of(-0.01)));
        assert!(!is_blue(bands.colour_of(0.01)));
    }

    #[test]
    fn round_off_opens_no_band() {
        assert_eq!(Bands::covering([-1e-12, 10.0 + 1e-12], Palette::Rising).count(), 10);
        assert_eq!(Bands::covering([-1e-3, 10.0 + 1e-3], Palette::Rising).count(), 12);
    }
}
