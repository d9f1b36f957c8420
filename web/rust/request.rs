//! What the page can ask.

use serde::Deserialize;

use crate::file::{File, Listed};
use crate::reports::{PlotOptions, SurveyOptions};
use crate::specs::{self, Library, Spec};
use crate::{Result, editing, reports};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Request {
    question: Question,
    /// The user's own.
    specs: Vec<Spec>,
    files: Vec<Listed>,
    /// The id of the format that all the files are to be read as.
    read_as: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Question {
    BuiltIn {},
    /// Only here may the specs have mistakes.
    Compile {},
    Draft {
        name: String,
        page: String,
    },
    Decode {},
    #[serde(untagged)]
    WithSpecs(WithSpecs),
}

/// What is answered by the request's specs. A question about a single file is about the first.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum WithSpecs {
    Docs {
        id: String,
    },
    /// The other files are those beside it.
    Report {},
    Overview {},
    Plot(PlotOptions),
    Survey(SurveyOptions),
    Explain {
        inside: Vec<String>,
    },
    #[serde(rename_all = "camelCase")]
    Field {
        path: String,
        with_value: bool,
    },
    Set {
        path: String,
        text: String,
    },
    /// The second file is the first as it was opened.
    Name {},
}

pub struct Reply {
    pub json: String,
    pub bytes: Vec<u8>,
}

impl From<serde_json::Value> for Reply {
    fn from(json: serde_json::Value) -> Self {
        Self::with_bytes(&json, Vec::new())
    }
}

impl Reply {
    pub fn with_bytes(json: &serde_json::Value, bytes: Vec<u8>) -> Self {
        Self {
            json: json.to_string(),
            bytes,
        }
    }
}

pub fn answer(library: &mut Library, json: &[u8], bytes: &[u8]) -> Result<Reply> {
    let request: Request = serde_json::from_slice(json)?;
    Ok(match request.question {
        Question::BuiltIn {} => specs::built_in().into(),
        Question::Compile {} => library.try_specs(request.specs)?.into(),
        Question::Draft { name, page } => specs::draft(&name, &page)?.into(),
        Question::Decode {} => specs::decode(bytes)?.into(),
        Question::WithSpecs(question) => {
            library.use_specs(request.specs)?;
            let files = File::all(library, &request.files, bytes, request.read_as.as_deref())?;
            answer_with_specs(question, library, &files)?
        }
    })
}

fn answer_with_specs(question: WithSpecs, library: &Library, files: &[File<'_>]) -> Result<Reply> {
    let file = |index: usize| files.get(index).ok_or("the request lacks a file");
    Ok(match question {
        WithSpecs::Docs { id } => library.docs(&id)?.into(),
        WithSpecs::Report {} => reports::report(file(0)?, &files[1..])?.into(),
        WithSpecs::Overview {} => reports::overview(files).into(),
        WithSpecs::Plot(options) => reports::plot(files, options).into(),
        WithSpecs::Survey(options) => reports::survey(files, &options)?.into(),
        WithSpecs::Explain { inside } => editing::explain(file(0)?, &inside)?,
        WithSpecs::Field { path, with_value } => {
            editing::field(file(0)?, &path, with_value)?.into()
        }
        WithSpecs::Set { path, text } => editing::set(file(0)?, &path, &text)?,
        WithSpecs::Name {} => editing::name(file(0)?, file(1)?).into(),
    })
}
