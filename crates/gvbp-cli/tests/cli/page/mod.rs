//! The page of `gvbp serve`, in Chromium against a real server.
//!
//! Every test also fails on an uncaught exception, and on anything that the content security policy refuses.

#[path = "../../../../gvbp-io/tests/io/page/chromium.rs"]
mod chromium;
mod devtools;
mod input;
mod packing;
mod planner;

const DESKTOP: u32 = 1200;
const PHONE: u32 = 390;

/// A packing list that does not say whether its weights are a carton's or the line's.
const UNCLEAR_LIST: &str = "SKU,Cartons,Qty,Length (cm),Width (cm),Height (cm),Gross Weight (kg),CBM
stool,40,80,50,40,60,480,4.8
lamp,25,100,40,40,50,150,2
";
