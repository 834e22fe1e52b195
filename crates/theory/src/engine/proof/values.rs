//! Writes models, and the sorts that the operators of families need.

use std::io::Write;

use quod_term::{Model, Operation, Origin, SortId, Terms, Value};
use rustc_hash::FxHashMap;

use super::Writer;

/// The number of each compound that the section has built.
#[derive(Default)]
struct Compounds {
    numbers: FxHashMap<Value, u64>,
    count: u64,
}

impl Writer {
    pub(super) fn model(&mut self, terms: &Terms, model: &Model) {
        let mut compounds = Compounds::default();
        for (symbol, table) in model.tables() {
            if self.aliases.get(&symbol) == Some(&None) {
                continue;
            }
            let points = table.points.iter().map(|(args, value)| (&args[..], value));
            for (args, value) in [(&[][..], &table.otherwise)].into_iter().chain(points) {
                let values = || [value].into_iter().chain(args);
                values().for_each(|value| self.build(terms, value, &mut compounds));
                if let Some(operation) = &terms.symbol(symbol).operation {
                    self.begin_with_operation(b'u', terms, operation);
                } else {
                    self.buffer.push(b'm');
                    self.symbol(terms, symbol);
                }
                values().for_each(|value| self.value(value, &compounds));
                self.end();
            }
        }
    }

    /// Defines a sort, and those that it takes, unless that has been done.
    pub(super) fn define_sort(&mut self, terms: &Terms, root: SortId) {
        let mut open = vec![root];
        while let Some(sort) = open.pop() {
            let info = terms.sort_info(sort);
            if self.sort_names.contains_key(&sort) {
                continue;
            } else if let Some(&argument) =
                info.arguments.iter().find(|it| !self.sort_names.contains_key(it))
            {
                open.extend([sort, argument]);
                continue;
            }
            self.last_sort += 1;
            self.sort_names.insert(sort, self.last_sort);
            self.buffer.push(b's');
            self.number(self.last_sort);
            self.word(match &info.origin {
                Origin::Standard => "@",
                Origin::Theory(name) => name,
                _ => "",
            });
            self.word(&info.name);
            let indices = info.instance.iter().flat_map(|it| it.indices.iter().copied());
            indices.chain(sort.width()).for_each(|index| self.number(index.into()));
            info.arguments.iter().for_each(|it| self.number(self.sort_names[it]));
            self.end();
        }
    }

    /// Its home must have been defined.
    pub(super) fn operation(&mut self, terms: &Terms, operation: &Operation) {
        self.number(self.sort_names[&operation.home]);
        self.word(terms.operator(operation).map_or("", |operator| &operator.name));
        operation.indices.iter().for_each(|&index| self.number(index.into()));
    }

    fn begin_with_operation(&mut self, kind: u8, terms: &Terms, operation: &Operation) {
        self.define_sort(terms, operation.home);
        self.buffer.push(kind);
        self.operation(terms, operation);
        self.word(":");
    }

    /// Writes the lines that build a compound and those in it.
    fn build(&mut self, terms: &Terms, root: &Value, compounds: &mut Compounds) {
        let is_due = |it: &Value, built: &Compounds| {
            it.as_compound().is_some() && !built.numbers.contains_key(it)
        };
        let mut open = Vec::from_iter(is_due(root, compounds).then(|| root.clone()));
        while let Some(value) = open.pop() {
            let Some(meaning) = terms.meaning(value.sort()).filter(|_| is_due(&value, compounds))
            else {
                continue;
            };
            let steps = meaning.spell(&value);
            let args = steps.iter().flat_map(|(_, args)| args);
            let due: Vec<Value> = args.filter(|it| is_due(it, compounds)).cloned().collect();
            if !due.is_empty() {
                open.extend([value].into_iter().chain(due));
                continue;
            }
            for (position, (operation, args)) in steps.iter().enumerate() {
                self.begin_with_operation(b'w', terms, operation);
                if position > 0 {
                    _ = write!(self.buffer, " *{}", compounds.count);
                }
                args.iter().for_each(|arg| self.value(arg, compounds));
                self.end();
                compounds.count += 1;
            }
            compounds.numbers.insert(value, compounds.count);
        }
    }

    fn value(&mut self, value: &Value, compounds: &Compounds) {
        _ = match value {
            Value::Bool(holds) => write!(self.buffer, " {holds}"),
            Value::Real(number) | Value::Int(number) => write!(self.buffer, " {number}"),
            Value::BitVector(vector) => write!(self.buffer, " {}", vector.unsigned()),
            Value::Element(_, number) => write!(self.buffer, " @{number}"),
            _ => write!(self.buffer, " *{}", compounds.numbers.get(value).unwrap_or(&0)),
        };
    }
}
