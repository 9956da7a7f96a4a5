//! Which of a table's counts is the number of boxes to pack.

use super::copies::{Copies, Count, range_length};
use super::figures::{COMPARED_COLUMNS, Figures};
use super::pieces::{per_carton, piece_columns, with_pieces};
use super::volume::{Volumes, is_freight};
use crate::read::Note;
use crate::read::header::{Owner, Role};
use crate::read::table::column::Column;
use crate::read::table::columns::Table;
use crate::read::table::figure::Figure;
use crate::read::table::grid::Row;

/// A box of at least this many litres may be a loaded pallet.
const PALLET_LITRES: f64 = 300.0;

/// The ways in which the rows may give their copies: cartons, then pieces, then pallets.
pub(super) fn candidates(table: &mut Table<'_>, figures: &Figures<'_, '_>) -> Vec<Copies> {
    let Figures { body, sides, .. } = *figures;
    let chosen =
        |role| table.free(role).find(|(_, column)| column.chosen.is_some()).map(|found| found.1.clone());
    let (quantity, divisor) = (chosen(Role::Quantity), chosen(Role::PerCarton));
    if let Some(numbers) = chosen(Role::CartonNumbers) {
        return vec![Copies::Numbered(numbers)];
    }
    if let Some(volume) = quantity.as_ref().filter(|column| is_freight(column)) {
        return vec![Copies::by_volume(volume.clone(), figures)];
    }
    if let (Some(quantity), None) = (&quantity, &divisor) {
        return vec![Copies::Counted(quantity.clone())];
    }
    let has_filled = table.free(Role::Quantity).any(|(_, column)| !column.is_empty);
    let mut best = |package: Option<Owner>| {
        let is_fit =
            |column: &Column| column.qualifiers.package() == package && column.is_empty != has_filled;
        let position = table.best_by(Role::Quantity, |column| is_fit(column).then(|| column.rank()))?;
        Some(table.columns[position].clone())
    };
    let (cartons, pieces, pallets) = (best(Some(Owner::Carton)), best(None), best(Some(Owner::Pallet)));
    if let Some((pieces, per_carton)) = quantity.or(pieces.clone()).zip(divisor) {
        return vec![Copies::filled(pieces, per_carton)];
    }
    let is_numbering = |column: &Column| {
        let has_range =
            |row: Row<'_>| row.filled(column.index).and_then(|cell| range_length(cell.text)) > Some(1);
        let is_owned = sides.owner().is_some() && sides.owner() == column.qualifiers.owner;
        table.mostly(column, |cell| range_length(cell.text).is_some())
            && (is_owned || body.rows().any(has_range))
    };
    let numbered = table.free(Role::CartonNumbers).find(|(_, column)| is_numbering(column));
    let numbered = numbered.map(|(_, column)| Copies::Numbered(column.clone()));
    let filled =
        pieces.clone().zip(per_carton(table)).map(|(pieces, per_carton)| Copies::filled(pieces, per_carton));
    let packages = match cartons {
        Some(cartons) => vec![Copies::Counted(cartons)],
        None => numbered.into_iter().chain(filled).collect(),
    };
    packages.into_iter().chain(pieces.into_iter().chain(pallets).map(Copies::Counted)).collect()
}

/// Takes the candidate that the table bears out, or asks.
pub(super) fn choose(
    table: &mut Table<'_>,
    figures: &Figures<'_, '_>,
    candidates: Vec<Copies>,
    volumes: &Volumes,
) -> Count {
    let Some(first) = candidates.first() else { return Count::default() };
    let agree = |other: &Copies, first: &Copies| {
        let notation = figures.body.notation;
        figures
            .body
            .rows()
            .all(|row| first.of(notation, row).zip(other.of(notation, row)).is_none_or(|(a, b)| a == b))
    };
    let mut distinct = vec![first];
    for other in &candidates[1..] {
        if !distinct.iter().any(|known| agree(other, known)) {
            distinct.push(other);
        }
    }
    let copies = if distinct.len() == 1 {
        // Where they all agree, a plain column is the simplest to name.
        let is_full =
            |copies: &&Copies| figures.sample().all(|row| row.filled(copies.column().index).is_some());
        candidates.iter().filter(is_full).find(|copies| matches!(copies, Copies::Counted(_))).unwrap_or(first)
    } else if let Some((copies, reason)) = decide(table, figures, &distinct, volumes) {
        table.notes.push(Note::remark(format!("the quantity is {}, since {reason}", copies.name())));
        copies
    } else {
        doubt(table, figures, &distinct)
    };
    let count = with_pieces(table, figures, copies.clone());
    take(table, figures, copies);
    count
}

/// The count that the arithmetic or the headers show, with the reason.
fn decide<'a>(
    table: &Table<'_>,
    figures: &Figures<'_, '_>,
    candidates: &[&'a Copies],
    volumes: &Volumes,
) -> Option<(&'a Copies, String)> {
    let only = |test: &dyn Fn(&Copies) -> bool| match candidates
        .iter()
        .filter(|copies| test(copies))
        .collect::<Vec<_>>()[..]
    {
        [copies] => Some(*copies),
        _ => None,
    };
    if let Some((copies, column)) = only(&|copies| volumes.bears_out(copies)).zip(volumes.witness(table)) {
        return Some((copies, format!("that many boxes of these sides make {}", column.name())));
    }
    let owner = figures.sides.owner();
    let is_owned = |copies: &Copies| match copies {
        Copies::Filled { pieces, .. } if pieces.qualifiers.owner.is_none() => false,
        Copies::ByVolume { .. } => false,
        _ => owner.is_some() && copies.package() == owner,
    };
    if let Some(copies) = only(&is_owned) {
        return Some((copies, "the sides are theirs by their header".to_owned()));
    }
    let packages = candidates
        .iter()
        .copied()
        .find(|copies| copies.package().is_some() && owner != Some(Owner::Piece))?;
    let reason =
        weights_multiply(table, figures, packages).or_else(|| pieces_multiply(table, figures, packages))?;
    Some((packages, reason))
}

/// Says so, if the copies times one weight are another.
fn weights_multiply(table: &Table<'_>, figures: &Figures<'_, '_>, copies: &Copies) -> Option<String> {
    let weights = || table.free(Role::Weight).map(|(_, column)| column).take(COMPARED_COLUMNS);
    let pairs = weights().flat_map(|each| weights().map(move |total| (each, total)));
    let holds = |(each, total): (&Column, &Column), row| {
        let copies = copies.of(figures.body.notation, row).filter(|copies| *copies > 1.0)?;
        let (own, other) = (each.heading.unit, total.heading.unit);
        Some(
            (figures.measure(row, each, other)? * Figure::exact(copies))
                .meets(figures.measure(row, total, own)?),
        )
    };
    let (each, total) =
        *figures.vote(pairs.filter(|(each, total)| each.index != total.index), holds).first()?;
    Some(format!("that many times {} is {}", each.name(), total.name()))
}

/// Says so, if the copies times one count are another, which makes those the pieces in them.
fn pieces_multiply(table: &Table<'_>, figures: &Figures<'_, '_>, copies: &Copies) -> Option<String> {
    let (each, total) =
        piece_columns(table, figures, copies).filter(|_| !matches!(copies, Copies::Filled { .. }))?;
    Some(format!("that many times {} is {}", each.name(), total.name()))
}

/// Asks which count it is. Pallets beside small sides, and cartons that no column counts and that fit badly,
/// only draw a warning.
fn doubt<'a>(table: &mut Table<'_>, figures: &Figures<'_, '_>, candidates: &[&'a Copies]) -> &'a Copies {
    let notation = figures.body.notation;
    let is_likely = |copies: &&Copies| match copies {
        Copies::Filled { .. } if figures.sides.owner() == Some(Owner::Piece) => false,
        Copies::Filled { pieces, per_carton } if pieces.qualifiers.owner.is_none() => {
            let number = |row, column| notation.count_in(row, Some(column)).ok().flatten();
            let divides = |(), row| {
                Some(
                    number(row, pieces)?.is_multiple_of(number(row, &**per_carton).filter(|each| *each > 1)?),
                )
            };
            !figures.vote([()], divides).is_empty()
        }
        _ if copies.package() == Some(Owner::Pallet) => {
            !figures.vote([()], |(), row| Some(figures.box_volume(row)?.value >= PALLET_LITRES)).is_empty()
        }
        _ => true,
    };
    let answer = |copies: &&Copies| match copies {
        Copies::Counted(column) => {
            table.answer_with("quantity", column, &format!("as many boxes as {} says", column.name()))
        }
        Copies::Filled { pieces, per_carton } => table.answer_with(
            "pieces_per_carton",
            per_carton,
            &format!("the cartons that {} fills", pieces.name()),
        ),
        Copies::Numbered(column) => table.answer_with("carton_numbers", column, "a box for each number"),
        Copies::ByVolume { volume, .. } => {
            table.answer_with("quantity", volume, "the boxes that make that volume")
        }
    };
    let answers: Vec<_> = candidates.iter().map(answer).collect();
    let likely: Vec<&Copies> = candidates.iter().copied().filter(is_likely).collect();
    if let [only] = likely[..] {
        let others = candidates.iter().zip(&answers).filter(|(copies, _)| !is_likely(copies));
        let others: Vec<String> =
            others.map(|(_, answer)| format!("{} for {}", answer.typed(), answer.meaning)).collect();
        let note = format!("the quantity is taken from {}; give {}", only.name(), others.join(", or "));
        table.notes.push(Note::warning(note));
        return only;
    }
    let names: Vec<String> = candidates.iter().map(|copies| copies.name()).collect();
    table.ask(format!("the number of boxes with these sides could be {}", names.join(" or ")), answers);
    candidates[0]
}

/// Marks the columns of the copies as read, and warns of a total beside them that says otherwise.
fn take(table: &mut Table<'_>, figures: &Figures<'_, '_>, copies: &Copies) {
    let (own, notation) = (copies.column(), figures.body.notation);
    let is_rival = |other: &Column| {
        let differs = |row| {
            notation
                .count_in(row, Some(other))
                .ok()
                .flatten()
                .is_some_and(|count| Some(count as f64) != copies.of(notation, row))
        };
        other.qualifiers.is_total
            && other.qualifiers.package() == copies.package()
            && own.chosen.is_none()
            && figures.sample().any(differs)
    };
    let rival = table.free(Role::Quantity).find(|(_, other)| is_rival(other));
    if let Some((_, other)) = rival {
        let (name, flag) = (other.name(), table.flag("quantity", other));
        table.notes.push(Note::warning(format!(
            "{name} differs from the quantity in {}; {flag} takes it instead",
            own.name()
        )));
    }
    match copies {
        Copies::Counted(column) | Copies::ByVolume { volume: column, .. } => table.mark(column, "quantity"),
        Copies::Numbered(column) => table.mark(column, "carton_numbers"),
        Copies::Filled { pieces, per_carton } => {
            table.mark(pieces, "pieces");
            table.mark(per_carton, "pieces_per_carton");
        }
    }
}
