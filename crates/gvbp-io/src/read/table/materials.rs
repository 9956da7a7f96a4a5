//! The columns of material and thickness, and where they are meant to keep items apart.

use std::collections::HashMap;

use gvbp_core::limits::MATERIALS;

use super::body::Body;
use super::cells::name;
use super::column::Column;
use super::columns::Table;
use super::grid::Row;
use super::numbers::Notation;
use crate::read::bins::DraftBin;
use crate::read::header::Role;
use crate::read::material::Material;
use crate::read::words::on_lines;
use crate::read::{Note, ReadError, Result, stock};

/// The columns that together name a material.
#[derive(Default)]
pub(super) struct MaterialColumns {
    name: Option<Column>,
    profile: Option<Column>,
    thickness: Option<Column>,
}

/// The materials of an item table, as the instance has them.
#[derive(Default)]
pub(super) struct Materials {
    columns: MaterialColumns,
    /// Each material by its key.
    known: HashMap<String, NamedMaterial>,
}

/// A material as the instance has it.
pub(super) struct NamedMaterial {
    pub(super) name: String,
    /// The bin types that may take it, unless their own materials say so.
    pub(super) only_in: Option<Vec<String>>,
}

impl MaterialColumns {
    /// Finds the columns. A thickness or a profile counts only for `cut_sides` of 1 or 2: bars or sheets.
    pub(super) fn find(table: &mut Table<'_>, cut_sides: usize) -> Self {
        let mut find = |role, is_fit: bool| {
            let position = table.best_by(role, |column| {
                (is_fit && !column.is_empty).then(|| (column.rank(), column.index))
            })?;
            Some(table.columns[position].clone())
        };
        let profile = find(Role::Profile, cut_sides == 1);
        let thickness = find(Role::Thickness, matches!(cut_sides, 1 | 2));
        Self { name: find(Role::Material, true), profile, thickness }
    }

    fn all(&self) -> impl Iterator<Item = &Column> {
        self.name.iter().chain(&self.profile).chain(&self.thickness)
    }

    pub(super) fn is_chosen(&self) -> bool {
        self.all().any(|column| column.chosen.is_some())
    }

    pub(super) fn mark(&self, table: &mut Table<'_>, meaning: &str) {
        self.all().for_each(|column| table.mark(column, meaning));
    }

    /// The material of a row. A thickness that is no number, such as "16 ga", is part of the name.
    pub(super) fn read(&self, notation: Notation, row: Row<'_>) -> Result<Material> {
        let words = [name(row, self.name.as_ref())?, name(row, self.profile.as_ref())?];
        let words: Vec<&str> = words.into_iter().flatten().collect();
        let mut material = Material { name: (!words.is_empty()).then(|| words.join(" ")), thickness: None };
        if let Some((column, text)) = self.thickness.as_ref().zip(name(row, self.thickness.as_ref())?) {
            let notation =
                row.filled(column.index).map_or(notation, |cell| notation.favouring_decimals(cell));
            match notation.measure_in(row, column) {
                Ok(thickness) => material.thickness = thickness,
                Err(_) => {
                    material.name =
                        Some(material.name.map_or_else(|| text.to_owned(), |name| format!("{name} {text}")))
                }
            }
        }
        Ok(material)
    }
}

impl Materials {
    /// Applies the rule in a cut list, beside bins that name the same materials, or by `--column`; else
    /// warns.
    pub(super) fn settle(
        table: &mut Table<'_>,
        body: &Body<'_>,
        bins: &mut [DraftBin],
        cut_sides: usize,
    ) -> Result<Self> {
        let (columns, is_cut_list) = (MaterialColumns::find(table, cut_sides), matches!(cut_sides, 1 | 2));
        if is_cut_list {
            warn_of_finishes(table, body);
        }
        let (mut keys, mut parts, mut blank) = (HashMap::new(), Vec::new(), Vec::new());
        let Some(first) = columns.all().next() else { return Ok(Self::default()) };
        for row in body.rows() {
            if parts.len() > MATERIALS {
                break;
            }
            match columns.read(body.notation, row) {
                Ok(material) if material.is_stated() => {
                    keys.entry(material.key()).or_insert_with(|| {
                        parts.push(material);
                        parts.len() - 1
                    });
                }
                _ => blank.push(row.line),
            }
        }
        let stocked: Vec<Material> = bins.iter().filter_map(stock::material_of).collect();
        let is_stocked =
            |part: &Material| stocked.iter().any(|own| own.name.is_some() && own.agrees_with(part));
        let is_required = columns.is_chosen() || bins.iter().any(|bin| bin.material.is_some());
        let agrees = |own: &Material| *own == stocked[0] && parts.iter().all(|part| own.agrees_with(part));
        if !is_required && parts.len() <= 1 && stocked.iter().all(agrees) {
            columns.mark(table, "the material of all");
            return Ok(Self::default());
        }
        if !is_required && !is_cut_list && !parts.iter().all(is_stocked) {
            if parts.len() > 1 {
                let flag = table.flag("material", first);
                let note = format!(
                    "column {} is ignored; if different materials may not share a bin, give {flag}",
                    first.name()
                );
                table.notes.push(Note::warning(note));
            }
            return Ok(Self::default());
        }
        if parts.len() > MATERIALS {
            return Err(ReadError::limit(MATERIALS, "materials").at_line(table.line));
        }
        columns.mark(table, "material");
        table.notes.extend(
            on_lines(&blank, "no material is given, so the item may share a bin with any").map(Note::warning),
        );
        let allowed = stock::assign(&parts, bins, &mut table.notes);
        let entry = |(key, part): (String, usize)| {
            let allowed = allowed.as_ref().map(|allowed| allowed[part].clone());
            (key, NamedMaterial { name: parts[part].to_string(), only_in: allowed })
        };
        Ok(Self { known: keys.into_iter().map(entry).collect(), columns })
    }

    /// The material of a row, if the rule applies and the row names one.
    pub(super) fn read(&self, notation: Notation, row: Row<'_>) -> Result<Option<&NamedMaterial>> {
        if self.known.is_empty() {
            return Ok(None);
        }
        Ok(self.known.get(&self.columns.read(notation, row)?.key()))
    }
}

/// Warns of each ignored column of a cut list by which its parts may need different stock.
fn warn_of_finishes(table: &mut Table<'_>, body: &Body<'_>) {
    let is_finish = |column: &&Column| {
        let mut cells = body.rows().filter_map(|row| row.filled(column.index)).map(|cell| cell.text);
        let is_named = column.heading.has_word("grade species alloy colour color decor dekor finish gauge");
        column.is_free()
            && is_named
            && !column.is_set_aside
            && cells.next().is_some_and(|first| cells.any(|text| text != first))
    };
    let warn = |column: &Column| {
        let name = column.name();
        Note::warning(format!(
            "column {name} is ignored, so parts that differ in it may be cut from one piece"
        ))
    };
    table.notes.extend(table.columns.iter().filter(is_finish).map(warn).collect::<Vec<_>>());
}
