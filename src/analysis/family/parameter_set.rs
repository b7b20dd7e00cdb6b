//! The values of a parameter for which a property holds.

use super::critical_values::Answer;
use super::parameter_line::ParameterLine;
use crate::algebra::univariate::Root;

#[derive(Clone, Debug)]
pub(crate) struct ParameterSet {
    /// The parameter's name.
    pub parameter: String,
    pub values: Values,
    /// Roots at which the answer is not known, as a rule for want of a closed form. `values` says nothing of these.
    pub undecided: Vec<Root>,
}

#[derive(Clone, Debug)]
pub(crate) enum Values {
    All,
    AllExcept(Vec<Root>),
    /// At least one piece. They are rising, and none could be joined to the next.
    Only(Vec<Piece>),
    None,
    /// It would take too long to find them.
    Undecided,
}

/// A point, an interval or a half-line.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a set has only a few pieces")]
pub(crate) enum Piece {
    At(Root),
    Below(End),
    Between { lower: End, upper: End },
    Above(End),
}

#[derive(Clone, Debug)]
pub(crate) struct End {
    pub root: Root,
    pub is_included: bool,
}

impl ParameterSet {
    pub(super) fn of(parameter: &str, line: &ParameterLine) -> Self {
        Self { parameter: parameter.to_owned(), values: values(line), undecided: line.roots_where(Answer::Undecided) }
    }
}

fn values(line: &ParameterLine) -> Values {
    if !line.is_known {
        return Values::Undecided;
    }
    if line.holds_between.iter().all(|&holds| holds) {
        let exceptions = line.roots_where(Answer::Fails);
        return if exceptions.is_empty() { Values::All } else { Values::AllExcept(exceptions) };
    }
    let pieces = pieces(line);
    if pieces.is_empty() { Values::None } else { Values::Only(pieces) }
}

/// Goes up the line. At each cut a piece may end, and another begin.
fn pieces(line: &ParameterLine) -> Vec<Piece> {
    let mut pieces = Vec::new();
    // The lower end of the piece that we are in, unless that has none.
    let mut lower_end = None;
    for (index, cut) in line.cuts.iter().enumerate() {
        let holds_below = line.holds_between[index];
        let holds_here = cut.answer == Answer::Holds;
        let holds_above = line.holds_between[index + 1];
        if holds_below && holds_here && holds_above {
            continue;
        }
        let here = End { root: cut.root.clone(), is_included: holds_here };
        if holds_below {
            pieces.push(match lower_end.take() {
                Some(lower) => Piece::Between { lower, upper: here.clone() },
                None => Piece::Below(here.clone()),
            });
        }
        if holds_above {
            lower_end = Some(here);
        } else if holds_here && !holds_below {
            pieces.push(Piece::At(here.root));
        }
    }
    pieces.extend(lower_end.map(Piece::Above));
    pieces
}

#[cfg(test)]
mod tests {
    use super::super::elimination::tests::polynomial;
    use super::*;

    /// Where a property of `g` holds that changes only at -1, 0 and 1.
    fn solved(property: fn(f64) -> bool) -> String {
        let critical = [&[0, -1, 0, 1][..], &[-1, 1]].map(|each| Answer::Undecided.at_roots_of(polynomial(each)));
        let line = ParameterLine::tested(critical.into(), |g| Answer::of(Some(property(g.to_f64()))));
        ParameterSet::of("g", &line).to_string()
    }

    #[test]
    fn inequalities_have_their_known_solutions() {
        assert_eq!(solved(|g| g * g >= 0.0), "all g");
        assert_eq!(solved(|g| g * g < 0.0), "no g");
        assert_eq!(solved(|g| g * g != 1.0), "all g except -1, 1");
        assert_eq!(solved(|g| g * g <= 1.0), "-1 <= g <= 1");
        assert_eq!(solved(|g| g * g * g > g), "-1 < g < 0 or g > 1");
        assert_eq!(solved(|g| g * g * (g * g - 1.0) >= 0.0), "g <= -1 or g = 0 or g >= 1");
        assert_eq!(solved(|g| g * g * (g - 1.0) < 0.0), "g < 0 or 0 < g < 1");
    }

    #[test]
    fn an_undecided_member_is_not_shown_as_failing() {
        let around_zero = |answer_at: fn(f64) -> Option<bool>| {
            let critical = vec![Answer::Undecided.at_roots_of(polynomial(&[0, 1]))];
            ParameterSet::of("g", &ParameterLine::tested(critical, |g| Answer::of(answer_at(g.to_f64())))).to_string()
        };
        assert_eq!(around_zero(|g| (g != 0.0).then_some(true)), "all g (undecided at g = 0)");
        assert!(around_zero(|g| (g <= 0.0).then_some(true)).starts_with("undecided"));
    }

    #[test]
    fn a_root_without_a_closed_form_has_only_the_answer_that_its_polynomials_agree_on() {
        let at_cube_root_of_2 = |answers: &[Answer]| {
            let critical = answers.iter().map(|answer| answer.at_roots_of(polynomial(&[-2, 0, 0, 1])));
            ParameterSet::of("g", &ParameterLine::tested(critical.collect(), |_| Answer::Fails)).to_string()
        };
        assert_eq!(at_cube_root_of_2(&[Answer::Holds]), "g = 1.2599210499");
        assert_eq!(
            at_cube_root_of_2(&[Answer::Holds, Answer::Fails]),
            "no g (undecided at g = 1.2599210499, which has no closed form)"
        );
    }
}
