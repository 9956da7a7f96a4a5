//! A bin of boxes, with each box's step on its top and its id on its sides. In a vehicle, each block is one box
//! of the picture.

use std::fmt::{self, Display, Result};
use std::ops::RangeInclusive;
use std::rc::Rc;

use gvbp_core::{Decimal, GivenBin, PlannedBin};

use super::camera::Camera;
use super::colour::Colour;
use super::occlusion::OcclusionMask;
use super::partition::{Corner, Face, OBSTACLE_STEP, Partition, Piece};
use super::pen::{EMPTY, FRAME, Label, MARGIN_OUTLINE, Pen, Pixels};
use super::scale::{Proportions, WIDTH, span};
use crate::write::bay::Bay;
use crate::write::distinct::DistinctBin;
use crate::write::words::{Joined, rounded};

/// The length of a bin's longest side in the units of the drawing.
const RESOLUTION: f64 = 20_000.0;
/// The light on the faces across each axis.
const LIGHT: [f64; 3] = [0.76, 0.89, 1.0];
/// With more pieces than this, finding the hidden ones costs less than drawing them.
const CULLING_THRESHOLD: usize = 150;
/// The corners around a box as it is seen, each as its end along every axis.
const SILHOUETTE: [[usize; 3]; 6] = [[1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 1, 1], [0, 0, 1], [1, 0, 1]];
/// The size of the steps on the boxes, beside that of other text.
const STEP_FONT_SCALE: f64 = 0.85;
const STAGE_STEP_FONT_SCALE: f64 = 1.5;
/// What is cut from each side, and from the top and bottom, of a stage, which has no lengths around it.
const STAGE_CROP: [f64; 2] = [44.0, 20.0];
/// Obstacles are translucent, since one at a near wall would hide the load.
const OBSTACLE_OPACITY: f64 = 0.62;

#[derive(Clone)]
pub(in crate::write) struct Solid<'a> {
    bin: &'a PlannedBin,
    given: &'a GivenBin,
    pub(super) bay: Option<&'a Bay>,
    pub(super) extent: Corner,
    stretched: bool,
    pub(super) boxes: Vec<[Corner; 2]>,
    /// The corners of the door, which is flat.
    pub(super) door: Option<[Corner; 2]>,
    /// The room within the margin, if there is one.
    room: Option<[Corner; 2]>,
    tree: Rc<Partition>,
    pub(super) camera: Camera,
}

impl<'a> Solid<'a> {
    pub(super) fn new(distinct: &'a DistinctBin) -> Self {
        let (bin, bay) = (distinct.by_steps(), distinct.bay.as_ref());
        let given = &*distinct.given;
        let Proportions { sides, stretched } = Proportions::of(&given.size);
        let extent = [0, 1, 2].map(|axis| (sides[axis] * RESOLUTION).round() as i32);
        let corners = |position: &[Decimal], size: &[Decimal]| {
            let place = |axis: usize| {
                span(&given.size, position, size, axis)
                    .map(|share| (share * f64::from(extent[axis])).round() as i32)
            };
            let places = [0, 1, 2].map(place);
            [places.map(|[low, _]| low), places.map(|[low, high]| high.max(low + 1))]
        };
        let boxes = Vec::from_iter(bin.items.iter().map(|placed| corners(&placed.position, &placed.size)));
        let obstacles = given.obstacles.iter().map(|obstacle| corners(&obstacle.position, &obstacle.size));
        let room = (given.margin > Decimal::ZERO).then(|| {
            let margins = [0, 1, 2].map(|axis| given.margin_along(axis));
            corners(&margins, &[0, 1, 2].map(|axis| given.size[axis] - margins[axis] - margins[axis]))
        });
        let tree = Rc::new(Partition::new(&boxes, &Vec::from_iter(obstacles)));
        let door = bay.and_then(|bay| bay.door_span(given)).map(|span| {
            [0, 1].map(|end| [0, 1, 2].map(|axis| (span[axis][end] * f64::from(extent[axis])).round() as i32))
        });
        Self { bin, given, bay, extent, stretched, boxes, door, room, tree, camera: Camera::new(extent) }
    }

    /// What the page needs to draw the bin from any side, as JSON with no strings in it:
    /// `[size, extent, [bearing, elevation], scale, tree, room, door, blocks]`. The room and the door are two
    /// corners each, or empty. A block is its two corners and its boxes along each axis.
    pub(in crate::write) fn scene(&self) -> impl Display {
        fmt::from_fn(|out| {
            let (size, extent) = (Joined(&self.given.size, ","), Joined(self.extent, ","));
            let angles = Joined(self.camera.angles.map(|angle| rounded(angle, 6)), ",");
            let (scale, room) =
                (rounded(self.camera.scale, 8), Joined(self.room.iter().flatten().flatten(), ","));
            let (door, blocks) = (Joined(self.door.iter().flatten().flatten(), ","), self.block_data());
            write!(out, "[[{size}],[{extent}],[{angles}],{scale},{},[{room}],[{door}],[{blocks}]]", self.tree)
        })
    }

    pub(in crate::write) fn stage_view_box(&self) -> impl Display {
        let [left, top] = STAGE_CROP;
        Joined([left, top, WIDTH - 2.0 * left, self.height() - 2.0 * top].map(Pixels), " ")
    }

    pub(super) fn height(&self) -> f64 {
        self.camera.height
    }

    pub(super) fn draw(&self, pen: &mut Pen) -> Result {
        self.draw_stage(pen, 1..=self.boxes.len())?;
        self.frame(pen)?;
        self.draw_door(pen)
    }

    /// Draws the boxes of these steps, on the earlier ones in grey.
    pub(in crate::write) fn draw_stage(&self, pen: &mut Pen, steps: RangeInclusive<usize>) -> Result {
        let whole = [[0; 3], self.extent];
        let walls = (0..3).map(|axis| self.path(&face_corners(&whole, 0, axis)));
        write!(
            pen.out,
            r#"<path d="{}" fill="{EMPTY}" stroke="{FRAME}" stroke-width=".8"/>"#,
            Joined(walls, "")
        )?;
        if let Some(room) = &self.room {
            let [outer, inner] = [&whole, room].map(|cuboid| self.path(&face_corners(cuboid, 0, 2)));
            write!(pen.out, r#"<path class="margin" d="{outer}" fill="{}"/>"#, Colour::MARGIN)?;
            write!(pen.out, r#"<path d="{inner}" fill="{EMPTY}" {MARGIN_OUTLINE}/>"#)?;
        }
        pen.begin_items(self.boxes.len())?;
        for piece in self.visible_pieces(*steps.end()) {
            if piece.step == OBSTACLE_STEP {
                self.obstacle(pen, piece)?
            } else {
                self.piece(pen, piece, &steps)?
            }
        }
        pen.end()
    }

    /// The pieces that are loaded by a step, from back to front, without those that many boxes hide.
    fn visible_pieces(&self, step: usize) -> Vec<&Piece> {
        let mut pieces = self.tree.back_to_front();
        pieces.retain(|piece| piece.step <= step);
        if pieces.len() > CULLING_THRESHOLD {
            let mut mask = OcclusionMask::new(self.camera.height);
            let corner =
                |piece: &Piece, ends: [usize; 3]| [0, 1, 2].map(|axis| piece.corners[ends[axis]][axis]);
            pieces.reverse();
            let outline = |piece: &Piece| SILHOUETTE.map(|ends| self.camera.project(corner(piece, ends)));
            pieces.retain(|piece| piece.step == OBSTACLE_STEP || mask.add(outline(piece)));
            pieces.reverse();
        }
        pieces
    }

    fn piece(&self, pen: &mut Pen, piece: &Piece, steps: &RangeInclusive<usize>) -> Result {
        let visible = |&axis: &usize| match piece.faces[1][axis] {
            Face::Open => true,
            Face::Cut => false,
            Face::Covered(step) => step > *steps.end(),
        };
        if !(0..3).any(|axis| visible(&axis)) {
            return Ok(());
        }
        let (placed, is_new) = (&self.bin.items[piece.step - 1], steps.contains(&piece.step));
        let staged = *steps != (1..=self.boxes.len());
        let colour = if is_new { pen.plan.colour(placed.item) } else { Colour::FADED };
        if is_new {
            pen.begin_item(piece.step, placed)?
        } else {
            write!(pen.out, "<g>")?
        }
        for axis in (0..3).filter(visible) {
            self.face(pen, piece, axis, colour.lit(LIGHT[axis]))?;
            self.divide_face(pen, piece, axis)?;
            // A stage is shown small, so it has only the steps, in larger figures.
            if is_new && staged && self.bay.is_some() {
                self.number_face(pen, piece, axis)?;
            } else if is_new && (axis == 2 || !staged) {
                self.label_face(
                    pen,
                    piece,
                    axis,
                    if staged { STAGE_STEP_FONT_SCALE } else { STEP_FONT_SCALE },
                )?;
            }
        }
        pen.end()
    }

    fn face(&self, pen: &mut Pen, piece: &Piece, axis: usize, fill: Colour) -> Result {
        let outline = self.path(&face_corners(&piece.corners, 1, axis));
        if !borders(piece, axis).contains(&Face::Cut) {
            return write!(pen.out, r#"<path d="{outline}" fill="{fill}"/>"#);
        }
        // An outline in the face's own colour hides the seam between two pieces.
        write!(pen.out, r#"<path d="{outline}" fill="{fill}" stroke="{fill}"/>"#)?;
        self.uncut_edges(pen, piece, axis)
    }

    fn obstacle(&self, pen: &mut Pen, piece: &Piece) -> Result {
        for axis in (0..3).filter(|&axis| piece.faces[1][axis] != Face::Cut) {
            let (outline, fill) =
                (self.path(&face_corners(&piece.corners, 1, axis)), Colour::OBSTACLE.lit(LIGHT[axis]));
            let style = format_args!(r#"fill="{fill}" fill-opacity="{OBSTACLE_OPACITY}" stroke="none""#);
            write!(pen.out, r#"<path class="obstacle" d="{outline}" {style}/>"#)?;
            self.uncut_edges(pen, piece, axis)?;
        }
        Ok(())
    }

    /// Draws the edges of a piece's near face that are edges of the whole cuboid.
    fn uncut_edges(&self, pen: &mut Pen, piece: &Piece, axis: usize) -> Result {
        let (corners, borders) = (face_corners(&piece.corners, 1, axis), borders(piece, axis));
        let edges = (0..4).filter(|&edge| borders[edge] != Face::Cut);
        let edges = edges.map(|edge| self.path(&[corners[edge], corners[(edge + 1) % 4]]));
        write!(pen.out, r#"<path d="{}"/>"#, Joined(edges, ""))
    }

    /// Writes on a face, on the one piece of the box that holds the middle of that face.
    fn label_face(&self, pen: &mut Pen, piece: &Piece, axis: usize, font_scale: f64) -> Result {
        let ([low, high], [start, end]) = (piece.corners, self.boxes[piece.step - 1]);
        let text_axes = self.camera.text_axes(axis);
        if !text_axes
            .iter()
            .all(|&(other, _)| (low[other]..high[other]).contains(&start[other].midpoint(end[other])))
        {
            return Ok(());
        }
        let [width, height] =
            text_axes.map(|(other, _)| f64::from(high[other] - low[other]) * self.camera.scale);
        let label = match axis {
            2 => Label::whole(&piece.step.to_string(), width / font_scale, 0.75 * height / font_scale),
            _ => Label::fitted(pen.plan.id(self.bin.items[piece.step - 1].item), width, height),
        };
        let Some(label) = label else { return Ok(()) };
        // A step stands upright, since a top is seen at too flat an angle to read.
        let slanted = text_axes.map(|(other, sign)| self.camera.axes[other].map(|part| sign * part));
        let frame = if axis == 2 { [[font_scale, 0.0], [0.0, font_scale]] } else { slanted };
        let corners = face_corners(&piece.corners, 1, axis);
        pen.label(&label, self.camera.between(corners[0], corners[2]), frame)
    }

    /// The near edges of the bin and the lengths of its sides.
    fn frame(&self, pen: &mut Pen) -> Result {
        let [x, y, z] = self.extent;
        let edges = [[0, y, z], [x, 0, z], [x, y, 0]].map(|end| self.path(&[self.extent, end]));
        write!(pen.out, r#"<path d="{}" stroke="{FRAME}" stroke-width=".6" opacity=".7"/>"#, edges.concat())?;
        let sides = [
            ([0, y, 0], [x, y, 0], [8.0, 14.0], "start", format!("x {}", self.given.size[0])),
            ([x, 0, 0], [x, y, 0], [-8.0, 14.0], "end", format!("y {}", self.given.size[1])),
            ([0, y, 0], [0, y, z], [6.0, 0.0], "start", format!("z {}", self.given.size[2])),
            ([0, y, 0], [0, y, 0], [4.0, 10.0], "start", "0".to_owned()),
            ([x, 0, 0], [x, 0, 0], [-4.0, 10.0], "end", "0".to_owned()),
        ];
        for (from, to, shift, anchor, text) in sides {
            let [across, down] = self.camera.between(from, to);
            pen.note([across + shift[0], down + shift[1]], anchor, &text)?;
        }
        if let Some(unit) = pen.plan.instance.unit() {
            pen.note([2.0, self.height() - 8.0], "start", &format!("lengths in {unit}"))?;
        }
        if self.stretched { pen.note([WIDTH - 2.0, 8.0], "end", "not to scale") } else { Ok(()) }
    }

    /// Path data through these corners, closed if it is more than a line.
    pub(super) fn path(&self, corners: &[Corner]) -> String {
        let places =
            corners.iter().flat_map(|&corner| self.camera.project(corner)).map(|place| rounded(place, 1));
        format!("M{}{}", Joined(places, " "), if corners.len() > 2 { "z" } else { "" })
    }
}

/// The corners of a cuboid's low or high face across an axis, in order around it.
pub(super) fn face_corners(corners: &[Corner; 2], end: usize, axis: usize) -> [Corner; 4] {
    [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(first, second): (usize, usize)| {
        [0, 1, 2].map(|other| corners[[end, first, second][(other + 3 - axis) % 3]][other])
    })
}

/// What lies beyond each edge of a face across an axis, in the order of [`face_corners`].
fn borders(piece: &Piece, axis: usize) -> [Face; 4] {
    let (first, second) = ((axis + 1) % 3, (axis + 2) % 3);
    [(0, second), (1, first), (1, second), (0, first)].map(|(end, other)| piece.faces[end][other])
}
