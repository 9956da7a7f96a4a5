//! Why a certificate is not accepted.

/// Why a certificate cannot be read, or proves nothing about an instance.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct Refusal {
    cause: String,
    line: Option<usize>,
}

pub(crate) type Result<Value> = std::result::Result<Value, Refusal>;

impl Refusal {
    /// The line of the text, counted from 1, if it is the text that cannot be read.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), line: None }
    }

    #[cfg(feature = "json")]
    pub(crate) fn of_json(error: &serde_json::Error) -> Self {
        let text = error.to_string();
        let cause = text.rsplit_once(" at line ").map_or(&*text, |(cause, _)| cause);
        Self { cause: format!("it is not a certificate: {cause}"), line: Some(error.line().max(1)) }
    }

    /// Puts what was being checked before the cause.
    pub(crate) fn about(self, subject: &str, position: usize) -> Self {
        Self { cause: format!("{subject} {}: {}", position + 1, self.cause), ..self }
    }
}
