//! The time cap, cancellation, the lanes and overload.

use std::time::Duration;

use gvbp_web::Config;

use crate::client::{BOOKS, Client, Running, config, parcels};

const ENDLESS: &str = "/pack?time_limit=3000";

fn begin_many(server: &Running, count: usize, target: &str) -> Vec<Client> {
    (0..count).map(|_| server.begin(target, parcels(300))).collect()
}

#[test]
fn the_time_cap_ends_any_search_with_its_best_packing() {
    let server = Running::with(Config { time_cap: Duration::from_millis(200), ..config() });
    for target in [ENDLESS, "/pack?effort=1000000000000", "/knapsack?time_limit=3000", "/pack"] {
        assert_eq!(server.post(target, parcels(300)).json()["status"], "feasible");
    }
}

#[test]
fn a_client_that_leaves_gives_up_its_place_and_cancels_its_solve() {
    let server = Running::start();
    let running = begin_many(&server, 2, ENDLESS);
    server.wait_for_jobs(2, 0);
    let waiting = begin_many(&server, 3, ENDLESS);
    server.wait_for_jobs(2, 3);
    drop(waiting);
    server.wait_for_jobs(2, 0);
    drop(running);
    server.wait_for_jobs(0, 0);
}

#[test]
fn a_queue_full_of_long_solves_refuses_more_and_holds_up_no_shorter_one() {
    let server = Running::start();
    let long = begin_many(&server, 18, ENDLESS);
    server.wait_for_jobs(2, 16);
    for target in [ENDLESS, "/batch?time_limit=3000"] {
        let refusal = server.post(target, parcels(300));
        refusal.refuses(429, "queue is full");
        assert_eq!(refusal.header("retry-after"), Some("1"));
    }
    for target in ["/pack", "/pack?time_limit=2", "/knapsack"] {
        assert_eq!(server.post(target, BOOKS).json()["status"], "optimal");
    }
    assert!(server.post("/batch", BOOKS).body.contains("optimal"));
    server.wait_for_jobs(2, 16);

    drop(long);
    server.wait_for_jobs(0, 0);
    assert_eq!(server.post(ENDLESS, BOOKS).json()["status"], "optimal");
}

#[test]
fn under_overload_each_request_gets_an_answer_or_a_429_and_the_server_recovers() {
    let server = Running::with(Config { time_cap: Duration::from_secs(1), ..config() });
    let answers = Vec::from_iter(begin_many(&server, 60, ENDLESS).iter_mut().map(Client::answer));
    let (packed, refused): (Vec<_>, Vec<_>) = answers.iter().partition(|answer| answer.status == 200);
    assert!(!refused.is_empty());
    assert!(packed.iter().all(|answer| answer.json()["status"] == "feasible"));
    refused.iter().for_each(|answer| drop(answer.refuses(429, "busy")));
    server.wait_for_jobs(0, 0);
    assert_eq!(server.post("/pack", BOOKS).json()["bins_used"], 2);
}
