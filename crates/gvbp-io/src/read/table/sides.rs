//! The columns that give a size: one for each side, or one for all.

use super::cells::{check_unit, unit_of_row};
use super::column::Column;
use super::columns::Table;
use super::grid::{Cell, Row};
use super::numbers::Notation;
use crate::read::header::{Face, Listing, Owner, Role};
use crate::read::open::DraftSide;
use crate::read::words::listed;
use crate::read::{ReadError, Result};
use crate::units::{Amount, is_open_mark, split_size};

const BLANK: &str = "it is blank, but every row needs its size";
const NAMED_SIDES: [Role; 4] = [Role::Length, Role::Width, Role::Depth, Role::Height];

/// The columns of the sides in the order of the axes, the last pointing up, or else the size column.
#[derive(Clone)]
pub(super) struct Sides {
    pub(super) columns: Vec<Column>,
}

/// Which of several sets of sides comes first: 0 is the best.
#[derive(Clone, Copy)]
struct Preference {
    listing: Listing,
    /// What the table counts, if that is cartons or pallets.
    package: Option<Owner>,
}

impl Preference {
    fn of(table: &Table<'_>) -> Self {
        let counts = |owner: &Owner| {
            let is_count = |column: &Column| {
                column.is(|role| matches!(role, Role::Quantity | Role::PerCarton | Role::CartonNumbers))
            };
            let chosen = table.columns.iter().find(|column| column.chosen.is_some() && is_count(column));
            let is_counted = |column: &Column| {
                is_count(column) && !column.is_empty && column.qualifiers.owner == Some(*owner)
            };
            chosen.map_or_else(|| table.columns.iter().any(is_counted), is_counted)
        };
        Self { listing: table.listing, package: [Owner::Carton, Owner::Pallet].into_iter().find(counts) }
    }

    /// A bin's inner sides are its room, and an item's outer sides are what it takes up.
    fn demerit(self, column: &Column) -> (usize, usize) {
        let face = match (column.qualifiers.face, self.listing) {
            (None, _) => 1,
            (Some(Face::Inner), Listing::Bins) | (Some(Face::Outer), Listing::Items) => 0,
            _ => 2,
        };
        let owner = match (self.package, column.qualifiers.owner) {
            (None, _) | (_, None) => 1,
            (package, owner) => 2 * usize::from(package != owner),
        };
        (face, owner)
    }
}

impl Sides {
    /// Takes the columns for a size that must have `wanted` sides, if that is known.
    pub(super) fn take(table: &mut Table<'_>, wanted: Option<usize>) -> Result<Self> {
        let preference = Preference::of(table);
        let merit = |column: &Column| (column.chosen.is_none(), column.is_empty, preference.demerit(column));
        let best_of = |role| table.free(role).map(|(_, column)| merit(column)).min();
        let named: Vec<_> = NAMED_SIDES.into_iter().filter_map(best_of).collect();
        let best = named.iter().copied().min();
        let is_size_better =
            best_of(Role::Size).is_some_and(|size| !size.0 || best.is_some_and(|best| size < best));
        // A full set of the best kind is not mixed with sides of another kind.
        let is_full = named.iter().filter(|side| Some(**side) == best).count() >= wanted.unwrap_or(3).max(1);
        let take = |table: &mut Table<'_>, role: Role| {
            let is_fit =
                |column: &Column| !is_full || !NAMED_SIDES.contains(&role) || Some(merit(column)) == best;
            let position = table.best_by(role, |column| {
                is_fit(column).then(|| (preference.demerit(column), column.rank()))
            })?;
            Some(table.take_as(position, role.name(table.listing).to_owned()))
        };
        let mut columns = Vec::new();
        if !is_size_better {
            columns.extend(NAMED_SIDES.into_iter().filter_map(|role| take(table, role)));
            if wanted == Some(columns.len() + 1) {
                columns.extend(take(table, Role::Thickness));
            }
            if columns.is_empty() {
                columns.extend(
                    (0..gvbp_core::limits::SIDES as u8).filter_map(|axis| take(table, Role::Axis(axis))),
                );
            }
        }
        if columns.is_empty() {
            columns.extend(take(table, Role::Size));
        }
        let sides = Self { columns };
        wanted.map_or(Ok(()), |wanted| sides.check_count(table, wanted))?;
        Ok(sides)
    }

    fn check_count(&self, table: &Table<'_>, wanted: usize) -> Result<()> {
        let found = self.columns.len();
        if found == wanted && self.size_column().is_none() || (wanted > 0 && self.size_column().is_some()) {
            return Ok(());
        }
        let titles = |columns: &[Column]| listed(columns.iter().map(Column::name));
        let drop_last = self.columns.last().map(|last| table.flag("ignore", last)).unwrap_or_default();
        let own = titles(&self.columns);
        Err(table.refuse(match wanted {
            0 => format!(
                "the items have sides in {own}, but the bins have no size: give one with --bin, \
                 or leave each column out, as with {drop_last}"
            ),
            _ if found > wanted => format!(
                "the bins have {wanted} sides, but the items have {found}, in {own}: \
                 change the bin, or leave a column out, as with {drop_last}"
            ),
            _ => format!(
                "the bins have {wanted} sides, but of the columns {} only {found} are known as sides: \
                 call them length, width and height, or name each, as with {}",
                titles(&table.columns),
                table.flag_form("height")
            ),
        }))
    }

    fn size_column(&self) -> Option<&Column> {
        self.columns.first().filter(|column| column.has_role(Role::Size))
    }

    /// The number of sides, by the first size if they share a column.
    pub(super) fn count(&self, table: &Table<'_>) -> usize {
        let first = self.size_column().and_then(|size| table.sample().find_map(|row| row.filled(size.index)));
        first.map_or(self.columns.len(), |cell| split_size(cell.text).count())
    }

    /// What the headers call each side, if they name the sides.
    pub(super) fn roles(&self) -> Vec<Role> {
        let Some(size) = self.size_column() else {
            return self.columns.iter().filter_map(|column| Some(column.role?.0)).collect();
        };
        let mut roles = size.heading.order.to_vec();
        roles.sort_unstable();
        roles
    }

    /// Whose sides the headers say that they are.
    pub(super) fn owner(&self) -> Option<Owner> {
        self.columns.iter().find_map(|column| column.qualifiers.owner)
    }

    /// Whether a row has none of them.
    pub(super) fn is_blank(&self, row: Row<'_>) -> bool {
        self.columns.iter().all(|column| row.filled(column.index).is_none())
    }

    /// The sides in a row, each with the unit of its cell, else of its row or header.
    pub(super) fn read(&self, notation: Notation, row: Row<'_>) -> Result<Vec<Amount>> {
        let Some(column) = self.size_column() else {
            return self.columns.iter().map(|column| side(notation, row, column)).collect();
        };
        let size = in_size_column(row, column, |cell| notation.size(cell))?;
        size.into_iter().map(|side| with_unit(side, row, column)).collect()
    }

    /// Like [`read`](Self::read), but `_` or "open" is a side without a limit.
    pub(super) fn read_of_bin(&self, notation: Notation, row: Row<'_>) -> Result<Vec<DraftSide>> {
        let Some(column) = self.size_column() else {
            let side = |column: &Column| match row.filled(column.index) {
                Some(cell) if is_open_mark(cell.text) => Ok(DraftSide::Unlimited(None)),
                None => {
                    Err(column.blame(ReadError::invalid(format!("{BLANK}; _ is a side without a limit"))))
                }
                _ => side(notation, row, column).map(DraftSide::Given),
            };
            return self.columns.iter().map(side).collect();
        };
        let side = |side| match side {
            DraftSide::Given(length) => with_unit(length, row, column).map(DraftSide::Given),
            unlimited => Ok(unlimited),
        };
        in_size_column(row, column, |cell| notation.bin_size(cell))?.into_iter().map(side).collect()
    }
}

fn side(notation: Notation, row: Row<'_>, column: &Column) -> Result<Amount> {
    notation.measure_in(row, column)?.ok_or_else(|| column.blame(ReadError::invalid(BLANK)))
}

/// The sides that `read` finds in the cell of a size column, in the order of the axes.
fn in_size_column<Side>(
    row: Row<'_>,
    column: &Column,
    read: impl FnOnce(Cell<'_>) -> Result<Vec<Side>>,
) -> Result<Vec<Side>> {
    let size = row.filled(column.index).ok_or_else(|| ReadError::invalid(BLANK)).and_then(read);
    size.and_then(|size| in_axis_order(size, &column.heading.order)).map_err(|error| column.blame(error))
}

fn with_unit(side: Amount, row: Row<'_>, column: &Column) -> Result<Amount> {
    let unit = unit_of_row(row, column)?.or(column.heading.unit);
    check_unit(side, row, column).map(|()| Amount { unit: side.unit.or(unit), ..side })
}

/// Sides that the header lists as, say, height by width by depth, with the height last.
pub(super) fn in_axis_order<Side>(sides: Vec<Side>, order: &[Role]) -> Result<Vec<Side>> {
    if order.is_empty() {
        return Ok(sides);
    }
    if order.len() != sides.len() {
        let (found, named) = (sides.len(), order.len());
        return Err(ReadError::invalid(format!("it has {found} sides, but its header names {named}")));
    }
    let mut named: Vec<_> = order.iter().zip(sides).collect();
    named.sort_by_cached_key(|(role, _)| **role);
    Ok(named.into_iter().map(|(_, side)| side).collect())
}
