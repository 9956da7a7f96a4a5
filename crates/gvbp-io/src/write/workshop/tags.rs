//! The tags on the cuts of a drawing, placed so that they hide neither each other nor a part's name.

use std::fmt::Result;

use crate::write::picture::{Area, CHARACTER_WIDTH, HORIZONTAL, Pen, VERTICAL};

pub(super) const CUT_COLOUR: &str = "#b3261e";
/// With more cuts than this, a drawing has no room for tags.
const MOST_TAGS: usize = 600;
/// Where along its cut a tag is tried, as shares of the way.
const PLACES: [f64; 11] = [0.5, 0.35, 0.65, 0.2, 0.8, 0.0, 1.0, 0.1, 0.9, 0.28, 0.72];

pub(super) struct Tags {
    font: f64,
    has_room: bool,
    names: Vec<Area>,
    placed: Vec<Area>,
}

pub(super) struct Tag {
    text: String,
    area: Area,
    font: f64,
    is_upright: bool,
}

/// The line along which a tag may slide.
#[derive(Clone, Copy)]
pub(super) struct Track {
    pub(super) ends: [[f64; 2]; 2],
    /// Whether the text reads upwards.
    pub(super) is_upright: bool,
}

impl Tags {
    /// Room for this many tags, among names that take these areas.
    pub(super) fn new(cuts: usize, names: Vec<Area>) -> Self {
        let font = match cuts {
            ..=30 => 10.0,
            31..=80 => 8.5,
            _ => 7.0,
        };
        Self { font, has_room: cuts <= MOST_TAGS, names, placed: Vec::new() }
    }

    /// Places the first of the texts that has room. The last, which is the shortest, may cover a name.
    pub(super) fn place(&mut self, texts: &[String], track: Track) -> Option<Tag> {
        let attempts = texts.iter().map(|text| (text, true)).chain(texts.last().map(|text| (text, false)));
        let (text, area) = attempts.filter(|_| self.has_room).find_map(|(text, spares_names)| {
            let names = if spares_names { &self.names[..] } else { &[] };
            let is_free = |area: &Area| !self.placed.iter().chain(names).any(|other| overlap(area, other));
            Some((text, self.areas(text, track, Some(text) == texts.last()).find(is_free)?))
        })?;
        self.placed.push(area);
        Some(Tag { text: text.clone(), area, font: self.font, is_upright: track.is_upright })
    }

    /// The places of a text on a track. Unless it `may_jut`, it has none on a track that is too short.
    fn areas(&self, text: &str, track: Track, may_jut: bool) -> impl Iterator<Item = Area> {
        let (length, depth) =
            (CHARACTER_WIDTH * self.font * text.chars().count() as f64 + 5.0, self.font + 2.0);
        let size = if track.is_upright { [depth, length] } else { [length, depth] };
        let [start, end] = track.ends;
        let way = [0, 1].map(|axis| end[axis] - start[axis]);
        let along = usize::from(way[1] > way[0]);
        let play = way[along] - size[along] - 2.0;
        PLACES.into_iter().filter(move |_| may_jut || play >= 0.0).map(move |share| {
            let mut corner = [0, 1].map(|axis| start[axis] + (way[axis] - size[axis]) / 2.0);
            corner[along] += (share - 0.5) * play.max(0.0);
            [corner[0], corner[1], size[0], size[1]]
        })
    }
}

impl Tag {
    pub(super) fn draw(&self, pen: &mut Pen) -> Result {
        let [left, top, width, height] = self.area;
        pen.rectangle(self.area, r##"rx="3" fill="#fff""##)?;
        let frame = if self.is_upright { VERTICAL } else { HORIZONTAL };
        pen.turned_text(&self.text, self.font, [left + width / 2.0, top + height / 2.0], frame)
    }
}

fn overlap(one: &Area, other: &Area) -> bool {
    (0..2).all(|axis| one[axis] < other[axis] + other[axis + 2] && other[axis] < one[axis] + one[axis + 2])
}
