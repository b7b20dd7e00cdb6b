//! Items that all have keys, such as `{"w": 0.5, "x": 0}`. Their keys order them, and their places do not.

use super::evaluator::Evaluator;
use super::scope::role_of;
use super::token::Token;
use crate::base::error::{Error, Result};
use crate::quadrature::table::axes;
use crate::quadrature::table::entry::blame_at;
use crate::quadrature::table::role::Role;

/// The key and the rest of `weight = 0.5`, `.x = 0` or `"points": [...]`.
pub(super) fn keyed(item: &[Token]) -> Option<(&str, &[Token])> {
    let undotted = if item.first().is_some_and(|token| token.is('.')) { &item[1..] } else { item };
    let [key, sign, rest @ ..] = undotted else { return None };
    key.name().filter(|_| sign.is_any("=:")).map(|key| (key, rest))
}

/// The key `w` of a record in which it follows `u` and `v` as a coordinate.
pub(super) fn third_coordinate<'t>(items: &[&'t [Token]]) -> Option<&'t str> {
    let keys = items.iter().filter_map(|item| keyed(item)).map(|(key, _)| key);
    // A key such as `degree` is not left for the weight.
    let keys: Vec<&str> = keys.filter(|key| role_of(key).is_some() || key.len() == 1).collect();
    axes::u_v_w(&keys).map(|places| keys[places[2]])
}

impl Evaluator<'_> {
    /// The items of a record with the coordinates first and the weight last. Any other items stay as they are.
    pub fn in_order_of_keys<'t>(&mut self, items: Vec<&'t [Token]>) -> Result<Vec<&'t [Token]>> {
        let Some(keys) = items.iter().map(|item| keyed(item)).collect::<Option<Vec<_>>>() else { return Ok(items) };
        let is_bracketed = |rest: &[Token]| matches!(rest, [only] if only.inside("[{").is_some());
        let has_lists = keys.iter().any(|(_, rest)| is_bracketed(rest));
        let coordinate = third_coordinate(&items);
        let mut fields = std::collections::BTreeMap::new();
        for (item, (key, rest)) in items.into_iter().zip(keys) {
            // Such as `"degree": 2` beside the points and the weights.
            if has_lists && role_of(key).is_none() && !rest.iter().any(|token| token.inside("[{").is_some()) {
                self.scope.unused_keys.insert(key.to_owned());
            } else if fields.insert(self.rank_of(key, coordinate == Some(key)), item).is_some() {
                return Err(blame_at(self.source, item[0].offset, Error::new(format!("`{key}` is given twice"))));
            }
        }
        Ok(fields.into_values().collect())
    }

    /// Keys of one role follow their numbers, as `L1` and `L2` do, and else the first record that has them.
    fn rank_of(&mut self, key: &str, is_third_coordinate: bool) -> (usize, u32, usize) {
        let by_role = match role_of(key) {
            _ if is_third_coordinate => 0,
            Some(Role::Point) => 1,
            Some(Role::Axis(axis)) => 2 + axis,
            Some(Role::Weight) => usize::MAX,
            _ => 0,
        };
        let number = key.trim_start_matches(|c: char| !c.is_ascii_digit()).parse().unwrap_or(0);
        let known = self.scope.key_order.len();
        (by_role, number, *self.scope.key_order.entry(key.to_owned()).or_insert(known))
    }
}
