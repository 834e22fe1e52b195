//! The incremental theory.

use quod_term::{Literal, Model, SortId, TermId, Terms, Value};

use crate::{Context, Encoding, Failure, Halt, Lemma, Rewrite};

/// A decision procedure that follows the search as it asserts and retracts literals.
///
/// # The three roles of its methods
/// Only [`name`](Theory::name), [`assert`](Theory::assert), [`push`](Theory::push),
/// [`pop`](Theory::pop) and [`final_check`](Theory::final_check) are required.
///
/// | role | methods |
/// |---|---|
/// | search | `owns_term`, `owns_sort`, `register`, `require`, `wants_only_required`, `assert`, `push`, `pop`, `propagate`, `explain`, `final_check`, `suggest_phase`, `open_scope`, `close_scope`; if eager, `is_eager` and `encode` |
/// | rewriting | `expand`, `rewrite`, `solve`, `preprocess` |
/// | models | `share`, `value`, `complete_model`; if eager, `reads` and `decode` |
///
/// # What a theory sees
/// A theory *owns* some operators and some sorts. It is given the atoms whose top operator it
/// owns, and the binary equalities between terms of its sorts. Inside those, any term whose
/// operator it does not own is to be treated as a variable: a declared constant, an `ite`, an
/// application of another theory's function. Atoms arrive as the user wrote them unless the
/// simplifier ran, so a theory must not count on its own [`rewrite`](Theory::rewrite). Chains such
/// as `(< a b c)` never arrive.
///
/// If one of its terms has a Boolean argument `t`, the atom of `Literal::of(t)` is registered too,
/// whatever its operator, and so its value is asserted. That atom may be `true`.
///
/// # Levels and scopes
/// [`push`](Theory::push) and [`pop`](Theory::pop) bracket the decisions of the search, and undo
/// assertions only: an atom registered at any level stays. *Scopes* are the user's `push` and
/// `pop`. They open and close only when no level is open, and undo registrations too.
///
/// # Eager theories
/// A theory that [`is_eager`](Theory::is_eager) follows no search. It says all that it knows in
/// clauses, through [`encode`](Theory::encode), and reads its model from the values that the search
/// gives to their atoms, through [`decode`](Theory::decode).
///
/// # Stopping
/// A method that returns a [`Failure`] must leave the theory usable. The search will pop or call
/// again, and what was asserted still counts.
#[allow(unused_variables)]
pub trait Theory: Send {
    /// The name under which the theory declares its sorts and symbols, and by which errors and
    /// certificates refer to it.
    fn name(&self) -> &str;

    /// Whether the theory interprets the top operator of `term`. By default it owns the symbols
    /// declared under its name. A theory that owns a `distinct` term decides it in both polarities;
    /// otherwise the combination reduces it to equalities. Likewise the owner of a sort may own the
    /// `ite` terms of that sort, whose conditions are then Boolean arguments.
    fn owns_term(&self, terms: &Terms, term: TermId) -> bool {
        terms.applied(term).is_some_and(|symbol| symbol.origin.is_theory(self.name()))
    }

    /// Whether the theory chooses the values of this sort. By default it owns the sorts declared
    /// under its name.
    fn owns_sort(&self, terms: &Terms, sort: SortId) -> bool {
        terms.sort_info(sort).origin.is_theory(self.name())
    }

    /// Announces an atom, once, before any of its literals is asserted. It may be called at any
    /// level, and must not poll the stop signal. Atoms that the theory finds implied here are to be
    /// reported by the next [`propagate`](Theory::propagate), not from this call.
    fn register(&mut self, atom: TermId, cx: &mut Context) -> Result<(), Failure> {
        Ok(())
    }

    /// Announces, once, that the formula may depend on this literal of a registered atom being
    /// true. A theory that reduces an atom to lemmas can wait for this call, and so skip the
    /// direction that the formula never uses.
    fn require(&mut self, literal: Literal, cx: &mut Context) -> Result<(), Failure> {
        Ok(())
    }

    /// Whether to be told only of the literals passed to [`require`](Theory::require). That is
    /// sound for a theory whose [`value`](Theory::value)s alone give each atom its truth.
    fn wants_only_required(&self) -> bool {
        false
    }

    /// Announces, once, a term that is not Boolean and whose [`value`](Theory::value) other
    /// theories must agree with. The term may be in no atom of this theory. Equalities between
    /// shared terms are then registered and asserted like any atom, whatever their sort.
    fn share(&mut self, term: TermId, cx: &mut Context) -> Result<(), Failure> {
        Ok(())
    }

    /// Makes a literal of a registered atom true until the current level is popped. The literals
    /// that the theory implied come back through here too. Costly work belongs in
    /// [`propagate`](Theory::propagate). After a conflict, the next call other than a registration
    /// or [`explain`](Theory::explain) is a [`pop`](Theory::pop) of at least one level.
    fn assert(&mut self, literal: Literal, cx: &mut Context) -> Result<(), Halt>;

    /// Opens a level.
    fn push(&mut self);

    /// Retracts what was asserted in the last `levels` levels, and closes them.
    fn pop(&mut self, levels: usize);

    /// Looks for conflicts and implied literals. It is called when Boolean propagation is done, if
    /// anything was asserted or registered since the last call. It need not be complete.
    fn propagate(&mut self, cx: &mut Context) -> Result<(), Halt> {
        Ok(())
    }

    /// Gives the reason for a literal that the theory implied at a level that is still open: a
    /// lemma with that literal, whose other literals were all false before it was implied. A theory
    /// that implies literals must override this.
    fn explain(&mut self, literal: Literal, cx: &mut Context) -> Option<Lemma> {
        None
    }

    /// Decides the asserted literals, when every atom has a value. Returning `Ok` without adding a
    /// lemma, a split or an implied literal says that they are consistent.
    fn final_check(&mut self, cx: &mut Context) -> Result<(), Halt>;

    /// The value that the search should try first for a registered atom.
    fn suggest_phase(&mut self, atom: TermId) -> Option<bool> {
        None
    }

    /// The value of a term in the model that the last [`final_check`](Theory::final_check) found.
    ///
    /// It is asked of shared terms, and of the terms of the theory's own sorts in its atoms. For a
    /// sort that the theory does not own, only equality of the results matters: any
    /// [`Value::Element`] that names the term's class will do.
    fn value(&mut self, terms: &Terms, term: TermId) -> Option<Value> {
        None
    }

    /// Completes a model. It already interprets every symbol at the arguments that the problem
    /// applies it to; this is the place to satisfy the theory's axioms elsewhere. By default the
    /// model is [left open](Model::leave_open), and asking for a value elsewhere is an error.
    fn complete_model(&mut self, terms: &Terms, model: &mut Model) {
        model.leave_open();
    }

    /// Opens a scope.
    fn open_scope(&mut self) {}

    /// Forgets all that was registered, shared or asserted since the scope opened, keeps no id of a
    /// term made since, and returns true. By default it returns false, and the theory is replaced
    /// by a new one that is told again of everything older.
    fn close_scope(&mut self) -> bool {
        false
    }

    /// Whether the theory works by [`encode`](Theory::encode) and [`decode`](Theory::decode). No
    /// literal is then asserted to it, it is not asked to propagate, and the search may eliminate its
    /// atoms. If it shares no term, the search treats the problem as propositional. The answer must
    /// never change.
    fn is_eager(&self) -> bool {
        false
    }

    /// For an eager theory, adds some of the clauses that are still owed. It is called, at any level,
    /// after each announcement and then until it adds none. By then, in every assignment that
    /// satisfies its clauses, each [required](Theory::require) literal that is true must be true of
    /// the values that the theory would decode. A theory that shares a term may hold clauses back
    /// until an assignment needs them, as it is then also called after each
    /// [`decode`](Theory::decode) during the search.
    fn encode(&mut self, encoding: &mut Encoding) -> Result<(), Failure> {
        Ok(())
    }

    /// For an eager theory that shares a term, whether it needs the value of this atom, which is
    /// registered or in one of its clauses. The search does not eliminate such an atom.
    fn reads(&self, terms: &Terms, atom: TermId) -> bool {
        true
    }

    /// For an eager theory, gives the assignment that later calls of [`value`](Theory::value) are
    /// about. While theories compare their shared terms, it covers only the atoms that the theory
    /// [`reads`](Theory::reads); before a model is built, all. Neither literal of an atom holds if
    /// no clause has it.
    fn decode(&mut self, terms: &Terms, holds: &dyn Fn(Literal) -> bool) -> Result<(), Failure> {
        Ok(())
    }

    /// Replaces a term that the theory owns, but cannot be given, by one with other operators, which
    /// may be any theory's. Unlike [`rewrite`](Theory::rewrite), this is called under every engine
    /// and setting, on each application in the assertions that the theory owns and that
    /// simplification has left, and the result is always simplified in turn. It is not called on a
    /// constant, nor in SAT mode.
    fn expand(&mut self, term: TermId, cx: &mut Context) -> Result<Option<Rewrite>, Failure> {
        Ok(None)
    }

    /// Simplifies a term that the theory would be given, or an `ite` of one of its sorts, whose
    /// arguments are simplified. Unless it is [`unfinished`](Rewrite::unfinished), the result is taken
    /// as it is, so it must be built from subterms of `term` with the theory's own operators and
    /// `ite`, with at most one `not` on top.
    fn rewrite(&mut self, term: TermId, cx: &mut Context) -> Result<Option<Rewrite>, Failure> {
        Ok(None)
    }

    /// Solves an asserted equality between terms of the theory's sort: rewrites it to an equivalent
    /// `(= x t)`, for a variable `x` of which `may_eliminate` holds.
    fn solve(
        &mut self,
        equality: TermId,
        may_eliminate: &dyn Fn(TermId) -> bool,
        cx: &mut Context,
    ) -> Result<Option<Rewrite>, Failure> {
        Ok(None)
    }

    /// Sees new simplified assertions after their atoms have been registered, and may add lemmas.
    fn preprocess(&mut self, assertions: &[Literal], cx: &mut Context) -> Result<(), Failure> {
        Ok(())
    }

    /// Counters for `--stats`, by name.
    fn statistics(&self) -> Vec<(&'static str, u64)> {
        Vec::new()
    }
}
