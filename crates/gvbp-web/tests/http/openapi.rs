//! `/openapi.json` says what the server does.

use serde_json::Value;

use crate::client::{BOOKS, Running, fixture};

/// What a reference leads to, or else the value itself.
fn resolved<'a>(document: &'a Value, value: &'a Value) -> &'a Value {
    let Some(reference) = value["$ref"].as_str() else { return value };
    document.pointer(&reference[1..]).unwrap_or_else(|| panic!("{reference} leads nowhere"))
}

/// Checks the types and the required fields, and that the schema names every field.
fn assert_described(document: &Value, schema: &Value, value: &Value) {
    let schema = resolved(document, schema);
    let kind = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(number) if number.is_u64() && schema["type"] != "number" => "integer",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(_) => "array",
        Value::Object(_) => "object",
    };
    assert!(schema["type"].is_null() || schema["type"].to_string().contains(kind), "{value} is no {schema}");
    for name in schema["required"].as_array().into_iter().flatten() {
        assert!(value.get(name.as_str().unwrap()).is_some(), "{value} lacks {name}");
    }
    for member in value.as_array().into_iter().flatten() {
        assert_described(document, &schema["items"], member);
    }
    if let (Some(fields), Some(known)) = (value.as_object(), schema["properties"].as_object()) {
        for (name, field) in fields {
            assert_described(
                document,
                known.get(name).unwrap_or_else(|| panic!("{name} is not described")),
                field,
            );
        }
    }
}

#[test]
fn every_reference_leads_somewhere() {
    let document = Running::start().get("/openapi.json").json();
    assert_eq!(document["openapi"], "3.1.0");
    let (mut values, mut references) = (vec![&document], 0);
    while let Some(value) = values.pop() {
        references += usize::from(resolved(&document, value) != value);
        values.extend(value.as_array().into_iter().flatten());
        values.extend(value.as_object().into_iter().flat_map(|fields| fields.values()));
    }
    assert!(references > 50);
}

#[test]
fn the_answers_have_the_fields_that_it_describes() {
    let server = Running::start();
    let document = server.get("/openapi.json").json();
    let example =
        &document["components"]["requestBodies"]["Instance"]["content"]["application/json"]["example"];
    let overloaded = format!(r#"{{"instance": {BOOKS}, "solution": {}}}"#, server.post("/pack", BOOKS).body);
    for (path, query, body, status) in [
        ("/pack", "", example.to_string().into_bytes(), 200),
        ("/pack", "effort=0", fixture("truck.json"), 200),
        ("/pack", "effort=0&cuts=guillotine&material=oak", fixture("sheets.json"), 200),
        ("/pack", "open=length&unit=cm", BOOKS.into(), 200),
        ("/knapsack", "effort=0", fixture("air-cargo.json"), 200),
        ("/verify", "capacity=kg=0.1", overloaded.into_bytes(), 200),
        ("/batch", "", "[{".into(), 400),
    ] {
        let answer = server.post(&format!("{path}?{query}"), body);
        assert_eq!(answer.status, status, "{}", answer.body);
        let response = resolved(&document, &document["paths"][path]["post"]["responses"][status.to_string()]);
        let schema = response["content"]["application/json"].get("schema").unwrap();
        assert_described(&document, schema, &answer.body.parse().unwrap());
    }
    assert_described(&document, &document["components"]["schemas"]["Health"], &server.get("/health").json());
}

#[test]
fn an_endpoint_takes_exactly_the_parameters_that_it_lists() {
    let server = Running::start();
    let document = server.get("/openapi.json").json();
    let names = |path: &str| {
        let parameters = document["paths"][path]["post"]["parameters"].as_array().unwrap();
        Vec::from_iter(parameters.iter().map(|parameter| parameter["name"].as_str().unwrap()))
    };
    assert_eq!(names("/pack").len(), gvbp_frontend::SETTINGS.len() + 1);
    for path in ["/pack", "/knapsack", "/verify", "/batch"] {
        for name in names("/pack") {
            let error = server.post(&format!("{path}?{name}=%FF"), "").refuses(400, name);
            assert_eq!(
                error.to_string().contains("percent-encoded"),
                names(path).contains(&name),
                "{path}: {error}"
            );
        }
    }
}
