package org.upgradeplan.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.encode.Criterion;
import org.upgradeplan.encode.Reason;
import org.upgradeplan.encode.Scope;
import org.upgradeplan.encode.Solution;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.model.KeptBack;
import org.upgradeplan.model.Plan;

/**
 * Gives each package that an upgrade leaves behind a one-line reason.
 *
 * <p>In an optimal plan its candidate cannot be added without losing something that the plan has on
 * the same or an earlier level. So with those granted there is a proof, and the line is that
 * proof's first fact and its root.
 */
public final class KeptBackReasons {
  private static final int CLAUSES_READ = 32;

  private final Solution solution;
  private final Scope scope;
  private final Budget budget;
  private final DeadEnds deadEnds;

  /** The two ends of a proof. One that was cut off before its root continues at another version. */
  private record Trace(String start, String cause, @Nullable PkgVersion continuesAt) {}

  public KeptBackReasons(Solution solution, Budget budget) {
    this.solution = solution;
    this.budget = budget;
    scope = solution.scope();
    deadEnds = new DeadEnds(scope);
  }

  /** Returns the packages of the final system that have another candidate, in order. */
  public List<KeptBack> in(Installation after) {
    SortedMap<Pkg, KeptBack> found = new TreeMap<>();
    List<PkgVersion> pending = new ArrayList<>();
    for (PkgVersion version : after.versions()) {
      PkgVersion update = version.pkg().update();
      if (update != null && update != version) {
        String cause = plainCause(update);
        found.put(version.pkg(), keptBack(update, cause, cause));
        if (scope.dueUpdate(version.pkg()) != null
            && scope.allows(update)
            && !scope.isFrozen(version.pkg())) {
          pending.add(update);
        }
      }
    }
    if (!pending.isEmpty()) {
      budget.spendOn("explaining what is kept back");
      prove(pending, found);
    }
    return new ArrayList<>(found.values());
  }

  private void prove(List<PkgVersion> pending, Map<Pkg, KeptBack> found) {
    Prover prover = new Prover(solution.encoding(), solution.model(), budget);
    List<Criterion> criteria = scope.criteria();
    Set<PkgVersion> done = new HashSet<>();
    Map<PkgVersion, Trace> traces = new LinkedHashMap<>();
    for (int level = 0; level < criteria.size() && done.size() < pending.size(); level++) {

      prover.grantLevel(level, solution.model());
      for (PkgVersion update : pending) {
        boolean counts =
            criteria.get(level) == Criterion.OUTDATED
                || (criteria.get(level) == Criterion.OUTDATED_MANUAL
                    && update.pkg().countsAsManual());
        List<Reason> facts =
            counts && done.add(update) ? prover.nearestAgainst(update, CLAUSES_READ) : List.of();
        if (!facts.isEmpty()) {
          traces.put(update, trace(update, facts));
        }
      }
    }
    for (PkgVersion update : List.copyOf(traces.keySet())) {
      Trace trace = resolve(update, traces);
      String reason =
          trace.start().equals(trace.cause())
              ? trace.cause()
              : trace.start() + "; " + trace.cause();
      found.put(update.pkg(), keptBack(update, reason, trace.cause()));
    }
  }

  /** Returns the cause that needs no proof, or what is to be said if none is found. */
  private String plainCause(PkgVersion update) {
    if (scope.isFrozen(update.pkg())) {
      return Wording.held(update.pkg());
    } else if (scope.dueUpdate(update.pkg()) == null) {
      return "the update is phased, and has not reached this machine";
    }
    return solution.status() == Plan.Status.OPTIMAL
        ? "the criteria do not ask for this upgrade"
        : "time ran out";
  }

  private Trace trace(PkgVersion update, List<Reason> facts) {
    Reason first = facts.get(0);
    Reason root = first;
    PkgVersion farthest = update;
    for (Reason fact : facts) {
      first = Roles.ownerOf(first) != update && Roles.ownerOf(fact) == update ? fact : first;
      root = depth(fact) > depth(root) ? fact : root;
      farthest = Objects.requireNonNullElse(Roles.ownerOf(fact), farthest);
    }
    Roles roles = new Roles(scope, facts);
    roles.assume(update);
    Wording wording = new Wording(scope, roles);
    String cause = wording.of(root).text();
    if (root instanceof Reason.Held held) {
      cause = Wording.held(held.pkg());
    } else if (isDeadEnd(root)) {
      cause = deadEnds.of(root).get(0).text();
    }
    return new Trace(wording.of(first).text(), cause, depth(root) == 0 ? farthest : null);
  }

  /** Follows traces that stopped short to one that did not, and gives them all its cause. */
  private static Trace resolve(PkgVersion update, Map<PkgVersion, Trace> traces) {
    Set<PkgVersion> passed = new LinkedHashSet<>();
    PkgVersion at = update;
    Trace last = requireNonNull(traces.get(at));
    while (last.continuesAt() != null && traces.containsKey(last.continuesAt()) && passed.add(at)) {
      at = last.continuesAt();
      last = requireNonNull(traces.get(at));
    }
    for (PkgVersion version : passed) {
      traces.put(
          version, new Trace(requireNonNull(traces.get(version)).start(), last.cause(), null));
    }
    return requireNonNull(traces.get(update));
  }

  /**
   * Ranks facts by how much of a root cause they are: a hold is one, a relation only passes it on.
   */
  private int depth(Reason fact) {
    if (fact instanceof Reason.Held) {
      return 4;
    } else if (fact instanceof Reason.Requested || isDeadEnd(fact)) {
      return 3;
    }
    return fact instanceof Reason.Vital
            || fact instanceof Reason.NoRemoval
            || fact instanceof Reason.Counted
        ? 2
        : 0;
  }

  private boolean isDeadEnd(Reason fact) {
    return fact instanceof Reason.Depends depends && !scope.isOnOffer(depends.relation());
  }

  private KeptBack keptBack(PkgVersion update, String reason, String cause) {
    PkgVersion reached = requireNonNull(solution.after().versionOf(update.pkg()));
    return new KeptBack(update.pkg().label(), reached.version(), update.version(), reason, cause);
  }
}
