//! The workshop's page. Its markup is in `templates/workshop.html`.

use std::io::Result;

use askama::Template;

use super::card::Card;
use super::job::{Job, Layout, Survey};
use super::pattern::Pattern;
use super::print::PrintSetting;
use crate::write::bin_numbers::BinNumbers;
use crate::write::page::{Figure, GROUP_SIZE, Holder, Overview};
use crate::write::parts::Output;
use crate::write::plan::Plan;
use crate::write::words::{capitalised, counted};

const STYLE: &str = include_str!("../../../assets/workshop.css");
const SCRIPT: &str = include_str!("../../../assets/workshop.js");

type Shown<'a> = [(&'a Layout<'a>, Pattern)];

#[derive(Template)]
#[template(path = "workshop.html")]
struct Page<'a> {
    plan: &'a Plan<'a>,
    title: &'a str,
    job: &'a Job<'a>,
    survey: &'a Survey<'a>,
    overview: Overview<'a>,
    omission: Option<String>,
}

pub(super) fn write(job: &Job, out: &mut Output) -> Result<()> {
    let (plan, survey) = (job.plan, &job.survey_to_draw()?);
    let numbers = Vec::from_iter(survey.shown.iter().map(|(layout, _)| BinNumbers::only(layout.number)));
    let holders = survey.shown.iter().zip(&numbers).map(|((layout, pattern), numbers)| Holder {
        bin: &pattern.bin,
        times: layout.sheets.count(),
        numbers,
    });
    let omission = job.omission(survey);
    let mut overview = Overview::new(plan, &job.usage, holders, "layout", omission.is_some());
    overview.figures[0] =
        Figure::new(&format!("{}s", plan.terms.bin), plan.bins_used(), &counted(job.layouts.len(), "layout"));
    overview.figures.push(Figure::new("cuts", survey.cuts, &job.kerf_text()));
    if let Some((layout, offcut)) = &survey.largest_offcut {
        let figure = Figure::new("largest offcut", plan.size_text(&offcut.size), &layout.name());
        overview.figures.push(Figure { class: "wide", ..figure });
    }
    let title = plan.instance.name().unwrap_or("Cutting plan");
    Page { plan, title, job, survey, overview, omission }.write_into(out)
}

impl<'a> Page<'a> {
    /// The layouts in groups, each but the first with a title.
    fn groups(&self) -> impl Iterator<Item = (Option<String>, &'a Shown<'a>)> {
        self.survey.shown.chunks(GROUP_SIZE).enumerate().map(|(position, shown)| {
            let (from, to) = (shown[0].0.number, shown[shown.len() - 1].0.number);
            let title = if from == to { format!("Layout {from}") } else { format!("Layouts {from} to {to}") };
            ((position > 0).then_some(title), shown)
        })
    }

    fn cards(&self, shown: &'a Shown<'a>) -> impl Iterator<Item = (Card<'a>, PrintSetting)> {
        shown.iter().map(|(layout, pattern)| {
            let card = Card::new(self.job, layout, pattern);
            let setting = PrintSetting::of(&card, self.job.is_of_bars());
            (card, setting)
        })
    }

    /// "Sheet" or "Bar".
    fn stock(&self) -> String {
        capitalised(self.plan.terms.bin)
    }

    fn purchase_title(&self) -> String {
        capitalised(&self.job.purchase_title())
    }
}
