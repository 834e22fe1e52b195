//! `declare-datatype` and `declare-datatypes`, in the standard's syntax and in Z3's old one.
//!
//! Each datatype becomes a family whose parts are its fields. What its operators mean is for the
//! theory that the store names as [inductive](quod_term::Terms::inductive).

use std::sync::Arc;

use quod_term::{Family, FamilyId, Parts, SortId};

use super::Elaborator;
use crate::error::Fault;
use crate::scope::{Meaning, NameId, SortMeaning};
use crate::syntax::{Node, Step};
use crate::{ErrorKind, Feature};

/// A node of the arena, by its position.
type Item = usize;

/// The arguments of the command, as a tree.
struct Tree<'a> {
    nodes: &'a [Node],
    children: Vec<Vec<Item>>,
}

struct Declaration {
    name: Item,
    parameters: Vec<Item>,
    /// Each constructor's name, and the name and the sort of each of its fields.
    constructors: Vec<(Item, Vec<[Item; 2]>)>,
}

impl<'a> Tree<'a> {
    /// The tree, and the items at its top.
    fn of(nodes: &'a [Node]) -> (Tree<'a>, Vec<Item>) {
        let (mut children, mut open) = (Vec::new(), Vec::new());
        for (item, node) in nodes.iter().enumerate() {
            let count = if let Step::List(count) = node.step { count as usize } else { 0 };
            children.push(open.split_off(open.len() - count));
            open.push(item);
        }
        (Tree { nodes, children }, open)
    }

    fn expected(&self, item: Item, what: &str) -> Fault {
        Fault::new(self.nodes[item].at, ErrorKind::Refused(format!("expected {what}")))
    }

    fn name(&self, item: Item) -> Result<NameId, Fault> {
        if let Step::Word(Some(name)) = self.nodes[item].step {
            Ok(name)
        } else {
            Err(self.expected(item, "a symbol"))
        }
    }

    fn list(&self, item: Item) -> Result<&[Item], Fault> {
        if let Step::List(_) = self.nodes[item].step {
            Ok(&self.children[item])
        } else {
            Err(self.expected(item, "("))
        }
    }

    fn pair(&self, item: Item, what: &str) -> Result<[Item; 2], Fault> {
        self.children[item][..].try_into().map_err(|_| self.expected(item, what))
    }

    fn declaration(
        &self,
        name: Item,
        parameters: &[Item],
        constructors: &[Item],
    ) -> Result<Declaration, Fault> {
        let constructor = |&item: &Item| {
            let (&name, fields) = self.children[item].split_first().unwrap_or((&item, &[]));
            let fields = fields.iter().map(|&field| self.pair(field, "(selector sort)"));
            Ok((name, fields.collect::<Result<_, Fault>>()?))
        };
        if constructors.is_empty() {
            return Err(self.expected(name, "at least one constructor for this datatype"));
        }
        let constructors = constructors.iter().map(constructor).collect::<Result<_, Fault>>()?;
        Ok(Declaration { name, parameters: parameters.to_vec(), constructors })
    }

    /// The steps that elaborate a sort. In the old syntax, each of `bare` takes `parameters` unasked.
    fn sort(&self, root: Item, bare: &[NameId], parameters: &[Item]) -> Result<Vec<Node>, Fault> {
        let (mut steps, mut open) = (Vec::new(), vec![root]);
        while let Some(item) = open.pop() {
            let node = |item: Item, step| Node { step, at: self.nodes[item].at };
            match &self.children[item][..] {
                [blank, name, indices @ ..]
                    if matches!(self.nodes[*blank].step, Step::Word(None)) =>
                {
                    steps.extend(
                        [Step::IndexedSort, Step::Indexed(self.name(*name)?)]
                            .map(|it| node(*name, it)),
                    );
                    steps.extend(indices.iter().rev().map(|&index| node(index, Step::Index)));
                }
                children => {
                    let is_bare = self.name(item).is_ok_and(|name| bare.contains(&name));
                    let (&head, arguments) = children
                        .split_first()
                        .unwrap_or((&item, if is_bare { parameters } else { &[] }));
                    steps.push(node(head, Step::Sort(self.name(head)?, arguments.len() as u32)));
                    open.extend(arguments);
                }
            }
        }
        steps.reverse();
        Ok(steps)
    }
}

impl Elaborator<'_> {
    pub fn declare_datatypes(&mut self, nodes: &[Node], command: &str) -> Result<(), Fault> {
        let (origin, inductive) = self
            .terms
            .inductive()
            .ok_or_else(|| Fault::new(0, Feature::Datatypes.refuse(command)))?;
        let (tree, top) = Tree::of(nodes);
        let is_old =
            command.ends_with('s') && tree.list(top[0])?.iter().all(|&it| tree.name(it).is_ok());
        let declarations = self.declarations(&tree, [top[0], top[1]], command, is_old)?;
        let (mark, mut families) = (self.terms.mark(), Vec::new());
        for Declaration { name, parameters, constructors } in &declarations {
            let text = |item| Ok::<Arc<str>, Fault>(self.scope.names.text(tree.name(item)?).into());
            let spelt = constructors.iter().map(|(name, fields)| {
                Ok((
                    text(*name)?,
                    fields.iter().map(|field| text(field[0])).collect::<Result<_, _>>()?,
                ))
            });
            let mut family = Family::new(&text(*name)?, parameters.len(), origin.clone());
            (family.meaning, family.parts) =
                (Some(inductive(&spelt.collect::<Result<Vec<_>, Fault>>()?)), Parts::Pending);
            let family = self.terms.declare_family(family);
            self.name_family(tree.name(*name)?, family)
                .map_err(|kind| Fault::new(nodes[*name].at, kind))?;
            families.push(family);
        }
        let names =
            declarations.iter().map(|it| tree.name(it.name)).collect::<Result<Vec<_>, _>>()?;
        let mut parts = Vec::new();
        for (declaration, &family) in declarations.iter().zip(&families) {
            let mut steps = Vec::new();
            for &item in &declaration.parameters {
                let name = Some(tree.name(item)?).filter(|it| !names.contains(it));
                let name =
                    name.ok_or_else(|| tree.expected(item, "a parameter with a name of its own"))?;
                steps.push(Node { step: Step::SortParameter(name), at: nodes[item].at });
            }
            for field in declaration.constructors.iter().flat_map(|(_, fields)| fields) {
                steps.extend(tree.sort(
                    field[1],
                    if is_old { &names } else { &[] },
                    &declaration.parameters,
                )?);
            }
            let first = self.terms.sort_count();
            self.run(&steps)?;
            let parameters: Vec<_> =
                (first..first + declaration.parameters.len()).map(SortId::from_index).collect();
            // If this instance has values, then so has every other.
            self.terms.instance(family, &[], &parameters).map_err(|error| Fault::new(0, error))?;
            parts.push((family, Parts::Templates(parameters, self.stacks.sorts.clone())));
        }
        self.terms.define_families(mark, parts).map_err(|error| Fault::new(0, error))
    }

    fn declarations(
        &self,
        tree: &Tree,
        [heads, bodies]: [Item; 2],
        command: &str,
        is_old: bool,
    ) -> Result<Vec<Declaration>, Fault> {
        let standard = |name, body| match *tree.list(body)? {
            [par, parameters, constructors]
                if tree.name(par).is_ok_and(|it| self.scope.names.text(it) == "par") =>
            {
                tree.declaration(name, tree.list(parameters)?, tree.list(constructors)?)
            }
            ref constructors => tree.declaration(name, &[], constructors),
        };
        if !command.ends_with('s') {
            return Ok(vec![standard(heads, bodies)?]);
        }
        let (heads, list) = (tree.list(heads)?, tree.list(bodies)?);
        if !is_old && heads.len() != list.len() {
            return Err(tree.expected(bodies, "one declaration for each name"));
        }
        let declaration = |(position, &body): (usize, &Item)| {
            if is_old {
                let (&name, constructors) =
                    tree.list(body)?.split_first().ok_or_else(|| tree.expected(body, "a name"))?;
                return tree.declaration(name, heads, constructors);
            }
            let [name, arity] = tree.pair(heads[position], "(name arity)")?;
            let declaration = standard(name, body)?;
            let count = declaration.parameters.len().to_string();
            match tree.nodes[arity] {
                Node { step: Step::Count(length), at }
                    if self.text[at as usize..][..length as usize] == *count.as_bytes() =>
                {
                    Ok(declaration)
                }
                _ => Err(tree
                    .expected(arity, &format!("{count}, which is how many parameters follow par"))),
            }
        };
        list.iter().enumerate().map(declaration).collect()
    }

    fn name_family(&mut self, name: NameId, family: FamilyId) -> Result<(), ErrorKind> {
        self.scope.claim_sort(name)?;
        let meaning = match self.terms.family(family).arity {
            0 => SortMeaning::Sort(self.terms.instance(family, &[], &[])?),
            _ => SortMeaning::Family(family),
        };
        self.scope.sorts.define(name, meaning);
        for (operator, position) in self.terms.family(family).operators().iter().zip(0..) {
            let name = self.scope.names.intern(operator.name.as_bytes());
            self.scope.claim(name)?;
            self.scope.names.define(name, Meaning::Operator(family, position, false));
            let synonym =
                operator.synonym.as_ref().map(|it| self.scope.names.intern(it.as_bytes()));
            if let Some(name) =
                synonym.filter(|&it| matches!(self.scope.names.meaning(it), Meaning::Unknown))
            {
                self.scope.names.define(name, Meaning::Operator(family, position, true));
            }
        }
        Ok(())
    }
}
