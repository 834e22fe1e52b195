//! Copies the solver's sorts into the checker's store, with their families.

use std::collections::{BTreeMap, BTreeSet};

use quod_term::{FamilyId, Parts, SortId, TermError, Terms};

/// The maps lead from the solver's ids to the checker's.
pub(super) struct SortMirror {
    sorts: BTreeMap<SortId, SortId>,
    families: BTreeMap<FamilyId, FamilyId>,
}

impl SortMirror {
    /// A mirror between two stores that both start as `signature`.
    pub(super) fn new(signature: &Terms) -> SortMirror {
        let sorts = (0..signature.sort_count()).map(SortId::from_index).map(|it| (it, it));
        SortMirror {
            sorts: sorts.collect(),
            families: signature.families().map(|(it, _)| (it, it)).collect(),
        }
    }

    pub(super) fn copy(
        &mut self,
        root: SortId,
        from: &Terms,
        to: &mut Terms,
    ) -> Result<SortId, TermError> {
        // Families may be defined through one another, so all that are new are declared together.
        let (mark, mut sorts, mut pending) = (to.mark(), BTreeSet::new(), Vec::new());
        let mut open = vec![root];
        while let Some(sort) = open.pop() {
            if sort.is_standard() || self.sorts.contains_key(&sort) || !sorts.insert(sort) {
                continue;
            }
            open.extend(&from.sort_info(sort).arguments);
            let family = from.sort_info(sort).instance.as_ref().map(|it| it.family);
            if let Some(id) = family.filter(|it| !self.families.contains_key(it)) {
                let mut family = from.family(id).clone();
                let templates = match std::mem::replace(&mut family.parts, Parts::Pending) {
                    Parts::Templates(parameters, parts) => Some([parameters, parts]),
                    _ => None,
                };
                open.extend(templates.iter().flatten().flatten());
                self.families.insert(id, to.declare_family(family));
                pending.push((self.families[&id], templates));
            }
        }
        // A sort is newer than its arguments.
        for sort in sorts {
            let info = from.sort_info(sort);
            let copy = match &info.instance {
                Some(it) => to.instance(
                    self.families[&it.family],
                    &it.indices,
                    &self.images(&info.arguments),
                )?,
                None => to.declare_sort(info.clone()),
            };
            self.sorts.insert(sort, copy);
        }
        let parts = |[parameters, parts]: [Vec<SortId>; 2]| {
            Parts::Templates(self.images(&parameters), self.images(&parts))
        };
        let pending = pending.into_iter().map(|(id, it)| (id, it.map_or(Parts::Arguments, parts)));
        to.define_families(mark, pending.collect())?;
        Ok(self.images(&[root])[0])
    }

    /// Forgets all but the solver's first sorts and families, whose ids it may use again.
    pub(super) fn truncate(&mut self, sorts: usize, families: usize) {
        self.sorts.split_off(&SortId::from_index(sorts));
        self.families.split_off(&FamilyId::from_index(families));
    }

    fn images(&self, sorts: &[SortId]) -> Vec<SortId> {
        sorts.iter().map(|sort| *self.sorts.get(sort).unwrap_or(sort)).collect()
    }
}
