//! The most that clients can ask of the server. A later release may raise a limit, never lower it.

use gvbp::Instance;

use crate::error::{HttpError, Result};

/// Bytes in a body.
pub(crate) const BODY_BYTES: usize = 16 << 20;
/// A body of up to this many bytes is read in about a millisecond.
pub(crate) const SMALL_BODY_BYTES: usize = 64 << 10;
/// Bytes in all the bodies that are held at once, beyond the first [`SMALL_BODY_BYTES`] of each.
pub(crate) const HELD_BYTES: usize = 128 << 20;
/// Open connections. Further ones wait to be accepted.
pub(crate) const CONNECTIONS: usize = 768;
/// Copies in an instance. No time limit ends the first packing, so this bounds it.
pub(crate) const COPIES: usize = 100_000;
/// Bytes of ids and `meta` that an answer may have to repeat.
const ECHOED_BYTES: usize = 256 << 20;

/// Refuses an instance that is small as a body, but too large to solve or to answer.
pub(crate) fn check(instance: &Instance) -> Result<()> {
    excess(instance).map_or(Ok(()), |cause| Err(HttpError::too_large(cause)))
}

/// The limit that an instance is past, in words.
pub(crate) fn excess(instance: &Instance) -> Option<String> {
    let copies = instance.copies();
    if copies > COPIES {
        return Some(format!(
            "{copies} copies are past the server's limit of {COPIES}; `gvbp pack` takes more"
        ));
    }
    (echoed_bytes(instance) > ECHOED_BYTES as u64).then(|| {
        let most = ECHOED_BYTES >> 20;
        format!(
            "the answer repeats ids and meta for each copy, which could take over {most} MiB: shorten them"
        )
    })
}

/// The bytes of the user's text in an answer that has each copy in a bin of its own.
fn echoed_bytes(instance: &Instance) -> u64 {
    let of_bin = |(index, _)| {
        let bin = instance.given_bin(index);
        bin.id.len() + bin.meta.as_deref().map_or(0, str::len)
    };
    let per_bin = instance.bin_types().map(of_bin).max().unwrap_or(0)
        + instance.materials().iter().map(String::len).max().unwrap_or(0)
        + instance.resources().iter().map(String::len).sum::<usize>();
    let of_item = instance.items().map(|(index, item)| {
        let given = instance.given_item(index);
        u64::from(item.quantity()) * (per_bin + given.id.len() + given.meta().map_or(0, str::len)) as u64
    });
    of_item.sum()
}
