//! What lies within a type or a field, however deep.

use super::*;

impl Program {
    /// The types that a type's fields hold, and so on down, each once. It is itself among them only if recursive.
    pub fn descendants(&self, id: TypeId) -> Vec<TypeId> {
        let mut found = Vec::new();
        let mut is_found = vec![false; self.types.len()];
        let mut open = vec![id];
        while let Some(next) = open.pop() {
            for used in self[next].fields.iter().flat_map(Field::uses) {
                if !std::mem::replace(&mut is_found[used.ty.0], true) {
                    found.push(used.ty);
                    open.push(used.ty);
                }
            }
        }
        found
    }

    /// Whether no mistake has been reported in a field or in the types within it, so that its size can be trusted.
    pub fn is_sound(&self, field: &Field) -> bool {
        let is_error = |field: &Field| matches!(field.content, Content::Error);
        let mut within = field
            .uses()
            .flat_map(|used| self.descendants(used.ty).into_iter().chain([used.ty]));
        !is_error(field) && !within.any(|id| self[id].fields.iter().any(is_error))
    }

    pub fn are_sound(&self, fields: &[Field]) -> bool {
        fields.iter().all(|field| self.is_sound(field))
    }

    /// Whether a field's offset is unknown for a mistake before it, which is then the only thing to report.
    pub fn follows_mistake(&self, at: FieldRef) -> bool {
        let before = &self[at.owner].fields[..at.index];
        self[at].layout.offset.is_none() && !self.are_sound(before)
    }

    /// The types that a field holds or is viewed as, and their descendants.
    pub fn types_within(&self, field: &Field) -> BTreeSet<TypeId> {
        let and_below = |used: &Use| self.descendants(used.ty).into_iter().chain([used.ty]);
        field.all_uses().flat_map(and_below).collect()
    }

    /// Whether reading a field leaves no mark on an area or a pool, so that it can be taken back.
    pub fn can_be_taken_back(&self, field: &Field) -> bool {
        let leaves_mark = |field: &Field| {
            let is_shared = matches!(
                field.content,
                Content::Pooled(..) | Content::Pool { .. } | Content::Area(_)
            );
            is_shared || field.link.is_some()
        };
        let mut within = self
            .types_within(field)
            .into_iter()
            .flat_map(|id| &self[id].fields);
        !leaves_mark(field) && !within.any(leaves_mark)
    }

    /// Whether a file can be read and written without this field: it is a positioned instance that only gives its value.
    pub fn can_do_without(&self, field: &Field) -> bool {
        field.position.is_some()
            && matches!(field.source, Source::Stored | Source::Constant)
            && field.stops.is_empty()
            && field.sorting.is_none()
            && self.can_be_taken_back(field)
    }

    /// Whether an instance that meets its own type again at the same place would do so for ever, and is left out there.
    ///
    /// With other arguments the type might end. Those that come from `_root` are always the same.
    pub fn may_go_in_circle(&self, field: &Field, used: &Use) -> bool {
        let is_fixed = |param: &Param| matches!(param.anchor, Some(Anchor::Root | Anchor::Top));
        field.may_fail && used.is_recursive && self[used.ty].params.iter().all(is_fixed)
    }

    /// The fields that are always there, and always lead back to their own type.
    pub fn endless_fields(&self) -> Vec<FieldRef> {
        let mut can_end = vec![false; self.types.len()];
        while let Some(id) = self.type_ids().find(|&id| {
            !can_end[id.0]
                && !self[id]
                    .fields
                    .iter()
                    .any(|field| is_endless(field, &can_end))
        }) {
            can_end[id.0] = true;
        }
        let mut fields = self.field_refs();
        fields.retain(|&at| is_endless(&self[at], &can_end));
        fields
    }
}

/// `can_end` is set for the types that are known to.
fn is_endless(field: &Field, can_end: &[bool]) -> bool {
    let has_item = match field.repeat {
        None | Some(Repeat::Until(_)) => true,
        Some(_) => field
            .count()
            .and_then(Amount::fixed)
            .is_some_and(|count| count > 0),
    };
    let ways = match &field.content {
        Content::Switch(switch) => switch.variants.len(),
        _ => 1,
    };
    let endless_ways = field
        .uses()
        .filter(|used| used.is_recursive && !can_end[used.ty.0]);
    has_item
        && field.condition.is_none()
        && field.item_condition.is_none()
        && endless_ways.count() == ways
}
