//! Random cases. Numbers are small multiples of a unit, so that many sums tie. In a fine case some are then
//! moved by about a step of the grid or less, so that those ties are settled by digits which the grid drops.

use gvbp::{CutDirection, Cuts, Decimal, Door, Rotation};

use super::case::{Bin, Case, Cuboid, Item, LENGTH_PLACES};

/// Each adds one rule to a case, where its number of sides allows.
const RULES: &[fn(&mut Case, &mut Random)] = &[
    gap,
    min_support,
    max_load,
    apart,
    material,
    only_in,
    together,
    margin,
    obstacles,
    cuts,
    door,
    opening,
    stops,
    fragile,
    axles,
    balance,
    open,
];

pub(super) const LENGTH_UNIT: i64 = 10_i64.pow(LENGTH_PLACES as u32);
/// What is added to a fine length. A step of the grid is 1000 while every side of a bin is below 10 units.
const LENGTH_NUDGES: [i64; 8] = [0, 0, 1, -1, -1, 100, -900, -1000];
const GROUPS: u64 = 4;
const MATERIALS: u64 = 3;

pub(super) struct Shape {
    pub(super) most_sides: u64,
    /// The longest side and the largest capacity of a bin, in units.
    pub(super) longest: u64,
    pub(super) most_copies: u64,
    /// Of ten cases, how many have more digits than the grid holds.
    pub(super) fine_in_ten: u64,
}

pub(super) fn generate(seed: u64, shape: &Shape) -> Case {
    let random = &mut Random { state: seed, longest: shape.longest, fine: Fine::default() };
    if random.below(10) < shape.fine_in_ten {
        random.fine =
            Fine { lengths: !random.one_in(5), weights: random.one_in(2), prices: random.one_in(4) };
    }
    let mut case = Case { sides: random.below(shape.most_sides + 1) as usize, ..Case::default() };
    case.bins = (0..=random.below(3)).map(|_| bin(case.sides, random)).collect();
    let mut left = shape.most_copies;
    while left > 0 {
        let mut item = match case.items.last() {
            Some(last) if random.one_in(3) => last.clone(),
            _ => item(case.sides, random),
        };
        // Twins differ in their rules only.
        item.rotation = rotation(case.sides, random);
        item.quantity = random.below(2 + shape.most_copies / 5).max(u64::from(!random.one_in(12))).min(left);
        left -= item.quantity;
        case.items.push(item);
    }
    if case.sides >= 2 && random.fine.lengths && random.one_in(4) {
        return row_of_twins(case, shape, random);
    }
    let rarity = 2 + random.below(5);
    for rule in RULES {
        if random.one_in(rarity) {
            rule(&mut case, random);
        }
    }
    case
}

/// Makes all items the same near cube but for their rotation rules, and the bin a row that nearly holds all.
fn row_of_twins(mut case: Case, shape: &Shape, random: &mut Random) -> Case {
    let mut size = vec![LENGTH_UNIT; case.sides];
    size[1 + random.below(case.sides as u64 - 1) as usize] -= 900;
    let twin = Item { size, profit: Decimal::ONE, ..Item::default() };
    for item in &mut case.items {
        *item = Item { quantity: item.quantity, rotation: item.rotation.clone(), ..twin.clone() };
    }
    let mut size = vec![LENGTH_UNIT; case.sides];
    size[0] = shape.most_copies as i64 * LENGTH_UNIT - 1000 * random.below(3) as i64;
    Case { bins: vec![Bin { size, cost: Decimal::ONE, ..Bin::default() }], ..case }
}

fn bin(sides: usize, random: &mut Random) -> Bin {
    let longest = random.longest;
    Bin {
        size: (0..sides).map(|_| random.length(longest / 2, longest)).collect(),
        capacity: (sides == 0 || random.one_in(2)).then(|| random.weight(longest / 2, longest)),
        count: random.one_in(3).then(|| random.below(4)),
        cost: random.price(Decimal::new(1, -12)),
        ..Bin::default()
    }
}

fn item(sides: usize, random: &mut Random) -> Item {
    let longest = random.longest / 2 + random.below(3);
    // Nearly a cube: sides that round alike hide the rotation rule.
    let (least, most) = if random.one_in(3) { [1 + random.below(longest); 2].into() } else { (1, longest) };
    let mut size: Vec<i64> = (0..sides).map(|_| random.length(least, most)).collect();
    if sides > 0 && random.fine.lengths && random.one_in(25) {
        size[0] = 1;
    }
    Item {
        size,
        weight: random.weight(0, longest),
        profit: random.price(Decimal::new(123_456_789_012_345_671, -19)),
        ..Item::default()
    }
}

fn rotation(sides: usize, random: &mut Random) -> Rotation {
    match random.below(4) {
        0 => Rotation::Any,
        1 => Rotation::Upright,
        2 if sides > 0 => Rotation::Up(vec![random.below(sides as u64) as usize]),
        _ => Rotation::None,
    }
}

fn open(case: &mut Case, random: &mut Random) {
    let longest = |item: &Item| item.size.iter().max().map_or(0, |side| side + case.gap + LENGTH_UNIT);
    let row: i64 = case.items.iter().map(|item| longest(item) * item.quantity as i64).sum();
    for bin in &mut case.bins {
        for side in 0..case.sides {
            let is_balanced = bin.balance.iter().any(|&(own, _)| own == side);
            if random.one_in(2) && !(is_balanced && side == 2) {
                let is_unlimited = random.one_in(2) && !(is_balanced && bin.axles.is_some());
                bin.size[side] += if is_unlimited { 6 * (row + bin.size[side]) } else { 0 };
                bin.open.push((side, is_unlimited));
            }
        }
    }
}

fn gap(case: &mut Case, random: &mut Random) {
    if case.sides > 0 {
        case.gap = random.length(0, 1);
    }
}

fn min_support(case: &mut Case, random: &mut Random) {
    if case.sides == 3 {
        case.min_support = Decimal::new(25 * (1 + random.below(4) as i128), -2);
    }
}

fn max_load(case: &mut Case, random: &mut Random) {
    for item in case.items.iter_mut().filter(|_| case.sides == 3) {
        item.max_load = random.one_in(2).then(|| random.weight(0, 4));
    }
}

fn put_in_groups(case: &mut Case, random: &mut Random) {
    case.items.iter_mut().for_each(|item| item.group = (!random.one_in(3)).then(|| random.below(GROUPS)));
}

fn apart(case: &mut Case, random: &mut Random) {
    put_in_groups(case, random);
    case.apart = (0..2).map(|_| (random.below(GROUPS), random.below(GROUPS))).collect();
}

fn together(case: &mut Case, random: &mut Random) {
    put_in_groups(case, random);
    case.together = (0..GROUPS).filter(|_| !random.one_in(3)).collect();
}

fn material(case: &mut Case, random: &mut Random) {
    let all = random.one_in(2);
    case.items
        .iter_mut()
        .for_each(|item| item.material = (all || random.one_in(2)).then(|| random.below(MATERIALS)));
    case.bins.iter_mut().for_each(|bin| bin.material = random.one_in(3).then(|| random.below(MATERIALS)));
}

fn only_in(case: &mut Case, random: &mut Random) {
    let types = case.bins.len() as u64;
    for item in &mut case.items {
        item.only_in = (!random.one_in(3))
            .then(|| (0..=random.below(2)).map(|_| random.below(types) as usize).collect());
    }
}

fn margin(case: &mut Case, random: &mut Random) {
    case.bins.iter_mut().filter(|_| case.sides > 0).for_each(|bin| bin.margin = random.length(0, 1));
}

fn obstacles(case: &mut Case, random: &mut Random) {
    for bin in case.bins.iter_mut().filter(|_| case.sides > 0) {
        for _ in 0..random.below(4) {
            let mut span = |&wall: &i64| {
                let side = random.length(1, random.longest / 3);
                (random.length(0, random.longest).min(wall - side) * i64::from(!random.one_in(3)), side)
            };
            let (position, size) = bin.size.iter().map(&mut span).unzip();
            bin.obstacles.push(Cuboid { position, size });
        }
    }
}

fn cuts(case: &mut Case, random: &mut Random) {
    let staged = [Cuts::guillotine(), Cuts::guillotine().with_stages(1 + random.below(3) as u32)];
    let rule = staged[usize::from(!random.one_in(4))];
    let directed = [rule, rule.with_first(CutDirection::Rip), rule.with_first(CutDirection::Cross)];
    case.cuts = Some(directed[random.below(3) as usize]).filter(|_| case.sides == 2);
}

/// The bins of a case that may have the rules for vehicles.
fn vehicles(case: &mut Case) -> &mut [Bin] {
    if (2..=3).contains(&case.sides) && case.cuts.is_none() { &mut case.bins } else { &mut [] }
}

fn door(case: &mut Case, random: &mut Random) {
    for bin in vehicles(case) {
        let door = [Door::End, Door::Side, Door::Top][random.below(bin.size.len() as u64) as usize];
        bin.door = (!random.one_in(4)).then_some(door);
    }
}

fn opening(case: &mut Case, random: &mut Random) {
    for bin in vehicles(case) {
        bin.opening =
            Some((1..bin.size.len()).map(|_| random.length(random.longest / 3, random.longest)).collect());
    }
}

fn stops(case: &mut Case, random: &mut Random) {
    if !vehicles(case).is_empty() {
        case.items.iter_mut().for_each(|item| item.stop = Some(random.below(4)).filter(|&stop| stop > 0));
    }
}

fn fragile(case: &mut Case, random: &mut Random) {
    case.items.iter_mut().for_each(|item| item.is_fragile = case.sides == 3 && random.one_in(2));
}

fn axles(case: &mut Case, random: &mut Random) {
    for bin in vehicles(case) {
        let mut axles = [-random.length(0, 2), bin.size[0] - random.length(0, 2)]
            .map(|at| (at, random.weight(1, random.longest)));
        axles.rotate_left(random.below(2) as usize);
        bin.axles = (axles[0].0 != axles[1].0).then_some(axles);
    }
}

fn balance(case: &mut Case, random: &mut Random) {
    for bin in vehicles(case) {
        for side in 0..bin.size.len() {
            let [low, high] = [50 - 10 * random.below(4), 50 + 5 * random.below(4)]
                .map(|percent| Decimal::new(percent.into(), -2));
            bin.balance.extend(
                (!random.one_in(3)).then_some((side, [if side == 2 { Decimal::ZERO } else { low }, high])),
            );
        }
    }
}

struct Random {
    state: u64,
    longest: u64,
    fine: Fine,
}

/// Which numbers have more digits than the grid holds.
#[derive(Default)]
struct Fine {
    lengths: bool,
    weights: bool,
    prices: bool,
}

impl Random {
    /// A number from 0 to before `end`.
    fn below(&mut self, end: u64) -> u64 {
        self.state = self.state.wrapping_add(1).wrapping_mul(0x5851_f42d_4c95_7f2d).rotate_left(23);
        (self.state.wrapping_mul(0x2545_f491_4f6c_dd1d) >> 33) % end
    }

    fn one_in(&mut self, cases: u64) -> bool {
        self.below(cases) == 0
    }

    /// From `least` to `most`, and -1, 0 or 1 to add in the last place if it is fine.
    fn nudged(&mut self, least: u64, most: u64, is_fine: bool) -> (i64, i64) {
        let (units, nudge) = (least + self.below(most - least + 1), self.below(3) as i64 - 1);
        (units as i64, if is_fine && units > 0 { nudge } else { 0 })
    }

    fn length(&mut self, least: u64, most: u64) -> i64 {
        let units = (least + self.below(most - least + 1)) as i64;
        let nudge = LENGTH_NUDGES[self.below(LENGTH_NUDGES.len() as u64) as usize];
        units * LENGTH_UNIT + if self.fine.lengths && units > 0 { nudge } else { 0 }
    }

    fn weight(&mut self, least: u64, most: u64) -> Decimal {
        // A long unit keeps the nudge from looking like binary noise, which the builder drops.
        let unit = if self.fine.weights { 12_345_678_901_234_567 } else { 10_i128.pow(17) };
        let (units, nudge) = self.nudged(least, most, self.fine.weights);
        Decimal::new(i128::from(units) * unit + i128::from(nudge), -17)
    }

    fn price(&mut self, nudge_size: Decimal) -> Decimal {
        let (units, nudge) = self.nudged(0, 6, self.fine.prices);
        Decimal::from(units) + Decimal::from(nudge) * nudge_size
    }
}
