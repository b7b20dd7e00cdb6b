//! A statement with `=`: what its right side gives, and to whom.

use super::arithmetic::Operand;
use super::assignment::Target;
use super::evaluator::Evaluator;
use super::language::Language;
use super::scope::{Content, role_of};
use super::shape::{Axis, Shape};
use super::token::{DOUBLE_SLASH, Token};
use super::value::Value;
use crate::base::error::{Result, refuse};

/// Calls that only make room.
const ALLOCATIONS: &[&str] = &["zeros", "empty", "resize", "reserve", "setsize", "set_size", "reinit"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Statement {
    /// Brackets after the name hold its sizes.
    Declaration,
    /// Brackets after the name hold indices.
    Assignment,
}

impl Evaluator<'_> {
    /// `left_sides` are several in `a = b = 1`.
    pub fn equation(&mut self, left_sides: &[&[Token]], right: &[Token], statement: Statement) -> Result<()> {
        let is_declaration = statement == Statement::Declaration;
        for &left in left_sides {
            let Some(mut target) = Target::read(left) else { refuse!("a name is missing before `=`") };
            target.is_declaration |= is_declaration;
            if self.makes_room(&target, right) || self.only_passes_lists_on(&target, right) {
                continue;
            }
            let values = self.right_side(&target, right)?;
            let names: Vec<&[Token]> = left.split(|token| token.is(',')).collect();
            if names.len() > 1 && names.len() == values.len() && !is_declaration {
                let written = right.split(|token| token.is(',')).chain(std::iter::repeat(&[][..]));
                for ((target, value), written) in names.into_iter().filter_map(Target::read).zip(&values).zip(written) {
                    self.mark_list(&target, self.is_list(written));
                    self.assign(&target, value)?;
                }
            } else {
                let is_list = self.is_list(right) || (values.len() > 1 && self.language == Language::Python);
                self.assign_or_update(&target, left, values, is_list)?;
            }
        }
        Ok(())
    }

    fn right_side(&mut self, target: &Target<'_>, tokens: &[Token]) -> Result<Vec<Value>> {
        // `y = x` does not use up `x`, which has a part of its own to play.
        let plays_other_part = |name: &String| role_of(name).zip(role_of(&target.name)).is_some_and(|(a, b)| a != b);
        let names = tokens.iter().filter_map(Token::name).filter_map(|name| self.variable_named(name));
        let copied: Vec<String> = names.filter(plays_other_part).collect();
        let values = self.row('(', tokens)?;
        for name in copied {
            self.scope.variables.entry(name).and_modify(|variable| variable.is_used = false);
        }
        Ok(values)
    }

    /// `w = ...`, or `w *= ...`.
    fn assign_or_update(
        &mut self,
        target: &Target<'_>,
        left: &[Token],
        mut values: Vec<Value>,
        is_list: bool,
    ) -> Result<()> {
        let mut new = Operand::new(if values.len() == 1 { values.remove(0) } else { Value::List(values) }, is_list);
        if let Some(last) = left.last()
            && let Some(sign) = ['+', '-', '*', '/', '^', DOUBLE_SLASH].into_iter().find(|&sign| last.is(sign))
        {
            if !target.brackets.is_empty() {
                refuse!("a change to a part of `{}` is not worked out; assign its final numbers", target.name);
            }
            let old = Operand::new(self.scope.take(&target.name)?, self.scope.python_lists.contains(&target.name));
            new = self.apply(old, sign, last.offset, new)?;
        }
        self.mark_list(target, new.is_list);
        if new.value.is_nothing() { Ok(()) } else { self.assign(target, &new.value) }
    }

    fn mark_list(&mut self, target: &Target<'_>, is_list: bool) {
        if target.brackets.is_empty() && is_list {
            self.scope.python_lists.insert(target.name.clone());
        } else if target.brackets.is_empty() {
            self.scope.python_lists.remove(&target.name);
        }
    }

    /// `w = zeros(3, 1)` or `w = Vector{Float64}(undef, 3)`.
    fn makes_room(&mut self, target: &Target<'_>, right: &[Token]) -> bool {
        let [name, .., sizes] = right else { return false };
        let Some(sizes) = sizes.inside("(").filter(|_| target.brackets.is_empty()) else { return false };
        let is_undefined = sizes.first().is_some_and(|first| first.is_named(&["undef"]));
        if !(is_undefined || (is_allocation(name) && right.len() == 2)) {
            return false;
        }
        let lengths = self.list('(', sizes).map(|sizes| sizes.entries()).unwrap_or_default();
        let axes: Vec<Axis> = lengths.iter().map(|length| Axis::of_length(length.whole_number())).collect();
        if !axes.is_empty() {
            let is_by_rows = self.language.first_index() == Some(0);
            self.scope.shapes.insert(target.name.clone(), Shape { axes, is_by_rows });
        }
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
