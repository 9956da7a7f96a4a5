//! The flags that say how to read a file, and what to add to it. They are made from [`SETTINGS`].

use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueHint, value_parser};
use gvbp_frontend::settings::Topic;
use gvbp_frontend::{Result, SETTINGS, Setting, Settings};
use gvbp_io::{Input, InputFormat, Loaded, ReadOptions, read_instance};

use crate::messages::show;

const RULES: &str = "Bins and rules (they complete a table, or override an instance)";
const READING: &str = "Reading";

/// The flags of a command that reads a file whole or, if `IS_STREAM`, order by order.
pub(crate) struct InputFlags<const IS_STREAM: bool = false> {
    /// Each flag's name and text.
    given: Vec<(&'static str, String)>,
    bins: Option<PathBuf>,
}

impl<const IS_STREAM: bool> InputFlags<IS_STREAM> {
    fn settings() -> impl Iterator<Item = &'static Setting> {
        SETTINGS
            .iter()
            .filter(|setting| setting.topic != Topic::Search && !(IS_STREAM && setting.name == "instance"))
    }

    /// The file that these flags read, if any.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.bins.as_deref()
    }

    pub(crate) fn options(&self) -> Result<ReadOptions> {
        let set = |settings: Settings, (name, text): &(&str, String)| settings.set(name, text);
        let options = self.given.iter().try_fold(Settings::default(), set)?.reading;
        Ok(match &self.bins {
            Some(path) => options.bins_file(Input::open(path)?),
            None => options,
        })
    }
}

impl InputFlags {
    /// Reads an instance, and tells the user how it was understood.
    pub(crate) fn load(&self, path: &Path) -> Result<Loaded> {
        self.read(path).inspect(|loaded| loaded.notes.iter().for_each(show))
    }

    /// Reads an instance, and leaves its notes to the caller.
    pub(crate) fn read(&self, path: &Path) -> Result<Loaded> {
        let options = self.options()?;
        let loaded = read_instance(Input::open(path)?, &options)?;
        let instance = &loaded.instance;
        let (items, copies, bin_types) =
            (instance.items().len(), instance.copies(), instance.bin_types().len());
        tracing::info!(
            items,
            copies,
            bin_types,
            sides = instance.sides(),
            resources = instance.resources().len(),
            "read"
        );
        Ok(loaded)
    }
}

impl<const IS_STREAM: bool> Args for InputFlags<IS_STREAM> {
    fn augment_args(mut command: Command) -> Command {
        // A batch reads only the formats that hold orders.
        let formats = if IS_STREAM {
            &[InputFormat::Json, InputFormat::Csv, InputFormat::Xlsx]
        } else {
            InputFormat::ALL
        };
        for setting in Self::settings() {
            let flag = flag(setting);
            command = match setting.name {
                "capacity" => command.arg(flag).arg(bins_flag()),
                "gap" => command.arg(flag.visible_alias("kerf")),
                "input-format" => {
                    let names = PossibleValuesParser::new(formats.iter().map(|format| format.name()));
                    command.arg(flag.value_parser(names).ignore_case(true))
                }
                _ => command.arg(flag),
            };
        }
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const IS_STREAM: bool> FromArgMatches for InputFlags<IS_STREAM> {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let texts = |name| matches.get_many::<String>(name).into_iter().flatten();
        let given =
            Self::settings().flat_map(|setting| texts(setting.name).map(|text| (setting.name, text.clone())));
        Ok(Self { given: given.collect(), bins: matches.get_one("bins").cloned() })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> std::result::Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

/// A value that starts with a minus reaches the reader, which says what is wrong with it.
fn flag(setting: &Setting) -> Arg {
    let Setting { name, value_name, help, topic, is_repeatable, .. } = *setting;
    let has_lengths = ["SIZE", "LENGTH", "@"].iter().any(|part| value_name.contains(part));
    let flag = Arg::new(name).long(name).value_name(value_name).allow_hyphen_values(has_lengths);
    let flag =
        flag.allow_negative_numbers(true).help_heading(if topic == Topic::Rules { RULES } else { READING });
    if is_repeatable {
        flag.action(ArgAction::Append).help(format!("{help}; may be repeated"))
    } else {
        flag.help(help)
    }
}

fn bins_flag() -> Arg {
    let flag = Arg::new("bins").long("bins").value_name("FILE").value_hint(ValueHint::FilePath);
    flag.value_parser(value_parser!(PathBuf)).help("The bin types, from a table or JSON").help_heading(RULES)
}
