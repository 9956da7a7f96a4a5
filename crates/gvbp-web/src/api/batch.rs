//! `/batch`: many orders in one body, and the answer to each as soon as those before it are sent.

use std::io::Cursor;
use std::ops::ControlFlow;

use axum::body::Bytes;
use axum::extract::State;
use axum::http::{Uri, header};
use axum::response::{IntoResponse, Response};
use gvbp::Cancel;
use gvbp_core::parallel::{self, Sink};
use gvbp_frontend::batch::{Job as Order, Jobs as Orders, Packer, Source, error_line};
use gvbp_frontend::{Failure, Settings, catching_panics};
use gvbp_io::write::{Format, Plan, carton_table};
use gvbp_io::{Note, ReadOptions};
use serde_json::value::RawValue;
use tokio::sync::mpsc::Sender;

use super::query::{Endpoint, Query};
use super::{BODY_NAME, envelope, solve, warnings};
use crate::error::{Result, in_query_terms};
use crate::job::Job;
use crate::pool::Lane;
use crate::upload::Upload;
use crate::{AppState, limits};

const CUT_SHORT: &str = "the server's time cap ended the batch: this order and all after it are not packed";

/// The form of the answers.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Lines,
    /// A JSON list, which answers one.
    List,
    Cartons,
}

/// What all the orders of a request share.
struct Batch {
    packer: Packer,
    /// The notes on a table as a whole, which each answer repeats.
    notes: Vec<Note>,
    form: Form,
}

pub(super) async fn batch(State(app): State<AppState>, uri: Uri, upload: Upload) -> Result<Response> {
    let Query { settings: Settings { reading, search }, output } = Query::parse(&uri, Endpoint::Batch)?;
    let Upload { bytes, receipt } = upload;
    let open = move |_: &Job| {
        reading.check()?;
        search.check_for_orders()?;
        let (orders, notes, form) = open(bytes, &reading, output.format == Format::Csv)?;
        Ok((orders, Batch { packer: Packer { reading, options: search.for_order() }, notes, form }))
    };
    let (orders, batch) = app.pool.admit_reading(&receipt).await?.run(open).await?;

    let media_type = if batch.form == Form::List { "application/json" } else { output.media_type };
    let lane = if receipt.is_small && solve::leaves_limit_open(&search) { Lane::Medium } else { Lane::Long };
    let job = app.pool.admit(lane, search.threads, &receipt).await?;
    let body = job.stream(move |job, client| batch.answer_all(orders, job, client));
    Ok(([(header::CONTENT_TYPE, media_type)], body).into_response())
}

fn open(mut body: Vec<u8>, reading: &ReadOptions, wants_cartons: bool) -> Result<(Orders, Vec<Note>, Form)> {
    let mut form = Form::Lines;
    let after_bracket = envelope::unmarked(&body).trim_ascii_start().strip_prefix(b"[");
    if after_bracket.is_some_and(|rest| matches!(rest.trim_ascii_start(), [b'{' | b']', ..])) {
        let list: Vec<&RawValue> = envelope::parse(envelope::unmarked(&body), "a list of instances")?;
        // JSON has line breaks only between tokens.
        let lines: String = list.iter().map(|order| order.get().replace(['\r', '\n'], " ") + "\n").collect();
        (body, form) = (lines.into_bytes(), Form::List);
    }
    let source = Source { name: BODY_NAME.to_owned(), reading: reading.clone(), wants_cartons };
    let (orders, notes) = source.jobs(Cursor::new(body))?;
    Ok((orders, notes, if wants_cartons { Form::Cartons } else { form }))
}

impl Batch {
    fn answer_all(mut self, orders: Orders, job: &Job, client: Sender<Bytes>) {
        let (start, separator, end) = match self.form {
            Form::Lines => ("", "", ""),
            Form::List => ("[", ",", "]\n"),
            Form::Cartons => (carton_table::HEADER, "", ""),
        };
        let cancel = job.cancel().clone();
        self.packer.options = self.packer.options.cancel(cancel.clone());
        // The first order after the cancellation is the last. Reading from memory cannot fail.
        let orders = orders.flatten().scan(false, move |is_late, order| {
            (!std::mem::replace(is_late, cancel.is_cancelled())).then_some((order, *is_late))
        });
        let answer = move |(order, is_late): (Order, bool)| {
            let answer =
                if is_late { Err(Failure::Refused(CUT_SHORT.to_owned())) } else { self.answer(&order) };
            answer.unwrap_or_else(|failure| self.refusal(&order, &failure))
        };
        let answers = Answers { client, separator, is_first: true };
        let _ = answers.send(start);
        let answers = parallel::stream(orders, answer, answers, job.threads(), &Cancel::new());
        if let Some(answers) = answers.expect("the system starts a thread") {
            let _ = answers.send(end);
        }
    }

    fn answer(&self, order: &Order) -> gvbp_frontend::Result<Vec<u8>> {
        let loaded = catching_panics(|| order.read(&self.packer.reading))?;
        if let Some(cause) = limits::excess(&loaded.instance) {
            return Err(Failure::Refused(cause));
        }
        let notes = warnings(self.notes.iter().chain(&loaded.notes));
        let write = |name: &str, plan: &Plan| {
            if self.form == Form::Cartons {
                return Ok(carton_table::rows(name, plan).into_bytes());
            }
            let mut line = Vec::new();
            plan.clone().with_notes(&notes).write(Format::JsonLine, &mut line)?;
            Ok(line)
        };
        Ok(self.packer.pack_loaded(order, loaded, write)?.output)
    }

    fn refusal(&self, order: &Order, failure: &Failure) -> Vec<u8> {
        let message = in_query_terms(&match failure {
            // Its place is in the lines that were made of the list.
            Failure::Read(error) if self.form == Form::List => error.cause().to_owned(),
            _ => failure.to_string(),
        });
        match self.form {
            Form::Cartons => carton_table::error_row(&order.label(), &message).into_bytes(),
            Form::Lines | Form::List => error_line(order, &message).into_bytes(),
        }
    }
}

/// Sends answers to the client, until it leaves.
struct Answers {
    client: Sender<Bytes>,
    separator: &'static str,
    is_first: bool,
}

impl Answers {
    fn send(&self, chunk: impl Into<Bytes>) -> ControlFlow<()> {
        let chunk = chunk.into();
        let is_sent = chunk.is_empty() || self.client.blocking_send(chunk).is_ok();
        if is_sent { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

impl Sink for Answers {
    type Result = Vec<u8>;

    fn size(answer: &Vec<u8>) -> usize {
        answer.capacity()
    }

    fn deliver(&mut self, answer: Vec<u8>) -> ControlFlow<()> {
        if !std::mem::take(&mut self.is_first) {
            self.send(self.separator)?;
        }
        self.send(answer)
    }
}
