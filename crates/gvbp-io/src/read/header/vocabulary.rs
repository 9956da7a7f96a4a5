//! What people call each field.

use std::collections::HashMap;
use std::sync::LazyLock;

/// Whether a table lists items or bin types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Listing {
    Items,
    Bins,
}

/// What a column can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::read) enum Role {
    Length,
    Width,
    Depth,
    Height,
    Thickness,
    /// The side along this axis, counted from 0.
    Axis(u8),
    Size,
    Weight,
    Volume,
    Id,
    Order,
    Quantity,
    /// The pieces in one carton.
    PerCarton,
    /// The numbers that a line's cartons bear, such as 1-40.
    CartonNumbers,
    Rotation,
    /// Yes forbids turning.
    Fixed,
    Upright,
    /// No keeps it upright.
    Tippable,
    Grain,
    Stackable,
    /// Yes allows nothing on top.
    Unstackable,
    Fragile,
    MaxLoad,
    Enabled,
    Disabled,
    Profit,
    Group,
    Material,
    /// The cross-section of a bar.
    Profile,
    OnlyIn,
    Together,
    Stop,
    LengthUnit,
    MassUnit,
    Cost,
    Tare,
    /// The sides that are cut to fit.
    Open,
    Margin,
    Obstacles,
    Preset,
    Door,
    Opening,
    DoorWidth,
    DoorHeight,
    Axles,
    /// Of the front axle, 0, or the rear one.
    AxlePosition(u8),
    AxleLimit(u8),
    Balance,
    Meta,
}

/// Names in lower case without spaces. A bar parts the better names from the worse.
type Names = (Role, &'static str);

const SHARED: &[Names] = &[
    (
        Role::Length,
        "length l len lange laenge longueur largo lunghezza lengte 长 | cutlength cuttinglength | \
         finishedlength",
    ),
    (
        Role::Width,
        "width w breadth b breite largeur ancho larghezza breedte 宽 | cutwidth cuttingwidth | finishedwidth",
    ),
    (Role::Depth, "depth d tiefe profondeur fondo profondita diepte"),
    (Role::Height, "height h ht hohe hoehe hauteur alto altura altezza hoogte 高"),
    (
        Role::Thickness,
        "thickness | thick thk dicke starke staerke epaisseur espesor grosor spessore dikte cutthickness | t",
    ),
    (Role::Axis(0), "side1 size1 x sizex"),
    (Role::Axis(1), "side2 size2 y sizey"),
    (Role::Axis(2), "side3 size3 z sizez"),
    (Role::Axis(3), "side4 size4"),
    (Role::Axis(4), "side5 size5"),
    (Role::Axis(5), "side6 size6"),
    (
        Role::Size,
        "dimensions dimension dims measurements abmessungen lwh | size | meas measurement maße 尺寸",
    ),
    (
        Role::Material,
        "material | materials materialname werkstoff materiau matiere materiale materiaal | materialtype",
    ),
    (
        Role::Enabled,
        "enabled | enable isenabled active isactive aktiv actif activo include included use selected",
    ),
    (
        Role::Grain,
        "grain | graindirection graindir grained hasgrain grainmatch matchgrain followgrain grainlock \
         grainlocked keepgrain respectgrain woodgrain maserung faserrichtung fil veta",
    ),
    (Role::Profile, "profile profil | section crosssection querschnitt diameter durchmesser"),
    (Role::Disabled, "disabled | disable inactive exclude excluded skip"),
    (
        Role::LengthUnit,
        "lengthunit dimensionunit dimensionsunit dimunit sizeunit dimensionuom dimuom lengthuom \
         dimensionunits | unit units uom unitofmeasure einheit unite unidad",
    ),
    (Role::MassUnit, "weightunit weightunits massunit weightuom wtunit gewichtseinheit"),
    (Role::Meta, "meta"),
];

const ITEMS: &[Names] = &[
    (
        Role::Id,
        "id | sku | itemno itemnumber partno partnumber code ref reference | name | item | product | part \
         | article artikel articulo | label | description | bezeichnung designation nom nombre | # no nr \
         | modelno styleno descriptiongoods goodsdescription 货号 | 品名",
    ),
    (
        Role::Order,
        "order orderid orderno ordernr ordernumber order# orderref orderreference ordername ordercode \
         ordernum | salesorder salesorderno salesordernumber amazonorderid auftrag auftragsnummer \
         auftragsnr bestellung bestellnummer commande pedido 订单号 | shipment shipmentid shipmentno \
         shipmentnumber deliveryno deliverynumber | so sono po pono ponumber po#",
    ),
    (
        Role::Quantity,
        "quantity qty count copies demand menge anzahl quantite qte cantidad quantita aantal \
         | pcs pieces cartons ctns boxes cases packages nocartons noboxes numbercartons numberboxes stuck \
         | quantityshipped qtyshipped shippedqty shipqty quantitytoship \
         | quantityordered qtyordered orderedqty orderqty orderquantity quantitypurchased stuckzahl 数量",
    ),
    (Role::PerCarton, "piecespercarton | casepack packsize packqty innerqty"),
    (Role::CartonNumbers, "cartonnumbers"),
    (Role::Weight, "weight wt mass gewicht poids peso | shippingweight shipweight actualweight wgt 重量"),
    (Role::Volume, "volume vol | cube cubage volumen 体积"),
    (
        Role::Rotation,
        "rotation rotate canrotate rotatable allowrotation rotationallowed | rotateallowed allowrotate \
         allowedrotation allowedrotations mayrotate canberotated rotateable isrotatable rotationok \
         rotateok rot turn canturn mayturn turnable allowturn orientation drehbar drehen rotar girar",
    ),
    (
        Role::Fixed,
        "norotation | norotate donotrotate dontrotate nonrotatable fixed fixedorientation orientationfixed \
         lockrotation rotationlock rotationlocked lockorientation orientationlocked keeporientation",
    ),
    (
        Role::Upright,
        "upright keepupright thissideup thiswayup | thisendup sideup wayup uprightonly mustbeupright \
         muststayupright stayupright isupright uprightrequired keepvertical verticalonly keepflat donottip \
         donottilt donotflip notip notilt notipping aufrecht",
    ),
    (
        Role::Tippable,
        "tippable | tiltable cantip cantilt canflip maytip canbetipped allowtip allowtilt allowtipping \
         allowtilting tipallowed tiltallowed tippingallowed tilt kippbar",
    ),
    (
        Role::Stackable,
        "stackable | isstackable canstack canbestacked stack stacking allowstacking stackingallowed \
         stackallowed stapelbar gerbable empilable apilable",
    ),
    (
        Role::Unstackable,
        "donotstack | dontstack nostack nostacking nonstackable notstackable unstackable nonstack \
         nothingontop toponly toploadonly notopload nichtstapelbar",
    ),
    (Role::Fragile, "fragile | isfragile zerbrechlich fragil"),
    (
        Role::MaxLoad,
        "maxload maximumload maxtopload topload loadlimit maxstackweight | bearingcapacity loadbear \
         loadbearing auflast maxauflast stapellast",
    ),
    (
        Role::OnlyIn,
        "onlyin allowedbins allowedbin allowedbintypes allowedboxes allowedcartons allowedcontainers \
         allowedvehicles allowedin",
    ),
    (
        Role::Together,
        "together keeptogether shiptogether packtogether loadtogether staytogether togethergroup samebin",
    ),
    (
        Role::Stop,
        "stop stopno stopnr stopnumber stop# stopsequence deliverystop dropno dropnumber drop# dropsequence \
         deliverysequence deliveryseq unloadsequence unloadingsequence unloadorder unloadingorder | drop dropoff \
         stopp abladestelle entladestelle arret parada",
    ),
    (Role::Profit, "profit | value"),
    (Role::Group, "group | category"),
];

const BINS: &[Names] = &[
    (
        Role::Id,
        "id | name | bin | type | container | carton box pallet vehicle | sku code | description | # no nr",
    ),
    (Role::Quantity, "count stock available quantity qty copies anzahl"),
    (Role::Cost, "cost | price preis prix precio"),
    (
        Role::Weight,
        "maxweight maximumweight weightlimit weightcapacity payload maxpayload maxload loadcapacity \
         loadlimit maximumload nutzlast zuladung traglast chargeutile maxgewicht mgw gvw gvwr | weight \
         gewicht",
    ),
    (Role::Volume, "maxvolume maximumvolume volumecapacity | volume vol"),
    (Role::Tare, "tare tareweight emptyweight leergewicht eigengewicht"),
    (
        Role::Margin,
        "margin | trim edgetrim trimcut trimming padding cushioning clearance wallclearance besaumung",
    ),
    (Role::Obstacles, "obstacles obstacle | defects"),
    (Role::Open, "open opensides openside cuttofit"),
    (Role::Preset, "preset"),
    (Role::Door, "door | loadingside loadedfrom"),
    (Role::Axles, "axles"),
    (Role::Balance, "balance | balancetolerance cogtolerance"),
];

/// Words that only say whose measure it is, as in "Carton length".
const FILLERS: &str = "item unit box carton case package pkg product part piece bin container pallet sheet \
                       outer inner internal external inside dim each ea per of the";

impl Role {
    /// The role of a name, and its rank among that role's names: 0 is the best.
    pub(in crate::read) fn of(name: &str, listing: Listing) -> Option<(Self, usize)> {
        static INDEXES: LazyLock<[Index; 2]> = LazyLock::new(|| [index(ITEMS), index(BINS)]);
        INDEXES[listing as usize].get(name).copied()
    }

    /// Its name in notes and for `--column`.
    pub(in crate::read) fn name(self, listing: Listing) -> &'static str {
        let own = if listing == Listing::Items { ITEMS } else { BINS };
        let names = SHARED.iter().chain(own).find(|(role, _)| *role == self).map_or("", |(_, names)| names);
        match self {
            Self::Size => "size",
            Self::MaxLoad => "max_load",
            Self::OnlyIn => "only_in",
            Self::PerCarton => "pieces_per_carton",
            Self::CartonNumbers => "carton_numbers",
            Self::Fixed => "no_rotation",
            Self::Unstackable => "do_not_stack",
            Self::LengthUnit => "unit",
            Self::MassUnit => "weight_unit",
            Self::Opening => "opening",
            Self::DoorWidth => "door_width",
            Self::DoorHeight => "door_height",
            Self::AxlePosition(axle) => ["front_axle_position", "rear_axle_position"][usize::from(axle)],
            Self::AxleLimit(axle) => ["front_axle_limit", "rear_axle_limit"][usize::from(axle)],
            Self::Weight => "weight",
            Self::Volume => "volume",
            _ => names.split(' ').next().unwrap_or_default(),
        }
    }

    pub(in crate::read) fn is_geometric(self) -> bool {
        self <= Self::Size
    }
}

/// The role and the rank of each name.
type Index = HashMap<&'static str, (Role, usize)>;

fn index(own: &[Names]) -> Index {
    let mut index = Index::new();
    for (role, names) in SHARED.iter().chain(own) {
        for (rank, tier) in names.split('|').enumerate() {
            for name in tier.split_ascii_whitespace() {
                index.entry(name).or_insert((*role, rank));
            }
        }
    }
    index
}

pub(super) fn is_filler(word: &str) -> bool {
    is_among(word, FILLERS)
}

pub(super) fn is_among(word: &str, words: &str) -> bool {
    words.contains(word) && words.split_ascii_whitespace().any(|known| known == word)
}
