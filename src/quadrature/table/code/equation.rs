//! A statement with `=`: what its right side gives, and to whom.

use super::assignment::Target;
use super::expression::Evaluator;
use super::functions;
use super::scope::{Content, role_of};
use super::token::Token;
use super::value::Value;
use crate::base::error::{Result, refuse};

/// Calls that only make room.
const ALLOCATIONS: &[&str] = &["zeros", "empty", "resize", "reserve", "setsize", "set_size", "reinit"];

impl Evaluator<'_> {
    /// `left_sides` are several in `a = b = 1`.
    pub fn equation(&mut self, left_sides: &[&[Token]], right: &[Token], is_declaration: bool) -> Result<()> {
        for &left in left_sides {
            let Some(mut target) = Target::read(left) else { refuse!("a name is missing before `=`") };
            target.is_declaration |= is_declaration;
            if self.makes_room(&target, right) || self.only_passes_lists_on(&target, right) {
                continue;
            }
            let values = self.right_side(&target, right)?;
            let names: Vec<&[Token]> = left.split(|token| token.is(',')).collect();
            if names.len() > 1 && names.len() == values.len() && !is_declaration {
                for (target, value) in names.into_iter().filter_map(Target::read).zip(&values) {
                    self.assign(&target, value)?;
                }
            } else {
                self.assign_or_update(&target, left, values)?;
            }
        }
        Ok(())
    }

    fn right_side(&mut self, target: &Target<'_>, tokens: &[Token]) -> Result<Vec<Value>> {
        // `y = x` does not use up `x`, which has a part of its own to play.
        let plays_other_part = |name: &String| role_of(name).zip(role_of(&target.name)).is_some_and(|(a, b)| a != b);
        let names = tokens.iter().filter_map(Token::name).filter_map(|name| self.scope.find(name));
        let copied: Vec<String> = names.filter(plays_other_part).collect();
        let values = self.row('(', tokens)?;
        for name in copied {
            self.scope.variables.entry(name).and_modify(|variable| variable.is_used = false);
        }
        Ok(values)
    }

    /// `w = ...`, or `w *= ...`.
    fn assign_or_update(&mut self, target: &Target<'_>, left: &[Token], mut values: Vec<Value>) -> Result<()> {
        let mut value = if values.len() == 1 { values.remove(0) } else { Value::List(values) };
        if let Some(sign) = "+-*/".chars().find(|&sign| left.last().is_some_and(|last| last.is(sign))) {
            value = self.scope.take(&target.name)?.combined(sign, &value)?;
        }
        if value.is_nothing() { Ok(()) } else { self.assign(target, &value) }
    }

    /// `w = zeros(3, 1)` or `w = Vector{Float64}(undef, 3)`.
    fn makes_room(&mut self, target: &Target<'_>, right: &[Token]) -> bool {
        let [name, .., sizes] = right else { return false };
        let Some(sizes) = sizes.inside("(").filter(|_| target.brackets.is_empty()) else { return false };
        let is_undefined = sizes.first().is_some_and(|first| first.is_named(&["undef"]));
        if !(is_undefined || (is_allocation(name) && right.len() == 2)) {
            return false;
        }
        let size = self.list('(', sizes).ok().and_then(|sizes| functions::count(&[sizes]));
        self.scope.sizes.extend(size.map(|size| (target.name.clone(), size)));
        true
    }

    /// `rule = Quadrature(points, weights)`, which adds nothing to its arguments.
    fn only_passes_lists_on(&self, target: &Target<'_>, right: &[Token]) -> bool {
        let [name, arguments] = right else { return false };
        let is_list = |token: &Token| {
            let variable = token.name().and_then(|name| self.scope.variables.get(name));
            variable.is_some_and(|variable| !matches!(variable.content, Content::Whole(Value::Number(_))))
        };
        let are_lists =
            |inside: &[Token]| inside.len() > 1 && inside.iter().all(|token| token.is(',') || is_list(token));
        name.name().is_some() && role_of(&target.name).is_none() && arguments.inside("(").is_some_and(are_lists)
    }
}

pub(super) fn is_allocation(token: &Token) -> bool {
    let last_word = token.name().and_then(|name| name.rsplit('.').next());
    last_word.is_some_and(|word| ALLOCATIONS.contains(&word.to_lowercase().as_str()))
}
