//! Which column is the weight, and whether it is that of one copy, of one piece or of the line.

mod agreement;
mod share;

use super::copies::Count;
use super::figures::{COMPARED_COLUMNS, Figures};
use super::usage::{Share, Usage};
use crate::read::Note;
use crate::read::header::{Owner, Role};
use crate::read::table::column::Column;
use crate::read::table::columns::Table;
use crate::read::table::figure::Figure;
use crate::read::table::grid::Row;
use crate::units::Unit;

/// What the weights of a table are judged by.
pub(super) struct Weighing<'a, 'grid> {
    pub(super) figures: &'a Figures<'a, 'grid>,
    pub(super) count: &'a Count,
    /// The unit of the capacity, in which weights that state none are.
    pub(super) unit: Option<&'static Unit>,
    /// Whether a volume is the line's without saying so, as the weight then may be.
    pub(super) has_line_volume: bool,
}

/// A weight column, with the shares that it may still have.
struct Weight {
    column: Column,
    shares: Vec<Share>,
    /// The column whose figures narrowed the shares.
    witness: Option<String>,
}

impl Weighing<'_, '_> {
    pub(super) fn settle(mut self, table: &mut Table<'_>, prefer: Option<usize>) -> Option<Usage> {
        let mut columns: Vec<&Column> = table.free(Role::Weight).map(|(_, column)| column).collect();
        let preferred = prefer.map(|position| table.columns[position].index);
        columns.sort_by_cached_key(|column| (Some(column.index) != preferred, column.chosen.is_none()));
        columns.truncate(COMPARED_COLUMNS);
        let capacity_unit = self.unit;
        self.unit = self.unit.or_else(|| columns.iter().find_map(|column| column.heading.unit));
        let weight =
            |column: &Column| Weight { column: column.clone(), shares: self.labelled(column), witness: None };
        let mut weights: Vec<Weight> = columns.into_iter().map(weight).collect();
        self.narrow(&mut weights);

        let find = |column: &Column| weights.iter().find(|weight| weight.column.index == column.index);
        let demerit = |column: &Column| {
            let shares = &find(column)?.shares;
            let is_other = column
                .qualifiers
                .owner
                .zip(self.count.package())
                .is_some_and(|(own, counted)| own != counted);
            let unit_differs = capacity_unit.is_some() && column.heading.unit != capacity_unit;
            let is_total = column.qualifiers.is_total;
            Some((
                column.rank(),
                shares[0],
                is_other,
                self.count.has_pieces() && shares.len() > 1,
                is_total,
                unit_differs,
            ))
        };
        let position = prefer.or_else(|| table.best_by(Role::Weight, demerit))?;
        let weight = find(&table.columns[position])?;
        let is_total = |other: &&Weight| {
            other.shares == [Share::Line]
                && other.column.index != weight.column.index
                && !other.column.is_empty
        };
        let total = weights.iter().filter(is_total).min_by_key(|other| other.column.rank());
        let total = total.filter(|total| weight.column.qualifiers.is_net || !total.column.qualifiers.is_net);
        let share = self.share_of(table, weight, total.is_some());
        let mut usage = Usage::new(weight.column.clone(), share);
        if let Some(total) = total.filter(|_| share != Share::Line) {
            usage = self.checked(table, usage, &total.column);
        }
        if let Some(net) =
            weights.iter().find(|net| net.column.qualifiers.is_net && net.shares == weight.shares)
        {
            self.warn_of_heavier_net(table, &weight.column, &net.column);
        }
        self.warn_of_pounds_and_ounces(table, &usage.column, &weights);
        self.warn_of_packaging(table, &usage);
        Some(usage)
    }

    /// The shares that a header allows, the most usual first.
    fn labelled(&self, column: &Column) -> Vec<Share> {
        let (qualifiers, has_pieces) = (column.qualifiers, self.count.has_pieces());
        match qualifiers.owner {
            _ if column.chosen.is_some() => Share::chosen(column).into_iter().collect(),
            _ if qualifiers.is_total => vec![Share::Line],
            Some(Owner::Carton | Owner::Pallet) => vec![Share::Each],
            Some(Owner::Piece) if has_pieces && qualifiers.per.is_some() => vec![Share::Piece],
            _ if qualifiers.is_each || qualifiers.owner.is_some() => {
                [Share::Each].into_iter().chain(has_pieces.then_some(Share::Piece)).collect()
            }
            _ => [Share::Each, Share::Line].into_iter().chain(has_pieces.then_some(Share::Piece)).collect(),
        }
    }

    /// The weight of a whole line in grams, if the column has this share.
    fn line(&self, row: Row<'_>, column: &Column, share: Share) -> Option<Figure> {
        share.of_line(
            self.figures.measure(row, column, self.unit)?,
            self.count,
            self.figures.body.notation,
            row,
        )
    }

    /// Warns where the weight of cartons or pallets leaves the packaging out.
    fn warn_of_packaging(&self, table: &mut Table<'_>, usage: &Usage) {
        let Usage { column, share, total } = usage;
        let is_of_piece = *share == Share::Piece || column.qualifiers.per == Some(Owner::Piece);
        if self.count.package().is_none() || column.chosen.is_some() || total.is_some() {
            return;
        }
        if is_of_piece && !self.count.has_pieces() {
            let note = format!(
                "{} is of one piece, and no column counts the pieces, so each copy is taken to hold one",
                column.name()
            );
            table.notes.push(Note::warning(note));
        } else if column.qualifiers.is_net || (is_of_piece && !column.qualifiers.is_gross) {
            table.notes.push(Note::warning(format!(
                "{} leaves out the packaging, so the load is heavier than the plan says",
                column.name()
            )));
        }
    }

    fn copies(&self, row: Row<'_>) -> f64 {
        self.count.of(self.figures.body.notation, row).unwrap_or(1.0)
    }

    fn describe(&self, share: Share) -> &'static str {
        match (share, self.count.package()) {
            (Share::Each, Some(Owner::Carton)) => "one carton",
            (Share::Each, Some(Owner::Pallet)) => "one pallet",
            (Share::Each, _) => "one copy",
            (Share::Line, _) => "the whole line",
            (Share::Piece, _) => "one piece",
        }
    }
}
