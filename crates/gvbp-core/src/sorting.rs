//! Sort keys for floats. It serves gvbp's own crates and is no part of the stable interface.
//!
//! `sort_by` and `sort_by_key` compile a whole sorting algorithm for each closure and each number of axes.
//! `sort_by_cached_key` gives the same order and compiles one for each type of key, so all but the inner loops use it.

/// A key that orders floats as `total_cmp` does.
#[inline]
pub fn ascending(value: impl Into<f64>) -> u64 {
    let value: f64 = value.into();
    let bits = value.to_bits();
    if value.is_sign_negative() { !bits } else { bits | 1 << 63 }
}

/// A key that puts the largest float first.
#[inline]
pub fn descending(value: impl Into<f64>) -> u64 {
    !ascending(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_keys_order_floats_as_total_cmp_does() {
        let values =
            [f64::NEG_INFINITY, -2.5, -1e-310, -0.0, 0.0, 1e-310, 1.0, f64::INFINITY, f64::NAN, -f64::NAN];
        for (one, other) in values.iter().flat_map(|&one| values.map(|other| (one, other))) {
            assert_eq!(ascending(one).cmp(&ascending(other)), one.total_cmp(&other));
            assert_eq!(descending(one).cmp(&descending(other)), other.total_cmp(&one));
        }
    }
}
