//! Works out an expression: arithmetic on numbers, on variables and on lists.

use super::functions;
use super::items::{items, rows};
use super::scope::{Content, Scope, role_of};
use super::token::{Kind, Token};
use super::value::Value;
use crate::base::error::{Error, Result, refuse};
use crate::base::source::Source;
use crate::quadrature::table::entry::{Entry, blame_at};

/// Names of types and kinds, which may stand among the arguments of a call.
const TYPES: &[&str] = &["double", "float", "real", "dp", "wp", "float64", "float32", "longdouble", "f64", "undef"];
/// Keywords whose arguments are no part of the table.
const OPTIONS: &[&str] = &["dtype", "kind", "order", "shape", "axis", "dims", "copy"];

pub(super) struct Evaluator<'a> {
    pub source: &'a Source,
    pub scope: Scope,
}

impl Evaluator<'_> {
    /// What stands between brackets, as a list of items or of rows.
    pub fn list(&mut self, bracket: char, tokens: &[Token]) -> Result<Value> {
        let mut values = Vec::new();
        for row in rows(self.source, bracket, tokens)? {
            values.push(Value::List(self.row(bracket, &row)?));
        }
        Ok(if values.len() == 1 { values.remove(0) } else { Value::List(values) })
    }

    pub fn row(&mut self, bracket: char, tokens: &[Token]) -> Result<Vec<Value>> {
        let mut values = Vec::new();
        for item in items(bracket, tokens) {
            let offset = item.first().or(tokens.first()).map_or(0, |token| token.offset);
            let value = self.item(item).map_err(|error| blame_at(self.source, offset, error))?;
            values.extend(Some(value).filter(|value| !value.is_nothing()));
        }
        Ok(values)
    }

    /// An expression, which may have a name before it: `weight = 0.5`, `.x = 0` or `"points": [...]`.
    fn item(&mut self, tokens: &[Token]) -> Result<Value> {
        let undotted = if tokens.first().is_some_and(|token| token.is('.')) { &tokens[1..] } else { tokens };
        match undotted {
            [key, sign, ..] if sign.is('=') && key.is_named(OPTIONS) => Ok(Value::NOTHING),
            [key, sign, rest @ ..] if sign.is_any("=:") && key.name().is_some() => {
                self.expression(rest)?.with_role(key.name().and_then(role_of))
            }
            _ => self.expression(tokens),
        }
    }

    pub fn expression(&mut self, mut tokens: &[Token]) -> Result<Value> {
        let value = self.sum(&mut tokens)?;
        match tokens.first() {
            Some(extra) => Err(blame_at(self.source, extra.offset, Error::new("a comma is missing before this"))),
            None => Ok(value),
        }
    }

    fn sum(&mut self, tokens: &mut &[Token]) -> Result<Value> {
        let has_both_signs = take_sign(tokens, "±").is_some();
        let mut sum = self.product(tokens)?;
        if has_both_signs {
            sum = sum.map(&|entry| Ok(Entry { has_both_signs, ..entry }))?;
        }
        while let Some(sign) = take_sign(tokens, "+-") {
            let term = self.product(tokens)?;
            sum = sum.combined(sign, &term)?;
            self.scope.count_copies(&sum)?;
        }
        Ok(sum)
    }

    fn product(&mut self, tokens: &mut &[Token]) -> Result<Value> {
        let is_bracketed = tokens.first().is_some_and(|token| token.inside("[").is_some());
        let mut product = self.signed(tokens)?;
        while let Some(sign) = take_sign(tokens, "*/") {
            let factor = self.signed(tokens)?;
            // Python's `[w] * 3`.
            let repeats = is_bracketed && sign == '*' && product.single().is_some();
            let is_count = factor.single().is_some_and(|count| count.whole_number().is_some());
            product = if repeats && is_count {
                functions::copies(&product, &[factor])?
            } else {
                product.combined(sign, &factor)?
            };
            self.scope.count_copies(&product)?;
        }
        Ok(product)
    }

    fn signed(&mut self, tokens: &mut &[Token]) -> Result<Value> {
        let sign = take_sign(tokens, "+-");
        let is_root = take_sign(tokens, "√").is_some();
        let mut value = self.operand(tokens)?;
        if is_root {
            value = value.combined('^', &Value::Number(Entry::exact(0.5, 0)))?;
        }
        if take_sign(tokens, "^").is_some() {
            value = value.combined('^', &self.operand(tokens)?)?;
        }
        if sign == Some('-') { value.map(&|entry| Ok(Entry { value: -entry.value, ..entry })) } else { Ok(value) }
    }

    fn operand(&mut self, tokens: &mut &[Token]) -> Result<Value> {
        // A cast, such as `(double) 1`.
        if let [cast, _, ..] = tokens
            && matches!(cast.inside("("), Some([name]) if name.is_named(TYPES))
        {
            *tokens = &tokens[1..];
        }
        let Some(token) = tokens.split_off_first() else { refuse!("a number is missing here") };
        let value = match &token.kind {
            Kind::Number(entry) => Ok(Value::Number(*entry)),
            Kind::Group('(', inside) => self.list('(', inside).map(Value::unwrapped),
            Kind::Group(bracket, inside) => self.list(*bracket, inside),
            Kind::Name(name) => self.named(name, token.offset, tokens),
            _ => Err(Error::new("a number is missing here")),
        };
        let value = value.and_then(|value| self.methods(value, tokens));
        let value = value.and_then(|value| self.scope.count_copies(&value).map(|()| value));
        value.map_err(|error| blame_at(self.source, token.offset, error))
    }

    /// A variable, an entry of one, or a call.
    fn named(&mut self, name: &str, offset: usize, tokens: &mut &[Token]) -> Result<Value> {
        let group_count = tokens.iter().take_while(|token| token.inside("([{").is_some()).count();
        let (groups, rest) = tokens.split_at(group_count);
        *tokens = rest;
        if let Some(name) = self.scope.find(name.strip_suffix(".T").unwrap_or(name)) {
            return if groups.is_empty() { self.scope.take(&name) } else { self.entry_of(&name, groups) };
        }
        let last_word = name.rsplit('.').next().unwrap_or(name).to_lowercase();
        // Earlier groups belong to the type, as in `SVector{2}(x, y)` and `double[3]{a, b, c}`.
        let Some(Token { kind: Kind::Group(bracket, inside), .. }) = groups.last() else {
            return match last_word.as_str() {
                "pi" | "m_pi" | "π" => Ok(Value::Number(Entry::exact(std::f64::consts::PI, offset))),
                word if TYPES.contains(&word) => Ok(Value::NOTHING),
                _ => Err(Error::new(format!("`{name}` has no value")).hint("assign it on an earlier line")),
            };
        };
        let arguments = self.list(*bracket, inside)?;
        let Value::List(values) = &arguments else { return Ok(arguments) };
        if let Some(result) = functions::call(name, values, offset)? {
            return Ok(result);
        }
        self.scope.constructors.insert(name.to_owned());
        Ok(arguments)
    }

    fn entry_of(&mut self, name: &str, groups: &[Token]) -> Result<Value> {
        if groups.iter().filter_map(|group| group.inside("([")).flatten().any(|token| token.is(':')) {
            return Err(Error::new(format!("a slice of `{name}` is not worked out")).hint("leave this line out"));
        }
        let mut indices = Vec::new();
        for group in groups {
            let list = self.list('(', group.inside("([{").unwrap_or_default())?;
            indices.extend(list.entries().iter().map(|index| index.whole_number().unwrap_or(i64::MIN)));
        }
        if let Content::Indexed(entries) = &self.scope.variables[name].content
            && let Some(entry) = entries.get(&indices)
        {
            return Ok(Value::Number(Entry { role: None, offset: groups[0].offset, ..*entry }));
        }
        Err(Error::new(format!("this entry of `{name}` was not assigned by its index")).hint("write out its number"))
    }

    /// What follows a value after a dot, such as `.T` or `.reshape(3, 2)`.
    fn methods(&mut self, mut value: Value, tokens: &mut &[Token]) -> Result<Value> {
        while let [dot, method, rest @ ..] = *tokens
            && let Some(name) = method.name().filter(|_| dot.is('.'))
        {
            let inside = rest.first().and_then(|group| group.inside("("));
            *tokens = &rest[usize::from(inside.is_some())..];
            let arguments = self.list('(', inside.unwrap_or_default())?;
            value = match name {
                "T" | "transpose" | "astype" | "copy" => value,
                "reshape" | "flatten" | "ravel" => functions::reshaped(&value, &[arguments])?,
                "sqrt" => value.combined('^', &Value::Number(Entry::exact(0.5, 0)))?,
                // As in `point(0).set(x, y, w)`, where the first number is an index.
                _ if value.single().is_some_and(|index| index.whole_number().is_some()) && inside.is_some() => {
                    Value::List(vec![value.unwrapped().with_role(None)?, arguments])
                }
                _ => refuse!("`{name}` is not worked out; write out its numbers"),
            };
        }
        Ok(value)
    }
}

fn take_sign(tokens: &mut &[Token], signs: &str) -> Option<char> {
    let sign = signs.chars().find(|&sign| tokens.first().is_some_and(|token| token.is(sign)))?;
    *tokens = &tokens[1..];
    Some(sign)
}
