//! The instances of families, and of their operators. Each is made once, so equal ones have equal ids.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Mark, Terms};
use crate::{
    Family, FamilyId, Inductive, Instance, Meaning, Op, Operation, Operator, Origin, Parts, Slot,
    Sort, SortId, Symbol, SymbolId, TermError, TermId, Value,
};

/// The most sorts that one sort may bring with it as its parts. A family whose parts grow for ever,
/// as with `(Nest (Pair T T))` in `(Nest T)`, is refused by this.
const MAX_NEW_SORTS: usize = 10_000;

/// The longest chain of parts with a meaning. Functions on values recurse along such a chain.
const MAX_DEPTH: usize = 500;

#[derive(Clone, Default)]
pub(super) struct Instances {
    pub families: Vec<Family>,
    sorts: FxHashMap<(FamilyId, Vec<u32>, Vec<SortId>), SortId>,
    symbols: FxHashMap<Operation, SymbolId>,
    inductive: Option<(Origin, Inductive)>,
}

impl Terms {
    /// Adds a family, different from all others.
    pub fn declare_family(&mut self, family: Family) -> FamilyId {
        self.instances.families.push(family);
        FamilyId::from_index(self.instances.families.len() - 1)
    }

    /// Adds a sort that stands for a parameter. Its name ends in a bar, so that it is no other sort's.
    pub fn declare_parameter(&mut self, name: &str) -> SortId {
        self.declare_sort(Sort::new(format!("{name}|"), Origin::Uninterpreted))
    }

    /// The families, oldest first.
    pub fn families(&self) -> impl DoubleEndedIterator<Item = (FamilyId, &Family)> {
        self.instances.families.iter().enumerate().map(|(at, it)| (FamilyId::from_index(at), it))
    }

    /// A family's declaration.
    pub fn family(&self, family: FamilyId) -> &Family {
        &self.instances.families[family.index()]
    }

    /// Says which theory gives their meaning to the datatypes that a script declares, and how.
    pub fn set_inductive(&mut self, origin: Origin, inductive: Inductive) {
        self.instances.inductive = Some((origin, inductive));
    }

    /// What [`set_inductive`](Terms::set_inductive) has said.
    pub fn inductive(&self) -> Option<(Origin, Inductive)> {
        self.instances.inductive.clone()
    }

    /// The family applied to these numerals and sorts.
    pub fn instance(
        &mut self,
        family: FamilyId,
        indices: &[u32],
        arguments: &[SortId],
    ) -> Result<SortId, TermError> {
        let Family { name, arity, indices: count, .. } = self.family(family);
        if (indices.len(), arguments.len()) != (*count, *arity) {
            let (count, found, what) = match arguments.len() == *arity {
                true => (*count, indices.len(), ["index", "indices"]),
                false => (*arity, arguments.len(), ["argument", "arguments"]),
            };
            let expected = format!("{count} {}", what[usize::from(count != 1)]);
            return Err(TermError::Arity { operator: format!("the sort {name}"), expected, found });
        }
        let mark = self.mark();
        let sort = self.bare_instance(family, indices, arguments);
        self.complete(mark).map(|()| sort)
    }

    /// `sort`, with each of `arguments` in place of the parameter at its position.
    pub fn substitute(
        &mut self,
        sort: SortId,
        parameters: &[SortId],
        arguments: &[SortId],
    ) -> Result<SortId, TermError> {
        let mark = self.mark();
        let sort = self.bare_substitute(sort, parameters, arguments);
        self.complete(mark).map(|()| sort)
    }

    /// Gives their parts to the pending families, all of which were declared since `mark`. If a sort
    /// then has no value, this fails, and forgets all that was made since.
    pub fn define_families(
        &mut self,
        mark: Mark,
        parts: Vec<(FamilyId, Parts)>,
    ) -> Result<(), TermError> {
        parts.into_iter().for_each(|(id, parts)| self.instances.families[id.index()].parts = parts);
        self.complete(mark)?;
        let fault = self.sorts_since(mark).find_map(|sort| {
            let why = match self.meaning(sort)? {
                _ if self.first_value(sort).is_none() => {
                    "has no value, since it is not well founded"
                }
                it if !it.is_inductive() && self.all_parts(sort).contains(&sort) => {
                    "is a part of itself, which only a datatype may be"
                }
                _ => return None,
            };
            Some(TermError::BadSort(format!("the sort {} {why}", self.describe_sort(sort))))
        });
        fault.map_or(Ok(()), |fault| (self.truncate(mark), Err(fault)).1)
    }

    /// The meaning of a sort, if it is an instance of a family that has one.
    #[inline]
    pub fn meaning(&self, sort: SortId) -> Option<&dyn Meaning> {
        self.family(self.sort_info(sort).instance.as_ref()?.family).meaning.as_deref()
    }

    /// The sorts that a sort is made of.
    pub fn parts(&self, sort: SortId) -> &[SortId] {
        self.sort_info(sort).instance.as_ref().map_or(&[], |instance| &instance.parts)
    }

    /// Its parts, their parts, and so on.
    pub fn all_parts(&self, sort: SortId) -> FxHashSet<SortId> {
        let (mut found, mut open) = (FxHashSet::default(), vec![sort]);
        while let Some(sort) = open.pop() {
            open.extend(self.parts(sort).iter().filter(|&&part| found.insert(part)));
        }
        found
    }

    /// How many values a sort has, unless that is 2^32 or more. A model gives infinitely many to a
    /// sort that is declared without a size.
    pub fn size(&self, sort: SortId) -> Option<u32> {
        sort.width().map_or(self.sort_info(sort).size, |width| 1u32.checked_shl(width))
    }

    /// The value that a model gives to whatever it does not mention.
    pub fn default_value(&self, sort: SortId) -> Value {
        self.first_value(sort).unwrap_or_else(|| Value::default_of(sort))
    }

    /// The description of an operation's operator.
    pub fn operator(&self, operation: &Operation) -> Option<&Operator> {
        self.meaning(operation.home)?.operators().get(operation.operator)
    }

    /// The operation at the top of a term, if there is one.
    #[inline]
    pub fn operation(&self, term: TermId) -> Option<&Operation> {
        self.applied(term)?.operation.as_deref()
    }

    /// The home at which an operator of a family takes arguments of these sorts, if they settle it.
    pub fn infer_home(
        &mut self,
        id: FamilyId,
        operator: usize,
        sorts: &[SortId],
    ) -> Result<Option<SortId>, TermError> {
        let family = self.family(id);
        let slots = family.operators()[operator].parameters.iter().zip(sorts.iter().copied());
        let family_of = |sort| self.sort_info(sort).instance.as_ref().map(|it| it.family);
        let mut homes = slots
            .clone()
            .filter(|&(&slot, sort)| slot == Slot::Home && family_of(sort) == Some(id));
        if let Some((_, home)) = homes.next() {
            return Ok(Some(home));
        }
        let (mut arguments, mut open) = (vec![None; family.arity], Vec::new());
        for (slot, sort) in slots {
            match (slot, &family.parts) {
                (&Slot::Part(part), Parts::Templates(_, templates)) => {
                    open.push((templates[part], sort))
                }
                (&Slot::Part(part), _) => arguments[part] = Some(sort),
                _ => {}
            }
        }
        while let (Some((template, sort)), Parts::Templates(parameters, _)) =
            (open.pop(), &family.parts)
        {
            match parameters.iter().position(|&it| it == template) {
                // An integer can be converted to a real, and not the other way.
                Some(at) if arguments[at].is_none_or(|it| it == SortId::INT) => {
                    arguments[at] = Some(sort)
                }
                None if family_of(template) == family_of(sort) => {
                    let [left, right] =
                        [template, sort].map(|it| self.sort_info(it).arguments.iter().copied());
                    open.extend(left.zip(right));
                }
                _ => {}
            }
        }
        let arguments =
            arguments.into_iter().collect::<Option<Vec<_>>>().filter(|_| family.indices == 0);
        arguments.map(|arguments| self.instance(id, &[], &arguments)).transpose()
    }

    /// The symbol for an operation.
    pub fn symbol_for(&mut self, operation: &Operation) -> Result<SymbolId, TermError> {
        if let Some(&symbol) = self.instances.symbols.get(operation) {
            return Ok(symbol);
        }
        let home = operation.home;
        let sort = |slot: &Slot| match *slot {
            Slot::Home => Some(home),
            Slot::Part(position) => self.parts(home).get(position).copied(),
            Slot::Standard(sort) => sort.is_standard().then_some(sort),
        };
        let symbol = self.operator(operation).and_then(|it| {
            let parameters: Vec<_> = it.parameters.iter().map(sort).collect::<Option<_>>()?;
            let origin = self.sort_info(home).origin.clone();
            let mut symbol = Symbol::new(&*it.name, &parameters, sort(&it.result)?, origin);
            symbol.operation = Some(Box::new(operation.clone()));
            symbol.is_opaque = self.meaning(home)?.is_opaque(self, home);
            (it.indices == operation.indices.len()).then_some(symbol)
        });
        let lacks = || format!("the sort {} has no such operator", self.describe_sort(home));
        let symbol = symbol.ok_or_else(|| TermError::BadSort(lacks()))?;
        let symbol = self.declare(symbol);
        self.instances.symbols.insert(operation.clone(), symbol);
        Ok(symbol)
    }

    /// The application of the operator at this position, at this home.
    pub fn operate(
        &mut self,
        home: SortId,
        operator: usize,
        args: &[TermId],
    ) -> Result<TermId, TermError> {
        let symbol = self.symbol_for(&Operation::new(home, operator))?;
        self.apply(Op::Apply(symbol), args)
    }

    pub(super) fn truncate_instances(&mut self, mark: Mark) {
        for sort in self.sorts.iter().skip(mark.sorts) {
            if let Some(Instance { family, indices, .. }) = sort.instance.as_deref() {
                self.instances.sorts.remove(&(*family, indices.clone(), sort.arguments.clone()));
            }
        }
        let dropped =
            self.symbols.iter().skip(mark.symbols).filter_map(|it| it.operation.as_deref());
        dropped.for_each(|operation| _ = self.instances.symbols.remove(operation));
        self.instances.families.truncate(mark.families);
    }

    fn sorts_since(&self, mark: Mark) -> impl Iterator<Item = SortId> + use<> {
        (mark.sorts..self.sorts.len()).map(SortId::from_index)
    }

    /// An instance whose family is pending has no value yet.
    fn first_value(&self, sort: SortId) -> Option<Value> {
        match (&self.sort_info(sort).instance, self.meaning(sort)) {
            (Some(instance), Some(_)) => instance.default.clone(),
            _ => Some(Value::default_of(sort)),
        }
    }

    /// The instance, perhaps still without its parts.
    fn bare_instance(&mut self, family: FamilyId, indices: &[u32], arguments: &[SortId]) -> SortId {
        let key = (family, indices.to_vec(), arguments.to_vec());
        if let Some(&sort) = self.instances.sorts.get(&key) {
            return sort;
        }
        let Family { name, origin, .. } = self.family(family);
        let mut sort = Sort::new(Arc::<str>::from(&**name), origin.clone());
        let (indices, parts) = (indices.to_vec(), Vec::new());
        let lengths = arguments
            .iter()
            .map(|&it| self.sort_info(it).instance.as_ref().map_or(1, |it| it.length));
        let length = lengths.fold(1, u64::saturating_add);
        sort.instance =
            Some(Box::new(Instance { family, indices, length, parts, default: None, depth: 0 }));
        sort.arguments = arguments.to_vec();
        let sort = self.declare_sort(sort);
        self.instances.sorts.insert(key, sort);
        sort
    }

    fn bare_substitute(
        &mut self,
        sort: SortId,
        parameters: &[SortId],
        arguments: &[SortId],
    ) -> SortId {
        let mut images: FxHashMap<_, _> =
            parameters.iter().copied().zip(arguments.iter().copied()).collect();
        let mut open = vec![sort];
        while let Some(&next) = open.last() {
            let Sort { arguments, instance, .. } = self.sort_info(next);
            let length = open.len();
            open.extend(arguments.iter().filter(|argument| !images.contains_key(argument)));
            if open.len() > length {
                continue;
            }
            let arguments: Vec<_> = arguments.iter().map(|argument| images[argument]).collect();
            let image = match instance.as_ref().filter(|_| !arguments.is_empty()) {
                Some(it) => self.bare_instance(it.family, &it.indices.clone(), &arguments),
                None => next,
            };
            images.entry(next).or_insert(image);
            open.pop();
        }
        images[&sort]
    }

    /// Finds the parts of the sorts made since `mark`, and then their sizes and first values.
    fn complete(&mut self, mark: Mark) -> Result<(), TermError> {
        let (mut next, limit) = (mark.sorts, self.sorts.len() + MAX_NEW_SORTS);
        let mut meant = Vec::new();
        while let Some(Sort { instance, arguments, .. }) =
            self.sorts.get(next).filter(|_| self.sorts.len() <= limit)
        {
            let (sort, arguments) = (SortId::from_index(next), arguments.clone());
            next += 1;
            let parts = match instance.as_ref().map(|it| self.family(it.family).parts.clone()) {
                None | Some(Parts::Pending) => continue,
                Some(Parts::Arguments) => arguments,
                Some(Parts::Templates(parameters, templates)) => templates
                    .iter()
                    .map(|&it| self.bare_substitute(it, &parameters, &arguments))
                    .collect(),
            };
            self.instance_mut(sort).parts = parts;
            meant.extend(self.meaning(sort).map(|_| sort));
        }
        if self.sorts.len() <= limit && self.settle(&meant) {
            return Ok(());
        }
        self.truncate(mark);
        Err(TermError::BadSort(format!(
            "a sort is made of more than {MAX_NEW_SORTS} others, or nested more than {MAX_DEPTH} deep, which are the limits"
        )))
    }

    /// Sizes fall from infinity, so a sort that is a part of itself stays infinite. First values get
    /// lower until nothing changes, so they do not depend on the order in which sorts were made.
    fn settle(&mut self, sorts: &[SortId]) -> bool {
        for _ in 0..=MAX_DEPTH {
            let mut has_changed = false;
            for &sort in sorts {
                let Some(meaning) = self.meaning(sort) else { continue };
                let size = meaning.size(self, sort);
                let default = meaning.value(self, sort, 0, &mut |part, _| self.first_value(part));
                let depth_of = |part: &SortId| {
                    self.sort_info(*part).instance.as_ref().map_or(0, |it| it.depth)
                };
                let depth = 1 + self
                    .parts(sort)
                    .iter()
                    .filter(|&&it| it < sort)
                    .map(depth_of)
                    .max()
                    .unwrap_or(0);
                if depth > MAX_DEPTH {
                    return false;
                }
                has_changed |= std::mem::replace(&mut self.sorts[sort.index()].size, size) != size;
                let instance = self.instance_mut(sort);
                has_changed |= instance.default != default;
                (instance.default, instance.depth) = (default, depth);
            }
            if !has_changed {
                return true;
            }
        }
        false
    }

    fn instance_mut(&mut self, sort: SortId) -> &mut Instance {
        self.sorts[sort.index()].instance.as_mut().expect("only an instance has parts")
    }
}
