//! The iterations: dual ones with steepest edge pricing until the basis is feasible, then primal ones with
//! Devex pricing (Harris, 1973).

use gvbp_core::Budget;

use super::config::{
    DRIFT_TOLERANCE, ENTRIES_PER_WORK, FEASIBILITY_TOLERANCE, ITERATIONS_PER_COLUMN, OPTIMALITY_TOLERANCE,
    SMALLEST_PIVOT, SPARSE_ENTRY, ZERO,
};
use super::{DenseSimplex, Optimum, Role};

impl<RowLabel: Clone, ColumnLabel: Clone> DenseSimplex<RowLabel, ColumnLabel> {
    pub(super) fn optimise(&mut self, budget: &Budget) -> Option<Optimum<ColumnLabel>> {
        let sides: Vec<f64> = self.rows.iter().map(|row| row.side + row.perturbation).collect();
        let (mut values, mut costs) = (self.basic_values(&sides), self.reduced_costs());
        let (mut weights, mut factors, mut direction) = (vec![1.0_f64; costs.len()], Vec::new(), Vec::new());
        let (mut is_dual, mut work) = (true, 3 * self.inverse.len());
        for _ in 0..=ITERATIONS_PER_COLUMN * self.columns.len() {
            work += SPARSE_ENTRY * (self.entries.len() + 2 * self.columns.len() + 8 * self.rows.len());
            budget.spend((work / ENTRIES_PER_WORK) as u64);
            work %= ENTRIES_PER_WORK;
            if budget.is_over() {
                return None;
            }
            let infeasible = is_dual.then(|| self.most_infeasible(&values)).flatten();
            is_dual = infeasible.is_some();
            let (leaving, entering) = if let Some(leaving) = infeasible {
                self.factors_of(leaving, &mut factors);
                let entering = self.dual_ratio_test(leaving, values[leaving].signum(), &factors, &costs)?;
                self.direction_of(entering, &mut direction);
                (leaving, entering)
            } else {
                let improving = (0..costs.len()).filter(|&column| {
                    costs[column] < -OPTIMALITY_TOLERANCE && !self.columns[column].is_banned
                });
                let Some(entering) =
                    improving.max_by_key(|&column| (costs[column].powi(2) / weights[column]).to_bits())
                else {
                    return self.optimum();
                };
                self.direction_of(entering, &mut direction);
                let leaving = self.primal_ratio_test(&values, &direction)?;
                self.factors_of(leaving, &mut factors);
                (leaving, entering)
            };
            let pivot = direction[leaving];
            let (cost, weight) =
                (costs[entering] / pivot, if is_dual { 0.0 } else { weights[entering] / (pivot * pivot) });
            for ((own_cost, own_weight), factor) in costs.iter_mut().zip(&mut weights).zip(&factors) {
                *own_cost -= cost * factor;
                *own_weight = if factor * factor * weight > *own_weight {
                    factor * factor * weight
                } else {
                    *own_weight
                };
            }
            work += self.pivot(leaving, entering, &direction, &mut values);
        }
        None
    }

    pub(super) fn reduced_costs(&self) -> Vec<f64> {
        let duals = self.duals();
        (0..self.columns.len())
            .map(|column| self.columns[column].cost - dot(self.entries_of(column), &duals))
            .collect()
    }

    fn basic_values(&self, sides: &[f64]) -> Vec<f64> {
        self.inverse_rows().map(|row| dense_dot(row, sides)).collect()
    }

    fn duals(&self) -> Vec<f64> {
        let mut duals = vec![0.0; self.rows.len()];
        for (row, &column) in self.inverse_rows().zip(&self.basis) {
            add_multiple(&mut duals, self.columns[column].cost, row);
        }
        duals
    }

    /// One row of the tableau.
    fn factors_of(&self, position: usize, factors: &mut Vec<f64>) {
        let row = &self.inverse[position * self.rows.len()..][..self.rows.len()];
        factors.clear();
        factors.extend((0..self.columns.len()).map(|column| dot(self.entries_of(column), row)));
    }

    /// One column of the tableau.
    fn direction_of(&self, column: usize, direction: &mut Vec<f64>) {
        direction.clear();
        direction.extend(self.inverse_rows().map(|row| dot(self.entries_of(column), row)));
    }

    /// The position in the basis whose value is furthest below zero, or if it is banned above, for its row's norm.
    fn most_infeasible(&self, values: &[f64]) -> Option<usize> {
        let rows = self.inverse_rows().zip(values).zip(&self.basis).enumerate();
        let infeasible = rows.filter(|&(_, ((_, &value), &basic))| {
            value < -FEASIBILITY_TOLERANCE || (value > FEASIBILITY_TOLERANCE && self.columns[basic].is_banned)
        });
        infeasible
            .max_by_key(|(_, ((row, value), _))| (*value * *value / dense_dot(row, row)).to_bits())
            .map(|(position, _)| position)
    }

    /// Harris's test: of the columns whose ratio is nearly least, the one with the largest pivot.
    fn dual_ratio_test(&self, leaving: usize, sign: f64, factors: &[f64], costs: &[f64]) -> Option<usize> {
        let eligible = (0..factors.len()).filter(|&column| sign * factors[column] > SMALLEST_PIVOT);
        let eligible: Vec<usize> = eligible
            .filter(|&column| !self.columns[column].is_banned && column != self.basis[leaving])
            .collect();
        let ratio =
            |column: usize, tolerance: f64| (costs[column].max(0.0) + tolerance) / factors[column].abs();
        let most =
            eligible.iter().map(|&column| ratio(column, OPTIMALITY_TOLERANCE)).fold(f64::INFINITY, f64::min);
        eligible
            .into_iter()
            .filter(|&column| ratio(column, 0.0) <= most)
            .max_by_key(|&column| factors[column].abs().to_bits())
    }

    /// The same for the basis. A banned column blocks in both directions.
    fn primal_ratio_test(&self, values: &[f64], direction: &[f64]) -> Option<usize> {
        let blocking = (0..values.len()).filter(|&row| {
            direction[row] > SMALLEST_PIVOT
                || (direction[row] < -SMALLEST_PIVOT && self.columns[self.basis[row]].is_banned)
        });
        let ratio = |row: usize, tolerance: f64| (values[row].max(0.0) + tolerance) / direction[row].abs();
        let most = blocking.clone().map(|row| ratio(row, ZERO)).fold(f64::INFINITY, f64::min);
        blocking.filter(|&row| ratio(row, 0.0) <= most).max_by_key(|&row| direction[row].abs().to_bits())
    }

    /// Exchanges a column of the basis. Returns the entries of the inverse that it changed.
    fn pivot(&mut self, leaving: usize, entering: usize, direction: &[f64], values: &mut [f64]) -> usize {
        let (rows, step) = (self.rows.len(), values[leaving] / direction[leaving]);
        let pivot_row: Vec<f64> =
            self.inverse[leaving * rows..][..rows].iter().map(|factor| factor / direction[leaving]).collect();
        let mut changed = 0;
        for (index, row) in self.inverse.chunks_exact_mut(rows).enumerate() {
            if index == leaving {
                row.copy_from_slice(&pivot_row);
                values[index] = step;
            } else if direction[index].abs() > ZERO {
                add_multiple(row, -direction[index], &pivot_row);
                values[index] -= step * direction[index];
                changed += rows;
            }
        }
        self.basis[leaving] = entering;
        changed
    }

    /// The basic solution without the perturbation of the sides, unless the inverse has drifted.
    fn optimum(&self) -> Option<Optimum<ColumnLabel>> {
        let (mut objective, mut columns, duals) = (0.0, Vec::new(), self.duals());
        let sides: Vec<f64> = self.rows.iter().map(|row| row.side).collect();
        for (&basic, value) in self.basis.iter().zip(self.basic_values(&sides)) {
            let column = &self.columns[basic];
            ((column.cost - dot(self.entries_of(basic), &duals)).abs() <= DRIFT_TOLERANCE).then_some(())?;
            objective += column.cost * value;
            if let Role::Added(label) = &column.role {
                columns.push((label.clone(), value.max(0.0)));
            }
        }
        let unsigned =
            self.rows.iter().zip(duals).map(|(row, dual)| if row.is_limit { -dual } else { dual }.max(0.0));
        Some(Optimum { objective, columns, duals: unsigned.collect() })
    }
}

#[inline]
fn dot(entries: &[(u32, f32)], row: &[f64]) -> f64 {
    entries.iter().fold(0.0, |sum, &(index, factor)| sum + f64::from(factor) * row[index as usize])
}

/// Four sums at a time, which the processor can add in parallel.
fn dense_dot(one: &[f64], other: &[f64]) -> f64 {
    let ((chunks, rest), (other_chunks, other_rest)) = (one.as_chunks::<4>(), other.as_chunks::<4>());
    let sums = chunks.iter().zip(other_chunks).fold([0.0; 4], |sums, (one, other)| {
        std::array::from_fn(|lane| sums[lane] + one[lane] * other[lane])
    });
    sums.into_iter().chain(rest.iter().zip(other_rest).map(|(one, other)| one * other)).sum()
}

pub(super) fn add_multiple(sum: &mut [f64], factor: f64, row: &[f64]) {
    if factor != 0.0 {
        sum.iter_mut().zip(row).for_each(|(sum, entry)| *sum += factor * entry);
    }
}
