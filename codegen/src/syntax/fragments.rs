//! Putting the fields of a fragment where a `seq` includes it.

use super::{FieldDef, Name, TypeDef};
use crate::diagnostic::{Code, Report};

/// How many fields one spec may include, so that a small file cannot stand for a huge one.
const MAX_INCLUDED: usize = 100_000;

/// Expands a spec's includes. `imports` is `None` if one of them is missing, which has been reported.
pub fn expand(spec: &mut TypeDef, imports: Option<&[&TypeDef]>, report: &mut Report) {
    let own = spec.fragments.clone();
    let mut fragments: Vec<(String, &[FieldDef])> = own
        .iter()
        .map(|(name, fields)| (name.value.clone(), &fields[..]))
        .collect();
    for import in imports.unwrap_or_default() {
        for (name, fields) in &import.fragments {
            fragments.push((format!("{}::{}", import.name.value, name.value), fields));
        }
    }
    let mut expander = Expander {
        fragments,
        lacks_import: imports.is_none(),
        included: 0,
        report,
    };
    expander.expand(spec);
}

struct Expander<'a> {
    fragments: Vec<(String, &'a [FieldDef])>,
    lacks_import: bool,
    included: usize,
    report: &'a mut Report,
}

impl Expander<'_> {
    fn expand(&mut self, ty: &mut TypeDef) {
        for entry in std::mem::take(&mut ty.fields) {
            let included = entry.include.as_ref().and_then(|name| self.fields_of(name));
            let Some(mut fields) = included else {
                ty.push_field(entry);
                continue;
            };
            if let Some(first) = fields.first_mut() {
                first.at = entry.at.or(first.at);
            }
            fields.into_iter().for_each(|field| ty.push_field(field));
        }
        ty.types.iter_mut().for_each(|nested| self.expand(nested));
    }

    fn fields_of(&mut self, name: &Name) -> Option<Vec<FieldDef>> {
        let found = self
            .fragments
            .iter()
            .find(|(known, _)| *known == name.value);
        let Some(&(_, fields)) = found else {
            if !self.lacks_import {
                let message = format_args!("cannot find the fragment `{}`", name.value);
                self.report
                    .error(Code::UnknownName, name.span, message)
                    .help("define it under `fragments` at the top of a spec; an import's is `spec::name`")
                    .suggest(&name.value, self.fragments.iter().map(|(known, _)| &**known));
            }
            return None;
        };
        self.included += fields.len();
        if self.included > MAX_INCLUDED {
            let message = format_args!("this spec includes more than {MAX_INCLUDED} fields");
            self.report.error(Code::Limit, name.span, message);
            return None;
        }
        Some(fields.to_vec())
    }
}
