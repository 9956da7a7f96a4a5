//! The revised simplex method for covering LPs of a few hundred rows, with a dense inverse of the basis. It solves
//! the nodes of branch and price, and the restricted master in a build without HiGHS.
//!
//! Such an LP needs little of a general solver. Leaving every copy out is a feasible basis. After columns are added
//! the last basis stays primal feasible, and after rows change it stays dual feasible. Degeneracy is removed by
//! moving each row and each cost by a slightly different amount. An iteration takes time quadratic in the rows.

mod config;
mod pivoting;
#[cfg(test)]
mod tests;

use std::ops::Range;

use gvbp_core::Budget;

use self::config::{COST_PERTURBATION, ENTRIES_PER_WORK, SIDE_PERTURBATION};

/// At least a demand, or at most a limit.
#[derive(Clone, Debug)]
pub(crate) struct Row<Label> {
    pub(crate) label: Label,
    pub(crate) side: f64,
    pub(crate) is_limit: bool,
    /// What relaxes the side.
    perturbation: f64,
}

#[derive(Clone, Debug)]
enum Role<Label> {
    /// The surplus or the slack of a row.
    Logical,
    /// What a demand lacks.
    Shortfall,
    Added(Label),
}

#[derive(Clone, Debug)]
struct Column<Label> {
    role: Role<Label>,
    cost: f64,
    entries: Range<u32>,
    is_banned: bool,
}

/// Minimises the cost of non-negative columns that cover some demands within some limits.
#[derive(Clone, Debug)]
pub(crate) struct DenseSimplex<RowLabel, ColumnLabel> {
    rows: Vec<Row<RowLabel>>,
    columns: Vec<Column<ColumnLabel>>,
    entries: Vec<(u32, f32)>,
    basis: Vec<usize>,
    /// Row by row.
    inverse: Vec<f64>,
    /// The perturbations that were drawn.
    draws: u32,
}

/// An optimal solution.
#[derive(Debug, PartialEq)]
pub(crate) struct Optimum<ColumnLabel> {
    pub(crate) objective: f64,
    /// The added columns of the basis with their values.
    pub(crate) columns: Vec<(ColumnLabel, f64)>,
    /// The price of each demand and the surcharge on each limit. None is negative.
    pub(crate) duals: Vec<f64>,
}

impl<RowLabel: Clone, ColumnLabel: Clone> DenseSimplex<RowLabel, ColumnLabel> {
    /// Each demand comes with the cost of lacking a unit. No limit is negative.
    pub(crate) fn new(
        demands: impl IntoIterator<Item = (RowLabel, f64, f64)>,
        limits: impl IntoIterator<Item = (RowLabel, f64)>,
    ) -> Self {
        let mut simplex = Self {
            rows: Vec::new(),
            columns: Vec::new(),
            entries: Vec::new(),
            basis: Vec::new(),
            inverse: Vec::new(),
            draws: 0,
        };
        for (label, side, penalty) in demands {
            let row = simplex.push_row(label, side, false);
            simplex.push_column(Role::Shortfall, penalty, [(row, 1.0)]);
        }
        limits.into_iter().for_each(|(label, side)| _ = simplex.push_row(label, side, true));
        simplex.reset_basis();
        simplex
    }

    pub(crate) fn rows(&self) -> &[Row<RowLabel>] {
        &self.rows
    }

    pub(crate) fn add_column(
        &mut self,
        label: ColumnLabel,
        cost: f64,
        entries: impl IntoIterator<Item = (usize, f64)>,
    ) {
        self.push_column(Role::Added(label), cost, entries);
    }

    /// Adds a limit, with its factor in each added column. The last solve must have found an optimum.
    pub(crate) fn add_limit(&mut self, label: RowLabel, side: f64, factor: impl Fn(&ColumnLabel) -> f32) {
        let (row, old) = (self.rows.len(), std::mem::take(&mut self.entries));
        let factor = |column: &Column<ColumnLabel>| {
            if let Role::Added(label) = &column.role { factor(label) } else { 0.0 }
        };
        let mut last_row = vec![0.0; row];
        for (inverse_row, &basic) in self.inverse_rows().zip(&self.basis) {
            pivoting::add_multiple(&mut last_row, -f64::from(factor(&self.columns[basic])), inverse_row);
        }
        let rows = self.inverse_rows().flat_map(|inverse_row| inverse_row.iter().copied().chain([0.0]));
        self.inverse = rows.chain(last_row).chain([1.0]).collect();
        for column in &mut self.columns {
            let start = self.entries.len() as u32;
            self.entries.extend(&old[column.entries.start as usize..column.entries.end as usize]);
            self.entries.extend(Some((row as u32, factor(column))).filter(|&(_, factor)| factor != 0.0));
            column.entries = start..self.entries.len() as u32;
        }
        self.basis.push(self.columns.len());
        self.push_row(label, side, true);
    }

    /// Changes the rows' sides. The last solve must have found an optimum.
    pub(crate) fn set_sides(&mut self, side: impl Fn(&RowLabel) -> f64) {
        self.rows.iter_mut().for_each(|row| row.side = side(&row.label));
    }

    /// Fixes some added columns at zero. The last solve must have found an optimum.
    pub(crate) fn ban(&mut self, is_banned: impl Fn(&ColumnLabel) -> bool) {
        for column in &mut self.columns {
            column.is_banned |= matches!(&column.role, Role::Added(label) if is_banned(label));
        }
    }

    /// A copy without the banned columns, all but about `most` of the others that are far from entering, and the
    /// rows that are not needed. What the basis depends on stays.
    pub(crate) fn reduced(
        &self,
        most: usize,
        is_needed: impl Fn(&RowLabel) -> bool,
        budget: &Budget,
    ) -> Self {
        budget.spend(1 + (2 * self.inverse.len() / ENTRIES_PER_WORK + self.columns.len() / 100) as u64);
        let first_row = |column: usize| self.entries_of(column)[0].0 as usize;
        let (mut is_basic, mut keeps_row) = (vec![false; self.columns.len()], vec![true; self.rows.len()]);
        for &basic in &self.basis {
            is_basic[basic] = true;
            if matches!(self.columns[basic].role, Role::Logical) {
                keeps_row[first_row(basic)] = is_needed(&self.rows[first_row(basic)].label);
            }
        }
        let reduced_costs =
            if self.columns.len() > most + 2 * self.rows.len() { self.reduced_costs() } else { Vec::new() };
        let highest = match reduced_costs.len() {
            0 => f64::INFINITY,
            _ => *reduced_costs.clone().select_nth_unstable_by(most, f64::total_cmp).1,
        };
        let kept_rows: Vec<usize> = (0..self.rows.len()).filter(|&row| keeps_row[row]).collect();
        let mut new_rows = vec![0; self.rows.len()];
        (0..).zip(&kept_rows).for_each(|(new, &row)| new_rows[row] = new);
        let mut reduced = Self {
            rows: kept_rows.iter().map(|&row| self.rows[row].clone()).collect(),
            columns: Vec::with_capacity(self.columns.len()),
            entries: Vec::with_capacity(self.entries.len()),
            basis: Vec::new(),
            inverse: Vec::with_capacity(kept_rows.len().pow(2)),
            draws: self.draws,
        };
        let mut new_columns = vec![None; self.columns.len()];
        for (position, column) in self.columns.iter().enumerate() {
            let is_near = || reduced_costs.get(position).is_none_or(|&cost| cost <= highest);
            let is_kept = match column.role {
                Role::Added(_) => is_basic[position] || (!column.is_banned && is_near()),
                _ => keeps_row[first_row(position)],
            };
            if is_kept {
                let (start, entries) = (reduced.entries.len() as u32, self.entries_of(position).iter());
                reduced.entries.extend(
                    entries
                        .filter(|entry| keeps_row[entry.0 as usize])
                        .map(|&(row, factor)| (new_rows[row as usize], factor)),
                );
                new_columns[position] = Some(reduced.columns.len());
                reduced
                    .columns
                    .push(Column { entries: start..reduced.entries.len() as u32, ..column.clone() });
            }
        }
        for (inverse_row, basic) in
            self.inverse_rows().zip(self.basis.iter().map(|&basic| new_columns[basic]))
        {
            reduced.basis.extend(basic);
            basic.inspect(|_| reduced.inverse.extend(kept_rows.iter().map(|&row| inverse_row[row])));
        }
        reduced
    }

    /// The optimum, unless the budget ends first or the arithmetic fails even from the first basis.
    pub(crate) fn solve(&mut self, budget: &Budget) -> Option<Optimum<ColumnLabel>> {
        self.optimise(budget).or_else(|| {
            self.reset_basis();
            self.optimise(budget)
        })
    }

    fn push_row(&mut self, label: RowLabel, side: f64, is_limit: bool) -> usize {
        let (row, sign) = (self.rows.len(), if is_limit { 1.0 } else { -1.0 });
        let perturbation = sign * SIDE_PERTURBATION * self.draw();
        self.rows.push(Row { label, side, is_limit, perturbation });
        self.push_column(Role::Logical, 0.0, [(row, sign)]);
        row
    }

    fn push_column(
        &mut self,
        role: Role<ColumnLabel>,
        cost: f64,
        entries: impl IntoIterator<Item = (usize, f64)>,
    ) {
        let start = self.entries.len() as u32;
        self.entries.extend(entries.into_iter().map(|(row, factor)| (row as u32, factor as f32)));
        let cost = if matches!(role, Role::Logical) { cost } else { cost + COST_PERTURBATION * self.draw() };
        self.columns.push(Column { role, cost, entries: start..self.entries.len() as u32, is_banned: false });
    }

    /// The next of a sequence that spreads evenly between 1 and 2.
    fn draw(&mut self) -> f64 {
        const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;
        self.draws = self.draws.wrapping_add(1);
        1.0 + (f64::from(self.draws) * GOLDEN_RATIO).fract()
    }

    #[inline]
    fn entries_of(&self, column: usize) -> &[(u32, f32)] {
        let Range { start, end } = self.columns[column].entries;
        &self.entries[start as usize..end as usize]
    }

    fn inverse_rows(&self) -> impl Iterator<Item = &[f64]> {
        self.inverse.chunks_exact(self.rows.len().max(1))
    }

    /// The basis in which every positive demand falls short.
    fn reset_basis(&mut self) {
        let rows = self.rows.len();
        (self.basis, self.inverse) = (vec![0; rows], vec![0.0; rows * rows]);
        for position in 0..self.columns.len() {
            let (role, entries) = (&self.columns[position].role, self.entries_of(position));
            let (Role::Logical | Role::Shortfall, &[(row, factor)]) = (role, entries) else { continue };
            let Row { side, is_limit, .. } = self.rows[row as usize];
            if matches!(role, Role::Shortfall) == (!is_limit && side > 0.0) {
                (self.basis[row as usize], self.inverse[row as usize * (rows + 1)]) =
                    (position, factor.into());
            }
        }
    }
}
