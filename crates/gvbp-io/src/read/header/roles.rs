//! From the words of a header to the role of its column.

use super::heading::Heading;
use super::keywords::{is_currency, is_limit_word};
use super::qualifiers::{Owner, is_qualifier};
use super::vocabulary::{Listing, Role, is_among, is_filler};
use crate::units::Measure;

const COUNTS: &str = "quantity qty qnty qtys count amount menge anzahl quantite qte cantidad";
const NUMBER_SIGNS: &str = "no nos nr num number numbers #";
const PLURALS: &str = "pieces pcs units sets pairs cartons ctns ctn boxes cases packages pkgs pkg parcels \
    crates kartons colli colis cajas bultos pallets plts skids paletten palettes";
const PRICES: &str = "price prices cost costs preis kosten prix cout precio coste costo prezzo prijs \
    tariff fee charge freight postage";

/// The rank of a net weight, which is below that of every other weight.
const NET_RANK: usize = 2;

type Ranked = Option<(Role, usize)>;

impl Heading {
    /// The role that it names, with its rank: 0 is the best.
    pub(in crate::read) fn role(&self, listing: Listing) -> Ranked {
        if let Some(role) = (listing == Listing::Bins).then(|| self.vehicle_role()).flatten() {
            return Some((role, 0));
        }
        if !self.order.is_empty() {
            return Some((Role::Size, 0));
        }
        if let Some(found) =
            Role::of(&self.key(), listing).filter(|(role, _)| *role <= Role::Height || *role == Role::Id)
        {
            return Some(found);
        }
        let by_pattern = || match listing {
            Listing::Items => self.load_limit(),
            Listing::Bins => self.bin_weight().or_else(|| self.bin_price()),
        };
        let counted = if listing == Listing::Items { self.counted() } else { None };
        let found = Role::of(&self.key(), listing)
            .filter(|(role, _)| *role != Role::Quantity || counted.is_none())
            .or(counted)
            .or_else(|| self.without_fillers(listing))
            .or_else(|| self.measured(listing))
            .or_else(by_pattern)?;
        Some(match found {
            (Role::Weight, _) if listing == Listing::Items && self.qualifiers().is_net => {
                (Role::Weight, NET_RANK)
            }
            (Role::Size, _) if self.measure() == Some(Measure::Volume) && self.key().starts_with("meas") => {
                (Role::Volume, 0)
            }
            found => found,
        })
    }

    fn measure(&self) -> Option<Measure> {
        self.unit.map(|unit| unit.measure)
    }

    fn words_but(&self, is_dropped: impl Fn(&str) -> bool) -> Vec<&str> {
        self.words.iter().map(String::as_str).filter(|word| !is_dropped(word)).collect()
    }

    /// The role of "Item name" or "Carton length".
    fn without_fillers(&self, listing: Listing) -> Ranked {
        match Role::of(&self.words_but(is_filler).concat(), listing)? {
            // "Cartons per pallet" is no quantity, and "Order item id" no order.
            (Role::Quantity, _) if self.has_word("per") => None,
            (Role::Order, _) => None,
            found => Some(found),
        }
    }

    /// A side, weight or volume with any qualifiers: "Total G.W.", "kg per carton", "Exterior width".
    fn measured(&self, listing: Listing) -> Ranked {
        let is_limit = |word: &&str| listing == Listing::Bins && is_limit_word(word);
        let core = self.words_but(|word| is_filler(word) || is_qualifier(word) || word == "#");
        if core.iter().all(is_limit) {
            let rank =
                usize::from(listing == Listing::Bins && core.is_empty() && !self.qualifiers().is_gross);
            return match self.measure()? {
                Measure::Mass => Some((Role::Weight, rank)),
                Measure::Volume => Some((Role::Volume, rank)),
                Measure::Length => None,
            };
        }
        let is_sum = |role: Role| role.is_geometric() && self.qualifiers().is_total;
        let is_measured = |role: Role| role <= Role::Volume || self.words[0] == "#";
        Role::of(&core.concat(), listing).filter(|(role, _)| is_measured(*role) && !is_sum(*role))
    }

    /// What is counted in "Qty (ctns)", "No. of packages", "PCS/CTN" or "Carton no."
    fn counted(&self) -> Ranked {
        let words = self.all_words();
        let is_known = |word: &&str| {
            [COUNTS, NUMBER_SIGNS, "of per total ttl tot unit"].iter().any(|names| is_among(word, names))
                || Owner::named(word).is_some()
        };
        if !words.iter().all(is_known) || self.unit.is_some() {
            return None;
        }
        let (qualifiers, has) = (self.qualifiers(), |names| words.iter().any(|word| is_among(word, names)));
        let is_packaging = qualifiers.package().is_some();
        if has("per") {
            let counts_pieces =
                has(COUNTS) || words.iter().any(|word| Owner::named(word) == Some(Owner::Piece));
            return (qualifiers.per == Some(Owner::Carton) && counts_pieces).then_some((Role::PerCarton, 0));
        }
        let is_numbering = words.len() == 2 && is_among(words[1], NUMBER_SIGNS);
        if is_numbering && !has(COUNTS) {
            return is_packaging.then_some((Role::CartonNumbers, 0));
        }
        let rank = if has(COUNTS) && !has("amount") {
            0
        } else if has(PLURALS) || (is_packaging && (qualifiers.is_total || has("of"))) {
            1
        } else {
            return None;
        };
        Some((Role::Quantity, rank + 2 * usize::from(qualifiers.is_total)))
    }

    /// "Max stack load", "Weight on top" and their kin.
    fn load_limit(&self) -> Ranked {
        const OTHERS: &str = "max maximum limit capacity allowed allowable permissible on of it strength";
        const MASSES: &str = "load weight wt mass";
        const ABOVE: &str =
            "stack stacking stackable stacked top above bearing bear crush compression supported";
        let mut rest = self.words_but(is_filler).into_iter();
        let is_known = rest.all(|word| [OTHERS, MASSES, ABOVE].iter().any(|names| is_among(word, names)));
        let is_mass = self.has_word(MASSES) || self.measure() == Some(Measure::Mass);
        let is_limit = self.has_word(ABOVE) || (self.has_word("load") && self.has_word(OTHERS));
        (is_known && is_mass && is_limit).then_some((Role::MaxLoad, 1))
    }

    /// A bin's tare, or a limit on its weight.
    fn bin_weight(&self) -> Ranked {
        const OTHERS: &str = "max maximum limit capacity allowed allowable permissible rating rated \
            carrying cargo content contents load mass weight wt payload";
        if self.has_word("tare tara")
            || (self.has_word("empty own self kerb curb dead") && self.has_word("weight wt mass"))
        {
            return Some((Role::Tare, 0));
        }
        let is_known =
            self.words_but(|word| is_filler(word) || is_qualifier(word) || is_among(word, OTHERS)).is_empty();
        let is_mass = self.has_word("weight wt payload gross") || self.measure() == Some(Measure::Mass);
        (is_known && is_mass).then_some((Role::Weight, 0))
    }

    /// The price of one bin, as in "basePrice" or "Freight rate (USD)", but not in "Price per m2".
    fn bin_price(&self) -> Ranked {
        let per = self.words.windows(2).find(|pair| pair[0] == "per").map(|pair| pair[1].as_str());
        let is_rate = self.unit.is_some()
            || self.has_word("m2 m² sqm sq sqft ft2 km mile hour 100 1000 bundle pack")
            || per.is_some_and(|word| {
                !is_filler(word) && !is_qualifier(word) && !is_among(word, "truck trip load bar")
            });
        (is_price(self) && !is_rate).then_some((Role::Cost, 2))
    }
}

/// Whether it names a price, and no limit on one.
pub(in crate::read) fn is_price(heading: &Heading) -> bool {
    let is_compound =
        |word: &String| ["price", "cost", "preis", "kosten"].iter().any(|end| word.ends_with(end));
    let has_currency = heading.words.iter().chain(&heading.label).any(|word| is_currency(word));
    let is_rate = heading.has_word("rate")
        && (heading.words.len() == 1 || has_currency || heading.has_word("flat shipping"));
    let is_priced = heading.has_word(PRICES) || heading.words.iter().any(is_compound) || is_rate;
    is_priced && !heading.words.iter().any(|word| is_limit_word(word)) && !heading.has_word("utile class")
}

/// Whether it names a code, whose digits are no amount.
pub(in crate::read) fn is_identifier(heading: &Heading) -> bool {
    let is_last = |names| heading.words.last().is_some_and(|word| is_among(word, names));
    let is_code = heading
        .has_word("sku ean ean13 upc gtin barcode asin mpn fefco artikelnummer artikelnr artnr zip")
        || is_last("id code ref reference no nr number # index");
    is_code && !heading.words.iter().any(|word| is_limit_word(word))
}
