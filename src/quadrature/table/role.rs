//! What the name of a column or of an array says about its numbers.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// The coordinate along this axis.
    Axis(usize),
    /// Coordinates, in the order in which they stand.
    Point,
    Weight,
    /// The number of a row, or of its rule.
    Index,
    /// The number of points in a row's orbit.
    Multiplicity,
}

const AXES: [&[&str]; 3] = [&["xi", "x", "r", "ξ", "ksi"], &["eta", "y", "s", "η"], &["zeta", "z", "t", "ζ"]];
const WEIGHTS: &[&str] =
    &["w", "wi", "ws", "wt", "wts", "wgt", "wgts", "wght", "gw", "wg", "qw", "wq", "ww", "ω", "omega"];
const POINTS: &[&str] = &[
    "p",
    "pt",
    "pts",
    "point",
    "points",
    "node",
    "nodes",
    "abscissa",
    "abscissae",
    "abscissas",
    "coord",
    "coords",
    "coordinate",
    "coordinates",
    "knot",
    "knots",
    "root",
    "roots",
    "location",
    "position",
    "xy",
    "xyz",
    "l",
    "lambda",
    "λ",
    "alpha",
    "beta",
    "gamma",
    "delta",
    "barycentric",
];
const INDICES: &[&str] = &["i", "j", "k", "n", "no", "nr", "id", "ip", "idx", "index", "row", "number", "unnamed"];
const MULTIPLICITIES: &[&str] = &["mult", "multiplicity", "multiplicities"];

impl Role {
    /// The role in a name such as `eta`, `w_i`, `Weight (-)` or `gaussPoints2`.
    pub fn of(name: &str) -> Option<Self> {
        let roles: Vec<Self> = words(name).iter().filter_map(|word| Self::of_word(word)).collect();
        let axis = roles.iter().copied().find(|role| matches!(role, Self::Axis(_)));
        let names_points = axis.is_some() || roles.contains(&Self::Point);
        if roles.contains(&Self::Weight) {
            return (!names_points).then_some(Self::Weight);
        }
        axis.or(names_points.then_some(Self::Point)).or(roles.first().copied())
    }

    fn of_word(word: &str) -> Option<Self> {
        if WEIGHTS.contains(&word) || word.contains("weight") {
            Some(Self::Weight)
        } else if POINTS.contains(&word) {
            Some(Self::Point)
        } else if INDICES.contains(&word) {
            Some(Self::Index)
        } else if MULTIPLICITIES.contains(&word) {
            Some(Self::Multiplicity)
        } else {
            AXES.iter().position(|names| names.contains(&word)).map(Self::Axis)
        }
    }

    pub fn is_coordinate(self) -> bool {
        matches!(self, Self::Axis(_) | Self::Point)
    }
}

/// The runs of letters in a name, in lower case. A capital after a small letter starts a new one.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut follows_small_letter = false;
    for letter in name.chars() {
        if follows_small_letter && letter.is_uppercase() {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase());
        follows_small_letter = letter.is_lowercase();
    }
    spaced.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

#[cfg(test)]
mod tests {
    use super::Role;

    #[test]
    fn names_of_columns_and_arrays() {
        assert_eq!(Role::of("w_i"), Some(Role::Weight));
        assert_eq!(Role::of("$\\eta_i$"), Some(Role::Axis(1)));
        assert_eq!(Role::of("gaussPoints2"), Some(Role::Point));
        assert_eq!(Role::of("points_and_weights"), None);
        assert_eq!(Role::of("Remarks"), None);
    }
}
