//! A line that names the columns of a table.

use super::axes;
use super::role::Role;

#[derive(Clone, Debug)]
pub(super) struct Header {
    pub columns: Vec<Column>,
}

#[derive(Clone, Debug)]
pub(super) struct Column {
    pub name: String,
    pub role: Option<Role>,
    pub is_remark: bool,
}

impl Header {
    /// `None` for a title. One may mention weights too, but it names no coordinates beside them.
    pub fn read(names: &[&str], dimension: usize) -> Option<Self> {
        let column = |name: &&str| Column { name: (*name).to_owned(), role: Role::of(name), is_remark: false };
        let mut columns: Vec<Column> = names.iter().map(column).collect();
        for (axis, column) in axes::u_v_w(names).into_iter().flatten().enumerate() {
            columns[column].role = Some(Role::Axis(axis));
        }
        let count = |wanted: fn(Role) -> bool| columns.iter().filter(|column| column.role.is_some_and(wanted)).count();
        if columns.len() <= dimension || count(|role| role == Role::Weight) != 1 {
            return None;
        }
        let names_all_coordinates = count(Role::is_coordinate) >= dimension;
        let has_room_for_index = columns.len() > dimension + 1;
        for column in &mut columns {
            let is_symbol = column.name.chars().count() < 3 || column.name.ends_with(char::is_numeric);
            match column.role {
                Some(Role::Index) if !has_room_for_index => column.role = None,
                None if is_symbol => {}
                None if names_all_coordinates => column.is_remark = true,
                None => return None,
                Some(_) => {}
            }
        }
        Some(Self { columns })
    }

    pub fn has_remarks(&self) -> bool {
        self.columns.iter().any(|column| column.is_remark)
    }

    /// Whether the columns after the first few are the weight and the whole point.
    pub fn names_all_after(&self, skipped: usize, dimension: usize) -> bool {
        let (first, rest) = self.columns.split_at(skipped);
        let roles = || rest.iter().filter_map(|column| column.role);
        // `p` is the usual letter for a degree.
        first.iter().all(|column| matches!(column.role, None | Some(Role::Index)) || column.name == "p")
            && roles().filter(|role| role.is_coordinate()).count() >= dimension
    }

    /// The role of each of `width` columns of numbers. An index in front often has no name.
    pub fn roles(&self, width: usize, may_have_index: bool) -> Option<Vec<Option<Role>>> {
        if self.columns.len() == width && !(self.has_remarks() && may_have_index) {
            let role = |column: &Column| if column.is_remark { Some(Role::Index) } else { column.role };
            return Some(self.columns.iter().map(role).collect());
        }
        if width > self.columns.len() && !may_have_index {
            return None;
        }
        let named = self.columns.iter().filter(|column| !column.is_remark).map(|column| column.role);
        let unnamed = width.checked_sub(named.clone().count()).filter(|&count| count <= 1)?;
        Some(std::iter::repeat_n(None, unnamed).chain(named).collect())
    }
}
