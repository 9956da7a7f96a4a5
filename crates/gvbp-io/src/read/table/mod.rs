//! Item and bin tables, as spreadsheets save them.
//!
//! Text and workbooks both become a [`Grid`] of cells. A [`Table`](columns::Table) finds its header,
//! each field takes its column, and only then are the rows read, once the decimal mark and the units
//! are settled for the whole table. What could be read in two ways is an open question. The refusal lists
//! them all, each with the flags that decide it, and a note says what every column was taken as.

mod asking;
mod bin_limits;
mod bin_rows;
mod body;
mod cells;
mod column;
mod columns;
mod cut_list;
mod delimited;
mod delivery;
mod figure;
mod frame;
mod grain;
mod grid;
mod grouping;
mod handling;
mod header_rows;
mod ignored;
mod item_columns;
mod item_rows;
mod materials;
mod numbers;
mod opticutter;
mod orders;
mod outline;
mod packing_list;
mod preset_units;
mod resources;
mod row_kinds;
mod scale;
mod sides;
mod switches;
mod totals;
mod vehicle_columns;
mod workbook;

pub(super) use self::bin_rows::read_bins;
pub(super) use self::delimited::split;
pub use self::frame::{Frame, FrameCell};
pub(super) use self::grid::{Grid, Row};
pub(super) use self::header_rows::HEADER_ROWS;
pub(super) use self::item_rows::read_items;
pub(super) use self::opticutter::{is_opticutter, read_opticutter};
pub use self::orders::{Order, Orders, read_orders};
pub use self::outline::ColumnOutline;
pub(super) use self::outline::{bin_needs, outline};
pub(super) use self::workbook::Workbook;
