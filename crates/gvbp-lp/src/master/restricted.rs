//! The restricted master problem: the LP over the columns generated so far, solved from its last basis.

use gvbp_core::{BinTypeIndex, Budget};

use super::config::{MOST_DENSE_ROWS, MOST_HIGHS_ITEMS, SUPPORT_THRESHOLD, TIE_TOLERANCE};
use crate::configuration::Support;
use crate::demand::{Demand, in_stock};
use crate::simplex::DenseSimplex;
use crate::{Configuration, HAS_HIGHS, LpError, Program};

/// The first columns of its LP are artificial: each leaves a copy out, at the demand's price limit.
pub(crate) struct RestrictedMaster<'a> {
    demand: &'a Demand<'a>,
    solver: Solver,
    item_rows: Vec<Option<usize>>,
    stock_rows: Vec<Option<usize>>,
    columns: Vec<Configuration>,
}

enum Solver {
    Highs(Program),
    /// Its columns are labelled with their positions.
    Dense(DenseSimplex<(), usize>),
}

impl Solver {
    /// The rows are the demands and then the limits. A shortfall costs `penalty`.
    fn new(demands: &[f64], limits: &[f64], penalty: f64) -> Result<Self, LpError> {
        if !HAS_HIGHS {
            let (demands, limits) = (
                demands.iter().map(|&demand| ((), demand, penalty)),
                limits.iter().map(|&limit| ((), limit)),
            );
            return Ok(Self::Dense(DenseSimplex::new(demands, limits)));
        }
        let mut program = Program::new()?;
        for &demand in demands {
            program.add_row(demand.., &[])?;
        }
        for &limit in limits {
            program.add_row(..=limit, &[])?;
        }
        for row in 0..demands.len() {
            program.add_column(penalty, 0.0.., &[(row, 1.0)])?;
        }
        Ok(Self::Highs(program))
    }
}

/// The price of a copy of each item, and the surcharge on a bin of each type, the dual of its stock.
/// None is negative.
#[derive(Clone, Debug)]
pub(crate) struct Duals {
    pub(crate) items: Vec<f64>,
    surcharges: Vec<f64>,
}

impl<'a> RestrictedMaster<'a> {
    /// Whether the LP is small enough for this build's simplex method.
    pub(crate) fn can_solve(demand: &Demand) -> bool {
        if HAS_HIGHS {
            demand.items() <= MOST_HIGHS_ITEMS
        } else {
            demand.items() + demand.limited_bin_types().count() <= MOST_DENSE_ROWS
        }
    }

    pub(crate) fn new(demand: &'a Demand<'a>) -> Result<Self, LpError> {
        let (mut demands, mut item_rows) = (Vec::new(), vec![None; demand.copies.len()]);
        for (item, &copies) in demand.copies.iter().enumerate().filter(|&(_, &copies)| copies > 0) {
            item_rows[item] = Some(demands.len());
            demands.push(f64::from(copies));
        }
        let (mut limits, mut stock_rows) = (Vec::new(), vec![None; demand.costs.len()]);
        for (bin_type, stock) in demand.limited_bin_types() {
            stock_rows[bin_type.get()] = Some(demands.len() + limits.len());
            limits.push(f64::from(stock));
        }
        let solver = Solver::new(&demands, &limits, demand.price_limit())?;
        Ok(Self { demand, solver, item_rows, stock_rows, columns: Vec::new() })
    }

    /// Adds the distinct ones of some columns that the demand knows.
    pub(crate) fn add(&mut self, mut columns: Vec<Configuration>) -> Result<(), LpError> {
        columns.sort_by(|first, second| {
            (first.bin_type(), first.contents()).cmp(&(second.bin_type(), second.contents()))
        });
        columns
            .dedup_by(|next, kept| next.bin_type() == kept.bin_type() && next.contents() == kept.contents());
        for column in columns {
            let items = self
                .demand
                .useful(&column)
                .filter_map(|(item, copies)| Some((self.item_rows[item]?, copies)));
            let stock = self.stock_rows[column.bin_type().get()].map(|row| (row, 1.0));
            let factors: Vec<_> = items.chain(stock).collect();
            let cost = self.demand.cost(column.bin_type());
            match &mut self.solver {
                Solver::Highs(program) => _ = program.add_column(cost, 0.0.., &factors)?,
                Solver::Dense(simplex) => simplex.add_column(self.columns.len(), cost, factors),
            }
            self.columns.push(column);
        }
        Ok(())
    }

    /// The optimum, unless the budget ends first.
    pub(crate) fn solve(&mut self, budget: &Budget) -> Result<Option<(Support, Duals)>, LpError> {
        let optimum = match &mut self.solver {
            Solver::Highs(program) => program.solve(budget)?.optimal().map(|mut values| {
                self.stock_rows.iter().flatten().for_each(|&row| values.duals[row] *= -1.0);
                (values.columns, values.duals)
            }),
            Solver::Dense(simplex) => simplex.solve(budget).map(|optimum| {
                let mut values = vec![0.0; self.columns.len()];
                optimum.columns.into_iter().for_each(|(column, value)| values[column] = value);
                (values, optimum.duals)
            }),
        };
        Ok(optimum.map(|(values, duals)| {
            let duals_of = |rows: &[Option<usize>]| {
                rows.iter().map(|row| row.map_or(0.0, |row| duals[row].max(0.0))).collect()
            };
            (
                self.support(&values),
                Duals { items: duals_of(&self.item_rows), surcharges: duals_of(&self.stock_rows) },
            )
        }))
    }

    /// The best integer solution found that leaves nothing out and costs at most `cutoff`, or no columns.
    pub(crate) fn solve_integer(mut self, cutoff: f64, budget: &Budget) -> Result<Support, LpError> {
        let Solver::Highs(program) = &mut self.solver else { return Err(LpError::NeedsHighs) };
        let first = program.columns() - self.columns.len();
        for column in 0..first {
            program.set_column_bounds(column, 0.0..=0.0)?;
        }
        let costs: Vec<_> =
            (first..).zip(self.columns.iter().map(|column| self.demand.cost(column.bin_type()))).collect();
        for &(column, _) in &costs {
            program.set_integer(column, true)?;
        }
        program.add_row(..=cutoff + TIE_TOLERANCE, &costs)?;
        let values = program.solve_integer(None, budget)?.feasible();
        Ok(values.map_or_else(Vec::new, |values| self.support(&values.columns)))
    }

    fn support(&self, values: &[f64]) -> Support {
        let all = self.columns.iter().zip(&values[values.len() - self.columns.len()..]);
        all.filter(|&(_, &bins)| bins > SUPPORT_THRESHOLD)
            .map(|(column, &bins)| (column.clone(), bins))
            .collect()
    }
}

impl Duals {
    pub(crate) fn of_items(demand: &Demand, items: Vec<f64>) -> Self {
        Self { items, surcharges: vec![0.0; demand.costs.len()] }
    }

    /// The point this share of the way to `other`.
    pub(crate) fn towards(&self, other: &Self, share: f64) -> Self {
        let mix = |own: &[f64], other: &[f64]| {
            own.iter().zip(other).map(|(own, other)| (1.0 - share) * own + share * other).collect()
        };
        Self { items: mix(&self.items, &other.items), surcharges: mix(&self.surcharges, &other.surcharges) }
    }

    /// The dual objective: what the LP costs if no bin has a negative reduced cost.
    pub(crate) fn objective(&self, demand: &Demand) -> f64 {
        let surcharge =
            |bin_type| f64::from(demand.stock(bin_type).unwrap_or(0)) * self.surcharges[bin_type.get()];
        demand.total_price(&self.items) - in_stock(demand.instance).map(surcharge).sum::<f64>()
    }

    /// The profit at which a bin has a reduced cost of zero.
    pub(crate) fn threshold(&self, demand: &Demand, bin_type: BinTypeIndex) -> f64 {
        demand.cost(bin_type) + self.surcharges[bin_type.get()]
    }

    pub(crate) fn reduced_cost(&self, demand: &Demand, column: &Configuration) -> f64 {
        let profit: f64 = demand.useful(column).map(|(item, copies)| copies * self.items[item]).sum();
        self.threshold(demand, column.bin_type()) - profit
    }
}
