package org.upgradeplan.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.upgradeplan.bmo.Budget;
import org.upgradeplan.encode.Scope;
import org.upgradeplan.explain.Replanner;
import org.upgradeplan.index.Universe;
import org.upgradeplan.load.Futures;

/** Plans the variants that might fix a request, on as many cores as there are. */
final class Trials implements Replanner {
  private final Universe universe;
  private final Budget budget;

  Trials(Universe universe, Budget budget) {
    this.universe = universe;
    this.budget = budget;
  }

  @Override
  public List<Optional<Trial>> replan(List<Variant> variants) {
    List<Optional<Trial>> trials =
        new ArrayList<>(Collections.nCopies(variants.size(), Optional.empty()));
    AtomicInteger next = new AtomicInteger();
    List<FutureTask<Boolean>> helpers = new ArrayList<>();
    for (int i = 1;
        i < Math.min(variants.size(), Runtime.getRuntime().availableProcessors());
        i++) {
      FutureTask<Boolean> helper =
          new FutureTask<>(() -> work(universe.twin(), variants, next, trials), true);
      Thread thread = new Thread(helper, "trial");
      thread.setDaemon(true);
      thread.start();
      helpers.add(helper);
    }
    work(universe, variants, next, trials);
    helpers.forEach(Futures::result);
    return trials;
  }

  /** Takes variants until none is left. Each thread has its own universe, and its own slots. */
  private void work(
      Universe own, List<Variant> variants, AtomicInteger next, List<Optional<Trial>> trials) {
    for (int i = next.getAndIncrement();
        i < variants.size() && !budget.isSpent();
        i = next.getAndIncrement()) {
      Scope scope = new Scope(own, variants.get(i).request(), variants.get(i).policy());
      trials.set(i, new Planning(scope, budget).asTrial());
    }
  }
}
