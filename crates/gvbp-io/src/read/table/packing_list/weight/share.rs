//! What a weight is of, where the other columns leave that open: by the total row, and by the density.

use super::{Weighing, Weight};
use crate::read::Note;
use crate::read::header::Owner;
use crate::read::table::column::Column;
use crate::read::table::columns::Table;
use crate::read::table::grid::Row;
use crate::read::table::packing_list::sums;
use crate::read::table::packing_list::usage::Share;

/// Densities in grams a litre: below that of foam, above that of stone, and above that of steel.
const TOO_LIGHT: f64 = 5.0;
const VERY_DENSE: f64 = 3000.0;
const TOO_DENSE: f64 = 8000.0;
/// A box under these grams may be of solid metal, so its density says nothing.
const HEAVY: f64 = 100_000.0;

impl Weighing<'_, '_> {
    /// The share of a column. If the table `has_total` of its lines, comparing with that settles any doubt.
    pub(super) fn share_of(&self, table: &mut Table<'_>, weight: &Weight, has_total: bool) -> Share {
        let Weight { column, shares, witness } = weight;
        let has_several =
            self.count.has_pieces() || self.figures.body.rows().any(|row| self.copies(row) > 1.0);
        match (shares.as_slice(), witness) {
            _ if !has_several || column.is_empty => Share::Each,
            (&[share], Some(witness)) => self.say(table, column, share, &format!(", as {witness} shows")),
            ([Share::Each], None) => Share::Each,
            ([Share::Line], None) if column.chosen.is_none() => self.of_labelled_total(table, column),
            (&[share], None) => self.say(table, column, share, ""),
            _ if has_total => Share::Each,
            _ => self.by_total_row(table, weight).unwrap_or_else(|| self.by_density(table, weight)),
        }
    }

    /// A "total weight" is the line's, unless the table shows it to be one carton's with its packaging.
    fn of_labelled_total(&self, table: &mut Table<'_>, column: &Column) -> Share {
        if let (Some(line), None) = (self.summed(column, Share::Each), self.summed(column, Share::Line)) {
            return self.say(table, column, Share::Each, &format!(", as the total in line {line} shows"));
        }
        if self.is_too_light_for_a_line(column) {
            let (name, each, flag) =
                (column.name(), self.describe(Share::Each), table.flag("weight", column));
            table.notes.push(Note::warning(format!(
                "{name} is very light for a whole line; if it is the weight of {each}, give {flag}"
            )));
        }
        self.say(table, column, Share::Line, "")
    }

    /// The share with which the rows add up to the total row.
    ///
    /// People also sum a column of single weights, so a plain sum counts only in a packing list.
    fn by_total_row(&self, table: &mut Table<'_>, Weight { column, shares, .. }: &Weight) -> Option<Share> {
        let is_packing_list =
            self.count.package().is_some() || self.has_line_figures() || self.is_dense(column, VERY_DENSE);
        let is_credible = |share: &Share| {
            shares.contains(share)
                && (*share != Share::Line || (is_packing_list && self.is_plainly_summed(column)))
        };
        let mut credible = [Share::Each, Share::Piece, Share::Line].into_iter().filter(is_credible);
        let (share, line) = credible.find_map(|share| Some((share, self.summed(column, share)?)))?;
        if share == Share::Line && !self.has_line_figures() && !self.is_dense(column, VERY_DENSE) {
            let (name, each, flag) =
                (column.name(), self.describe(Share::Each), table.flag("weight", column));
            table.notes.push(Note::warning(format!(
                "only the total in line {line} shows that {name} is the weight of the whole line; \
                 if it is that of {each}, give {flag}"
            )));
            return Some(share);
        }
        Some(self.say(table, column, share, &format!(", as the total in line {line} shows")))
    }

    /// Takes the weight as one copy's, and asks or warns as far as another share is likely.
    fn by_density(&self, table: &mut Table<'_>, Weight { column, shares, .. }: &Weight) -> Share {
        let may_be_line = shares.contains(&Share::Line) && !self.is_too_light_for_a_line(column);
        let may_be_piece = shares.contains(&Share::Piece)
            && !column.qualifiers.is_gross
            && !self.has_box(column, Share::Piece, |_, density| density > TOO_DENSE);
        let is_unlikely = match self.count.package() {
            Some(Owner::Carton) => self.is_dense(column, VERY_DENSE),
            package => package.is_some() && self.is_dense(column, TOO_DENSE),
        };
        let is_open = if shares.contains(&Share::Line) {
            may_be_line && (self.has_line_figures() || is_unlikely)
        } else {
            may_be_piece
        };
        let is_suspect = may_be_line && (self.is_plainly_summed(column) || self.is_dense(column, VERY_DENSE));
        if is_open {
            let open =
                [Some(Share::Each), may_be_line.then_some(Share::Line), may_be_piece.then_some(Share::Piece)];
            self.ask(table, column, &open.into_iter().flatten().collect::<Vec<_>>());
        } else if is_suspect || may_be_piece {
            let other = if is_suspect { Share::Line } else { Share::Piece };
            let (name, flag) = (column.name(), table.flag(other.field(), column));
            let (each, other) = (self.describe(Share::Each), self.describe(other));
            table.notes.push(Note::warning(format!(
                "{name} is taken as the weight of {each}; if it is that of {other}, give {flag}"
            )));
        } else if self.has_line_figures() && shares.contains(&Share::Line) {
            self.say(table, column, Share::Each, ", as a line would be lighter than foam");
        }
        Share::Each
    }

    fn say(&self, table: &mut Table<'_>, column: &Column, share: Share, reason: &str) -> Share {
        table.notes.push(Note::remark(format!(
            "{} is the weight of {}{reason}",
            column.name(),
            self.describe(share)
        )));
        share
    }

    fn ask(&self, table: &mut Table<'_>, column: &Column, shares: &[Share]) {
        let row =
            self.figures.sample().find(|row| self.copies(*row) > 1.0 && row.filled(column.index).is_some());
        let example = row.and_then(|row| {
            Some((row.line, self.figures.body.notation.amount_in(row, column).ok()??.number))
        });
        let example = example.map_or(String::new(), |(line, number)| format!(" ({number} in line {line})"));
        let meanings: Vec<&str> = shares.iter().map(|share| self.describe(*share)).collect();
        let answers = shares
            .iter()
            .map(|share| table.answer_with(share.field(), column, self.describe(*share)))
            .collect();
        table.ask(
            format!("{}{example} could be the weight of {}", column.name(), meanings.join(" or of ")),
            answers,
        );
    }

    /// Whether the table has other figures of whole lines, so that an unlabelled weight may be one too.
    fn has_line_figures(&self) -> bool {
        self.has_line_volume || self.count.has_pieces()
    }

    /// The line of a total that bears out a share.
    fn summed(&self, column: &Column, share: Share) -> Option<usize> {
        sums::bearing_out(self.figures, self.count, column, share)
    }

    /// Whether the total row is the sum of the column, and that could be the weight of the load.
    fn is_plainly_summed(&self, column: &Column) -> bool {
        self.summed(column, Share::Line).is_some()
            && !sums::is_blind(self.figures)
            && !self.is_too_light_for_a_line(column)
    }

    fn is_too_light_for_a_line(&self, column: &Column) -> bool {
        self.has_box(column, Share::Line, |_, density| density < TOO_LIGHT)
            && !self.is_dense(column, TOO_DENSE)
    }

    /// Whether some figure, as one copy's, gives a heavy box of more than this density.
    fn is_dense(&self, column: &Column, least: f64) -> bool {
        self.has_box(column, Share::Each, |grams, density| grams > HEAVY && density > least)
    }

    /// Whether, with this share, one box of a line of several has grams and a density that pass a test.
    fn has_box(&self, column: &Column, share: Share, test: impl Fn(f64, f64) -> bool) -> bool {
        let passes = |row: Row<'_>| {
            let copies = Some(self.copies(row)).filter(|copies| *copies > 1.0)?;
            self.figures.body.notation.measure_in(row, column).ok()??.unit.or(self.unit)?;
            let grams = Some(self.line(row, column, share)?.value / copies).filter(|grams| *grams > 0.0)?;
            Some(test(grams, grams / self.figures.box_volume(row)?.value))
        };
        self.figures.sample().any(|row| passes(row) == Some(true))
    }
}
