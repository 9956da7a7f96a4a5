//! `/openapi.json`: the document beside this file, completed with the instance's schema and the parameters.

use std::sync::LazyLock;

use axum::response::Response;
use gvbp_frontend::{SETTINGS, Setting};
use gvbp_io::INSTANCE_SCHEMA;
use serde_json::{Value, json};

use super::query::{Endpoint, parameter_name};
use crate::error::{in_query_terms, json_response};

/// The statuses with which any endpoint may refuse, each a response of the document.
const REFUSALS: [&str; 8] = ["400", "401", "403", "408", "413", "429", "500", "503"];

pub(super) async fn openapi() -> Response {
    static DOCUMENT: LazyLock<Value> = LazyLock::new(document);
    json_response(&DOCUMENT)
}

fn document() -> Value {
    let mut document: Value = include_str!("openapi.json").parse().expect("the document is JSON");
    document["info"]["version"] = env!("CARGO_PKG_VERSION").into();

    let instance = INSTANCE_SCHEMA.replace("#/$defs/", "#/components/schemas/");
    let mut instance: serde_json::Map<String, Value> = instance.parse().expect("the schema is an object");
    let schemas = &mut document["components"]["schemas"];
    if let Some(Value::Object(definitions)) = instance.remove("$defs") {
        definitions.into_iter().for_each(|(name, definition)| schemas[name] = definition);
    }
    instance.remove("$schema");
    schemas["Instance"] = instance.into();

    for endpoint in Endpoint::ALL {
        let operation = &mut document["paths"][endpoint.path()]["post"];
        let settings = SETTINGS.iter().filter(|setting| endpoint.takes(setting));
        let parameters = settings.map(|setting| parameter(setting, endpoint));
        operation["parameters"] = parameters.chain([format_parameter(endpoint)]).collect();
        operation["security"] = json!([{}, {"token": []}]);
        for status in REFUSALS {
            operation["responses"][status] = json!({"$ref": format!("#/components/responses/{status}")});
        }
    }
    document
}

fn parameter(setting: &Setting, endpoint: Endpoint) -> Value {
    let value = match setting.name {
        "effort" | "seed" | "bin-count" => json!({"type": "integer", "minimum": 0}),
        "threads" | "stages" => json!({"type": "integer", "minimum": 1}),
        "time-limit" | "epsilon" | "beta" => json!({"type": "number", "minimum": 0}),
        _ => json!({"type": "string"}),
    };
    let schema = if setting.is_repeatable { json!({"type": "array", "items": value}) } else { value };
    // These differ from the command's.
    let help = match (setting.name, endpoint) {
        ("time-limit", Endpoint::Batch) => "Seconds for each order, instead of a little counted work",
        ("time-limit", _) => {
            "Seconds to search, up to the time cap [default: 2; counted work for up to 100 copies]"
        }
        ("threads", Endpoint::Batch) => {
            "Orders to work on at once; the answers are the same [default: the server's]"
        }
        ("threads", _) => "Threads to work on, up to the server's [default: those; 1 for up to 100 copies]",
        _ => setting.help,
    };
    json!({"name": parameter_name(setting), "in": "query", "description": in_query_terms(help), "schema": schema})
}

fn format_parameter(endpoint: Endpoint) -> Value {
    let names = Vec::from_iter(endpoint.outputs().iter().map(|output| output.name));
    let schema = json!({"type": "string", "enum": names, "default": names[0]});
    json!({"name": "format", "in": "query", "description": "The form of the answer", "schema": schema})
}
