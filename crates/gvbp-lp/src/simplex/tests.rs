use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::*;

/// Rows and columns are labelled with their numbers.
type Simplex = DenseSimplex<usize, usize>;

/// Asserts a feasible dual, no use of a banned column, and equal objectives, which prove a feasible basis optimal.
fn assert_optimal(simplex: &mut Simplex) {
    let optimum = simplex.solve(&Budget::unlimited()).unwrap();
    let signed =
        |row: usize| if simplex.rows[row].is_limit { -optimum.duals[row] } else { optimum.duals[row] };
    let mut activity = vec![0.0; simplex.rows.len()];
    for (position, column) in simplex.columns.iter().enumerate() {
        let entries =
            simplex.entries_of(position).iter().map(|&(row, factor)| (row as usize, f64::from(factor)));
        let value = optimum
            .columns
            .iter()
            .find(|(label, _)| matches!(column.role, Role::Added(own) if own == *label));
        let value = value.map_or(0.0, |&(_, value)| value);
        let reduced_cost =
            column.cost - entries.clone().map(|(row, factor)| factor * signed(row)).sum::<f64>();
        assert!(if column.is_banned { value < 1e-4 } else { reduced_cost > -1e-6 });
        entries.for_each(|(row, factor)| activity[row] += factor * value);
    }
    assert!(
        simplex.rows.iter().zip(activity).all(|(row, activity)| !row.is_limit || activity < row.side + 1e-4)
    );
    let dual_objective: f64 = (0..simplex.rows.len()).map(|row| signed(row) * simplex.rows[row].side).sum();
    assert!((optimum.objective - dual_objective).abs() <= 1e-6 * dual_objective.max(1.0));
}

#[test]
fn degenerate_covers_stay_optimal_as_columns_and_rows_come_and_go() {
    for seed in 0..60 {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let (items, most) = (1 + 2 * seed as usize, [1, 1, 50_000][seed as usize % 3]);
        let demands: Vec<f64> = (0..items).map(|_| random.random_range(1..=most).into()).collect();
        let mut simplex =
            Simplex::new((0..items).map(|row| (row, demands[row], 16.0)), [(items, 2.0), (items + 1, 7.0)]);
        for label in 0..8 * items {
            let mut entries: Vec<_> = (0..4).map(|_| (random.random_range(0..items), 1.0)).collect();
            let bin_type = random.random_range(0..3);
            entries.extend((bin_type < 2).then_some((items + bin_type, 1.0)));
            simplex.add_column(label, [0.0, 0.5, 1.0][bin_type], entries);
            if (label + 1) % (2 * items) == 0 {
                assert_optimal(&mut simplex);
            }
        }
        for round in 2..6 {
            simplex.add_limit(items + round, 1.0, |label| f32::from(label % 7 == round));
            assert_optimal(&mut simplex);
            simplex.ban(|label| label % 11 == round);
            let is_needed = |&row: &usize| row >= items || row % 8 >= round;
            simplex.set_sides(
                |row| if is_needed(row) { demands.get(*row).copied().unwrap_or(2.0) } else { -1.0 },
            );
            assert_optimal(&mut simplex);
            simplex = simplex.reduced(3 * items, is_needed, &Budget::unlimited());
            assert!(simplex.rows.iter().all(|row| is_needed(&row.label)));
            assert_optimal(&mut simplex);
        }
    }
}

#[test]
fn no_rows_cost_nothing_and_no_budget_solves_nothing() {
    assert_eq!(Simplex::new([], []).solve(&Budget::unlimited()).map(|optimum| optimum.objective), Some(0.0));
    assert_eq!(Simplex::new([(0, 1.0, 1.5)], []).solve(&Budget::unlimited().with_effort(0)), None);
}
