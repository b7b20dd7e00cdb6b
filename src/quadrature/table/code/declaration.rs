//! What a declaration says: the shapes of arrays, and which names are integers.

use super::assignment::Target;
use super::evaluator::Evaluator;
use super::language::Language;
use super::scope::NumberType;
use super::shape::{Axis, Shape};
use super::token::{DOUBLE_COLON, Token};
use super::value::Value;
use crate::base::error::{Error, Result, refuse};
use crate::quadrature::table::entry::Entry;

const INTEGER_TYPES: &[&str] = &["int", "integer", "unsigned", "size_t", "std.size_t", "short", "long"];
/// They give a name no type of their own.
const UNTYPED: &[&str] = &["dimension", "save", "common"];

impl Evaluator<'_> {
    /// `double p[3][2], w[3] = ...` or `real(dp), dimension(3) :: x, w`.
    pub fn declare(&mut self, tokens: &[Token]) {
        let type_end = tokens.iter().position(|token| token.is(DOUBLE_COLON));
        let (attributes, names) = tokens.split_at(type_end.map_or(0, |end| end + 1));
        let opening = tokens.split(|token| token.is('=')).next().unwrap_or_default();
        let has_word = |words: &[&str]| opening.iter().any(|token| token.is_named(words));
        let number_type = if has_word(INTEGER_TYPES) && !has_word(&["double"]) {
            NumberType::Integer
        } else if has_word(&["auto"]) {
            NumberType::AsGiven
        } else {
            NumberType::Real
        };
        let template_shape = self.template_shape(opening);
        let has_type = type_end.is_some() || !has_word(UNTYPED);
        let dimension = attributes.windows(2).find(|pair| pair[0].is_named(&["dimension"])).map(|pair| &pair[1]);
        for declared in names.split(|token| token.is(',')) {
            let Some(mut target) = declared.split(|token| token.is('=')).next().and_then(Target::read) else {
                continue;
            };
            if target.brackets.is_empty() {
                target.brackets.extend(dimension);
            }
            self.scope.shapes.extend(template_shape.clone().map(|shape| (target.name.clone(), shape)));
            self.declare_shape(&target);
            if has_type {
                self.scope.types.insert(target.name, number_type);
            }
        }
    }

    pub fn declare_shape(&mut self, target: &Target<'_>) {
        let Some(first) = target.brackets.first() else { return };
        let is_by_rows = first.inside("[").is_some() || self.language == Language::C;
        let insides = target.brackets.iter().filter_map(|bracket| bracket.inside("(["));
        let axes = insides.flat_map(|inside| inside.split(|token| token.is(','))).map(|axis| self.axis(axis)).collect();
        self.scope.shapes.insert(target.name.clone(), Shape { axes, is_by_rows });
    }

    /// The shape in `array<array<double, 2>, 3>` or `Matrix<double, 3, 2>`. A flat list fills both by rows.
    fn template_shape(&self, declaration: &[Token]) -> Option<Shape> {
        let text = self.source.text.get(declaration.first()?.offset..declaration.last()?.offset)?;
        let (template, arguments) = text.split_once('<')?;
        let length = |text: &str| Axis::of_length(text.split('>').next().and_then(|text| text.trim().parse().ok()));
        let axes = match arguments.split(',').collect::<Vec<_>>()[..] {
            [inner, width, height] if template.ends_with("array") && inner.contains("array<") => [height, width],
            [_, height, width, ..] if template.ends_with("Matrix") => [height, width],
            _ => return None,
        };
        Some(Shape { axes: axes.map(length).to_vec(), is_by_rows: true })
    }

    /// `3` or `0:2`.
    fn axis(&mut self, tokens: &[Token]) -> Axis {
        let Some(colon) = tokens.iter().position(|token| token.is(':')) else {
            return Axis::of_length(self.whole_number(tokens).ok());
        };
        let first = self.whole_number(&tokens[..colon]).ok();
        let last = self.whole_number(&tokens[colon + 1..]).ok();
        Axis { first, ..Axis::of_length(first.zip(last).map(|(first, last)| last - first + 1)) }
    }

    /// A value as a variable of this name holds it: `double a = 1` is no integer.
    pub fn typed(&mut self, name: &str, value: &Value) -> Result<Value> {
        let has_integer_letter = name.to_lowercase().starts_with(|c| ('i'..='n').contains(&c));
        match self.scope.types.get(name) {
            _ if !self.language.is_compiled() => Ok(value.clone()),
            Some(NumberType::AsGiven) => Ok(value.clone()),
            Some(NumberType::Integer) => value.map(&|entry| match entry.whole_number() {
                Some(_) => Ok(Entry { is_integer: true, ..entry }),
                None => refuse!("`{name}` is declared as an integer, which cannot hold {}", entry.value),
            }),
            None if has_integer_letter => {
                let fraction = value.entries().into_iter().find(|entry| entry.value.fract() != 0.0);
                if let Some(entry) = fraction.filter(|_| self.language.is_fortran()) {
                    self.note_once("implicit", entry.offset, || {
                        format!("`{name}` is taken as real; unless it is declared so, Fortran makes it an integer")
                    });
                }
                Ok(value.clone())
            }
            _ => value.as_real(),
        }
    }

    /// Refuses an index that the language, or the array's declaration, does not allow.
    pub fn check_bounds(&self, name: &str, place: &[i64]) -> Result<()> {
        let Some(usual_first) = self.language.first_index() else {
            return self.check_bounds_of_any_language(name, place);
        };
        let axes = self.axes_at(name, place);
        for (axis, &index) in place.iter().enumerate() {
            let declared = axes.get(axis);
            // Without its declaration, a Fortran array may start anywhere.
            if declared.is_none() && self.language.is_fortran() {
                continue;
            }
            let first = declared.and_then(|axis| axis.first).unwrap_or(usual_first);
            // MATLAB's arrays grow.
            let length = declared.and_then(|axis| axis.length).filter(|_| self.language != Language::Matlab);
            if index < first || length.is_some_and(|length| index >= first + length) {
                let end = length.map_or(String::new(), |length| format!(" to {}", first + length - 1));
                let language = self.language.name();
                refuse!("the index {index} is outside `{name}`, which in {language} counts from {first}{end}");
            }
        }
        Ok(())
    }

    /// `Real w[3]` counts from 0 in whichever language has such a declaration.
    fn check_bounds_of_any_language(&self, name: &str, place: &[i64]) -> Result<()> {
        let counts_from_zero = self.scope.shapes.get(name).is_some_and(|shape| shape.is_by_rows);
        for (axis, &index) in self.axes_at(name, place).iter().zip(place).filter(|_| counts_from_zero) {
            if let Some(length) = axis.length.filter(|&length| index >= length) {
                let message = format!("the index {index} is outside `{name}`, which counts from 0 to {}", length - 1);
                return Err(Error::new(message));
            }
        }
        Ok(())
    }

    /// The declared axes that these indices run along. Those of `ip` serve `ip[1].weight`.
    fn axes_at(&self, name: &str, place: &[i64]) -> &[Axis] {
        let shape = self.scope.shapes.get(name).or_else(|| self.scope.shapes.get(name.split_once('.')?.0));
        shape.map(|shape| &shape.axes[..]).filter(|axes| axes.len() <= place.len()).unwrap_or_default()
    }
}
