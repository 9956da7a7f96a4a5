//! The words of a header that say whose figure it is: "gross", "per carton", "inner", "total".

use std::collections::HashMap;
use std::sync::LazyLock;

const WORDS: [(Qualifier, &str); 9] = [
    (
        Qualifier::Of(Owner::Piece),
        "piece pieces pc pcs item items product part units sets pairs stuck stk 个",
    ),
    (
        Qualifier::Of(Owner::Carton),
        "carton cartons ctn ctns box boxes case cases package packages pkg pkgs parcel parcels crate crates \
         master karton kartons colli colis caja cajas bulto bultos 箱",
    ),
    (Qualifier::Of(Owner::Pallet), "pallet pallets plt plts skid skids palette paletten palettes"),
    (Qualifier::Each, "unit each ea per single einzel unitaire unitario"),
    (Qualifier::Total, "total totals ttl tot line extended sum gesamt totale totaal 总"),
    (
        Qualifier::At(Face::Inner),
        "inner internal inside interior int usable innen interieur interieure interna interno",
    ),
    (
        Qualifier::At(Face::Outer),
        "outer external outside exterior ext overall packed packing shipping aussen außen exterieur \
         exterieure externa externo",
    ),
    (Qualifier::Gross, "gross brutto brut bruto lordo"),
    (Qualifier::Net, "net nett netto neto"),
];

/// What one word says.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Qualifier {
    Of(Owner),
    At(Face),
    Each,
    Total,
    Gross,
    Net,
}

/// What a figure belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Owner {
    Piece,
    Carton,
    Pallet,
}

/// Where sides are measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Face {
    Inner,
    Outer,
}

/// What a header says beside its name and its unit.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::read) struct Qualifiers {
    pub(in crate::read) owner: Option<Owner>,
    /// The owner after "per".
    pub(in crate::read) per: Option<Owner>,
    pub(in crate::read) face: Option<Face>,
    /// The figure is that of one copy: "unit weight", "weight per carton".
    pub(in crate::read) is_each: bool,
    /// The figure is that of a whole line.
    pub(in crate::read) is_total: bool,
    pub(in crate::read) is_gross: bool,
    pub(in crate::read) is_net: bool,
}

impl Qualifier {
    fn named(word: &str) -> Option<Self> {
        static INDEX: LazyLock<HashMap<&str, Qualifier>> = LazyLock::new(|| {
            let entries = |(qualifier, words): (Qualifier, &'static str)| {
                words.split(' ').map(move |word| (word, qualifier))
            };
            WORDS.into_iter().flat_map(entries).collect()
        });
        INDEX.get(word).copied()
    }
}

impl Owner {
    pub(super) fn named(word: &str) -> Option<Self> {
        if let Qualifier::Of(owner) = Qualifier::named(word)? { Some(owner) } else { None }
    }
}

impl Qualifiers {
    /// The owner, if that is a carton or a pallet.
    pub(in crate::read) fn package(self) -> Option<Owner> {
        self.owner.filter(|owner| *owner != Owner::Piece)
    }

    pub(super) fn of(words: &[&str]) -> Self {
        let found: Vec<Qualifier> = words.iter().filter_map(|word| Qualifier::named(word)).collect();
        let has = |qualifier| found.contains(&qualifier);
        let per = words.windows(2).find(|pair| pair[0] == "per").and_then(|pair| Owner::named(pair[1]));
        let owners = [Owner::Carton, Owner::Pallet, Owner::Piece];
        Self {
            owner: per.or_else(|| owners.into_iter().find(|owner| has(Qualifier::Of(*owner)))),
            per,
            face: [Face::Inner, Face::Outer].into_iter().find(|face| has(Qualifier::At(*face))),
            is_each: has(Qualifier::Each),
            is_total: has(Qualifier::Total) && (!words.contains(&"per") || words.contains(&"line")),
            is_gross: has(Qualifier::Gross),
            is_net: has(Qualifier::Net),
        }
    }
}

pub(super) fn is_qualifier(word: &str) -> bool {
    Qualifier::named(word).is_some()
}
