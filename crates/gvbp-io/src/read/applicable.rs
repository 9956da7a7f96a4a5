//! Which options apply to which format.

use super::{Input, InputFormat, ReadError, ReadOptions, Result};

impl ReadOptions {
    /// The format that was named, if one was.
    #[doc(hidden)]
    pub fn stated_format(&self) -> Option<InputFormat> {
        self.format
    }

    /// Refuses the options for tables and workbooks where there is none.
    pub(super) fn check_use(&self, format: InputFormat) -> Result<()> {
        let (is_workbook, bins) = (format == InputFormat::Xlsx, self.bins_file.as_ref());
        let is_table = is_workbook || format == InputFormat::Csv;
        let has_bins = is_workbook || bins.is_some();
        let is_idle =
            |(field, _): &(String, String)| if field.starts_with("bin.") { !has_bins } else { !is_table };
        let cause = if self.sheet.is_some() && !is_workbook {
            "--sheet applies only to an XLSX workbook"
        } else if self.bins_sheet.is_some() && !bins.map_or(is_workbook, Input::is_archive) {
            "--bins-sheet applies only to an XLSX workbook"
        } else if self.columns.iter().any(is_idle) {
            "--column applies only to a table: FIELD=HEADER to the items', and bin.FIELD=HEADER to the bins'"
        } else if self.decimal.is_some() && !is_table && !has_bins {
            "--decimal applies only to a table"
        } else {
            return Ok(());
        };
        Err(ReadError::option(cause))
    }
}
