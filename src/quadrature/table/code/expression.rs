//! Works out an expression: arithmetic on numbers, on variables and on lists.

use super::arithmetic::Operand;
use super::evaluator::Evaluator;
use super::filling::Reshape;
use super::functions;
use super::items::{items, rows};
use super::language::Language;
use super::record::{keyed, third_coordinate};
use super::scope::{Content, role_of};
use super::token::{DOUBLE_SLASH, Lexeme, TRANSPOSE, Token};
use super::value::Value;
use crate::base::error::{Error, Result, refuse};
use crate::quadrature::table::entry::{Entry, blame_at};

/// Names of types and kinds, which may stand among the arguments of a call.
const TYPES: &[&str] = &["double", "float", "real", "dp", "wp", "float64", "float32", "longdouble", "f64", "undef"];
/// What C++ templates and libraries call their real type.
const REAL_ALIASES: &[&str] = &["t", "scalar", "number", "real_t", "realtype", "value_type"];
/// Keywords whose arguments are no part of the table.
const OPTIONS: &[&str] = &["dtype", "kind", "order", "shape", "axis", "dims", "copy"];
/// Methods that move the numbers of an array.
const REARRANGEMENTS: &[&str] = &["T", "transpose", "reshape", "flatten", "ravel"];
/// Single precision holds no more digits.
const SINGLE_DIGITS: i32 = 9;

impl Evaluator<'_> {
    /// What stands between brackets, as a list of items or of rows.
    pub fn list(&mut self, bracket: char, tokens: &[Token]) -> Result<Value> {
        let mut values = Vec::new();
        for row in rows(self.source, self.language, bracket, tokens)? {
            values.push(Value::List(self.row(bracket, &row)?));
        }
        Ok(if values.len() == 1 { values.remove(0) } else { Value::List(values) })
    }

    pub fn row(&mut self, bracket: char, tokens: &[Token]) -> Result<Vec<Value>> {
        let mut values = Vec::new();
        let items = items(self.language, bracket, tokens);
        let coordinate = third_coordinate(&items);
        for item in self.in_order_of_keys(items)? {
            let offset = item.first().or(tokens.first()).map_or(0, |token| token.offset);
            let value = self.item(item).map_err(|error| blame_at(self.source, offset, error))?;
            let is_coordinate = keyed(item).is_some_and(|(key, _)| Some(key) == coordinate);
            let value = if is_coordinate { value.with_role(None)? } else { value };
            values.extend(Some(value).filter(|value| !value.is_nothing()));
        }
        Ok(values)
    }

    /// An expression, which may have a name before it: `weight = 0.5`, `.x = 0` or `"points": [...]`.
    fn item(&mut self, tokens: &[Token]) -> Result<Value> {
        let Some((key, rest)) = keyed(tokens) else { return self.expression(tokens) };
        if key == "dtype" && rest.iter().filter_map(Token::name).any(|name| name.contains("int")) {
            refuse!("this type cuts the numbers to integers");
        }
        let is_option = OPTIONS.contains(&&*key.to_lowercase()) && tokens[1].is('=');
        if is_option { Ok(Value::NOTHING) } else { self.expression(rest)?.with_role(role_of(key)) }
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
            sum.value = sum.value.map(&|entry| Ok(Entry { has_both_signs, ..entry }))?;
        }
        while let Some((sign, offset)) = take_sign(tokens, "+-") {
            let term = self.product(tokens)?;
            sum = self.apply(sum, sign, offset, term)?;
        }
        Ok(sum.value)
    }

    fn product(&mut self, tokens: &mut &[Token]) -> Result<Operand> {
        let mut product = self.factor(tokens)?;
        while let Some((sign, offset)) = take_sign(tokens, &format!("*/{DOUBLE_SLASH}")) {
            let factor = self.factor(tokens)?;
            product = self.apply(product, sign, offset, factor)?;
        }
        Ok(product)
    }

    /// Julia's `//` binds more tightly than `*` and `/`. Python's does not.
    fn factor(&mut self, tokens: &mut &[Token]) -> Result<Operand> {
        let numerator = self.signed(tokens)?;
        if self.language != Language::Python
            && let Some((sign, offset)) = take_sign(tokens, &DOUBLE_SLASH.to_string())
        {
            let denominator = self.signed(tokens)?;
            return self.apply(numerator, sign, offset, denominator);
        }
        Ok(numerator)
    }

    fn signed(&mut self, tokens: &mut &[Token]) -> Result<Operand> {
        let start = *tokens;
        let mut is_negative = take_sign(tokens, "+-").is_some_and(|(sign, _)| sign == '-');
        // A macro may bring a sign of its own.
        if self.language == Language::C {
            is_negative ^= take_sign(tokens, "+-").is_some_and(|(sign, _)| sign == '-');
        }
        let is_root = take_sign(tokens, "√").is_some();
        let mut value = self.operand(tokens)?;
        if is_root {
            value = value.combined('^', &Value::Number(Entry::exact(0.5, 0)))?;
        }
        if let Some((sign, offset)) = take_sign(tokens, "^") {
            let exponent = Operand::numbers(self.operand(tokens)?);
            value = self.apply(Operand::numbers(value), sign, offset, exponent)?.value;
        }
        if is_negative && self.language == Language::Python && self.is_list(&start[1..start.len() - tokens.len()]) {
            refuse!("Python cannot negate a list; write `np.array([...])`");
        }
        if is_negative {
            value = value.map(&|entry| Ok(Entry { value: -entry.value, ..entry }))?;
        }
        Ok(Operand::new(value, self.is_list(&start[..start.len() - tokens.len()])))
    }

    fn operand(&mut self, tokens: &mut &[Token]) -> Result<Value> {
        // A cast, such as `(double) 1`.
        let is_alias = |name: &Token| {
            let is_variable = name.name().is_some_and(|name| self.scope.variables.contains_key(name));
            self.language == Language::C && name.is_named(REAL_ALIASES) && !is_variable
        };
        let is_cast = |cast: &Token| match cast.inside("(") {
            Some([name]) => name.is_named(TYPES) || is_alias(name),
            Some([_, name]) => name.is_named(TYPES),
            _ => false,
        };
        let has_cast = matches!(tokens, [cast, _, ..] if is_cast(cast));
        *tokens = &tokens[usize::from(has_cast)..];
        let Some(token) = tokens.split_off_first() else { refuse!("a number is missing here") };
        let value = match &token.lexeme {
            Lexeme::Number(entry) => {
                self.note_single_precision(entry);
                Ok(Value::Number(*entry))
            }
            Lexeme::Group('(', inside) if self.language == Language::C && inside.iter().any(|token| token.is(',')) => {
                Err(Error::new("of numbers in round brackets, C keeps only the last").hint("write `{a, b}`"))
            }
            Lexeme::Group('(', inside) if self.is_list(std::slice::from_ref(token)) => {
                let is_tuple = inside.iter().any(|token| token.is(','));
                self.list('(', inside)
                    .map(|list| if is_tuple { list } else { list.items().first().cloned().unwrap_or(list) })
            }
            Lexeme::Group('(', inside) => self.list('(', inside).map(Value::unwrapped),
            Lexeme::Group(bracket, inside) => self.list(*bracket, inside),
            Lexeme::Name(name) => self.named(name, token.offset, tokens),
            _ => Err(Error::new("a number is missing here")),
        };
        let value = value.and_then(|value| self.methods(value, tokens));
        let value = if has_cast { value.and_then(|value| value.as_real()) } else { value };
        let value = value.and_then(|value| self.scope.count_copies(&value).map(|()| value));
        value.map_err(|error| blame_at(self.source, token.offset, error))
    }

    /// Fortran's `0.5` and C's `0.5f` are single, whatever they are assigned to.
    fn note_single_precision(&mut self, entry: &Entry) {
        if entry.rounding == 0.0 || entry.decimal.is_none_or(|decimal| decimal.significant_digits <= SINGLE_DIGITS) {
            return;
        }
        let after_digits = self.source.text[entry.offset..].trim_start_matches(|c| "0123456789.eE+- ".contains(c));
        let remedy = match self.language {
            Language::C if after_digits.starts_with(['f', 'F']) => "drop its `f`",
            Language::Fortran | Language::FixedFortran if after_digits.starts_with([',', '/', ']', ')', ';']) => {
                "add `d0`"
            }
            Language::Fortran if after_digits.is_empty() || after_digits.starts_with('\n') => "add `d0`",
            _ => return,
        };
        self.note_once("precision", entry.offset, || {
            format!("a single-precision number is audited as printed, but the program keeps 7 digits; {remedy}")
        });
    }

    /// The name under which a variable is kept. Only Fortran could mean `a` by `A`, so that may show the language.
    pub fn variable_named(&self, name: &str) -> Option<String> {
        let spellings = [name.to_owned(), name.to_lowercase(), name.to_uppercase()];
        let tried = if self.language == Language::Unknown { spellings.len() } else { 1 };
        spellings.into_iter().take(tried).find(|spelling| self.scope.variables.contains_key(spelling))
    }

    /// A variable, an entry of one, or a call.
    fn named(&mut self, name: &str, offset: usize, tokens: &mut &[Token]) -> Result<Value> {
        let group_count = tokens.iter().take_while(|token| token.inside("([{").is_some()).count();
        let (groups, rest) = tokens.split_at(group_count);
        *tokens = rest;
        if let Some(found) = self.variable_named(name) {
            if found != name {
                self.note_once("case", offset, || format!("`{name}` is taken for `{found}`, as only Fortran would"));
            }
            return if groups.is_empty() { self.scope.take(&found) } else { self.entry_of(&found, groups) };
        }
        if let Some((array, methods)) = name.split_once('.')
            && self.scope.variables.contains_key(array)
            && methods.split('.').all(|method| REARRANGEMENTS.contains(&method))
        {
            let mut value = self.scope.take(array)?;
            for method in methods.split('.') {
                value = self.method(value, method, groups.first().and_then(|group| group.inside("(")))?;
            }
            return Ok(value);
        }
        let last_word = name.rsplit('.').next().unwrap_or(name).to_lowercase();
        // Earlier groups belong to the type, as in `SVector{2}(x, y)` and `double[3]{a, b, c}`.
        let Some(Token { lexeme: Lexeme::Group(bracket, inside), .. }) = groups.last() else {
            return match last_word.as_str() {
                "pi" | "m_pi" | "π" => Ok(Value::Number(Entry::exact(std::f64::consts::PI, offset))),
                word if TYPES.contains(&word) => Ok(Value::NOTHING),
                _ => Err(Error::new(format!("`{name}` has no value")).hint("assign it on an earlier line")),
            };
        };
        if last_word == "reshape" {
            return self.reshape_call(name, inside);
        }
        let arguments = self.list(*bracket, inside)?;
        // A call or a constructor, such as `dble(1)`, gives a real number.
        let arguments = arguments.as_real()?;
        if let [lengths, _] = groups
            && ["smatrix", "mmatrix"].contains(&last_word.as_str())
            && arguments.is_flat()
        {
            return self.static_matrix(lengths, &arguments);
        }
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

    /// What follows a value, such as `'`, `.T` or `.reshape(3, 2)`.
    fn methods(&mut self, mut value: Value, tokens: &mut &[Token]) -> Result<Value> {
        while take_sign(tokens, &TRANSPOSE.to_string()).is_some() {
            value = value.transposed();
        }
        while let [dot, method, rest @ ..] = *tokens
            && let Some(names) = method.name().filter(|_| dot.is('.'))
        {
            let inside = rest.first().and_then(|group| group.inside("("));
            *tokens = &rest[usize::from(inside.is_some())..];
            for name in names.split('.') {
                value = self.method(value, name, inside)?;
            }
        }
        Ok(value)
    }

    fn method(&mut self, value: Value, name: &str, arguments: Option<&[Token]>) -> Result<Value> {
        let inside = arguments.unwrap_or_default();
        Ok(match name {
            "T" | "transpose" => value.transposed(),
            "reshape" | "flatten" | "ravel" => self.reshaped(&value, inside, Reshape::OfNumpy)?,
            "astype" | "copy" => self.list('(', inside).map(|_| value)?,
            "sqrt" => value.combined('^', &Value::Number(Entry::exact(0.5, 0)))?,
            // As in `point(0).set(x, y, w)`, where the first number is an index.
            _ if value.single().is_some_and(|index| index.whole_number().is_some()) && arguments.is_some() => {
                Value::List(vec![value.unwrapped().with_role(None)?, self.list('(', inside)?])
            }
            _ => refuse!("`{name}` is not worked out; write out its numbers"),
        })
    }
}

/// The sign that opens the tokens, if it is one of these, and its place.
fn take_sign(tokens: &mut &[Token], signs: &str) -> Option<(char, usize)> {
    let first = tokens.first()?;
    let sign = signs.chars().find(|&sign| first.is(sign))?;
    let offset = first.offset;
    *tokens = &tokens[1..];
    Some((sign, offset))
}
