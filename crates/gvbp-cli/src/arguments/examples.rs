//! The examples that end each `--help`.

pub(super) const GVBP: &str = "\
Examples:
  gvbp pack cargo.csv --bin 120x80x150 --capacity kg=900 --rotation upright -o plan.html
  gvbp pack instance.json --time-limit 10 -o plan.json
  gvbp verify instance.json plan.json
  gvbp help pack

Exit codes:
  0  done
  1  the solution that was checked has a fault
  2  bad usage or input
  3  items are unpacked, or a batch has bad lines; the results are still written";

pub(super) const PACK: &str = "\
Examples:
  Pallets, from a table with the header id,length,width,height,kg,quantity:
    gvbp pack cargo.csv --bin 120x80x150 --capacity kg=900 --rotation upright -o plan.html
  Containers, with the weight near the middle:
    gvbp pack packing-list.xlsx --preset 20ft,40hc --rotation upright --balance 5% -o plan.html
  Sheets, cut with a saw kerf of 3:
    gvbp pack parts.xlsx --bin 2440x1220 --cuts guillotine --kerf 3 --rotation any -o cuts.html
  Loading metres, and the smallest box:
    gvbp pack packing-list.xlsx --preset 13.6m --open length --rotation upright
    gvbp pack order.csv --bin _x_x_ --rotation any
  Servers, without geometry:
    gvbp pack services.csv --capacity cores=64 --capacity memory=256
  A long run that goes on where it stopped when it is started again:
    gvbp pack instance.json --time-limit 3600 --checkpoint run.checkpoint -o plan.json

Ctrl-C ends the search and writes the best packing so far.";

pub(super) const KNAPSACK: &str = "\
Examples:
  Fill one container with as much volume as possible:
    gvbp knapsack cargo.csv --bin 587x233x220 --rotation any -o plan.html
  Choose the most valuable load for three vans, by the table's profit column:
    gvbp knapsack cargo.csv --bin 300x170x180 --capacity kg=1200 --bin-count 3

Ctrl-C ends the search and writes the best packing so far.";

pub(super) const BATCH: &str = "\
Examples:
  gvbp batch orders.jsonl > answers.jsonl
  gvbp batch orders.jsonl --bins cartons.csv --rotation any
  gvbp batch order-lines.xlsx --bins cartons.csv --rotation any -o packed.csv

A bad line is answered by {\"line\": N, \"error\": \"...\"}, and the rest go on. \
In the table of cartons it is a row with the status error. \
Each answer is printed as soon as those before it are, so a program can keep `gvbp batch -` open and send \
one order at a time.";

pub(super) const VERIFY: &str = "\
Examples:
  gvbp verify instance.json plan.json
  gvbp verify instance.json plan.json --certificate proof.json
  gvbp verify cargo.csv plan.json --bin 120x80x150 --capacity kg=900 --min-support 0.75";

pub(super) const BOUND: &str = "\
Examples:
  gvbp bound instance.json
  gvbp bound parts.csv --bin 2440x1220 --time-limit 30 --format json";

pub(super) const RENDER: &str = "\
Examples:
  gvbp render instance.json plan.json -o plan.html
  gvbp render parts.csv cuts.json --bin 2440x1220 --rotation any -o cuts.svg";

pub(super) const CONVERT: &str = "\
Examples:
  gvbp convert cargo.xlsx --bin 120x80x150 --capacity kg=900 -o cargo.json
  gvbp convert thpack1.txt -o thpack1.jsonl

A file of several instances becomes JSON Lines, which `gvbp batch` reads.";

pub(super) const SERVE: &str = "\
Examples:
  gvbp serve
  curl -X POST -T order.json http://127.0.0.1:8338/pack
  curl -X POST -T cargo.csv 'http://127.0.0.1:8338/pack?bin=120x80x150&capacity=kg=900'
  GVBP_TOKEN=$(cat token.txt) gvbp serve --host 0.0.0.0 --time-cap 10

The page is at the address that is printed, and /openapi.json describes the API. \
Ctrl-C or SIGTERM answers the requests that have begun, and then exits.";

pub(super) const PRESETS: &str = "\
Examples:
  gvbp presets
  gvbp pack packing-list.xlsx --preset 20ft,40hc --rotation upright --balance 5% -o plan.html";

pub(super) const SCHEMA: &str = "\
Examples:
  gvbp schema > instance.schema.json";

pub(super) const COMPLETIONS: &str = "\
Examples:
  gvbp completions bash > ~/.local/share/bash-completion/completions/gvbp
  gvbp completions zsh > ~/.zfunc/_gvbp
  gvbp completions fish > ~/.config/fish/completions/gvbp.fish";
