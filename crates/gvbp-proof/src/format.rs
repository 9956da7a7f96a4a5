//! What a certificate says. `docs/certificates.md` describes every field.

use std::collections::BTreeMap;

use gvbp_core::{Decimal, Instance, Task};

use crate::refusal::Result;
use crate::{Checker, Proof};

pub(crate) const VERSION: u32 = 1;

/// The reason for a bound, in the ids and numbers of one instance. It proves nothing until it is checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate(pub(crate) Document);

impl Certificate {
    /// Derives the bound again from the instance, under a limit of some seconds' work.
    pub fn check(&self, instance: &Instance) -> Result<Proof> {
        let task = if self.0.task == Goal::Knapsack { Task::Knapsack } else { Task::Pack };
        Checker::new(instance, task).check(&self.0)
    }

    /// The bound that it claims: the least cost, or for the knapsack the most profit.
    pub fn bound(&self) -> Decimal {
        self.0.bound.0
    }

    /// With open sides, the least volume that it claims for the bins.
    pub fn volume_bound(&self) -> Option<Decimal> {
        self.0.volume_bound.map(|number| number.0)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "json", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "json", serde(deny_unknown_fields))]
pub(crate) struct Document {
    #[cfg_attr(feature = "json", serde(deserialize_with = "crate::json::known_version"))]
    pub(crate) certificate_version: u32,
    pub(crate) instance: String,
    pub(crate) task: Goal,
    pub(crate) bound: Number,
    #[cfg_attr(feature = "json", serde(default, skip_serializing_if = "Option::is_none"))]
    pub(crate) volume_bound: Option<Number>,
    #[cfg_attr(feature = "json", serde(default, skip_serializing_if = "BTreeMap::is_empty"))]
    pub(crate) left_out: BTreeMap<String, u32>,
    pub(crate) parts: Vec<Part>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "json", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "json", serde(rename_all = "snake_case"))]
pub(crate) enum Goal {
    Pack,
    Knapsack,
}

/// Items that share no bin with those of another part, and the scales that bound them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "json", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "json", serde(deny_unknown_fields))]
pub struct Part {
    /// The ids of its items, unless it has all.
    #[cfg_attr(feature = "json", serde(default, skip_serializing_if = "Option::is_none"))]
    pub items: Option<Vec<String>>,
    /// Each may rely on those before it.
    pub scales: Vec<Reason>,
}

/// How a scale's values and caps are found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "json", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "json", serde(rename_all = "snake_case", deny_unknown_fields))]
pub enum Reason {
    /// The product of the sides, each with the gap.
    Volume,
    /// One weight, or a function of it.
    Weight {
        /// Its name.
        resource: String,
        /// The function.
        #[cfg_attr(feature = "json", serde(default, skip_serializing_if = "Option::is_none"))]
        steps: Option<Steps>,
    },
    /// A sum of products, each of one function for each axis.
    Sides(Vec<Vec<Steps>>),
    /// Values and caps as listed, which the checker proves by search.
    Prices {
        /// By the id of the item. One that is not listed has 0.
        values: BTreeMap<String, u64>,
        /// By the id of the bin type. One that is not listed holds all that fits it.
        caps: BTreeMap<String, u64>,
    },
}

/// A function, as ascending amounts, each with the value from there on. Below the first it is 0.
pub type Steps = Vec<(Number, u64)>;

/// An exact JSON number that is not negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number(pub Decimal);
