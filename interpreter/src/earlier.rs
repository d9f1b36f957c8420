//! The items so far of a list that is being read, as data that can be passed on without a copy.

use crate::data::Data;
use crate::store::Store;

/// The last item, and the ways back to the others.
pub struct Earlier<'s> {
    pub len: usize,
    last: Data<'s>,
    before: Option<&'s Self>,
    /// A shorter list, chosen so that any item is reached in a logarithmic number of steps.
    far_before: Option<&'s Self>,
}

impl<'s> Earlier<'s> {
    /// The list of `items`, of which `known` has the first ones.
    pub fn extended(
        mut known: Option<&'s Self>,
        items: &[Data<'s>],
        store: &'s Store,
    ) -> Option<&'s Self> {
        for &last in &items[len(known)..] {
            let far = known.and_then(|known| known.far_before);
            let farther = far.and_then(|far| far.far_before);
            let are_equal_leaps = len(known) - len(far) == len(far) - len(farther);
            known = Some(store.earlier(Self {
                len: len(known) + 1,
                last,
                before: known,
                far_before: if are_equal_leaps { farther } else { known },
            }));
        }
        known
    }

    /// An item that it has.
    pub fn item(&self, index: usize) -> Data<'s> {
        let mut list = self;
        let has_it = |shorter: &&Self| shorter.len > index;
        while let Some(shorter) = list
            .far_before
            .filter(has_it)
            .or(list.before.filter(has_it))
        {
            list = shorter;
        }
        list.last
    }
}

fn len(list: Option<&Earlier<'_>>) -> usize {
    list.map_or(0, |list| list.len)
}
