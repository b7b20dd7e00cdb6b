//! What an expression gives: a number, or lists of them. Arithmetic carries the rounding along.

use crate::base::error::{Result, refuse};
use crate::quadrature::table::entry::{Entry, LARGEST};
use crate::quadrature::table::role::Role;

#[derive(Clone, Debug)]
pub(super) enum Value {
    Number(Entry),
    /// An empty one stands for what holds no number, such as the name of a type.
    List(Vec<Value>),
}

impl Value {
    pub const NOTHING: Self = Self::List(Vec::new());

    pub fn flat(entries: impl IntoIterator<Item = Entry>) -> Self {
        Self::List(entries.into_iter().map(Self::Number).collect())
    }

    pub fn is_nothing(&self) -> bool {
        matches!(self, Self::List(items) if items.is_empty())
    }

    pub fn entries(&self) -> Vec<Entry> {
        match self {
            Self::Number(entry) => vec![*entry],
            Self::List(items) => items.iter().flat_map(Self::entries).collect(),
        }
    }

    pub fn single(&self) -> Option<Entry> {
        if let [entry] = self.entries()[..] { Some(entry) } else { None }
    }

    /// What stands in its outermost brackets.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::Number(_) => std::slice::from_ref(self),
            Self::List(items) => items,
        }
    }

    /// Whether it fills an array of this many numbers, or of this many points. A lone number fills any.
    pub fn has_size(&self, size: i64) -> bool {
        let items = self.items();
        let are_points = items.len() as i64 == size && items.iter().all(|item| item.depth() > 0);
        self.depth() == 0 || self.entries().len() as i64 == size || are_points
    }

    /// Whether it is a single row or a single column.
    pub fn is_flat(&self) -> bool {
        self.clone().unwrapped().items().iter().all(|item| item.single().is_some())
    }

    /// Its rows, if they are of one length, and it has several rows and several columns.
    pub fn matrix(&self) -> Option<Vec<Vec<Entry>>> {
        let rows: Vec<Vec<Entry>> = self.clone().unwrapped().items().iter().map(Self::entries).collect();
        let width = rows.first()?.len();
        (rows.len() > 1 && width > 1 && rows.iter().all(|row| row.len() == width)).then_some(rows)
    }

    pub fn transposed(&self) -> Self {
        let Some(rows) = self.matrix() else { return self.clone() };
        Self::List((0..rows[0].len()).map(|column| Self::flat(rows.iter().map(|row| row[column]))).collect())
    }

    pub fn as_real(&self) -> Result<Self> {
        self.map(&|entry| Ok(Entry { is_integer: false, ..entry }))
    }

    /// How deep its lists are nested.
    pub fn depth(&self) -> usize {
        match self {
            Self::Number(_) => 0,
            Self::List(items) => 1 + items.iter().map(Self::depth).max().unwrap_or(0),
        }
    }

    /// Without the brackets that hold just one thing.
    pub fn unwrapped(self) -> Self {
        match self {
            Self::List(mut items) if items.len() == 1 => items.remove(0).unwrapped(),
            _ => self,
        }
    }

    pub fn map(&self, change: &impl Fn(Entry) -> Result<Entry>) -> Result<Self> {
        Ok(match self {
            Self::Number(entry) => Self::Number(change(*entry)?),
            Self::List(items) => Self::List(items.iter().map(|item| item.map(change)).collect::<Result<_>>()?),
        })
    }

    pub fn with_role(&self, role: Option<Role>) -> Result<Self> {
        self.map(&|entry| Ok(Entry { role, ..entry }))
    }

    /// Applies `+ - * /` or `^` between two numbers, or between a number and each member of a list.
    pub fn combined(&self, sign: char, other: &Self) -> Result<Self> {
        let operation = move |a: f64, b: f64| match sign {
            '+' => a + b,
            '-' => a - b,
            '*' => a * b,
            '/' => a / b,
            _ => a.powf(b),
        };
        match (self.single(), other.single()) {
            (_, Some(right)) => self.map(&|left| computed(left, right, operation)),
            (Some(left), _) => other.map(&|right| computed(left, right, operation)),
            _ => refuse!("`{sign}` between two lists is not worked out; write out their numbers"),
        }
    }
}

/// The result is as uncertain as the rounding of each operand makes it.
pub(super) fn computed(left: Entry, right: Entry, operation: impl Fn(f64, f64) -> f64) -> Result<Entry> {
    let value = operation(left.value, right.value);
    if value.is_nan() || value.abs() >= LARGEST {
        refuse!("this is not a number below 1e100");
    }
    if left.has_both_signs || right.has_both_signs {
        refuse!("`±` must stand before a whole entry");
    }
    let from_left = (operation(left.value + left.rounding, right.value) - value).abs();
    let from_right = (operation(left.value, right.value + right.rounding) - value).abs();
    let rounding = Some(from_left + from_right).filter(|rounding| rounding.is_finite()).unwrap_or(0.0);
    Ok(Entry { rounding, role: left.role.or(right.role), ..Entry::exact(value, left.offset.max(right.offset)) })
}
