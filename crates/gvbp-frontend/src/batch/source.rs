//! The orders of a batch: JSON Lines as they arrive, or a table of order lines that is read whole.

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use gvbp_io::{
    Input, InputFormat, JsonLine, JsonLines, Loaded, Note, Order, ReadOptions, limits, read_orders,
};
use serde_json::value::RawValue;

use crate::{Failure, Result};

/// The most that is read to tell the format.
const HEAD_BYTES: usize = 64 << 10;
/// The signature of a workbook or a compressed file has a control code among this many bytes.
const SIGNATURE_BYTES: usize = 8;

/// One order, not yet read.
#[derive(Debug)]
pub enum Job {
    /// A line of JSON Lines.
    Line(JsonLine),
    /// Rows of a table.
    Order(Order),
}

impl Job {
    /// Its first line.
    pub fn line(&self) -> usize {
        match self {
            Self::Line(line) => line.number(),
            Self::Order(order) => order.line(),
        }
    }

    /// What its rows have in the order column.
    pub fn id(&self) -> Option<&str> {
        match self {
            Self::Line(_) => None,
            Self::Order(order) => Some(order.id()).filter(|id| !id.is_empty()),
        }
    }

    /// Its id, or else its line.
    pub fn label(&self) -> String {
        self.id().map_or_else(|| format!("line {}", self.line()), str::to_owned)
    }

    /// Reads its instance.
    pub fn read(&self, options: &ReadOptions) -> Result<Loaded> {
        Ok(match self {
            Self::Line(line) => line.read(options)?,
            Self::Order(order) => order.read(options)?,
        })
    }
}

/// The orders of a batch. An error is the stream's, and ends it.
pub type Jobs = Box<dyn Iterator<Item = Result<Job>> + Send>;

/// How to read the orders in a stream.
#[derive(Debug)]
pub struct Source {
    /// The name by which messages know the stream. Its extension helps to tell the format.
    pub name: String,
    /// How to read a table.
    pub reading: ReadOptions,
    /// Whether a table of cartons is asked for, so that one instance over several lines is a mistake.
    pub wants_cartons: bool,
}

impl Source {
    /// The orders, and the notes on a table as a whole. It waits for the first line, or for all of a table.
    pub fn jobs(self, stream: impl Read + Send + 'static) -> Result<(Jobs, Vec<Note>)> {
        let path = Path::new(&self.name);
        let mut stream = BufReader::with_capacity(HEAD_BYTES, stream);
        let head = read_head(&mut stream).map_err(|cause| Failure::unreadable(path, cause))?;
        let text = rough_text(&head);
        if self.wants_cartons && is_indented_json(&text) {
            let cause = "--format csv lists the cartons of many orders, but this is one instance over several \
                lines: use gvbp pack --format csv";
            return Err(Failure::invalid(path, cause));
        }
        let (name, stream) = (self.name.clone(), Cursor::new(head).chain(stream));
        let is_table = self.is_table(&text);
        if !is_table.unwrap_or_else(|| resembles_table(&text)) {
            return Ok((lines(name, stream), Vec::new()));
        }
        let mut bytes = Vec::new();
        let read = stream.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
        read.map_err(|cause| Failure::unreadable(path, cause))?;
        let copy = is_table.is_none().then(|| bytes.clone());
        match (read_orders(Input::new(&name, bytes), &self.reading), copy) {
            (Ok(orders), _) => {
                let notes = orders.notes().to_vec();
                Ok((Box::new(orders.map(|order| Ok(Job::Order(order)))), notes))
            }
            // Nothing but its separators suggested a table of orders.
            (Err(error), Some(bytes)) if error.cause().starts_with("it has no order column") => {
                Ok((lines(name, Cursor::new(bytes)), Vec::new()))
            }
            (Err(error), _) => Err(error.into()),
        }
    }

    /// Whether it is a table, if the flag, the first character or the extension says.
    fn is_table(&self, text: &str) -> Option<bool> {
        let extension =
            Path::new(&self.name).extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match (self.reading.stated_format(), extension.as_str()) {
            (Some(format), _) => Some(format != InputFormat::Json),
            _ if text.starts_with('{') => Some(false),
            _ if text
                .bytes()
                .take(SIGNATURE_BYTES)
                .any(|byte| byte < b' ' && !byte.is_ascii_whitespace()) =>
            {
                Some(true)
            }
            (_, "csv" | "tsv" | "xlsx") => Some(true),
            (_, "json" | "jsonl" | "ndjson") => Some(false),
            _ => None,
        }
    }
}

fn lines(name: String, stream: impl Read + Send + 'static) -> Jobs {
    Box::new(JsonLines::new(name, stream).map(|line| Ok(Job::Line(line?))))
}

/// Reads what has arrived, and waits only until the first line that is not blank has ended.
fn read_head(stream: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    while head.len() < HEAD_BYTES && !rough_text(&head).contains(['\r', '\n']) {
        let length = match stream.fill_buf() {
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => continue,
            Ok([]) => break,
            bytes => bytes.inspect(|bytes| head.extend_from_slice(bytes))?.len(),
        };
        stream.consume(length);
    }
    Ok(head)
}

/// The ASCII characters from the first that is no space, which show the format in any encoding.
fn rough_text(bytes: &[u8]) -> String {
    let ascii = bytes.iter().filter(|&&byte| byte != 0 && byte.is_ascii());
    ascii.skip_while(|byte| byte.is_ascii_whitespace()).map(|&byte| char::from(byte)).collect()
}

/// Whether a text has separators and is no damaged JSON.
fn resembles_table(text: &str) -> bool {
    let first = text.lines().next().unwrap_or_default();
    let is_json =
        first.starts_with('[') || first.contains('}') || text.lines().any(|line| line.starts_with('{'));
    !is_json && text.contains([',', ';', '\t', '|'])
}

/// Whether a text starts with an object that goes on beyond its first line.
fn is_indented_json(text: &str) -> bool {
    let goes_on = text.lines().nth(1).is_some_and(|line| !line.is_empty() && !line.starts_with('{'));
    // The head may end within the object.
    let is_spread = || match serde_json::Deserializer::from_str(text).into_iter::<&RawValue>().next() {
        Some(Ok(value)) => value.get().contains('\n'),
        Some(Err(error)) => error.is_eof() && goes_on,
        None => false,
    };
    text.starts_with('{') && is_spread()
}
