//! Gives each cell one of a few choices, so that the choices of neighbours agree.
//!
//! This is backtracking with arc consistency. A cell takes a choice, and each neighbour loses the choices that agree with
//! none of the cell's; that spreads. When some cell has none left, the last decision is taken back. The problem is hard
//! in general, so the work is limited.

use super::Lists;

/// The limit on the work of one search: a share for each link, and enough besides to exhaust a small patch.
const STEPS_FOR_EACH_LINK: usize = 40;
const SPARE_STEPS: usize = 200_000;

/// A set of choices, with a bit for each.
pub(super) type Choices = u64;

pub(super) fn members(mut choices: Choices) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (choices != 0).then(|| choices.trailing_zeros() as usize)?;
        choices &= choices - 1;
        Some(lowest)
    })
}

/// How one cell limits a neighbour.
pub(super) struct Link {
    pub from: u32,
    pub to: u32,
    /// An index among the tables.
    pub table: u32,
}

pub(super) struct Puzzle {
    /// What each cell may choose.
    open: Vec<Choices>,
    links: Vec<Link>,
    links_from: Lists,
    /// Each has, for each choice of a cell, those of its neighbour that agree with it.
    tables: Vec<Vec<Choices>>,
}

pub(super) enum Answer {
    /// The choice of each cell.
    Found(Vec<usize>),
    Impossible,
    PastTheLimit,
}

impl Puzzle {
    pub fn new(open: Vec<Choices>, links: Vec<Link>, tables: Vec<Vec<Choices>>) -> Self {
        let links_from = Lists::grouped(open.len(), links.iter().map(|link| link.from).zip(0..));
        Self { open, links, links_from, tables }
    }

    /// `pick` says which of its open choices a cell tries first, and `accept` has the last word on a solution.
    pub fn solve(&self, pick: impl Fn(usize, Choices) -> usize, accept: impl Fn(&[usize]) -> bool) -> Answer {
        let cell_count = self.open.len();
        let most_steps = STEPS_FOR_EACH_LINK * self.links.len() + SPARE_STEPS;
        let mut search = Search { puzzle: self, open: self.open.clone(), history: Vec::new(), steps: 0 };
        let mut decisions = Vec::new();
        let mut is_consistent = search.spread_from((0..cell_count).collect());
        // All cells before this one have one choice left.
        let mut next = 0;
        while search.steps < most_steps {
            if !is_consistent {
                let Some(Decision { cell, choice, history_length }) = decisions.pop() else {
                    return Answer::Impossible;
                };
                search.go_back_to(history_length);
                is_consistent = search.narrow(cell, !(1 << choice));
                next = cell;
            } else if next == cell_count {
                let solution: Vec<usize> = search.open.iter().flat_map(|&only| members(only)).collect();
                if accept(&solution) {
                    return Answer::Found(solution);
                }
                search.steps += cell_count;
                is_consistent = false;
            } else if search.open[next].is_power_of_two() {
                search.steps += 1;
                next += 1;
            } else {
                let choice = pick(next, search.open[next]);
                decisions.push(Decision { cell: next, choice, history_length: search.history.len() });
                is_consistent = search.narrow(next, 1 << choice);
            }
        }
        Answer::PastTheLimit
    }
}

struct Decision {
    cell: usize,
    choice: usize,
    history_length: usize,
}

struct Search<'a> {
    puzzle: &'a Puzzle,
    open: Vec<Choices>,
    /// Each cell that has lost choices, with those that it had before.
    history: Vec<(usize, Choices)>,
    steps: usize,
}

impl Search<'_> {
    /// Leaves a cell only choices among these. Returns whether every cell still has one.
    fn narrow(&mut self, cell: usize, kept: Choices) -> bool {
        self.keep(cell, kept) && self.spread_from(vec![cell])
    }

    fn keep(&mut self, cell: usize, kept: Choices) -> bool {
        self.history.push((cell, self.open[cell]));
        self.open[cell] &= kept;
        self.open[cell] != 0
    }

    fn spread_from(&mut self, mut narrowed: Vec<usize>) -> bool {
        let puzzle = self.puzzle;
        while let Some(cell) = narrowed.pop() {
            for &link in puzzle.links_from.get(cell) {
                self.steps += 1;
                let link = &puzzle.links[link as usize];
                let table = &puzzle.tables[link.table as usize];
                let agreeing = members(self.open[cell]).fold(0, |all, choice| all | table[choice]);
                let neighbour = link.to as usize;
                if self.open[neighbour] & !agreeing == 0 {
                    continue;
                }
                if !self.keep(neighbour, agreeing) {
                    return false;
                }
                narrowed.push(neighbour);
            }
        }
        true
    }

    fn go_back_to(&mut self, history_length: usize) {
        for (cell, before) in self.history.drain(history_length..).rev() {
            self.open[cell] = before;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives neighbours different colours, where every cell is a neighbour of every other.
    fn colour(cells: u32, colours: usize) -> Answer {
        let all: Choices = (1 << colours) - 1;
        let others = |from| (0..cells).filter(move |&to| to != from).map(move |to| Link { from, to, table: 0 });
        let table = (0..colours).map(|colour| all & !(1 << colour)).collect();
        let puzzle = Puzzle::new(vec![all; cells as usize], (0..cells).flat_map(others).collect(), vec![table]);
        puzzle.solve(|_, open| open.trailing_zeros() as usize, |_| true)
    }

    #[test]
    fn a_search_finds_a_solution_or_shows_that_there_is_none_or_stops() {
        assert!(matches!(colour(4, 4), Answer::Found(colours) if colours == [0, 1, 2, 3]));
        assert!(matches!(colour(4, 3), Answer::Impossible));
        assert!(matches!(colour(30, 29), Answer::PastTheLimit));
    }
}
