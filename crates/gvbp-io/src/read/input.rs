//! A file's bytes, and the one place where they become text.

use std::borrow::Cow;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::table::Grid;
use super::words::quoted;
use super::{Note, ReadError, Result, limits};

/// The first bytes of files that are often mistaken for ones that can be read.
const OTHER_FILES: [(&[u8], &str); 4] = [
    (b"\xd0\xcf\x11\xe0", "an old XLS workbook, or one with a password"),
    (b"%PDF-", "a PDF"),
    (b"\x1f\x8b", "compressed with gzip"),
    (b"\xff\xfe\0\0", "in UTF-32"),
];

/// A file of PackingSolver's that belongs to the `items.csv` with the same prefix.
#[derive(Clone, Copy)]
pub(super) enum Companion {
    Bins,
    Defects,
    Parameters,
}

impl Companion {
    const ALL: [Self; 3] = [Self::Bins, Self::Defects, Self::Parameters];

    fn beside(self, items: &Path) -> Option<PathBuf> {
        let kind = match self {
            Self::Bins => "bins",
            Self::Defects => "defects",
            Self::Parameters => "parameters",
        };
        let path = PathBuf::from(format!("{}{kind}.csv", items.to_str()?.strip_suffix("items.csv")?));
        path.is_file().then_some(path)
    }
}

/// The bytes of a file, with the name by which messages know it.
#[derive(Clone)]
pub struct Input {
    name: String,
    bytes: Vec<u8>,
    /// Whether it was opened by its name.
    is_on_disk: bool,
    /// The cells of a table that never was a file.
    pub(super) grid: Option<Box<Grid>>,
}

impl Input {
    /// Bytes that are already in memory. The name's extension helps to detect the format.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into(), is_on_disk: false, grid: None }
    }

    pub(super) fn of_grid(name: &str, grid: Grid) -> Self {
        Self { grid: Some(Box::new(grid)), ..Self::new(name, []) }
    }

    /// Reads a file, or standard input for `-`, up to [`limits::FILE_BYTES`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let (name, bytes) = if path == Path::new("-") {
            ("standard input".to_owned(), read_all(io::stdin().lock(), 0))
        } else {
            let sized = File::open(path).and_then(|file| Ok((file.metadata()?.len(), file)));
            let bytes = sized.map_err(ReadError::io).and_then(|(length, file)| read_all(file, length));
            (path.display().to_string(), bytes)
        };
        Ok(Self { bytes: bytes.map_err(|error| error.in_file(&name))?, name, is_on_disk: true, grid: None })
    }

    /// The name by which messages know it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its name without the folder and the extension.
    pub(super) fn stem(&self) -> &str {
        Path::new(&self.name).file_stem().and_then(|stem| stem.to_str()).unwrap_or_default()
    }

    /// Its extension in lower case.
    pub(super) fn extension(&self) -> String {
        Path::new(&self.name).extension().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    /// PackingSolver's file of bins beside its file of items at `path`, which reading that one may open.
    pub fn companion_of(path: impl AsRef<Path>) -> Option<PathBuf> {
        Companion::Bins.beside(path.as_ref())
    }

    /// All the other files that reading the one at `path` may open.
    #[doc(hidden)]
    pub fn companions_of(path: &Path) -> impl Iterator<Item = PathBuf> {
        Companion::ALL.into_iter().filter_map(|companion| companion.beside(path))
    }

    /// The path of a companion, if this input was opened from a folder that holds one.
    pub(super) fn companion(&self, companion: Companion) -> Option<PathBuf> {
        self.is_on_disk.then(|| companion.beside(Path::new(&self.name))).flatten()
    }

    /// Whether it is a zip archive, as a workbook is.
    pub(super) fn is_archive(&self) -> bool {
        self.bytes.starts_with(b"PK\x03\x04")
    }

    pub(super) fn bytes(&self) -> Result<&[u8]> {
        check_size(self.bytes.len() as u64).map(|()| self.bytes.as_slice())
    }

    /// The text, by its byte-order mark, else in the `stated` encoding, else by the look of it.
    pub(super) fn text(&self, stated: Option<&'static Encoding>) -> Result<(Cow<'_, str>, Option<Note>)> {
        check_signature(&self.bytes)?;
        let (text, note) = decode(self.bytes()?, stated)?;
        if text.trim().is_empty() {
            return Err(ReadError::syntax("it is empty"));
        }
        Ok((text, note))
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Input({:?}, {} bytes)", self.name, self.bytes.len())
    }
}

fn read_all(reader: impl Read, expected: u64) -> Result<Vec<u8>> {
    check_size(expected)?;
    let mut bytes = Vec::with_capacity(expected as usize);
    let mut head = reader.take(limits::FILE_BYTES as u64);
    head.read_to_end(&mut bytes).map_err(ReadError::io)?;
    let beyond = io::copy(&mut head.into_inner().take(1), &mut io::sink()).map_err(ReadError::io)?;
    check_size(bytes.len() as u64 + beyond)?;
    Ok(bytes)
}

fn check_size(bytes: u64) -> Result<()> {
    if bytes > limits::FILE_BYTES as u64 {
        return Err(ReadError::limit(limits::FILE_BYTES >> 20, "MiB in a file"));
    }
    Ok(())
}

/// Refuses the start of a file that is known to be of another kind.
pub(super) fn check_signature(bytes: &[u8]) -> Result<()> {
    match OTHER_FILES.iter().find(|(start, _)| bytes.starts_with(start)) {
        Some((_, kind)) => Err(ReadError::syntax(format!("it is {kind}: save it as JSON, CSV or XLSX"))),
        None => Ok(()),
    }
}

/// Decodes bytes, with a note if the encoding is a guess.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    stated: Option<&'static Encoding>,
) -> Result<(Cow<'a, str>, Option<Note>)> {
    let (known, bytes) = match Encoding::for_bom(bytes) {
        Some((marked, mark)) => (Some(marked), &bytes[mark..]),
        None => (stated.or_else(|| unmarked_utf16(bytes)), bytes),
    };
    let encoding = known.unwrap_or(UTF_8);
    let (text, damaged) = encoding.decode_without_bom_handling(bytes);
    let is_code = |letter: &char| letter.is_control() && !letter.is_whitespace();
    if text.chars().take(256).filter(is_code).count() > 16 {
        return Err(ReadError::syntax("it is not text: save it as JSON, CSV or XLSX"));
    }
    if !damaged {
        return Ok((text, None));
    }
    let line = text.lines().position(|line| line.contains('\u{fffd}')).unwrap_or(0) + 1;
    if known.is_some() {
        return Err(invalid_text(encoding).at_line(line));
    }
    // Western words have few accents in a row, and none that happen to be valid UTF-8.
    let is_western = !bytes.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii()))
        && text.chars().all(|letter| letter.is_ascii() || letter == '\u{fffd}');
    if !is_western {
        let cause = "it is not valid UTF-8: save it as UTF-8, or name its code page with --encoding, \
             such as windows-1252, windows-1251, gbk, shift_jis or euc-kr";
        return Err(ReadError::ambiguous(cause).at_line(line));
    }
    let text = WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let mut words = text.split([',', ';', '\t', '"', '\r', '\n']);
    let sample = quoted(words.find(|word| !word.is_ascii()).unwrap_or_default());
    let note = format!(
        "the file is not UTF-8, and was read as windows-1252, which gives {sample}; --encoding names another"
    );
    Ok((text, Some(Note::warning(note))))
}

pub(super) fn invalid_text(encoding: &'static Encoding) -> ReadError {
    ReadError::syntax(format!("it is not valid {}", encoding.name()))
}

/// UTF-16 with no byte-order mark shows by the zero half of each ASCII character.
pub(super) fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes.chunks_exact(2).take(32);
    let is_mostly_zero = |half: usize| 2 * pairs.clone().filter(|pair| pair[half] == 0).count() > pairs.len();
    match (is_mostly_zero(0), is_mostly_zero(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}
